//! The regex crate's own cases, through `regex(…)` and through `compat`, on generated code.

#[path = "../src/regex_cases.rs"]
mod regex_cases;

use automatch::compat;
use automatch_compiler::strmatch::compile_text;
use automatch_generated_tests::{Answers, Found, Native, reference};
use regex_syntax::{
    ParserBuilder,
    hir::{Hir, HirKind},
};
use std::{collections::BTreeMap, ops::Range, path::Path};

static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/regex.rs"));

static COMPAT: &[Compat] = include!(concat!(env!("OUT_DIR"), "/regex_compat.rs"));

/// Where each group of a match lies, from group 0.
type Groups = Vec<Option<Range<usize>>>;

#[allow(dead_code, reason = "without the corpus there are none")]
enum Compat {
    Text(&'static compat::Regex),
    Bytes(&'static compat::bytes::Regex),
}

impl Compat {
    fn of(test: &toml::Table) -> &'static Self {
        let (regex, is_for_bytes) = (regex_cases::regex(test), regex_cases::is_for_bytes(test));
        let is_it = |compat: &&Self| match compat {
            Self::Text(own) => !is_for_bytes && own.as_str() == regex,
            Self::Bytes(own) => is_for_bytes && own.as_str() == regex,
        };
        COMPAT.iter().find(is_it).unwrap()
    }

    /// The same regex, compiled at run time.
    fn interpreted(&self) -> Self {
        match self {
            Self::Text(own) => {
                Self::Text(Box::leak(compat::Regex::new(own.as_str()).unwrap().into()))
            }
            Self::Bytes(own) => {
                Self::Bytes(Box::leak(compat::bytes::Regex::new(own.as_str()).unwrap().into()))
            }
        }
    }

    /// All matches, or the first from some `start`.
    fn matches(&self, haystack: &[u8], start: Option<usize>) -> Vec<Groups> {
        macro_rules! search {
            ($regex:ident, $haystack:expr) => {{
                let all = match start {
                    Some(start) => Vec::from_iter($regex.captures_at($haystack, start)),
                    None => Vec::from_iter($regex.captures_iter($haystack)),
                };
                assert!(
                    start.is_some()
                        || $regex.find_iter($haystack).eq(all.iter().map(|it| it.get_match()))
                );
                all.iter()
                    .map(|found| found.iter().map(|group| Some(group?.range())).collect())
                    .collect()
            }};
        }
        match self {
            Self::Text(regex) => search!(regex, str::from_utf8(haystack).unwrap()),
            Self::Bytes(regex) => search!(regex, haystack),
        }
    }
}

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

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn every_case_passes_through_compat() {
    let corpus =
        std::env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS names the corpus folder");
    let cases = regex_cases::read(Path::new(&corpus));
    for (name, test) in &cases {
        let (haystack, bounds) = (haystack(test), test.get("bounds").and_then(span));
        // The regex crate's own `Regex` cannot end a search early either.
        assert!(bounds.as_ref().is_none_or(|bounds| bounds.end == haystack.len()), "{name}");
        let start = bounds.map(|bounds| bounds.start);
        let mut found = Compat::of(test).matches(&haystack, start);
        assert_eq!(Compat::of(test).interpreted().matches(&haystack, start), found, "{name}");
        if test.contains_key("anchored") {
            let mut end = start.unwrap_or(0);
            let adjoins = |groups: &&Groups| {
                groups[0].as_ref().is_some_and(|it| std::mem::replace(&mut end, it.end) == it.start)
            };
            found.truncate(found.iter().take_while(adjoins).count());
        }
        found.truncate(
            test.get("match-limit").map_or(usize::MAX, |it| it.as_integer().unwrap() as usize),
        );

        // A match is given as its span, or as the spans of all its groups.
        let expected = test["matches"].as_array().unwrap();
        for (groups, expected) in found.iter_mut().zip(expected) {
            groups.truncate(if span(expected).is_some() { 1 } else { usize::MAX });
        }
        let groups = |it: &toml::Value| match span(it) {
            Some(whole) => vec![Some(whole)],
            None => it.as_array().unwrap().iter().map(span).collect(),
        };
        assert_eq!(found, Vec::from_iter(expected.iter().map(groups)), "{name}");
    }
    println!("all {} cases pass through compat", cases.len());
    assert!(cases.len() > 600);
}
