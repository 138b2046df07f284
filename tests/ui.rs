//! Compile errors as rustc shows them. `TRYBUILD=overwrite` rewrites the expected output.

#[test]
fn mistakes_are_reported_on_their_tokens() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    for (language, is_on) in [
        ("breccia", cfg!(feature = "breccia")),
        ("hashdot", cfg!(feature = "hashdot")),
        ("hooman", cfg!(feature = "hooman")),
        ("html", cfg!(feature = "html")),
    ] {
        if is_on {
            cases.compile_fail(format!("tests/ui/{language}/*.rs"));
        }
    }
}
