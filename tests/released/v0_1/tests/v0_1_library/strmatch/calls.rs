//! The forms of the macro, the calls of a matcher, and its errors.

use crate::{Failure, Shared, all, assert_shows};
use automatch::{
    Capture, Captures, Error, Matcher, Matches, Named, Pattern, Split, Text, strmatch,
};
use std::{borrow::Cow, fmt::Debug, hash::Hash, iter::FusedIterator};

strmatch! {
    /// A key and its value.
    pub(crate) struct Pair = letter(1..):key; "=" digit(1..):value as u8;
}
strmatch! { #[bytes] struct Gap = b'\0'(1..) }

implements!(Error => Failure);
implements!(Matcher<Pair> => Shared + Copy);
implements!(Matches<Pair>, Split<Pair>, Captures, Named => Shared + FusedIterator);
implements!(Captures, Captures<[u8]> => Clone + ExactSizeIterator);
implements!(Named, Named<[u8]> => Clone);
implements!(Capture, Capture<[u8]> => Shared + Clone + Eq + Hash);
implements!(str, [u8] => Text);

/// A generated struct gets no new functions, since they would clash with a user's own.
impl Pair<'_> {
    fn new() {}
    fn contains() {}
    fn find_at() {}
    fn prefix_match_at() {}
    fn replace() {}
    fn replacen() {}
    fn split_once() {}
    fn splitn() {}
    fn find_each() {}
    fn tokens() {}
    fn lines() {}
    fn stream() {}
    fn tree() {}
}

#[test]
fn the_expression_form() {
    let pair = strmatch! { letter(1..):key; "=" digit(1..):value as u8; };
    assert!(pair.is_match("a=1") && !pair.is_match("a=1 ") && !pair.is_match("a=256"));
    assert_eq!(pair.full_match("é=20").unwrap().value, 20);
    assert!(pair.full_match(" a=1").is_none());
    assert_eq!(pair.parse("ab=3").unwrap().key, "ab");
    assert_eq!(pair.prefix_match("a=1, b=2").unwrap().as_str(), "a=1");
    assert!(pair.prefix_match(" a=1").is_none());
    assert_eq!(pair.find("é, b=2").unwrap().range(), 4..7);
    assert_eq!(all(pair.find_iter("a=1 b=300 c=3").map(|found| found.key)), ["a", "c"]);
    assert_eq!(pair.replace_all("a=1, b=2.", |found| found.key), "a, b.");
    assert_eq!(all(pair.split("a=1, b=2")), ["", ", ", ""]);
    assert_eq!(size_of_val(&pair), 0);
    assert!(strmatch!(< "a" digit >).is_match("a1"));
}

#[test]
fn the_item_form() {
    assert!(Pair::is_match("a=1") && !Pair::is_match("a="));
    let whole: Option<Pair> = Pair::full_match("a=1");
    let parsed: Result<Pair, Error> = Pair::parse("b=2");
    assert_eq!((whole.unwrap().value, parsed.unwrap().key), (1, "b"));
    assert_eq!(Pair::prefix_match("a=1!").unwrap().range(), 0..3);
    assert_eq!(Pair::find("-a=1!").unwrap().as_str(), "a=1");
    let matches: Matches<'_, Pair> = Pair::find_iter("a=1 b=2");
    assert_eq!(all(matches.map(|pair| pair.value)), [1, 2]);
    assert_eq!(Pair::replace_all("a=1 b=2", |pair| (pair.value * 2).to_string()), "2 4");
    assert!(matches!(Pair::replace_all("none", |_| ""), Cow::Borrowed("none")));
    let pieces: Split<'_, Pair> = Pair::split("<a=1>");
    assert_eq!(all(pieces), ["<", ">"]);
}

#[test]
fn calls_over_bytes() {
    assert_eq!(all(Gap::split(b"a\0\0\xFF")), [b"a", b"\xFF"]);
    assert_eq!(Gap::replace_all(b"a\0\0\xFF", |_| b"-"), &b"a-\xFF"[..]);
    assert_eq!(Gap::find(b"\xFF\0\0").unwrap().as_bytes(), b"\0\0");
    assert_eq!(Gap::parse(b"\0\xFF").unwrap_err().offset(), 1);
}

#[test]
fn matchers_are_values() {
    static PAIR: Matcher<Pair> = Pair::MATCHER;
    fn first<'a, P: Pattern<Text = str>>(matcher: Matcher<P>, text: &'a str) -> P::Match<'a> {
        matcher.find(text).unwrap()
    }
    fn length<T: Text + ?Sized + Debug>(text: &T) -> usize {
        text.as_ref().len()
    }
    assert_eq!(first(PAIR, "x y=5").key, "y");
    assert_eq!(
        length(
            first(
                const {
                    strmatch! { digit(1..) }
                },
                "in 2026"
            )
            .as_str()
        ),
        4
    );
}

#[test]
fn an_empty_match_that_touches_the_one_before_is_passed_over() {
    let digits = strmatch! { digit(..) };
    assert_eq!(all(digits.find_iter("1é23").map(|found| found.range())), [0..1, 3..5]);
    assert_eq!(all(digits.find_iter("éa").map(|found| found.range())), [0..0, 2..2, 3..3]);
}

#[test]
fn a_search_goes_on_after_all_the_text_that_did_not_convert() {
    assert_eq!(found!({ digit(1..):n as u8; } in "300 25"), ["25"]);
}

#[test]
fn captures_come_in_the_order_they_open() {
    let pattern =
        strmatch! { { letter; digit:"the digit"; }:cell;  { "," digit(2):"the digit"; }(,) };
    let found = pattern.parse("é1,23").unwrap();
    let captures: Captures = found.captures();
    assert_eq!(captures.len(), 4);
    assert_eq!(
        all(captures),
        [
            Capture { name: Some("cell"), text: "é1", range: 0..3 },
            Capture { name: None, text: "é", range: 0..2 },
            Capture { name: Some("the digit"), text: "1", range: 2..3 },
            Capture { name: Some("the digit"), text: "23", range: 4..6 },
        ]
    );
    let named: Named = found.named("the digit");
    assert_eq!((all(named), found.named("other").count()), (vec!["1", "23"], 0));
    assert_eq!(strmatch! { digit(2); { digit; }(2) }.parse("1234").unwrap().captures().len(), 3);
}

#[test]
fn an_error_has_its_place_and_outlives_the_input() {
    let error = strmatch! { "é\n" letter(2) digit }.parse(&String::from("é\nжжx")).unwrap_err();
    assert_eq!((error.offset(), error.line(), error.column(), error.field()), (7, 2, 3, None));
    assert_shows(&error, error.message());

    let error = Pair::parse("ab=256").unwrap_err();
    assert_eq!((error.offset(), error.column(), error.field()), (3, 4, Some("value")));
    assert_shows(&error, error.message());
    assert!(error == Pair::parse("ab=256").unwrap_err() && error != Pair::parse("").unwrap_err());
}
