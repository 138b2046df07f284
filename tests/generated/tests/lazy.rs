//! The DFAs that a search builds as it goes, against the reference.

use automatch_compiler::{engine::Nfas, strmatch::compile_text};
use automatch_generated_tests::{inputs::Inputs, patterns::Patterns, reference, with_deep_stack};
use automatch_runtime::engine::{self, Lazy, Outcome, Query};
use std::ops::Range;

/// The leftmost match, unless the automata give up. They are told to hand back as soon as they can.
fn find(lazy: &mut Lazy, nfas: &engine::Nfas<'_>, bytes: &[u8]) -> Option<Option<Range<usize>>> {
    let mut from = 0;
    while from <= bytes.len() {
        let query = Query { bytes, from, until: from + 1, any_match: false };
        match lazy.find(nfas, query, usize::MAX).ok()?.outcome {
            Outcome::Found(span) => return Some(Some(span.range())),
            Outcome::NoneBefore(next) => from = next,
        }
    }
    Some(None)
}

#[test]
fn random_patterns_agree_with_the_reference() {
    with_deep_stack(|| {
        let mut compared = 0;
        for (pattern, seed) in Patterns::new(2).zip(0..500) {
            let Ok(compiled) =
                compile_text(&format!("#[__tier(machine)] {pattern}"), "random", None)
            else {
                continue;
            };
            let Some(nfas) = Nfas::new(&compiled.ir) else { continue };
            nfas.with_tables(|nfas| {
                let mut lazy = Lazy::default();
                for input in
                    Inputs::new(&compiled.ir, seed).filter(|input| input.len() < 100).take(12)
                {
                    let Some(expected) = reference(&compiled.ir, &input) else { continue };
                    let Some(found) = find(&mut lazy, nfas, &input) else {
                        continue;
                    };
                    let expected = expected.all.first().map(|found| found.range.clone());
                    assert_eq!(found, expected, "{pattern}\non \"{}\"", input.escape_ascii());
                    compared += 1;
                }
            });
        }
        assert!(compared > 2000, "only {compared} inputs were compared");
    });
}

#[test]
fn a_search_that_outgrows_its_states_agrees_with_regex() {
    const REGEX: &str = r"(?:[ab]+c?)+?a[ab]{14}c\b";
    let mut random = fastrand::Rng::with_seed(1);
    let text = String::from_iter((0..40_000).map(|_| match random.u8(..200) {
        0 => "c ",
        1 => "c",
        other => ["a", "b"][usize::from(other % 2)],
    }));
    let matcher = automatch::strmatch! { regex(r"(?:[ab]+c?)+?a[ab]{14}c\b"); };
    let expected = Vec::from_iter(
        regex::Regex::new(REGEX).unwrap().find_iter(&text).map(|found| found.range()),
    );
    assert_eq!(Vec::from_iter(matcher.find_iter(&text).map(|found| found.range())), expected);
    assert!(expected.len() > 50);
    let plan = compile_text(&format!("regex({REGEX:?})"), "", None).unwrap().plan;
    assert!(plan.to_string().contains("builds the states"), "{plan}");
}
