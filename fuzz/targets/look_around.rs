//! Patterns with `ahead`, `behind` and `atomic`, at run time and as generated code, against the reference.

#![no_main]

use automatch_fuzz::{
    mutate::Language,
    on_deep_stack,
    strmatch::{PATTERNS, check},
};
use automatch_generated_tests::{Native, patterns::Patterns};
use fastrand::Rng;

static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/look_around.rs"));

fn looks_around(source: &str) -> bool {
    ["ahead(", "behind(", "atomic("].iter().any(|call| source.contains(call))
}

fn source(random: &mut Rng) -> String {
    let mut patterns = Patterns::new(random.u64(..));
    match random.u8(..4) {
        0 => random.choice(NATIVE).unwrap().pattern.to_owned(),
        // The generator seldom puts a whole block in a look-behind, or one of these in a loop.
        1 => {
            let calls = ["ahead", "!ahead", "behind", "!behind", "atomic"];
            let [first, second] = [(); 2].map(|()| random.choice(calls).unwrap());
            let [a, b, c, d] = [(); 4].map(|()| patterns.block(false));
            let count = random.choice(["", "(..)", "(1..3)", "(,)"]).unwrap();
            format!("{{ {first}({a}) {b}; }}{count} {second}({c}) {d}(..1)")
        }
        _ => patterns.find(|source| looks_around(source)).unwrap(),
    }
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    Language { source, ..PATTERNS }.mutate(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if looks_around(&String::from_utf8_lossy(data)) || data.is_empty() {
        on_deep_stack(|data| check(data, NATIVE), data);
    }
});
