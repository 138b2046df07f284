//! Compile errors as rustc shows them. `TRYBUILD=overwrite` rewrites the expected output.

#[test]
fn mistakes_are_reported_on_their_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
