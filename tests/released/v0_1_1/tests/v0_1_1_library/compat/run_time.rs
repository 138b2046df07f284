// `Regex::new` and `RegexBuilder`.

implements!(RegexBuilder => Clone + crate::Shared);
implements!(automatch::compat::Error => crate::Failure);

#[test]
fn a_regex_that_is_compiled_at_run_time() -> Result<(), automatch::compat::Error> {
    let escaped: String = automatch::compat::escape("1+1");
    let both: [&Regex; 2] = [regex!(r"(?<sum>1\+1)"), &Regex::new(&format!("(?<sum>{escaped})"))?];
    for regex in both {
        assert_eq!(regex.captures(h("11 1+1")).unwrap().name("sum").unwrap().range(), 3..6);
    }
    let error: automatch::dynamic::Error = Regex::new("ab(").unwrap_err();
    assert_eq!((error.line(), error.column()), (1, 3));
    Ok(())
}

#[test]
fn each_setting_of_the_builder() {
    type Flag = fn(&mut RegexBuilder, bool) -> &mut RegexBuilder;
    let cases: [(Flag, &str, &str, [Option<usize>; 2]); 7] = [
        (RegexBuilder::case_insensitive, "a", "A", [None, Some(1)]),
        (RegexBuilder::multi_line, "^a", "\na", [None, Some(2)]),
        (RegexBuilder::dot_matches_new_line, ".", "\n", [None, Some(1)]),
        (RegexBuilder::crlf, "(?m)a$", "a\r", [None, Some(1)]),
        (RegexBuilder::swap_greed, "a+", "aa", [Some(2), Some(1)]),
        (RegexBuilder::ignore_whitespace, "a b", "ab", [None, Some(2)]),
        (RegexBuilder::unicode, r"\w", "é", [None, Some(2)]),
    ];
    for (set, source, text, ends) in cases {
        let end = |yes| Some(set(&mut RegexBuilder::new(source), yes).build().unwrap().find(h(text))?.end());
        assert_eq!([end(false), end(true)], ends, "{source}");
    }
    assert!(RegexBuilder::new("abcd").source_limit(3).build().is_err());
}
