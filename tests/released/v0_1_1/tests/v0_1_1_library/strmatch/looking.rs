//! Lookaround, atomic groups, and the names of warnings.

use automatch::strmatch;

#[test]
fn ahead() {
    assert_eq!(found!({ digit ahead("px" | "em") } in "1px 2pt 3em"), ["1", "3"]);
    assert_eq!(found!({ digit !ahead("p" letter) } in "1px 2em 3"), ["2", "3"]);
    assert_eq!(found!({ !ahead(wordBoundary) letter } in "ab cd"), ["b", "d"]);
}

#[test]
fn behind() {
    assert_eq!(found!({ behind("€" | "EUR ") digit } in "$1 €2 EUR 3"), ["2", "3"]);
    assert_eq!(found!({ !behind("-"(1..2)) digit } in "1 -2 +3"), ["1", "3"]);
}

#[test]
fn a_capture_within_lookaround_captures_nothing() {
    let found = strmatch! { behind(letter;) ahead(digit;) any; }.find("a1").unwrap();
    assert_eq!(crate::all(found.captures().map(|capture| capture.text)), ["1"]);
}

#[test]
fn atomic() {
    assert_eq!(found!({ atomic(digit(1..)) !ahead("%") } in "25% 15"), ["15"]);
    let first = strmatch! { atomic("a":x; | "ab") "c" };
    assert_eq!((first.parse("ac").unwrap().x, first.is_match("abc")), (Some("a"), false));
}

#[test]
fn in_a_regex() {
    assert_eq!(found!({ regex(r"(?<=\$)[0-9](?=;)") } in "$1; $2 3;"), ["1"]);
    assert_eq!(found!({ regex(r"(?<!-)(?>[0-9]+)(?!%)") } in "-1 25% 3"), ["3"]);
}

#[test]
fn the_names_are_not_reserved() {
    assert!(
        strmatch! { ahead(2) behind atomic  ahead { "a" } behind = "b" atomic { "c" } }
            .is_match("aabc")
    );
}

#[test]
#[deny(unknown_lints)]
fn warnings_can_be_switched_off() {
    let pattern = strmatch! {
        #[allow(lookahead_habits, taken_name, missing_space)]
        #[allow(decimal_conversion, nested_conversion)]
        hexDigit(2):n as u8; !wordBoundary
    };
    assert_eq!(pattern.parse("10x").unwrap().n, 10);
}
