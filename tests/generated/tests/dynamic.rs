//! Many more random patterns than rustc has time for, as run-time patterns in every tier.

use automatch_compiler::strmatch::compile_text;
use automatch_generated_tests::{
    dynamic::Loaded, inputs::Inputs, patterns::Patterns, reference, with_deep_stack,
};

/// The best plan is tried most often.
const TIERS: [&str; 6] =
    ["", "#[__tier(machine)]", "#[__tier(direct)]", "", "#[__tier(lazy)]", "#[__tier(dfa)]"];

#[test]
fn every_tier_agrees_with_the_reference() {
    let setting = |name| std::env::var(name).ok().map(|number| number.parse::<u64>().unwrap());
    let seed = setting("AUTOMATCH_SEED").unwrap_or(0);
    let count = 6 * setting("AUTOMATCH_PATTERNS").unwrap_or(130);
    with_deep_stack(move || {
        let mut compared = 0;
        for ((pattern, seed), tier) in Patterns::new(seed).zip(0..count).zip(TIERS.iter().cycle()) {
            let Ok(compiled) = compile_text(&format!("{tier} {pattern}"), "random", None) else {
                continue;
            };
            let (loaded, ir) = (Loaded::new(&compiled), &compiled.ir);
            for input in Inputs::new(ir, seed).filter(|input| input.len() < 100).take(12) {
                let Some(expected) = reference(ir, &input) else { continue };
                assert_eq!(
                    loaded.run(&input).comparable(ir),
                    expected.comparable(ir),
                    "{tier} {pattern}\non \"{}\"",
                    input.escape_ascii()
                );
                compared += 1;
            }
        }
        assert!(compared > 5 * count, "only {compared} inputs were compared");
    });
}
