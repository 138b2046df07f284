//! The regex crate's own cases, through `regex(…)` on generated code.

#[path = "../src/regex_cases.rs"]
mod regex_cases;

use automatch_compiler::strmatch::compile_text;
use automatch_generated_tests::{Answers, Found, Native, reference};
use regex_syntax::{
    ParserBuilder,
    hir::{Hir, HirKind},
};
use std::{collections::BTreeMap, ops::Range, path::Path};

static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/regex.rs"));

fn haystack(test: &toml::Table) -> Vec<u8> {
    let text = test["haystack"].as_str().unwrap();
    if !test.contains_key("unescape") {
        return text.into();
    }
    let escapes = regex::bytes::Regex::new(r"\\(?:x([0-9A-Fa-f]{2})|([nrt\\]))").unwrap();
    let unescape = |escape: &regex::bytes::Captures<'_>| match escape.get(1) {
        Some(hex) => [u8::from_str_radix(str::from_utf8(hex.as_bytes()).unwrap(), 16).unwrap()],
        None => [b"\n\r\t\\"[b"nrt\\".iter().position(|&c| c == escape[2][0]).unwrap()]],
    };
    escapes.replace_all(text.as_bytes(), unescape).into_owned()
}

fn span(value: &toml::Value) -> Option<Range<usize>> {
    let bound = |index: usize| Some(value.get(index)?.as_integer()? as usize);
    Some(bound(0)?..bound(1)?)
}

/// Whether `found` is the match `expected`, which is a span, or the spans of the match and its
/// groups. regex keeps the last capture of each group; strmatch keeps them all.
fn agrees(found: &Found, expected: &toml::Value) -> bool {
    if let Some(range) = span(expected) {
        return found.range == range;
    }
    let spans: Vec<_> = expected.as_array().unwrap().iter().filter_map(span).collect();
    found.range == spans[0]
        && spans[1..].iter().all(|span| found.captures.iter().any(|(_, range)| range == span))
        && found.captures.is_empty() == (spans.len() == 1)
}

/// The matches that `test` asks for. An anchored search goes on from the end of each match.
fn search(test: &toml::Table, run: impl Fn(&[u8]) -> Answers) -> Vec<Found> {
    let haystack = haystack(test);
    let limit =
        test.get("match-limit").map_or(usize::MAX, |limit| limit.as_integer().unwrap() as usize);
    let mut end = 0;
    let adjoins = |found: &Found| std::mem::replace(&mut end, found.range.end) == found.range.start;
    let Answers { prefix, all, .. } = run(&haystack);
    if !test.contains_key("anchored") {
        return all.into_iter().take(limit).collect();
    }
    let anchored: Vec<_> = all.into_iter().take_while(adjoins).take(limit).collect();
    assert_eq!(anchored.first(), prefix.as_ref());
    anchored
}

/// Whether `hir` has an optional repetition that can be empty, on which the two languages differ.
fn may_repeat_nothing(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition)
        if Some(repetition.min) != repetition.max && repetition.sub.properties().minimum_len() == Some(0))
        || hir.kind().subs().iter().any(may_repeat_nothing)
}

fn judge(test: &toml::Table, pattern: &str) -> Result<&'static str, String> {
    let ir = compile_text(pattern, "regex", None).map_err(|errors| format!("{errors:?}"))?.ir;
    let native = NATIVE.iter().find(|native| native.pattern == pattern).unwrap();
    let (found, expected) =
        (search(test, |input| native.run(input)), test["matches"].as_array().unwrap());
    let hir = ParserBuilder::new().utf8(false).build().parse(test["regex"].as_str().unwrap());
    if found.len() == expected.len()
        && found.iter().zip(expected).all(|(found, expected)| agrees(found, expected))
    {
        Ok("passed")
    } else if hir.is_ok_and(|hir| may_repeat_nothing(&hir))
        && found == search(test, |input| reference(&ir, input).unwrap())
    {
        Ok("differ by the rule on empty repetitions, and agree with the reference interpreter")
    } else {
        Err(format!("{pattern} on {} gave {found:?}, not {}", test["haystack"], test["matches"]))
    }
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn the_cases_of_the_regex_crate_pass() {
    let corpus =
        std::env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS names the corpus folder");
    let (mut tally, mut failures) = (BTreeMap::<&str, usize>::new(), Vec::new());
    for (name, test) in regex_cases::read(Path::new(&corpus)) {
        match regex_cases::pattern(&test).map_or_else(Ok, |pattern| judge(&test, &pattern)) {
            Ok(outcome) => *tally.entry(outcome).or_default() += 1,
            Err(failure) => failures.push(format!("{name}: {failure}")),
        }
    }
    println!("{tally:#?}");
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
    assert!(tally["passed"] > 500);
}
