//! The cases in `cases.toml`, on every tier and on the reference interpreter.

use automatch_compiler::strmatch::compile_text;
use automatch_generated_tests::{Answers, Native, reference};

static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// The part of `answers` that `case` speaks of, in the form that it has there.
fn observed(case: &toml::Value, input: &str, answers: Answers) -> (&'static str, toml::Value) {
    if case.get("found").is_some() {
        return (
            "found",
            Vec::from_iter(answers.all.into_iter().map(|found| &input[found.range])).into(),
        );
    }
    let Ok(found) = answers.whole else { return ("matches", false.into()) };
    let captures = found
        .captures
        .into_iter()
        .map(|(name, range)| vec![name.unwrap_or_default(), input[range].to_owned()]);
    ("captures", Vec::from_iter(captures).into())
}

#[test]
fn every_case_passes_on_every_tier() {
    let cases: toml::Table = include_str!("../cases.toml").parse().unwrap();
    for case in cases["case"].as_array().unwrap() {
        let [pattern, input] = ["pattern", "input"].map(|key| case[key].as_str().unwrap());
        let ir = compile_text(pattern, "case", None).unwrap().ir;
        let mut engines = vec![("reference", reference(&ir, input.as_bytes()).unwrap())];
        let natives = NATIVE.iter().filter(|native| native.pattern == pattern);
        engines.extend(natives.map(|native| (native.tier, native.run(input.as_bytes()))));
        assert_eq!(engines.len(), 6);
        for (engine, answers) in engines {
            let (key, value) = observed(case, input, answers);
            assert_eq!(case.get(key), Some(&value), "{key} of {engine} {pattern} on {input:?}");
        }
    }
}
