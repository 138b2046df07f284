//! The pattern language.

use crate::{fault, index};

/// The referrers that `pattern` finds in `head`, with `|` between the parts of one.
fn matches(pattern: &str, head: &str) -> Vec<String> {
    modified_matches(pattern, "", head)
}

fn modified_matches(pattern: &str, modifiers: &str, head: &str) -> Vec<String> {
    let text = format!("{head}\n            : re `{pattern}`{modifiers} see https://example.org");
    let index = index(&text);
    let referrers = index.references().next().unwrap().referrers();
    let part = |range: &std::ops::Range<usize>| &text[range.clone()];
    referrers.map(|ranges| Vec::from_iter(ranges.iter().map(part)).join("|")).collect()
}

#[test]
fn every_element_matches_as_defined() {
    let cases: &[(&str, &str, &[&str])] = &[
        (r"\bcat\b", "cat écat cats cat", &["cat", "cat"]),
        (r"\d+", "a 12 ٣", &["12", "٣"]),
        (r"a\R b", "a\r\n b", &["a\r\n b"]),
        (r"a\tb", "a    b a b", &["a    b"]),
        (r"^^a", "        a\n  a", &["        a"]),
        (r"^^ a", "a\n     a\n  a", &["     a"]),
        (r"^.|.$", "abc\n def", &["a", "c", " ", "f"]),
        (r"a.*", "ab\n c", &["ab"]),
        (r"(?:ab)+c?", "ababc ab", &["ababc", "ab"]),
        (r"a.*?c", "abcabc", &["abc", "abc"]),
        (r"abc*", "ab abcc", &["ab", "abcc"]),
        (r"(a)b(c(d))|e", "abcd e", &["a|cd", "e"]),
        (r"[a-z]{2}", "ab [a-z]{2}", &["[a-z]{2}"]),
        (r"\(\.\*\\\`\s\N", r"(.*\`sN", &[r"(.*\`sN"]),
        (r"\N{U+2014}\N{U+65.301}+", "—e\u{301}e\u{301}", &["—e\u{301}e\u{301}"]),
        (r"\N{EM DASH}\N{greek small letter alpha}\N{NBSP}", "—α\u{A0}", &["—α\u{A0}"]),
        (r"\N{ZWJ}\N{soft hyphen}\N{VS16}", "a\u{200D}\u{AD}\u{FE0F}", &["\u{200D}\u{AD}\u{FE0F}"]),
        (r"\N{LATIN CAPITAL LETTER GHA}\N{LF}\N{SP}", "Ƣ\n a", &["Ƣ\n "]),
        (r"\N{KEYCAP DIGIT ONE}", "1 1\u{FE0F}\u{20E3}", &["1\u{FE0F}\u{20E3}"]),
        (r"\N{CJK UNIFIED IDEOGRAPH-4E2D}\N{ASTERISK}", "中中*", &["中*"]),
        (r"\N{U+20}\\\N{U+20}|b", "b \\ c", &["b"]),
    ];
    for (pattern, head, expected) in cases {
        assert_eq!(matches(pattern, head), *expected, "{pattern}");
    }
}

#[test]
fn every_element_of_2025_matches_as_defined() {
    let cases: &[(&str, &str, &str, &[&str])] = &[
        ("été", "i", "ÉTÉ été ete", &["ÉTÉ", "été"]),
        ("a.+c", "s", "ab\n c", &["ab\n c"]),
        ("a  b", "p", "a b a\r\n  b ab -\u{A0}a", &["a b", "a\r\n  b"]),
        ("- a", "p", "-\u{A0}a", &["-\u{A0}a"]),
        (r"a\ b|c\N{U+20}d", "p", "a  b c  d a b c d", &["a b", "c d"]),
        ("A.B C", "psi", "x a\n b\n  c a\u{A0}b\n c", &["a\u{A0}b\n c"]),
        ("^*a", "", "    ab a\n  a", &["a"]),
        ("^+a", "", "──\n a\n──\n a b\n a", &["──\n a", "──\n a"]),
        ("^^a", "i", "──\n A", &["──\n A"]),
        ("a++b", "", "aab", &["aab"]),
        ("a*+a|b", "", "aab", &["b"]),
        ("a?+ab", "", "ab aab", &["aab"]),
        ("(?:a|ab)++c|d", "", "abc d", &["d"]),
        ("(?:(a)|(b))++(c)", "", "abac", &["b|a|c"]),
        ("(?:a++b)*+c", "", "aababc", &["aababc"]),
    ];
    for (pattern, modifiers, head, expected) in cases {
        assert_eq!(modified_matches(pattern, modifiers, head), *expected, "{pattern}");
    }
}

#[test]
fn matching_is_blind_to_comments_and_ranges_are_not() {
    let head = "- one  \\ two\n  \\ three\n  four";
    assert_eq!(matches("one$", head), ["one"]);
    assert_eq!(matches(r"one\R  four", head), [&head[2..]]);
    assert_eq!(matches(r"(one)\R +(four)", head), ["one|four"]);
    assert_eq!(matches("two|three", head), [""; 0]);
}

#[test]
fn a_malformed_pattern_gets_a_fault_at_its_cause() {
    for (pattern, column, words) in [
        ("", 11, "this pattern is empty"),
        ("a(b", 13, "this group is not closed"),
        ("ab)", 14, "this `)` closes no group"),
        ("*a", 12, "this `*` has nothing to repeat (`\\*` is the character itself)"),
        ("a|+", 14, "this `+` has nothing to repeat"),
        ("a*++", 15, "this `+` has nothing to repeat"),
        ("a${1}", 13, "`${1}` needs a pattern after `re`"),
        ("^*${name}", 14, "`${name}` is no variable"),
        ("(?i)a", 12, "patterns have no flags"),
        ("a\\N{U+20", 13, "has no `}`"),
        ("\\N{U+D800}", 12, "`U+D800` names no character"),
        ("\\N{U++20}", 12, "names no character"),
        ("\\N{NO SUCH}", 12, "`NO SUCH` names no character"),
    ] {
        let fault = fault(&format!("a\n    : see `{pattern}` @ https://example.org"));
        assert!(fault.starts_with(&format!("line 2, column {column}: ")), "{pattern}: {fault}");
        assert!(fault.contains(words), "{pattern}: {fault}");
    }
}

#[test]
fn a_miss_points_out_syntax_that_was_misread() {
    for (pattern, words) in [
        (r"step\s1", "any other is the plain character"),
        ("step [0-9]", "`[` and `{` are plain characters"),
        ("^^run(x)$", "`\\(` is a parenthesis"),
        ("^^step 1$", "its line ends with a space"),
        ("^^Notes$", "the pattern needs one after `^^`"),
    ] {
        let rest = "run(x)\n    : see `^^ Notes$`\n──\n Notes";
        let fault = fault(&format!("step 1 \n    : see `{pattern}`\n{rest}"));
        assert!(fault.contains(words), "{pattern}: {fault}");
    }
}
