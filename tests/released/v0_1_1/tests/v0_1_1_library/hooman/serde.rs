//! The spellings of fields, also where serde does not list them.

use automatch::hooman::Document;
use serde::{Deserialize, de::DeserializeOwned};
use std::collections::BTreeMap;

#[track_caller]
fn read<T: DeserializeOwned>(text: &str) -> T {
    Document::parse(text).unwrap().deserialize().unwrap()
}

#[test]
fn camel_case() {
    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Upload {
        max_size: u32,
    }
    assert_eq!(read::<Upload>("max_size 5").max_size, 5);
}

#[test]
fn flattened_fields() {
    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Inner {
        file_type: String,
        #[serde(rename = "baseURL")]
        base: String,
        time_out: u8,
    }
    #[derive(Deserialize)]
    #[serde(rename_all = "kebab-case")]
    struct Upload {
        max_size: u32,
        #[serde(flatten)]
        inner: Inner,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    let Upload { max_size, inner, rest } =
        read("max_size 5\nfileType png\nbase_url /a\ntimeout 9\nother_name x");
    assert_eq!((max_size, &*inner.file_type, &*inner.base, inner.time_out), (5, "png", "/a", 9));
    assert_eq!(crate::all(rest), [("other_name".into(), "x".into())]);
}

#[test]
fn tagged_and_untagged_enums() {
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(tag = "kind", rename_all_fields = "kebab-case")]
    enum Internal {
        Disk { root_path: String },
    }
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(untagged, rename_all_fields = "PascalCase")]
    enum Untagged {
        Disk { root_path: String },
    }
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(tag = "kind", content = "value")]
    enum Adjacent {
        Port(u16),
    }
    assert_eq!(
        read::<Internal>("kind Disk\nroot_path /a"),
        Internal::Disk { root_path: "/a".into() }
    );
    assert_eq!(read::<Untagged>("root_path /a"), Untagged::Disk { root_path: "/a".into() });
    assert_eq!(read::<Adjacent>("value 80\nkind Port"), Adjacent::Port(80));
}
