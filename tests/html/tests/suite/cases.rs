//! The table of cases.

use automatch::html::{Document, Pattern, Value};

static PATTERNS: &[(&str, Pattern)] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn like(value: &Value<'_>, expected: Option<&toml::Value>) -> toml::Value {
    match expected {
        Some(toml::Value::Array(_)) => {
            Vec::from_iter(value.items().iter().map(|item| item.text().into_owned())).into()
        }
        _ => value.text().into_owned().into(),
    }
}

#[test]
fn every_case_gives_its_matches() {
    let cases: toml::Table = include_str!("../../cases.toml").parse().unwrap();
    let cases = cases["case"].as_array().unwrap();
    assert_eq!(cases.len(), PATTERNS.len());
    for (case, (text, pattern)) in cases.iter().zip(PATTERNS) {
        let (doc, expected) = (Document::parse(case["html"].as_str().unwrap()), &case["matches"]);
        let found = pattern.matches(&doc).enumerate().map(|(index, mm)| {
            let field = |(name, value)| {
                (String::from(name), like(value, expected.get(index).and_then(|one| one.get(name))))
            };
            toml::Value::Table(mm.iter().map(field).collect())
        });
        assert_eq!(&toml::Value::Array(found.collect()), expected, "{text}");
    }
}
