//! Any text as a pattern. If it compiles, the machine must agree with the reference.

#![no_main]

use automatch_compiler::strmatch::compile_text;
use automatch_fuzz::{halves, may_read_files};
use automatch_generated_tests::{reference, with_deep_stack};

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
    compiled.interpret(|machine| {
        assert_eq!(machine.why_not(input).is_none(), expected.whole.is_ok());
        assert!(
            machine
                .find_iter(input)
                .map(|found| found.range)
                .eq(expected.all.into_iter().map(|found| found.range))
        );
    });
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (pattern, input) = halves(text);
    let (pattern, input) = (pattern.to_owned(), input.to_owned());
    if !may_read_files(&pattern) {
        with_deep_stack(move || check(&pattern, input.as_bytes()));
    }
});
