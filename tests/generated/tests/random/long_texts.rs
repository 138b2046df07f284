//! Searches of texts that are long enough for finders to retune and for DFAs to take over and hand back.
//!
//! The reference would take too long on these. They are held against the machine at every position, which
//! the other tests hold against the reference. Each plan runs both as generated code and as a run-time pattern.

use super::{NATIVE, budgets::tiny};
use automatch_compiler::strmatch::compile_text;
use automatch_core::{
    engine::Budget,
    meter::{self, Event},
};
use automatch_generated_tests::{dynamic::Loaded, inputs::Inputs};
use fastrand::Rng;
use std::collections::BTreeMap;

/// What the dump of a plan says for each means of searching.
const STRATEGIES: [&str; 15] = [
    "scans for '",
    "scans for a class",
    "bytes of each alternative",
    "a hash of",
    "of one class in a row",
    "or text beyond ASCII",
    "from the byte before a match",
    "then back to its start",
    "then from +",
    "or the end of the input",
    "runs back from the end",
    "a lazy DFA finds",
    ", a DFA finds",
    "reject a short input",
    "tell where its captures lie",
];
const EVENTS: [Event; 4] =
    [Event::DfasTakeOver, Event::DfasHandBack, Event::StatesDropped, Event::FinderRetunes];

/// Stretches that are full of near matches, between stretches that have none.
fn text(inputs: &mut Inputs<'_>, random: &mut Rng) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < 4000 {
        let piece = inputs.next().unwrap();
        match random.u8(..8) {
            0 => text.extend(b"~".repeat(random.usize(..600))),
            1 if piece.len() < 20 => text.extend(piece.repeat(random.usize(..60))),
            _ => text.extend(piece),
        }
    }
    text
}

#[test]
fn every_strategy_agrees_with_the_machine() {
    let mut random = Rng::with_seed(1);
    let mut tried = BTreeMap::from(STRATEGIES.map(|strategy| (strategy.to_owned(), 0)));
    tried.extend(EVENTS.map(|event| (format!("{event:?}"), 0)));
    for (plans, seed) in NATIVE.chunk_by(|a, b| a.pattern == b.pattern).zip(2000..) {
        let (machine, others) = plans.split_last().unwrap();
        let ir = compile_text(machine.pattern, "random", None).unwrap().ir;
        let text = text(&mut Inputs::new(&ir, seed), &mut random);
        let expected = machine.run(&text).comparable(&ir);
        for native in others {
            let source = format!("{} {}", native.tier, native.pattern);
            let compiled = compile_text(&source, "random", None).unwrap();
            let (plan, loaded) = (compiled.plan.dump().to_string(), Loaded::new(&compiled));
            let mut seen = Vec::from_iter(
                STRATEGIES.iter().filter(|it| plan.contains(**it)).map(|&it| it.to_owned()),
            );
            for budget in [Budget::STANDARD, Budget { fuel_per_byte: 256, ..tiny(&mut random) }] {
                let (found, reading) = meter::measure(|| budget.apply(|| native.run(&text)));
                assert!(
                    found.comparable(&ir) == expected,
                    "{source}\non \"{}\"\n{budget:?}",
                    text.escape_ascii()
                );
                let interpreted = budget.apply(|| loaded.run(&text)).comparable(&ir);
                assert!(
                    interpreted == expected,
                    "at run time: {source}\non \"{}\"\n{budget:?}",
                    text.escape_ascii()
                );
                seen.extend(
                    EVENTS.iter().filter(|&&it| reading.saw(it)).map(|it| format!("{it:?}")),
                );
            }
            seen.iter().for_each(|name| *tried.get_mut(name).unwrap() += 1);
        }
    }
    assert!(tried.values().all(|&count| count >= 2), "some strategy was hardly tried: {tried:#?}");
}
