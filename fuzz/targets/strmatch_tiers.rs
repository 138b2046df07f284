//! Any input for the generated code of each tier, against the machine. The first byte picks the pattern.

#![no_main]

use automatch_generated_tests::Native;

/// Each pattern five times, last on the machine.
static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/tiers.rs"));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&index, input)) = data.split_first() else { return };
    let (patterns, _) = NATIVE.as_chunks::<5>();
    let [tiers @ .., machine] = &patterns[usize::from(index) % patterns.len()];
    let text = String::from_utf8_lossy(input);
    let input = if machine.pattern.starts_with("#[bytes]") { input } else { text.as_bytes() };
    let expected = machine.run(input);
    for native in tiers {
        assert_eq!(native.run(input), expected, "{} {}", native.tier, native.pattern);
    }
});
