//! Any source as a run-time pattern, as planned and with tiers forced, on any budget, against the reference.

#![no_main]

use automatch_fuzz::{
    on_deep_stack,
    strmatch::{PATTERNS, check},
};

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    PATTERNS.mutate(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| on_deep_stack(|data| check(data, &[]), data));
