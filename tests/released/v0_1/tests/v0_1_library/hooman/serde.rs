//! Documents to and from serde's data model.

use super::faults;
use automatch::hooman::{Document, Error, FaultKind, Variable};
use serde::{Deserialize, Deserializer, de::IntoDeserializer};
use std::collections::BTreeMap;

implements!(Variable, &Document => Deserializer<'static, Error = Error>);
implements!(Variable => IntoDeserializer<'static, Error>);
implements!(Error => serde::de::Error);

#[derive(Debug, Deserialize, PartialEq)]
enum Rig {
    Sloop,
    Ketch { masts: u8 },
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
struct Boat<'d> {
    name: &'d str,
    sail_area: f32,
    switches: Vec<bool>,
    place: (i8, u64),
    rigs: Vec<Rig>,
    crew: BTreeMap<String, u8>,
    spares: Vec<String>,
    note: Option<String>,
    owner: Option<String>,
}

#[test]
fn a_document_converts_to_a_users_types() {
    let text = "NAME Tern\nsail_area 12.5\nplace\n + -3\n + 4\ncrew\n Ann 31\nspares\nnote\n\
        switches\n + true\n + yes\n + on\n + 1\n + false\n + no\n + off\n + 0\n\
        rigs\n + Sloop\n +\n  ketch\n   masts 2";
    let document = Document::parse(text).unwrap();
    let expected = Boat {
        name: "Tern",
        sail_area: 12.5,
        switches: [[true; 4], [false; 4]].concat(),
        place: (-3, 4),
        rigs: vec![Rig::Sloop, Rig::Ketch { masts: 2 }],
        crew: BTreeMap::from([("ann".into(), 31)]),
        spares: Vec::new(),
        note: Some(String::new()),
        owner: None,
    };
    assert_eq!(document.deserialize::<Boat>().unwrap(), expected);
    assert_eq!(Boat::deserialize(&document).unwrap(), expected);
    assert_eq!(document.get("place").unwrap().deserialize(), Ok([-3, 4]));
    assert_eq!(
        faults(document.get("place").unwrap().deserialize::<Vec<u8>>()),
        [(FaultKind::Conversion, 4)]
    );
}

#[test]
fn documents_and_variables_serialise_as_their_json() {
    let document = Document::parse("b\n + x\na\n <<number\n  1.5\n >>").unwrap();
    assert_eq!(serde_json::to_string(&document).unwrap(), r#"{"b":{"1":"x"},"a":1.5}"#);
    assert_eq!(serde_json::to_string(&document.get("b").unwrap()).unwrap(), r#"{"1":"x"}"#);
}
