//! Each hand-over between tiers, brought on by a tiny budget, against the reference.

use super::{NATIVE, budgets::tiny, traps::TRAPS};
use automatch_compiler::strmatch::compile_text;
use automatch_core::meter::{self, Event};
use automatch_generated_tests::{inputs::Inputs, reference, with_deep_stack};
use fastrand::Rng;

const EVENTS: [Event; 10] = [
    Event::OutOfFuel,
    Event::FailedSpeculation,
    Event::DeepRecursion,
    Event::DfaJudgesWhole,
    Event::MachineTakesOver,
    Event::DfasTakeOver,
    Event::DfasHandBack,
    Event::DfasRetire,
    Event::DfaGivesUp,
    Event::StatesDropped,
];

#[test]
fn no_budget_changes_an_answer() {
    with_deep_stack(|| {
        let mut random = Rng::with_seed(1);
        let mut seen = [0; EVENTS.len()];
        let traps = TRAPS.iter().map(|trap| &trap.tiers[..]);
        for (tiers, seed) in NATIVE.chunk_by(|a, b| a.pattern == b.pattern).chain(traps).zip(1000..)
        {
            let pattern = tiers[0].pattern;
            let ir = compile_text(pattern, "random", None).unwrap().ir;
            for input in Inputs::new(&ir, seed).take(40) {
                let Some(expected) = reference(&ir, &input) else { continue };
                let expected = expected.comparable(&ir);
                for native in tiers {
                    let budget = tiny(&mut random);
                    let (found, reading) = meter::measure(|| budget.apply(|| native.run(&input)));
                    let (tier, input) = (native.tier, input.escape_ascii());
                    assert_eq!(
                        found.comparable(&ir),
                        expected,
                        "{tier} {pattern}\non \"{input}\"\n{budget:?}"
                    );
                    for (count, event) in seen.iter_mut().zip(EVENTS) {
                        *count += usize::from(reading.saw(event));
                    }
                }
            }
        }
        let seen = Vec::from_iter(EVENTS.into_iter().zip(seen));
        assert!(
            seen.iter().all(|&(_, count)| count >= 10),
            "some hand-over was hardly tried: {seen:?}"
        );
    });
}
