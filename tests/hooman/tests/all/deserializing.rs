//! serde.

use crate::{load, only_fault, places};
use automatch::hooman::{Document, FaultKind::Conversion};
use serde::{Deserialize, de::DeserializeOwned};
use std::{collections::BTreeMap, net::Ipv4Addr};

#[derive(Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
enum Mode {
    Fast,
    Retry(u8),
    Pair(u8, u8),
    Wait { seconds: u8 },
}

#[derive(Debug, Deserialize, PartialEq)]
struct Port(u16);

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Config<'d> {
    name: &'d str,
    main_port: Port,
    #[serde(rename = "is-on")]
    is_on: bool,
    ratio: f32,
    letter: char,
    address: Ipv4Addr,
    absent: Option<u8>,
    present: Option<i128>,
    modes: Vec<Mode>,
    empty: Vec<u8>,
    pair: (u8, String),
    by_number: BTreeMap<u8, ()>,
    by_mode: BTreeMap<Mode, u8>,
}

#[test]
fn strings_become_what_the_type_asks_for() {
    let text = "hooman\n version 2\nname Shop\nMain_Port 80\nis_on Yes\nratio 0.5\nletter é\naddress 10.0.0.1\npresent -5\n\
        modes\n + fast\n 7\n  retry 3\n 2\n  pair\n   + 1\n   + 2\n +\n  wait\n   seconds 9\nempty\n\
        pair\n + 1\n + 2\nby_number\n 5\nby_mode\n fast 1";
    let document =
        Document::parse(&text.replace("Main_Port", "MainPort").replace("by_", "by")).unwrap();
    let expected = Config {
        name: "Shop",
        main_port: Port(80),
        is_on: true,
        ratio: 0.5,
        letter: 'é',
        address: Ipv4Addr::new(10, 0, 0, 1),
        absent: None,
        present: Some(-5),
        modes: vec![Mode::Fast, Mode::Retry(3), Mode::Pair(1, 2), Mode::Wait { seconds: 9 }],
        empty: Vec::new(),
        pair: (1, "2".into()),
        by_number: [(5, ())].into(),
        by_mode: [(Mode::Fast, 1)].into(),
    };
    assert_eq!(document.deserialize::<Config>().unwrap(), expected);
    assert_eq!(Config::deserialize(&document).unwrap(), expected);
    assert_eq!(document.get("pair").unwrap().deserialize(), Ok([1, 2]));
}

#[test]
fn without_a_request_only_numbers_are_numbers() {
    let document = Document::parse("a 1\nb\n <<number[,]\n  -1.000,00\n >>\nc\n + x").unwrap();
    let value: serde_json::Value = document.deserialize().unwrap();
    assert_eq!(value, serde_json::json!({ "a": "1", "b": -1000, "c": { "1": "x" } }));
    assert_eq!(document.get("b").unwrap().deserialize(), Ok(-1000_i16));
}

#[track_caller]
fn misfit<T: DeserializeOwned>(text: &str, place: (usize, usize), words: &str) {
    let document = Document::parse(text).unwrap();
    let error = only_fault(document.deserialize::<BTreeMap<String, T>>(), Conversion, words);
    assert_eq!((error.line(), error.column()), place, "{error}");
}

#[test]
fn errors_have_their_place() {
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(deny_unknown_fields)]
    struct Server {
        port: u16,
    }
    misfit::<Server>(
        "a\n port 70000",
        (2, 7),
        "in `a/port`: expected a number that fits u16, found \"70000\"",
    );
    misfit::<Server>("a\n port 1\nb", (3, 1), "in `b`: missing field `port`");
    misfit::<Server>("a\n prot 1", (2, 2), "unknown field `prot`");
    misfit::<Server>("a x", (1, 3), "expected struct Server, found \"x\"");
    misfit::<String>("a\n b", (1, 1), "found a complex value");
    misfit::<bool>("a maybe", (1, 3), "true or false");
    misfit::<f32>("a 1e40", (1, 3), "fits f32");
    misfit::<u8>("a 1.5", (1, 3), "fits u8");
    misfit::<()>("a 1", (1, 3), "no value");
    misfit::<Ipv4Addr>("\na 1.2.3", (2, 3), "in `a`: \"1.2.3\": invalid IPv4");
    misfit::<u8>("a 1 *** one", (1, 3), "a remark needs a line of its own");
    misfit::<Vec<u8>>("a\n + 1\n b 2", (3, 2), "since this is a list");
    misfit::<Vec<u8>>("a 1", (1, 3), "a list");
    misfit::<[u8; 1]>("a\n + 1\n + 2", (3, 2), "too many items");
    misfit::<[u8; 2]>("a\n + 1", (1, 1), "invalid length 1");
    misfit::<Mode>("a slow", (1, 3), "in `a`: unknown variant `slow`");
    misfit::<Mode>("a\n fast\n retry 1", (1, 1), "one variant");
    misfit::<BTreeMap<u8, u8>>("a\n x 1", (2, 2), "expected u8");

    let document = load(&[("main.fud", "a\n <-- part.fud"), ("part.fud", "\nport x")]).unwrap();
    let error = document.deserialize::<BTreeMap<String, Server>>().unwrap_err();
    assert_eq!(places(&error), ["part.fud:2:6 < main.fud:2:6"]);
}
