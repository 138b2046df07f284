//! The fields of a match, and the traits that it has.

use automatch::{List, strmatch};
use std::{collections::HashSet, net::Ipv4Addr, str::FromStr};

#[test]
fn a_field_has_the_type_of_how_often_it_is_captured() {
    let pattern = strmatch! { { "a":one; | "b":one; } { "?" digit:maybe as u8; }(..1) { "," letter:many; }(,) digit:twice; digit:twice; };
    let found = pattern.parse("b?7,x,é12").unwrap();
    let fields: (&str, Option<u8>, &List<&str>, &[&str]) =
        (found.one, found.maybe, &found.many, &found.twice);
    assert_eq!(format!("{fields:?}"), r#"("b", Some(7), ["x", "é"], ["1", "2"])"#);
    let found = pattern.parse("a12").unwrap();
    assert_eq!((found.one, found.maybe, found.many.len()), ("a", None, 0));
}

#[test]
fn a_way_that_failed_leaves_no_field_behind() {
    let found = strmatch! { { "a":first; "b":second; "c" | "a" "b":second; "d" } { "x":lost; "y" }(..1) any(..) }.parse("abdxz").unwrap();
    assert_eq!((found.first, found.second, found.lost), (None, "b", None));
}

#[test]
fn an_empty_capture_is_not_a_missing_one() {
    let pattern = strmatch! { { digit(,):digits; }(1) { "!" ""(1):empty; }(..1) };
    assert_eq!(pattern.parse("").map(|found| (found.digits, found.empty)), Ok(("", None)));
    assert_eq!(pattern.parse("!").unwrap().empty, Some(""));
}

strmatch! {
    #[derive(Debug, Clone, PartialEq, Eq, Hash)]
    struct Stays = stay:stays; { "; " stay:stays; }(,)
        stay { date:from; { " to " date:until; }(..1) { " +" letter(1..):guests; }(,) }
        date { digit(4):year as u16; "-" digit(2):month as u8; }
}

#[test]
fn nested_records_stay_aligned() {
    let found = Stays::parse("2020-01 +Ann +Bo; 2021-02 to 2022-03; 2023-04 +Cy").unwrap();
    let row = |stay: &StaysStays<'_>| {
        format!(
            "{} {:?} {:?}",
            stay.from.year,
            stay.until.as_ref().map(|until| until.month),
            stay.guests
        )
    };
    assert_eq!(
        Vec::from_iter(found.stays.iter().map(row)),
        [r#"2020 None ["Ann", "Bo"]"#, "2021 Some(3) []", r#"2023 None ["Cy"]"#]
    );
    assert_eq!(
        (found.stays[1].as_str(), found.stays[1].from.range()),
        ("2021-02 to 2022-03", 18..25)
    );
    assert_eq!(HashSet::from([found.clone(), found]).len(), 1);
}

#[test]
fn a_name_may_be_a_record_on_one_way_only() {
    let pattern = strmatch! { { digit:hour; "h" }:when; | "never":when; };
    assert_eq!(pattern.parse("5h").unwrap().when.hour, Some("5"));
    let never = pattern.parse("never").unwrap().when;
    assert_eq!((never.as_str(), never.hour), ("never", None));
}

#[test]
fn names_within_a_typed_or_unnamed_capture_belong_to_the_match() {
    let found = strmatch! { { digit(1..):first as u8; { "." digit(1..) }(3) }:address as Ipv4Addr; { letter:unit; }; }.parse("10.0.0.1k").unwrap();
    assert_eq!((found.first, found.address, found.unit), (10, Ipv4Addr::new(10, 0, 0, 1), "k"));
}

#[test]
fn names_within_recursive_blocks_are_lists() {
    let pattern = strmatch! { tree:left; "=" tree  tree { "(" { { letter:key; digit:value as u8; }:pair; | tree:child; }(,) ")" } };
    let found = pattern.parse("(a1(b2))=(c3)").unwrap();
    assert_eq!(
        Vec::from_iter(found.left.pair.iter().map(|pair| (pair.key, pair.value))),
        [("a", 1), ("b", 2)]
    );
    assert_eq!(found.left.child, ["(b2)"]);
    assert_eq!((found.pair.len(), found.pair[0].key, found.child.len()), (1, "c", 0));
}

#[test]
fn any_identifier_makes_a_field() {
    let found = strmatch! { any:type; any:r#fn; any:gen; any:"größe"; any:range; any:"self"; regex(r"(?<last>.)") }.parse("abcdefg").unwrap();
    assert_eq!(
        [found.r#type, found.r#fn, found.r#gen, found.größe, found.range, found.last],
        ["a", "b", "c", "d", "e", "g"]
    );
    assert_eq!((found.named("self").next(), found.range()), (Some("f"), 0..7));
}

#[test]
fn a_match_shows_its_fields_or_its_text() {
    strmatch! { struct Pair = letter:key; "=" digit:value as u8; }
    assert_eq!(format!("{:?}", Pair::parse("a=1").unwrap()), r#"Pair { key: "a", value: 1 }"#);
    assert_eq!(format!("{:?}", strmatch! { "a"; }.parse("a").unwrap()), r#"Match("a")"#);
}

#[test]
fn a_field_needs_nothing_but_from_str() {
    struct Bare(usize);
    struct Silent;
    impl FromStr for Bare {
        type Err = Silent;
        fn from_str(text: &str) -> Result<Self, Silent> {
            if text.is_empty() { Err(Silent) } else { Ok(Self(text.len())) }
        }
    }
    let pattern = strmatch! { { any(..):bare as Bare; }:outer; };
    assert_eq!(pattern.full_match("abc").unwrap().outer.bare.0, 3);
    assert_eq!(
        pattern.parse("").err().unwrap().message(),
        r#"`bare` is "", which is not a valid Bare"#
    );
}

#[test]
fn texts_outlive_their_match_and_matches_are_covariant() {
    strmatch! { struct Words = { letter(1..):words; " "(..1) }(,) }
    fn shorten<'short>(words: Words<'static>, _: &'short str) -> Words<'short> {
        words
    }
    let words: Vec<&'static str> = Words::parse("a b").unwrap().words.into();
    assert_eq!(shorten(Words::parse("a b").unwrap(), &" ".repeat(2)).words, words);
}

#[test]
#[deny(deprecated)]
fn a_deprecated_match_type_warns_only_its_users() {
    strmatch! { #[deprecated] struct Old = { digit:inner; }:outer; }
    #[expect(deprecated)]
    let inner = Old::parse("7").unwrap().outer.inner;
    assert_eq!(inner, "7");
}
