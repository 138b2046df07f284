//! The generated Rust of a few patterns, chosen for their different kinds of step.

use super::{check, compile};
use automatch::strmatch;

const PATTERNS: [(&str, &str); 12] = [
    ("template", r#"digit(4):year; "-" digit(2):month; "-" digit(2):day;"#),
    ("record", r#"digit(1..):id; ";" !";"(1..):name; ";" !";"(,):town; ";" !";"(,):note;"#),
    (
        "switch",
        r#"{ "GET" | "HEAD" | "POST" | "PUT" }:method; { " " !" "(1..):path; }(..1) lineEnd"#,
    ),
    ("open-runs", r#"any(..):folder; "/" any(,):stem; ".rs" any(..)"#),
    ("backtracking-choice", r#"{ "a" | "ab" }:first; { "c" | "bcd" }:second; !"xy" "!""#),
    ("loops", r#"{ "ab" }(1..) "abc" { "cd" }(, ungreedy) "cde" { "," digit(1..):item; }(,)"#),
    ("quoted", r#""\"" { !oneOf("\"\\") | "\\" any }(,):inner; "\"""#),
    ("speculation", r#"{ 'a'..'z'(,) " "(..1) }(1..):words; "?""#),
    ("recursion", r#"nest  nest { "(" { nest | digit:leaf; }(,) ")" }"#),
    ("unicode-and-inner-literal", r#"letter(1..):name; wordBoundary "@example""#),
    ("bytes", r#"#[bytes] b"\x89PNG" any(4):header; b'\x80'..b'\xFF'(1..8)"#),
    (
        "keywords",
        r#"regex("aa|ab|ac|ad|ae|af|ba|bb|bc|bd|be|bf|ca|cb|cc|cd|ce|cf|da|db|dc|dd|de|df") ";""#,
    ),
];

fn rust(pattern: &str) -> String {
    prettyplease::unparse(&syn::parse2(compile(pattern).to_rust()).unwrap())
}

/// `code` with each table cut down to its size. The tables are tested by running them.
fn without_tables(code: &str) -> String {
    // Short strings must match too, or the end of `b"ab"` would be taken for the start of a table.
    let byte_string = strmatch! { "b\"" { "\\" any | !oneOf("\"\\") }(,) "\"" };
    let shorten = |text: &str| match syn::parse_str::<syn::LitByteStr>(text).unwrap().value().len()
    {
        ..=16 => text.to_owned(),
        length => format!("b\"<{length} bytes>\""),
    };
    byte_string.replace_all(code, |found| shorten(found.as_str())).into_owned()
}

#[test]
fn engines() {
    for (name, pattern) in PATTERNS {
        let code = without_tables(&rust(pattern));
        let engine = &code[code.find("    mod __engine").unwrap()..code.rfind("};").unwrap()];
        let lines = engine.lines().map(|line| line.strip_prefix("    ").unwrap_or(line));
        check("rust", name, pattern, &Vec::from_iter(lines).join("\n"));
    }
}

/// What surrounds the engine differs little between patterns, so one shows it.
#[test]
fn match_type() {
    let pattern = r#"asciiLetter(1..):key; { "=" digit(1..):value as u8; }(..1)"#;
    let code = rust(pattern);
    check("rust", "match-type", pattern, &code[..code.find("    mod __engine").unwrap()]);
}
