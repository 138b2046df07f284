//! A regex's spelling that is valid, but means something else, gets a warning.

use automatch_compiler::{diagnostic::Place, strmatch::compile_text};

/// Each warning as `«its tokens» message | help`.
fn warnings(pattern: &str) -> Vec<String> {
    let warnings = compile_text(pattern, "test", None).expect(pattern).warnings;
    let show = |warning: automatch_compiler::diagnostic::Diagnostic| {
        let Place::Text(source, range) = warning.place else { panic!("{pattern}: no place") };
        format!("«{}» {} | {}", &source.text[range], warning.message, warning.help.unwrap())
    };
    warnings.into_iter().map(show).collect()
}

#[test]
fn each_habit_gets_one_warning_unless_that_is_allowed() {
    for (pattern, expected) in [
        (r#""-"? { digit(1..) }:n;"#, r#"«"-"» this `?` makes a branch…`(..1)`"#),
        (r#""http" "s"? { "://" | ":" }"#, r#"«"s"» this `?`"#),
        (r#"oneOf("+-")? { number }  number { whole:w; }  whole { digit(1..3) }"#, "«oneOf"),
        (r#"pair pair  pair { whitespace? { letter } }"#, "«whitespace»"),
        (r#"use ipv4 from std  { "@" }? { "[" ipv4 "]" }"#, r#"«{ "@" }»"#),
        (r#"oneOf("_a-z")"#, "`a-z` is three characters…`'a'..'z'`"),
        (r#"#[bytes] !oneOf(b"0-9")"#, "`'0'..'9'`"),
        (r#"oneOf(r"\w.")"#, r"`\w` is two characters…{ word | "),
        (r#"r"\d+""#, r#"«r"\d+"» this looks like a regex…`regex(…)`"#),
        (r#""a" gap  gap = "\\s""#, "looks like a regex"),
        (r#"#[bytes] b"id=[a-f]{2}""#, "looks like a regex"),
        (r#""[A-Z_]""#, "looks like a regex"),
        (r#"{ "<b>(.*)</b>" } ? { any(..) }"#, "looks like a regex"),
    ] {
        let found = warnings(pattern);
        assert!(
            found.len() == 1 && expected.split('…').all(|part| found[0].contains(part)),
            "{pattern}: {found:#?}"
        );
        assert_eq!(warnings(&format!("#[allow(regex_habits)] {pattern}")), [""; 0], "{pattern}");
    }
}

#[test]
fn what_was_meant_gets_none() {
    for pattern in [
        r#""0x" ? { "0x" hexDigit(1..) } !"0x" ? { digit(1..) }"#,
        r##""#" ? { anyButNewline(..) }"##,
        r#"!digit ? { "x" }"#,
        r#""-"(..1) ? { digit }"#,
        r#""-" ? { "+"(..1) any }"#,
        r#""x" ? { !any } "y" ? { "" }"#,
        r#""A" ? { "a".toUpperCase() }"#,
        r#"{ "A" ? { "a" } }.ignoreCase()"#,
        r#"list  list { "[" ? { item }  }  item { "[" list "]" }"#,
        r#"oneOf("+-*/") oneOf("az-") oneOf("e-E") oneOf("_-.") oneOf("\"\\/bfnrt") oneOf(r"dsw\")"#,
        r#"r"C:\Windows\system32\drivers" "[INFO]" "[a-z" "x-y" "import a.*;" "[]""#,
        r#"regex(r"\d+[a-z]*(.*)")"#,
        "use email, url, float, quoted, semver from std  email url float quoted semver",
    ] {
        assert_eq!(warnings(pattern), [""; 0], "{pattern}");
    }
}

#[test]
fn a_block_that_doubles_at_each_level_is_not_written_out_for_the_check() {
    let levels = String::from_iter((0..60).map(|n| format!("b{n} {{ b{0} | b{0} }} ", n + 1)));
    let pattern = format!(r#""a"  unused {{ "-" ? {{ b0 }} }} {levels} b60 {{ digit }}"#);
    assert_eq!(warnings(&pattern), [""; 0]);
}
