//! The work of every call in every tier stays proportional to the input.

use super::{
    NATIVE,
    traps::{TRAPS, Trap},
};
use automatch_compiler::strmatch::compile_text;
use automatch_core::{
    engine::Budget,
    meter::{self, Work},
};
use automatch_generated_tests::{Call, Native, inputs::Inputs};

/// Holds each call on `input` to `per_byte` steps for each byte, in each kind of work.
fn check(native: &Native, input: &[u8], per_byte: usize) {
    for call in [Call::IsMatch, Call::Parse, Call::PrefixMatch, Call::FindIter] {
        let ((), reading) = meter::measure(|| native.call(call, input));
        for work in [Work::Prefilter, Work::Direct, Work::Dfa, Work::Machine] {
            let spent = reading.work(work);
            assert!(
                spent <= per_byte * input.len(),
                "{call:?} does {} steps of {work:?} for each byte in {} {}\non \"{}…\"",
                spent / input.len(),
                native.tier,
                native.pattern,
                input[..60].escape_ascii()
            );
        }
    }
}

/// With little fuel, direct code's linear share is small enough for a quadratic one to stand out.
const LEAN: Budget = Budget { fuel_per_byte: 4, ..Budget::STANDARD };

#[test]
fn traps_take_linear_work() {
    for Trap { tiers, before, repeated, after } in TRAPS {
        let input = [before, &*repeated.repeat(20_000 / repeated.len()), after].concat();
        check(&tiers[0], input.as_bytes(), 2 * Budget::STANDARD.fuel_per_byte as usize);
        LEAN.apply(|| tiers.iter().for_each(|native| check(native, input.as_bytes(), 60)));
    }
}

#[test]
fn random_patterns_take_linear_work() {
    const LENGTH: usize = 6000;
    for (tiers, seed) in NATIVE.chunk_by(|a, b| a.pattern == b.pattern).zip(0..) {
        let compiled = compile_text(tiers[0].pattern, "random", None).unwrap();
        let per_byte = 20 + 4 * compiled.plan.machine.size();
        // A piece of a match, over and over, keeps attempts going and lets few end.
        let mut inputs = Inputs::new(&compiled.ir, seed);
        let Some(piece) = inputs.by_ref().take(50).find(|input| (1..8).contains(&input.len()))
        else {
            continue;
        };
        let input = piece.repeat(LENGTH / piece.len());
        LEAN.apply(|| tiers.iter().for_each(|native| check(native, &input, per_byte)));
    }
}

#[test]
fn the_meter_counts_each_kind_of_work() {
    let [_, direct, dfa, _, machine] = &TRAPS[0].tiers;
    let input = "a".repeat(1600);
    let spent = |native: &Native, call, work| {
        meter::measure(|| native.call(call, input.as_bytes())).1.work(work)
    };
    assert!(spent(direct, Call::IsMatch, Work::Direct) >= input.len() / 16);
    assert!(spent(direct, Call::FindIter, Work::Prefilter) >= input.len());
    assert!(spent(dfa, Call::IsMatch, Work::Dfa) >= input.len());
    assert!(spent(machine, Call::IsMatch, Work::Machine) >= input.len());
}
