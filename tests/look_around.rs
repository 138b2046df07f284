//! `ahead`, `behind` and `atomic`, natively and within `regex(…)`.

use automatch::strmatch;

macro_rules! found {
    ({ $($pattern:tt)* } $input:expr) => {
        Vec::from_iter(strmatch! { $($pattern)* }.find_iter($input).map(|found| found.as_str()))
    };
}

#[test]
fn look_ahead_demands_and_consumes_nothing() {
    assert_eq!(found!({ digit(1..) ahead("px" | "em") } "1px 22pt 333em"), ["1", "333"]);
    assert_eq!(found!({ "q" !ahead("u") } "qu qa q"), ["q", "q"]);
    assert_eq!(found!({ regex(r"[0-9]+(?=px)|q(?!u)") } "12px qu 3pt q"), ["12", "q"]);
    let password = strmatch! { ahead(any(,) digit) ahead(any(,) uppercase) any(8..) };
    assert!(password.is_match("passWord1"));
    assert!(!password.is_match("password1") && !password.is_match("pW1") && !password.is_match(""));
}

#[test]
fn look_behind_sees_any_bounded_stretch() {
    assert_eq!(found!({ behind("€" | "EUR ") digit(1..) } "€1 $2 EUR 33"), ["1", "33"]);
    assert_eq!(found!({ !behind(digit | "-") digit(1..) } "12 -34 56"), ["12", "56"]);
    assert_eq!(found!({ behind(start letter(1..3)) ":" any } "äöü:1 a:2"), [":1"]);
    assert_eq!(found!({ regex(r"(?<=ab|c)x(?<!cx)") } "abx cx x"), ["x"]);
    // The match before is no wall.
    assert_eq!(found!({ behind("a") "a" } "aaaa"), ["a", "a", "a"]);
    let longest = strmatch! { behind("<" any(254)) ">" };
    let holds = |count| longest.contains(&format!("<{}>", "é".repeat(count)));
    assert_eq!([253, 254, 255].map(holds), [false, true, false]);
}

#[test]
fn an_atomic_group_gives_nothing_back_and_keeps_its_captures() {
    assert!(strmatch! { { "a" | "ab" } "c" }.is_match("abc"));
    assert!(!strmatch! { atomic("a" | "ab") "c" }.is_match("abc"));
    assert!(!strmatch! { regex("(?>[0-9]+)0") }.contains("100"));
    let pair = strmatch! { atomic(letter(1..):key; "=") digit(1..):value; };
    assert_eq!(pair.find("; ab=12").map(|found| (found.key, found.value)), Some(("ab", "12")));
}

#[test]
fn look_around_captures_nothing() {
    let found = strmatch! { regex("(?<=(a))(?=(b))(b)") }.find("ab").unwrap();
    assert_eq!(Vec::from_iter(found.captures().map(|capture| capture.range)), vec![1..2; 1]);
}

#[test]
fn a_pattern_may_declare_the_names_itself() {
    assert!(
        strmatch! { ahead(2) behind atomic(1..)  ahead { "a" } behind { "b" } atomic { "c" } }
            .is_match("aabcc")
    );
}

#[test]
fn the_calls_at_an_offset_see_what_is_before_it() {
    let amount = strmatch! { behind("$") digit(1..) };
    assert_eq!(amount.find_at("$12 $34", 1).map(|found| found.range()), Some(1..3));
    assert_eq!(amount.find_at("$12 $34", 2).map(|found| found.range()), Some(5..7));
    assert_eq!(amount.prefix_match_at("$12 $34", 5).map(|found| found.as_str()), Some("34"));
    assert!(amount.prefix_match_at("$12 $34", 4).is_none());
    assert!(strmatch! { start "b" }.find_at("ab", 1).is_none());
    assert!(strmatch! { wordBoundary "b" }.prefix_match_at("ab", 1).is_none());

    let anything = strmatch! { any(..) };
    assert_eq!(anything.find_at("éa", 1).map(|found| found.range()), Some(2..3));
    assert_eq!(anything.find_at("éa", 3).map(|found| found.range()), Some(3..3));
    assert!(anything.prefix_match_at("éa", 1).is_none());
    for beyond in [4, usize::MAX] {
        assert!(
            anything.find_at("éa", beyond).is_none()
                && anything.prefix_match_at("éa", beyond).is_none()
        );
    }
}

/// A backtracking engine takes quadratic or exponential time on each of these, and would not finish.
#[test]
fn traps_end() {
    let text = "a".repeat(100_000);
    assert_eq!(strmatch! { "a" !ahead(any(..) "b") }.find_iter(&text).count(), text.len());
    assert!(!strmatch! { atomic("a"(1..)) oneOf("bc") }.contains(&text));
    assert!(!strmatch! { { behind("a" | "aa") "a" | "a" }(1..) oneOf("bc") }.is_match(&text));
}
