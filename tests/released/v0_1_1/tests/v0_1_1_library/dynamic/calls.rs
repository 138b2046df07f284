//! The calls of a run-time pattern.

use super::pattern;
use crate::{Failure, all, assert_shows};
use automatch::dynamic::{Each, Found, Matches, Mismatch, Split, Tokens};

implements!(Mismatch => Failure);
iterates! {
    Matches<'static, 'static> => Found<'static, 'static>,
    Matches<'static, 'static, [u8]> => Found<'static, 'static, [u8]>,
    Each<'static, 'static> => Found<'static, 'static>,
    Tokens<'static, 'static> => Result<Found<'static, 'static>, Mismatch>,
    Split<'static, 'static> => &'static str,
}

const NUMBER: &str = "digit(1..):n as u8;";

#[test]
fn matching_and_searching() {
    let (number, range) =
        (pattern(NUMBER), |found: Option<Found>| found.map(|found| found.range()));
    assert!(
        number.is_match("7")
            && !number.is_match("a7")
            && number.contains("a7")
            && !number.contains("300")
    );
    assert_eq!([number.full_match("7"), number.full_match("7a")].map(range), [Some(0..1), None]);
    assert_eq!(
        [number.prefix_match("7a"), number.prefix_match("a7")].map(range),
        [Some(0..1), None]
    );
    assert_eq!([1, 2].map(|at| range(number.prefix_match_at("1 2", at))), [None, Some(2..3)]);
    assert_eq!(
        [number.find("a1 2"), number.find_at("a1 2", 2)].map(range),
        [Some(1..2), Some(3..4)]
    );
    let matches: Matches = number.find_iter("1 300 22");
    assert_eq!(all(matches.map(|found| found.as_str())), ["1", "22"]);
    assert_eq!(all(number.find_iter("1 300 22").ranges()), [0..1, 6..8]);
}

#[test]
fn replacing_and_splitting() {
    let number = pattern(NUMBER);
    assert_eq!(number.replace_all("1 2", |found| found.as_str().repeat(2)), "11 22");
    assert_eq!(number.replace("1 2", |_| "x"), "x 2");
    assert_eq!([0, 2].map(|count| number.replacen("1 2 3", count, |_| "x")), ["1 2 3", "x x 3"]);
    let pieces: [Split; 2] = [number.split("a1b2c"), number.splitn("a1b2c", 2)];
    assert_eq!(pieces.map(all), [&["a", "b", "c"][..], &["a", "b2c"]]);
    assert_eq!(number.split_once("a1b2c"), Some(("a", "b2c")));
}

#[test]
fn mismatches() {
    let error: Mismatch = pattern(&format!(r#""\né" {NUMBER}"#)).parse("\né300").unwrap_err();
    assert_eq!((error.offset(), error.range(), error.line(), error.column()), (3, 3..6, 2, 2));
    assert_eq!((error.field(), error.arm()), (Some("n"), None));
    assert_shows(&error, error.message());
}

#[test]
fn enums() {
    let token = pattern(
        r#"#[longest] enum Token { If { "if" } Name { letter(1..) } #[skip] Space { " " } Go { "->" } }"#,
    );
    let tokens: Tokens = token.tokens("if iffy??");
    let tokens =
        tokens.map(|token| token.map(|found| found.arm().unwrap()).map_err(|error| error.range()));
    assert_eq!(all(tokens), [Ok("If"), Ok("Name"), Err(7..9)]);
    let each: Each = token.find_each("a if");
    assert_eq!(
        all(each.map(|found| (found.arm_index().unwrap(), found.as_str()))),
        [(0, "if"), (1, "a"), (2, " ")]
    );
    assert_eq!(token.parse("-x").unwrap_err().arm(), Some("Go"));
}
