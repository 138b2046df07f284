//! The work of every call stays proportional to the input.

use super::{NATIVE, arms};
use automatch_compiler::{engine::ArmPlan, strmatch::compile_text};
use automatch_core::{
    engine::Budget,
    meter::{self, Work},
};
use automatch_generated_tests::{enums::Native, inputs::Inputs, native_enum};

/// With little fuel, direct code's linear share is small enough for a quadratic one to stand out.
const LEAN: Budget = Budget { fuel_per_byte: 4, ..Budget::STANDARD };

/// Holds all calls together to `per_byte` steps for each byte, in each kind of work.
fn check(Native { pattern, tier, run }: &Native, input: &[u8], per_byte: usize) {
    let (_, reading) = meter::measure(|| LEAN.apply(|| run(input)));
    for work in [Work::Prefilter, Work::Direct, Work::Dfa, Work::Machine] {
        let spent = reading.work(work) / input.len();
        let shown = input[..60].escape_ascii();
        assert!(
            spent <= per_byte,
            "{spent} steps of {work:?} for each byte in {tier} {pattern}\non \"{shown}…\""
        );
    }
}

/// The enum with its arms inlined, and with the decision tree that a large one has.
macro_rules! trap {
    ($repeated:literal: $($pattern:tt)*) => {
        ($repeated, [
            native_enum!(stringify!($($pattern)*), "", $($pattern)*),
            native_enum!(stringify!($($pattern)*), "lazy", #[__tier(lazy)] $($pattern)*),
        ])
    };
}

#[test]
fn traps_take_linear_work() {
    let traps = [
        // A lexer that backs up.
        trap!("a": #[longest] enum E { A { "a" } Long { "a"(1..) "b" } Longer { "a"(1..) "c" } }),
        // Each position of one long error reads to the end.
        trap!("/* ": enum E { Comment { "/*" any(,) "*/" } }),
        // A conversion fails at each position, with and without another arm to take it.
        trap!("11 ": enum E { One { any(1..):one as char; } Space { " " } }),
        // The arm that is taken reads far beyond its end.
        trap!("a": enum E { A { "a" { "a"(1..) "b" }(..1) } }),
    ];
    for (repeated, tiers) in &traps {
        let input = repeated.repeat(30_000 / repeated.len());
        tiers.iter().for_each(|native| check(native, input.as_bytes(), 100));
    }
}

#[test]
fn random_enums_take_linear_work() {
    const LENGTH: usize = 4000;
    for (tiers, seed) in NATIVE.chunk_by(|a, b| a.pattern == b.pattern).zip(0..) {
        let compiled = compile_text(tiers[0].pattern, "random", None).unwrap();
        let size =
            |arm: &ArmPlan| if let ArmPlan::Engine(plan) = arm { plan.machine.size() } else { 1 };
        let per_byte = 100 + 10 * arms(&compiled).plan.arms.iter().map(size).sum::<usize>();
        // A piece of a match, over and over, keeps attempts going and lets few end.
        let mut inputs = Inputs::new(&compiled.ir, seed).take(50);
        if let Some(piece) = inputs.find(|input| (1..8).contains(&input.len())) {
            tiers
                .iter()
                .for_each(|native| check(native, &piece.repeat(LENGTH / piece.len()), per_byte));
        }
    }
}
