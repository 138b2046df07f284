//! Compile errors as rustc shows them. `TRYBUILD=overwrite` rewrites the expected output.

#[test]
fn mistakes_are_reported_on_their_tokens() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    #[cfg(feature = "breccia")]
    cases.compile_fail("tests/ui/breccia/*.rs");
    #[cfg(feature = "html")]
    cases.compile_fail("tests/ui/html/*.rs");
    #[cfg(feature = "hashdot")]
    cases.compile_fail("tests/ui/hashdot/*.rs");
}

#[cfg(feature = "hooman")]
#[test]
fn hooman_mistakes_are_reported_on_their_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/hooman/*.rs");
}
