//! The cases of `cases.toml`.

use crate::link;
use automatch::{
    hashdot::{Link, Rules},
    hashdot_rules,
};

static COMPILED: &[(&str, Rules)] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn every_case_holds() {
    let cases: toml::Table = include_str!("../../cases.toml").parse().unwrap();
    for case in cases["case"].as_array().unwrap() {
        let text = |key: &str| case[key].as_str().unwrap();
        if let Some(matches) = case.get("matches") {
            let found = link(text("left")).find(&link(text("right")));
            assert_eq!(Some(found.is_some()), matches.as_bool(), "{case}");
        } else if case.get("invalid").is_some() {
            assert!(Link::parse(text("invalid")).is_err(), "{case}");
        } else {
            let (_, rules) = COMPILED.iter().find(|(rules, _)| *rules == text("rules")).unwrap();
            let start = link(text("link"));
            let result = match text("call") {
                "rewrite" => rules.rewrite(&start),
                "rewrite_back" => rules.rewrite_back(&start),
                "expand" => rules.expand(&start).ok(),
                "contract" => rules.contract(&start).ok(),
                other => panic!("there is no call {other}"),
            };
            assert_eq!(result.unwrap().to_string(), text("result"), "{case}");
        }
    }
}
