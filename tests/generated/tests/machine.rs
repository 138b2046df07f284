//! Many more random patterns than rustc has time for, on the machine alone.

use automatch_compiler::strmatch::{self, compile_text};
use automatch_generated_tests::{
    Found, inputs::Inputs, patterns::Patterns, reference, with_deep_stack,
};

fn view(found: strmatch::Found<'_>) -> Found {
    let captures = found.captures().map(|(name, range)| (name.map(str::to_owned), range)).collect();
    Found { range: found.range, captures }
}

#[test]
fn the_machine_agrees_with_the_reference() {
    with_deep_stack(|| {
        let mut compared = 0;
        for (pattern, seed) in Patterns::new(0).zip(0..1000) {
            let Ok(compiled) =
                compile_text(&format!("#[__tier(machine)] {pattern}"), "random", None)
            else {
                continue;
            };
            let inputs = Vec::from_iter(
                Inputs::new(&compiled.ir, seed).filter(|input| input.len() < 100).take(12),
            );
            compiled.interpret(|machine| {
                for input in &inputs {
                    let Some(expected) = reference(&compiled.ir, input) else { continue };
                    let found = (
                        machine.full_match(input).map(view),
                        Vec::from_iter(machine.find_iter(input).map(view)),
                    );
                    assert_eq!(
                        found,
                        (expected.whole.ok(), expected.all),
                        "{pattern}\non \"{}\"",
                        input.escape_ascii()
                    );
                    compared += 1;
                }
            });
        }
        assert!(compared > 5000, "only {compared} inputs were compared");
    });
}
