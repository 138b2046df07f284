//! Random patterns against the reference: some through the macro, and many more interpreted.

use automatch::html::Pattern;
use automatch_compiler::html::compile_text;
use automatch_html_tests::{
    agreement,
    patterns::{Part, Patterns},
};

// Random patterns have every shape of generated code for the lints to look at.
#[deny(warnings, clippy::pedantic)]
static NATIVE: &[(&str, Pattern)] = include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Gives `compare` so many pages for `pattern`, and adds up its numbers of matches.
fn on_pages(pattern: &Part, pages: u64, compare: impl Fn(&str) -> usize) -> usize {
    (0..pages).map(|seed| compare(&pattern.page(&mut fastrand::Rng::with_seed(seed)))).sum()
}

#[test]
fn generated_code_agrees_with_the_reference() {
    let (mut patterns, mut matches) = (Patterns::new(env!("PATTERN_SEED").parse().unwrap()), 0);
    for (text, native) in NATIVE {
        let pattern = patterns.find(|pattern| pattern.to_string() == *text).unwrap();
        matches += on_pages(&pattern, 12, |page| agreement::generated(&pattern, native, page));
    }
    assert!(matches > 12 * NATIVE.len(), "only {matches} matches");
}

#[test]
fn the_interpreter_agrees_with_the_reference() {
    let (count, mut matches) = (crate::documents::rounds(600), 0);
    for pattern in Patterns::new(2).take(count) {
        let Some(compiled) = compile_text(&pattern.to_string(), "random", false).0 else {
            continue;
        };
        matches += on_pages(&pattern, 5, |page| agreement::interpreted(&pattern, &compiled, page));
    }
    assert!(matches > 4 * count, "only {matches} matches");
}
