//! Random patterns, compiled by the macro with each tier forced in turn, against the reference.

mod budgets;
mod hand_overs;
mod long_texts;
mod traps;
mod work;

use automatch_compiler::{engine::Tier, strmatch::compile_text};
use automatch_generated_tests::{Native, inputs::Inputs, reference, with_deep_stack};

// Random patterns have every shape of generated code for the lints to look at.
#[deny(warnings, clippy::pedantic)]
static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/random.rs"));

#[test]
fn every_tier_agrees_with_the_reference() {
    with_deep_stack(|| {
        let (mut compared, mut matched) = (0, 0);
        for (tiers, seed) in NATIVE.chunk_by(|a, b| a.pattern == b.pattern).zip(0..) {
            let pattern = tiers[0].pattern;
            let ir = compile_text(pattern, "random", None).unwrap().ir;
            for input in Inputs::new(&ir, seed).take(120) {
                let Some(expected) = reference(&ir, &input).map(|answers| answers.comparable(&ir))
                else {
                    continue;
                };
                for native in tiers {
                    assert_eq!(
                        native.run(&input).comparable(&ir),
                        expected,
                        "{} {pattern}\non \"{}\"",
                        native.tier,
                        input.escape_ascii()
                    );
                }
                compared += 1;
                matched += usize::from(expected.whole.is_ok());
            }
        }
        assert!(
            compared > NATIVE.len() * 20 && matched > compared / 5,
            "{matched} of {compared} matched"
        );
    });
}

#[test]
fn forcing_a_tier_takes_effect() {
    for (attribute, tier) in
        [("direct", Tier::Direct), ("dfa", Tier::Dfa), ("machine", Tier::Machine)]
    {
        let forced = NATIVE.iter().filter(|native| native.tier.contains(attribute)).take(60);
        let plans = forced.map(|native| {
            compile_text(&format!("{} {}", native.tier, native.pattern), "random", None)
        });
        let count = plans.filter(|compiled| compiled.as_ref().unwrap().plan.tier() == tier).count();
        assert!(count >= 20, "only {count} of 60 patterns ran on {tier:?}");
    }
}
