//! Random enums, compiled by the macro with each tier forced in turn, against the reference.

#[path = "../random/budgets.rs"]
mod budgets;
mod shadows;
mod work;

use automatch_compiler::strmatch::{Compiled, Enum, compile_text};
use automatch_core::meter::{self, Event};
use automatch_generated_tests::{
    dynamic::Loaded,
    enum_patterns::Enums,
    enums::{Native, reference},
    inputs::Inputs,
    with_deep_stack,
};
use fastrand::Rng;

// Random enums have every shape of generated code for the lints to look at.
#[deny(warnings, clippy::pedantic)]
static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/enums.rs"));

fn arms(compiled: &Compiled) -> &Enum {
    compiled.enumeration.as_ref().unwrap()
}

/// Inputs for one arm or another, and several such in a row.
fn inputs(compiled: &Compiled, seed: u64) -> impl Iterator<Item = Vec<u8>> {
    let (mut singles, mut random) = (Inputs::new(&compiled.ir, seed), Rng::with_seed(seed));
    std::iter::repeat_with(move || {
        singles.by_ref().take([1, 1, 1, 2, 4][random.usize(..5)]).flatten().collect()
    })
}

/// The random enums of `seed` that compile. They need not go through rustc, so there can be many.
fn interpreted(seed: u64) -> impl Iterator<Item = (String, Compiled)> {
    Enums::new(seed)
        .filter_map(|text| Some((text.clone(), compile_text(&text, "random", None).ok()?)))
}

#[test]
fn every_tier_agrees_with_the_reference_on_any_budget() {
    with_deep_stack(|| {
        let (mut compared, mut matched, mut refused, mut handed_over) = (0, 0, 0, 0);
        let mut random = Rng::with_seed(1);
        for (tiers, seed) in NATIVE.chunk_by(|a, b| a.pattern == b.pattern).zip(0..) {
            let pattern = tiers[0].pattern;
            let compiled = compile_text(pattern, "random", None).unwrap();
            for input in inputs(&compiled, seed).take(150) {
                let Some(expected) = reference(arms(&compiled), &input) else { continue };
                let expected = expected.comparable(compiled.ir.unit);
                for Native { tier, run, .. } in tiers {
                    let (budget, shown) = (budgets::tiny(&mut random), input.escape_ascii());
                    let found = run(&input).comparable(compiled.ir.unit);
                    assert_eq!(found, expected, "{tier} {pattern}\non \"{shown}\"");
                    let (found, reading) = meter::measure(|| budget.apply(|| run(&input)));
                    let found = found.comparable(compiled.ir.unit);
                    assert_eq!(found, expected, "{tier} {pattern}\non \"{shown}\"\n{budget:?}");
                    handed_over +=
                        usize::from(tier.is_empty() && reading.saw(Event::MachineTakesOver));
                }
                compared += 1;
                matched += usize::from(expected.whole.is_ok());
                refused += usize::from(matches!(expected.whole, Err((_, None))));
            }
        }
        assert!(
            compared > NATIVE.len() * 15
                && matched > compared / 10
                && refused > 0
                && handed_over > 50,
            "of {compared}, {matched} matched, {refused} did not convert and {handed_over} handed over"
        );
    });
}

/// A run-time enum has the selector and the sieve of a generated one, so this holds those against far more enums
/// than rustc has time for.
#[test]
fn run_time_enums_agree_with_the_reference() {
    with_deep_stack(|| {
        let mut matched = 0;
        for ((pattern, _), seed) in interpreted(2).take(150).zip(0..) {
            let forced = if seed % 2 == 0 { "#[__tier(lazy)] " } else { "" };
            let compiled = compile_text(&format!("{forced}{pattern}"), "random", None).unwrap();
            let (loaded, unit) = (Loaded::new(&compiled), compiled.ir.unit);
            for input in inputs(&compiled, seed).take(25) {
                let Some(expected) = reference(arms(&compiled), &input) else { continue };
                matched += usize::from(expected.whole.is_ok());
                assert_eq!(
                    loaded.run_enum(&input).comparable(unit),
                    expected.comparable(unit),
                    "{forced}{pattern}\non \"{}\"",
                    input.escape_ascii()
                );
            }
        }
        assert!(matched > 400, "only {matched} matched");
    });
}
