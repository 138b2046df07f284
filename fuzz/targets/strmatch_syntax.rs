//! Any text as a pattern. If it compiles, the run-time pattern must agree with the reference.

#![no_main]

use automatch_compiler::strmatch::compile_text;
use automatch_fuzz::{halves, may_read_files};
use automatch_generated_tests::{dynamic::Loaded, reference, with_deep_stack};

fn check(pattern: &str, input: &[u8]) {
    let compiled = match compile_text(pattern, "fuzz", None) {
        Ok(compiled) => compiled,
        Err(errors) => {
            return errors.as_slice().iter().for_each(|error| drop(error.to_compile_error()));
        }
    };
    compiled.to_rust();
    // The reference converts nothing.
    let Some(expected) = reference(&compiled.ir, input).filter(|_| !compiled.has_conversions())
    else {
        return;
    };
    let loaded = Loaded::new(&compiled);
    if compiled.enumeration.is_none() {
        assert_eq!(loaded.run(input).comparable(&compiled.ir), expected.comparable(&compiled.ir));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (pattern, input) = halves(text);
    let (pattern, input) = (pattern.to_owned(), input.to_owned());
    if !may_read_files(&pattern) {
        with_deep_stack(move || check(&pattern, input.as_bytes()));
    }
});
