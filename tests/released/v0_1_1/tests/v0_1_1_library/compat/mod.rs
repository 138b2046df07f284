//! `automatch::compat`. Its two halves have one interface, so each includes the same tests.

mod text {
    use automatch::compat::*;

    type Haystack = str;

    fn h(text: &str) -> &str {
        text
    }

    include!("regexes.rs");
    include!("replacing.rs");
    include!("run_time.rs");
    include!("sets.rs");

    #[test]
    fn the_text_of_a_match() {
        assert_eq!(regex!(r"(?i)\bÉ\w").find("aé éa").unwrap().as_str(), "éa");
    }
}

mod bytes {
    use automatch::compat::bytes::*;

    type Haystack = [u8];

    fn h(text: &str) -> &[u8] {
        text.as_bytes()
    }

    include!("regexes.rs");
    include!("replacing.rs");
    include!("run_time.rs");
    include!("sets.rs");

    implements!([u8; 2], &'static [u8; 2] => Replacer);

    #[test]
    fn bytes_that_are_not_utf8() {
        assert_eq!(regex!(r"(?-u)\xFF.").find(b"a\xFF\xFE").unwrap().as_bytes(), b"\xFF\xFE");
        assert!(regex_set!([r"(?-u)\xFF"]).is_match(b"\xFF"));
    }
}
