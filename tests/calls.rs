//! The two forms of the macro, and the calls of a matcher.

use automatch::{Capture, Matcher, Pattern, strmatch};
use std::borrow::Cow;

strmatch! {
    /// A day.
    pub struct Date = digit(2):day as u8; "." digit(2):month as u8; "." digit(4):year as u16;
}

#[test]
fn every_spelling_of_the_expression_form_matches() {
    macro_rules! texts {
        ($matcher:expr) => {
            Vec::from_iter($matcher.parse("hello").unwrap().captures().map(|capture| capture.text))
        };
    }
    assert_eq!(texts!(strmatch! { "hel" "lo"; }), ["lo"]);
    assert_eq!(texts!(strmatch!(< "hel" "lo"; >)), ["lo"]);
    assert_eq!(texts!(strmatch!["hel" /* a comment */ r#"lo"#;]), ["lo"]);
    assert_eq!(texts!(strmatch!(<'h'; any(,)>)), ["h"]);
}

#[test]
fn a_macro_can_hand_over_fragments() {
    macro_rules! field {
        ($name:ident, $label:literal, $count:literal, $ty:ty) => {
            strmatch! { struct $name = $label digit($count):value as $ty; }
        };
    }
    field!(Age, "age=", 2, std::num::NonZero<u8>);
    assert_eq!(Age::parse("age=42").unwrap().value.get(), 42);
}

#[test]
fn captures_have_names_texts_and_ranges() {
    let found = strmatch! { { letter:"m1"; digit; }(2):"all of it"; }.find("– é1a2").unwrap();
    let capture = |name, text, range| Capture { name, text, range };
    let expected = [
        capture(Some("all of it"), "é1a2", 4..9),
        capture(Some("m1"), "é", 4..6),
        capture(None, "1", 6..7),
        capture(Some("m1"), "a", 7..8),
        capture(None, "2", 8..9),
    ];
    assert_eq!(Vec::from_iter(found.captures()), expected);
    assert_eq!((found.as_str(), found.range(), found.captures().len()), ("é1a2", 4..9, 5));
    assert_eq!(Vec::from_iter(found.named("m1")), ["é", "a"]);
    assert_eq!(found.named("m2").next(), None);
}

#[test]
fn folding_captures_goes_on_from_where_iteration_stopped() {
    let found = strmatch! { "a"; { "b"; }(..1) "c":c; ""; }.parse("ac").unwrap();
    let mut captures = found.captures();
    assert_eq!((captures.next().unwrap().text, captures.len()), ("a", 2));
    assert_eq!(
        captures
            .map(|capture| format!("{:?}", capture.range))
            .fold(String::new(), |all, one| all + &one),
        "1..22..2"
    );
}

#[test]
fn a_record_with_many_fields_may_hold_any_text() {
    let record = strmatch! { cell:a; "," cell; "," cell; "," cell; "," cell; "," cell; "," cell; "," digit(,); "," cell:i;  cell { !","(,) } };
    for width in 0..40 {
        for filler in ["x", "é", "x𝄞"] {
            let cells = [0, 1, 2, 3, 4, 5, 6, 7, 8]
                .map(|index| if index == 7 { "1" } else { filler }.repeat(width * index / 7));
            let line = cells.join(",");
            assert_eq!(
                Vec::from_iter(record.parse(&line).unwrap().captures().map(|capture| capture.text)),
                cells
            );
            assert!(!record.is_match(&format!("{line},")) && !record.is_match(&line[1..]));
        }
    }
}

#[test]
fn searches_find_leftmost_matches() {
    assert_eq!(Date::prefix_match("24.12.2026!").map(|date| date.range()), Some(0..10));
    assert!(Date::prefix_match(" 24.12.2026").is_none() && Date::find("24.12.26").is_none());
    assert_eq!(
        Vec::from_iter(Date::find_iter("01.01.2000, 02.02.2002").map(|date| date.year)),
        [2000, 2002]
    );
    let mut matches = strmatch! { "a"(,) }.find_iter("aé");
    assert_eq!(Vec::from_iter(matches.by_ref().map(|found| found.range())), [0..1, 3..3]);
    assert!(matches.next().is_none());
}

#[test]
fn a_search_does_not_take_a_failed_guess_for_a_miss() {
    // Direct code tries only the first way through the loop, behind runs that remember failures.
    // After enough near misses a DFA takes over, and direct code runs again for the captures.
    let greedy = strmatch! { letter(..):head; "b" letter(..) "c" { "a"(1..) "d"(..1) }(1..) "aae" };
    let ungreedy = strmatch! { letter(,):head; "b" letter(,) "c" { "a"(1..) "d"(..1) }(1..) "aae" };
    for misses in 0..20 {
        let text = "bcaaf cae ".repeat(misses) + "xbcaaae";
        let expected = Some(("x", text.len() - 7..text.len()));
        assert_eq!(greedy.find(&text).map(|found| (found.head, found.range())), expected);
        assert_eq!(ungreedy.find(&text).map(|found| (found.head, found.range())), expected);
    }
}

#[test]
fn a_search_passes_over_all_of_a_match_that_does_not_convert() {
    let bytes = strmatch! { digit(1..):value as u8; };
    assert_eq!(Vec::from_iter(bytes.find_iter("300 12 1000 7").map(|found| found.value)), [12, 7]);
    assert!(bytes.prefix_match("300").is_none() && !bytes.is_match("300") && bytes.is_match("255"));
}

#[test]
fn replacing_borrows_unless_something_matches() {
    let iso = |date: Date<'_>| format!("{}-{:02}-{:02}", date.year, date.month, date.day);
    assert_eq!(Date::replace_all("on 24.12.2026, 01.01.2027", iso), "on 2026-12-24, 2027-01-01");
    assert!(matches!(Date::replace_all("never", iso), Cow::Borrowed("never")));
    assert_eq!(strmatch! { "<" letter(,):tag; ">" }.replace_all("<a>é<>", |found| found.tag), "aé");
}

#[test]
fn replacing_and_splitting_agree_with_regex() {
    let (ours, theirs) = (strmatch! { ","(,) }, regex::Regex::new(",*").unwrap());
    let (comma, their_comma) = (strmatch! { "," }, regex::Regex::new(",").unwrap());
    for text in ["", ",", "a", "a,b", ",é,,b,", "ab,,"] {
        assert_eq!(ours.replace_all(text, |_| "-"), theirs.replace_all(text, "-"));
        assert_eq!(Vec::from_iter(ours.split(text)), Vec::from_iter(theirs.split(text)));
        assert_eq!(Vec::from_iter(comma.split(text)), Vec::from_iter(their_comma.split(text)));
    }
}

#[test]
fn a_pattern_over_bytes_takes_any_bytes() {
    strmatch! { #[bytes] struct Frame = b"\xFF" any(2):id; !b'\0'(,):size as u8; b'\0' letter(,):name; }
    let frame = Frame::parse(b"\xFF\xC3\x2842\0\xC3\xA9").unwrap();
    assert_eq!((frame.id, frame.size, frame.name), (&b"\xC3\x28"[..], 42, "é".as_bytes()));
    assert_eq!(frame.as_bytes().len(), 8);
    assert!(!Frame::is_match(b"\xFF..42\0\xC3"));
    let error = Frame::parse(b"\xFF..\xFE\0").unwrap_err();
    assert_eq!(error.message(), r#"`size` is "\xFE", which is not a valid u8: it is not UTF-8"#);
    assert_eq!(*strmatch! { #[bytes] b'\x80'..b'\xFF' }.replace_all(b"a\x90b", |_| b"?"), *b"a?b");
}

#[test]
fn matchers_are_empty_constants_that_any_thread_can_use() {
    static DATE: Matcher<Date<'static>> = Date::MATCHER;
    fn count<P: Pattern<Text = str>>(matcher: Matcher<P>, text: &str) -> usize {
        fn shared<T: Copy + Send + Sync>(value: T) -> usize {
            size_of_val(&value)
        }
        assert_eq!(shared(matcher), 0);
        matcher.find_iter(text).count()
    }
    assert_eq!(
        count(
            const {
                strmatch! { digit }
            },
            "1a2"
        ),
        2
    );
    assert_eq!(std::thread::spawn(|| count(DATE, "24.12.2026")).join().unwrap(), 1);
    let mut matches = DATE.find_iter("24.12.2026");
    assert_eq!(std::thread::spawn(move || matches.next()).join().unwrap().unwrap().day, 24);
}

#[test]
fn automata_never_split_a_crlf() {
    let automata = strmatch! { #[__tier(dfa)] { "a" | newline } newline(1..2) "\n"(..1) };
    let machine = strmatch! { #[__tier(machine)] { "a" | newline } newline(1..2) "\n"(..1) };
    assert!(!automata.is_match("\r\n") && automata.is_match("\n\r"));
    for number in 0..3_u32.pow(7) {
        let digits = (0..7).map(|place| number / 3_u32.pow(place) % 3);
        let text = String::from_iter(digits.map(|digit| ['a', '\r', '\n'][digit as usize]));
        let found = Vec::from_iter(automata.find_iter(&text).map(|it| it.range()));
        assert!(machine.find_iter(&text).map(|it| it.range()).eq(found), "{text:?}");
    }
}

#[test]
fn contains_and_ranges_pass_over_a_match_that_does_not_convert() {
    let byte = strmatch! { digit(1..):n as u8; };
    assert!(!byte.contains("300") && byte.contains("300 30"));
    assert_eq!(Vec::from_iter(byte.find_iter("1 300 22").ranges()), [0..1, 6..8]);
}

#[test]
fn some_matches_are_replaced_or_split_at() {
    let comma = strmatch! { "," " "(..) };
    let text = "a, b,c,  d";
    assert_eq!(comma.replace(text, |_| ";"), "a;b,c,  d");
    assert_eq!(
        [0, 2, 9].map(|count| comma.replacen(text, count, |_| ";")),
        [text, "a;b;c,  d", "a;b;c;d"]
    );
    assert_eq!((comma.split_once(text), comma.split_once("a")), (Some(("a", "b,c,  d")), None));
    for text in ["", ",", "a,b,,c,", "abc"] {
        for count in 0..6 {
            assert!(comma.splitn(text, count).eq(text.splitn(count, ',')), "{count} of {text:?}");
        }
    }
}

#[test]
fn a_tree_gives_the_nesting_back() {
    fn written(node: automatch::CaptureNode<'_, '_>) -> String {
        format!("{}[{}]", node.name.unwrap_or("_"), String::from_iter(node.children().map(written)))
    }
    fn forest(captures: automatch::Captures<'_, '_>) -> String {
        captures.tree().roots().map(written).collect()
    }
    let lists = strmatch! { list  list { { "(" { list | letter:atom; }(..) ")" }:items; } };
    assert_eq!(
        forest(lists.parse("(a(b())c)").unwrap().captures()),
        "items[atom[]items[atom[]items[]]atom[]]"
    );
    // Ranges alone could not tell whether an empty capture is inside the one before it.
    assert_eq!(forest(strmatch! { { "a" ""; }; ""; }.parse("a").unwrap().captures()), "_[_[]]_[]");
    assert_eq!(
        forest(strmatch! { { "a"; | "b"; }; { "c"; }(..1) "d"; }.parse("bd").unwrap().captures()),
        "_[_[]]_[]"
    );

    // So many captures are packed, and so deep a tree would overflow the stack if anything recursed over it.
    let text = format!("{}{}", "(a".repeat(20_000), "b)".repeat(20_000));
    let tree = lists.parse(&text).unwrap().captures().tree();
    let levels = std::iter::successors(tree.roots().next(), |node| {
        node.children().find(|child| child.name == Some("items"))
    });
    let sizes = Vec::from_iter(levels.map(|node| node.children().count()));
    assert_eq!(sizes, [vec![3; 19_999], vec![2]].concat());
}
