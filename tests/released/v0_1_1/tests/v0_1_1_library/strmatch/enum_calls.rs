//! The calls of an enum and of its matcher.

use crate::{Shared, all};
use automatch::{Error, Found, enums};
use std::hash::Hash;

automatch::strmatch! {
    #[derive(Copy, PartialEq, Eq, Hash)]
    enum Item { Small { digit(1..):n as u8; } Large { digit(1..):n as u16; } Go { "go!" } }
}

use Item::*;

static MATCHER: enums::Matcher<Item> = Item::MATCHER;

implements!(Item => enums::Pattern<Text = str, Value<'static> = Item>);
implements!(enums::Matcher<Item> => Copy + Shared);
implements!(Found<'static, Item>, Found<'static, Item, [u8]> => Copy + Eq + Hash + Shared);
iterates! {
    enums::Matches<'static, Item> => Found<'static, Item>,
    enums::Each<'static, Item> => Found<'static, Item>,
    enums::Tokens<'static, Item> => Result<Found<'static, Item>, Error>,
    enums::Split<'static, Item> => &'static str,
}

/// Makes each call that the enum and its matcher both have.
macro_rules! shared_calls {
    ($($on:tt)*) => {
        assert!($($on)* is_match("go!") && !$($on)* is_match("go! "));
        assert_eq!(["7", "300", "70000"].map(|text| $($on)* full_match(text)), [Some(Small { n: 7 }), Some(Large { n: 300 }), None]);
        let error: Error = $($on)* parse("go?").unwrap_err();
        assert_eq!((error.arm(), error.offset()), (Some("Go"), 2));
        assert_eq!(["go!7", " 7"].map(|text| $($on)* prefix_match(text).map(|found| found.value)), [Some(Go), None]);
        let found: Found<Item> = $($on)* find("a go! 7").unwrap();
        assert_eq!((found.value, found.as_str(), found.range()), (Go, "go!", 2..5));
        let matches: enums::Matches<Item> = $($on)* find_iter("7 or 1234");
        assert_eq!(all(matches.map(|found| found.value)), [Small { n: 7 }, Large { n: 1234 }]);
        let each: enums::Each<Item> = $($on)* find_each("go! 300 7 8");
        assert_eq!(all(each.map(|found| found.value)), [Small { n: 7 }, Large { n: 300 }, Go]);
        let tokens: enums::Tokens<Item> = $($on)* tokens("7??go!");
        let tokens = tokens.map(|token| token.map(|found| found.value).map_err(|error| error.range()));
        assert_eq!(all(tokens), [Ok(Small { n: 7 }), Err(1..3), Ok(Go)]);
        assert_eq!($($on)* replace_all("7, go!", |found| found.value.name()), "Small, Go");
        let pieces: enums::Split<Item> = $($on)* split("a7bgo!");
        assert_eq!(all(pieces), ["a", "b", ""]);
    };
}

#[test]
fn associated_functions() {
    shared_calls!(Item::);
}

#[test]
fn methods() {
    shared_calls!(MATCHER.);
    assert!(MATCHER.contains("a 7") && !MATCHER.contains("go"));
    assert_eq!(MATCHER.find_at("1 2", 1).unwrap().range(), 2..3);
    assert_eq!(
        [1, 2].map(|at| MATCHER.prefix_match_at("1 2", at).map(|found| found.value)),
        [None, Some(Small { n: 2 })]
    );
    assert_eq!(all(MATCHER.find_iter("1 go!").ranges()), [0..1, 2..5]);
    assert_eq!(MATCHER.replace("1 2 3", |_| "x"), "x 2 3");
    assert_eq!([0, 2].map(|count| MATCHER.replacen("1 2 3", count, |_| "x")), ["1 2 3", "x x 3"]);
    assert_eq!(all(MATCHER.splitn("a1b2c", 2)), ["a", "b2c"]);
    assert_eq!(MATCHER.split_once("a1b2c"), Some(("a", "b2c")));
}

#[test]
fn generic_code() {
    fn count<E: enums::Pattern<Text = str>>(matcher: enums::Matcher<E>) -> usize {
        matcher.find_iter("1 2").count()
    }
    assert_eq!((count(MATCHER), size_of_val(&MATCHER)), (2, 0));
}

#[test]
fn a_token_that_does_not_convert() {
    automatch::strmatch! { enum Token { Byte { digit(1..):n as u8; } } }
    let error = Token::tokens("300").next().unwrap().unwrap_err();
    assert_eq!((error.arm(), error.field(), error.range()), (Some("Byte"), Some("n"), 0..3));
}

#[test]
fn a_parser_can_copy_its_tokens_and_place_them() {
    let mut tokens = Item::tokens("7go!\n8");
    tokens.next();
    assert_eq!(tokens.remainder(), "go!\n8");
    let last = tokens.clone().last().unwrap().unwrap();
    assert_eq!((last.line(), last.column()), (2, 1));
    assert_eq!(tokens.next().unwrap().unwrap().value, Go);

    let pattern = automatch::dynamic::Pattern::new("enum E { Digit { digit } }").unwrap();
    let mut tokens = pattern.tokens("12");
    tokens.next();
    assert_eq!(tokens.remainder(), "2");
    let last = tokens.clone().next().unwrap().unwrap();
    assert_eq!((last.line(), last.column()), (1, 2));
}
