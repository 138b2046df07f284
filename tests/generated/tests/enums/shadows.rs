//! The warning `unreachable_arm`.

use super::{arms, inputs, interpreted};
use automatch_compiler::strmatch::{Compiled, compile_text};
use automatch_generated_tests::{enums::reference, with_deep_stack};

/// The names of the arms that get the warning.
fn warned(compiled: &Compiled) -> Vec<&str> {
    let warnings = compiled.warnings.iter().filter(|it| it.lint == Some("unreachable_arm"));
    warnings.map(|warning| warning.message.split('`').nth(1).unwrap()).collect()
}

#[test]
fn arms_are_warned_of_just_where_nothing_is_left_to_them() {
    for (pattern, expected) in [
        (r#"enum E { A { "if" } B { "if" } }"#, &["B"][..]),
        (r#"enum E { A { letter(1..) } B { "if" } C { "if1" } }"#, &["B"]),
        (r#"#[longest] enum E { A { letter(1..) } B { "if" } }"#, &["B"]),
        (r#"#[longest] enum E { A { "if" } B { letter(1..) } }"#, &[]),
        (r#"enum E { A { any(..) } B { "a" digit(1..):n as u8; } }"#, &["B"]),
        (r#"enum E { A { "a" } B { "b" } C { oneOf("ab") } D { oneOf("abc") } }"#, &["C"]),
        (
            r#"enum E { A { "/u/" !"/"(1..):id; } B { "/u/" digit(1..):id; } C { "/u/me" } }"#,
            &["B", "C"],
        ),
        (r#"enum E { A { "/u/" digit(1..):id; } B { "/u/" !"/"(1..):id; } }"#, &[]),
        (
            r#"enum E { A { digit(1..):n as u8; } B { digit(1..):n as u64; } C { digit(1..):m as u8; } }"#,
            &["C"],
        ),
        (r#"enum E { A { digit(1..):n as u8; } B { "1" } }"#, &[]),
        // Each of these is taken by some call, if not by all.
        (r#"enum E { A { "=" } B { "==" } }"#, &[]),
        (r#"enum E { A { "a" end } B { "a" } }"#, &[]),
        (r#"enum E { A { wordBoundary "a" } B { "a" } }"#, &[]),
        (r#"#[longest] enum E { A { "a" | "ab" } B { "ab" } }"#, &[]),
        (r#"enum E { A { "a" | "ab" } B { "ab" } }"#, &["B"]),
        (r#"enum E { A { "a" } #[allow(unreachable_arm)] B { "a" } C { "a" } }"#, &["C"]),
        (r#"#[allow(unreachable_arm)] enum E { A { "a" } B { "a" } }"#, &[]),
    ] {
        assert_eq!(warned(&compile_text(pattern, "case", None).unwrap()), expected, "{pattern}");
    }
}

#[test]
fn an_arm_that_is_warned_of_is_never_taken() {
    with_deep_stack(|| {
        let suspects =
            interpreted(3).take(250).filter(|(_, compiled)| !warned(compiled).is_empty());
        let mut count = 0;
        for (pattern, compiled) in suspects {
            count += 1;
            for input in inputs(&compiled, count).take(40) {
                let Some(answers) = reference(arms(&compiled), &input) else { continue };
                for variant in
                    answers.all.into_iter().map(|(variant, _)| variant).chain(answers.whole)
                {
                    let name = variant.split(' ').next().unwrap();
                    let shown = input.escape_ascii();
                    assert!(
                        !warned(&compiled).contains(&name),
                        "{variant} in {pattern}\non \"{shown}\""
                    );
                }
            }
        }
        assert!(count > 20, "only {count} enums had such an arm");
    });
}
