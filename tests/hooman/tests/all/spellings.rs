//! Names find their fields, also where serde does not tell what those are called.

use crate::only_fault;
use automatch::hooman::{
    Document,
    FaultKind::{Conversion, Limit},
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::collections::BTreeMap;

type Rest = BTreeMap<String, String>;

/// What `text` becomes as a `T`, in JSON with single quotes.
#[track_caller]
fn read<T: DeserializeOwned + Serialize>(text: &str) -> String {
    let value: T = Document::parse(text).unwrap().deserialize().unwrap();
    serde_json::to_string(&value).unwrap().replace('"', "'")
}

macro_rules! conventions {
    ($($test:ident: $convention:literal, $field:literal, $names:expr;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Deserialize, Serialize)]
            #[serde(rename_all = $convention)]
            struct Plain { max_size: Option<u32> }
            #[derive(Deserialize, Serialize)]
            #[serde(rename_all = $convention)]
            struct Own { max_size: Option<u32>, #[serde(flatten)] rest: Rest }
            #[derive(Deserialize, Serialize)]
            struct Inner<T> { #[serde(flatten)] inner: T }
            #[derive(Deserialize, Serialize)]
            struct Both<T> { #[serde(flatten)] inner: T, #[serde(flatten)] rest: Rest }
            #[derive(Deserialize, Serialize)]
            #[serde(tag = "kind", rename_all_fields = $convention)]
            enum Internal { A { max_size: Option<u32> } }
            #[derive(Deserialize, Serialize)]
            #[serde(untagged)]
            enum Untagged { Text(String), Plain(Plain) }

            let alone = format!("{{'{}':5}}", $field);
            let with_rest = format!("{{'{}':5,'other_name':'x'}}", $field);
            for name in $names {
                let text = &format!("other_name x\n{name} 5");
                assert_eq!(read::<Plain>(text), alone, "{name}");
                assert_eq!(read::<Own>(text), with_rest, "{name}");
                assert_eq!(read::<Inner<Plain>>(text), alone, "{name}");
                assert_eq!(read::<Inner<Option<Plain>>>(text), alone, "{name}");
                assert_eq!(read::<Inner<Inner<Plain>>>(text), alone, "{name}");
                assert_eq!(read::<Both<Plain>>(text), with_rest, "{name}");
                assert_eq!(read::<Both<Option<Plain>>>(text), with_rest, "{name}");
                assert_eq!(read::<Untagged>(text), alone, "{name}");
                let tagged = read::<Internal>(&format!("{text}\nkind A"));
                assert_eq!(tagged, format!("{{'kind':'A','{}':5}}", $field), "{name}");
                let direct = Own::deserialize(&Document::parse(text).unwrap()).unwrap();
                assert_eq!(direct.max_size, Some(5), "{name}");
            }
        }
    )*};
}

conventions! {
    kebab_case: "kebab-case", "max-size", ["max_size", "MAX_SIZE"];
    camel_case: "camelCase", "maxSize", ["max_size", "maxSize", "maxsize", "MAXSIZE"];
    pascal_case: "PascalCase", "MaxSize", ["max_size", "MaxSize", "maxsize"];
    screaming_case: "SCREAMING_SNAKE_CASE", "MAX_SIZE", ["max_size"];
    screaming_kebab_case: "SCREAMING-KEBAB-CASE", "MAX-SIZE", ["Max_Size"];
}

#[test]
fn a_field_may_have_an_acronym() {
    #[derive(Deserialize, Serialize)]
    struct Ports {
        #[serde(rename = "HTTPPort")]
        http: Option<u16>,
        #[serde(rename = "maxTLSVersion")]
        tls: Option<String>,
    }
    #[derive(Deserialize, Serialize)]
    struct Site {
        #[serde(rename = "baseURL")]
        base: Option<String>,
        #[serde(flatten)]
        ports: Ports,
    }
    assert_eq!(
        read::<Site>("base_url /a\nhttp_port 80\nmax_tls_version 1.3"),
        "{'baseURL':'/a','HTTPPort':80,'maxTLSVersion':'1.3'}"
    );
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct Pool {
    #[serde(skip_serializing_if = "Option::is_none")]
    max_idle_per_host: Option<i8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    keep_alive: Option<bool>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    sub_pools: BTreeMap<String, Pool>,
}

#[derive(Deserialize, Serialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

#[test]
fn fields_are_found_at_any_depth_and_the_keys_of_maps_stay() {
    let text =
        "maxIdlePerHost -1\nsub_pools\n keep_alive\n  keep_alive yes\n b_c\n  max_idle_per_host 2";
    let expected = "{'maxIdlePerHost':-1,'subPools':{'b_c':{'maxIdlePerHost':2},'keep_alive':{'keepAlive':true}}}";
    assert_eq!(read::<Flat<Pool>>(text), expected);
    assert_eq!(read::<Flat<serde_json::Value>>("a_b\n c_d 1"), "{'a_b':{'c_d':'1'}}");
    let many = read::<Vec<Flat<Pool>>>(&"+\n keep_alive no\n".repeat(3000));
    assert_eq!(many.matches("'keepAlive':false").count(), 3000);
}

#[test]
fn a_value_that_does_not_fit_the_field_found_is_an_error() {
    let document = Document::parse("x 1\nkeep_alive maybe").unwrap();
    let error = only_fault(document.deserialize::<Flat<Pool>>().map(drop), Conversion, "true or");
    assert_eq!((error.line(), error.column()), (2, 12));
}

#[test]
fn a_name_that_fits_as_it_is_keeps_its_field() {
    #[derive(Deserialize, Serialize)]
    struct Aliased {
        #[serde(alias = "maxSize")]
        max_size: String,
    }
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Either<T> {
        Camel {
            #[serde(rename = "maxSize")]
            size: String,
            unit: String,
        },
        Other(T),
    }
    for json in [read::<Flat<Aliased>>, read::<Either<Aliased>>, read::<Either<Rest>>] {
        assert_eq!(json("max_size 5"), "{'max_size':'5'}");
    }
    for json in [read::<Pool>, read::<Flat<Pool>>] {
        assert_eq!(json("keep_alive no\nkeepalive yes"), "{'keepAlive':true}");
    }
}

#[test]
fn unknown_names_are_still_denied() {
    #[derive(Deserialize, Serialize)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        #[serde(flatten)]
        pool: Pool,
    }
    assert_eq!(read::<Strict>("keep_alive on"), "{'keepAlive':true}");
    let document = Document::parse("keep_alive on\nkeep_dead on").unwrap();
    only_fault(document.deserialize::<Strict>().map(drop), Conversion, "unknown field `keep_dead`");

    #[derive(Deserialize, Serialize)]
    #[serde(tag = "type", rename_all_fields = "kebab-case", deny_unknown_fields)]
    enum Store {
        Disk { root: String, root_dir: String, part_size: Option<u8> },
    }
    let text = "root a\nroot_dir b\ntype Disk\npart_size 9";
    assert_eq!(read::<Store>(text), "{'type':'Disk','root':'a','root-dir':'b','part-size':9}");
    let document = Document::parse(&format!("{text}\nroot_dri c")).unwrap();
    only_fault(document.deserialize::<Store>().map(drop), Conversion, "unknown field `root_dri`");
}

#[test]
fn nesting_does_not_multiply_the_passes() {
    #[derive(Deserialize, Serialize)]
    struct Level {
        next: Option<Box<Level>>,
        #[serde(flatten)]
        pool: Pool,
    }
    let level = |depth| format!("{0}keep_alive 1\n{0}next\n", " ".repeat(depth));
    let text = String::from_iter((0..40).map(level));
    assert_eq!(read::<Level>(&text).matches("'keepAlive':true").count(), 40);
}

#[test]
fn a_search_that_is_cut_short_is_an_error() {
    let pools = String::from_iter((0..2000).map(|n| format!(" {n}\n  keep_alive on\n")));
    let document = Document::parse(&format!("sub_pools\n{pools}")).unwrap();
    only_fault(document.deserialize::<Flat<Pool>>().map(drop), Limit, "1000000 tries");
    assert_eq!(document.deserialize::<Pool>().unwrap().sub_pools["1999"].keep_alive, Some(true));
}

#[test]
fn an_adjacent_tag_may_follow_its_content() {
    #[derive(Deserialize, Serialize)]
    #[serde(tag = "theKind", content = "with", rename_all_fields = "kebab-case")]
    enum Step {
        Retry(u8),
        Pair(u8, bool),
        Wait { max_time: Option<f32> },
    }
    for (kind, content, json) in [
        ("retry", " 5", "{'theKind':'Retry','with':5}"),
        ("Pair", "\n + 5\n + on", "{'theKind':'Pair','with':[5,true]}"),
        ("wait", "\n max_time 0.5", "{'theKind':'Wait','with':{'max-time':0.5}}"),
    ] {
        assert_eq!(read::<Step>(&format!("the_kind {kind}\nwith{content}")), json);
        assert_eq!(read::<Step>(&format!("a\nwith{content}\nb\nthe_kind {kind}\nc")), json);
    }
}
