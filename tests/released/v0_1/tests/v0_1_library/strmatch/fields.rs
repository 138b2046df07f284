//! The fields of a match, and the attributes of the item form.

use crate::{Shared, all};
use automatch::{List, strmatch};
use std::{collections::HashSet, hash::Hash, net::Ipv4Addr, str::FromStr};

implements!(List<u8> => Shared + Clone + Default + Eq + Ord + Hash + AsRef<[u8]> + serde::Serialize);

strmatch! {
    #[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
    #[serde(rename_all = "UPPERCASE")]
    pub struct Stay = letter(1..):type; " " date:from; { " to " date:until; }(..1) { " +" digit:guests as u8; }(,)
        date { digit(4):year as u16; "-" digit(2):month; }
}

strmatch! { #[cfg(any())] struct Stay = "switched off" }

#[test]
fn a_field_has_the_type_of_how_often_it_is_captured() {
    let stay = Stay::parse("tent 2026-12 to 2027-01 +2 +5").unwrap();
    let Stay { r#type, from, until, guests, .. } = stay.clone();
    let (kind, from, until, guests): (&str, StayFrom, Option<StayUntil>, List<u8>) =
        (r#type, from, until, guests);
    assert_eq!((kind, from.year, from.month), ("tent", 2026_u16, "12"));
    assert_eq!((from.as_str(), from.range()), ("2026-12", 5..12));
    assert_eq!((until.unwrap().year, guests.as_slice()), (2027, &[2, 5][..]));
    let short = Stay::parse("hut 2026-01").unwrap();
    assert!(short.until.is_none() && short.guests.is_empty());

    let either = strmatch! { "a" digit:both; | "b" letter:both; "!":mark; }.parse("a1").unwrap();
    let fields: (&str, Option<&str>) = (either.both, either.mark);
    assert_eq!(fields, ("1", None));
    assert_eq!(strmatch! { digit:"quoted"; }.parse("1").unwrap().quoted, "1");
}

#[test]
fn repeated_structs_keep_their_fields_together() {
    strmatch! { struct Path = { { letter:name; { digit:number as u8; }(..1) }:stops; }(1..) }
    let stops: List<PathStops> = Path::parse("ab2").unwrap().stops;
    assert_eq!(
        all(stops.iter().map(|stop| (stop.name, stop.number))),
        [("a", None), ("b", Some(2))]
    );
}

#[test]
fn some_captures_make_no_struct() {
    let converted = strmatch! { { digit:first; digit }:both as u8; }.parse("42").unwrap();
    assert_eq!((converted.first, converted.both), ("4", 42));
    let nested = strmatch! { nest  nest { { "(" letter:name; nest(..1) ")" }:level; } };
    let found = nested.parse("(a(b))").unwrap();
    assert_eq!((&found.name[..], &found.level[..]), (&["a", "b"][..], &["(a(b))", "(b)"][..]));
}

#[test]
fn conversions_are_from_str() {
    // It is neither `Debug` nor `Clone`, and its error cannot be shown.
    struct Even(u32);
    struct Odd;
    impl FromStr for Even {
        type Err = Odd;
        fn from_str(text: &str) -> Result<Self, Odd> {
            text.parse().ok().filter(|number| number % 2 == 0).map(Self).ok_or(Odd)
        }
    }
    strmatch! {
        struct Row = digit(1..):even as Even; " " !" "(1..):host as Ipv4Addr; " " letter(1..):on as bool;
            " " any:mark as char; any(..):rest as std::string::String;
    }
    let Row { even, host, on, mark, rest, .. } = Row::parse("12 10.0.0.1 true é!").unwrap();
    assert_eq!((even.0, host.octets(), on, mark, &*rest), (12, [10, 0, 0, 1], true, 'é', "!"));
    assert_eq!(Row::parse("13 10.0.0.1 true é").err().unwrap().field(), Some("even"));
    assert!(!strmatch! { digit(..):n as u8; }.is_match(""));
}

#[test]
fn attributes_go_to_every_struct() {
    let [a, same, b] =
        ["hut 2026-01", "hut 2026-01", "hut 2027-01"].map(|text| Stay::parse(text).unwrap());
    assert!(a == same && a != b && a < b && a.from < b.from);
    assert!(format!("{a:?}").contains("year: 2026"));
    assert_eq!(HashSet::from([a, same, b]).len(), 2);
    assert_eq!(
        serde_json::to_string(&Stay::parse("hut 2026-01 +3").unwrap()).unwrap(),
        r#"{"TYPE":"hut","FROM":{"YEAR":2026,"MONTH":"01"},"UNTIL":null,"GUESTS":[3]}"#
    );
}

#[test]
fn a_list_is_much_like_a_vec() {
    let mut list = strmatch! { { digit:digits as u8; }(,) }.parse("312").unwrap().digits;
    list.sort();
    let slice: &[u8] = &[1, 2, 3];
    assert!(list == [1, 2, 3] && list == &[1, 2, 3] && list == vec![1, 2, 3]);
    assert!(
        list == slice && list == *slice && list == list.clone() && list != List::<u8>::default()
    );
    assert_eq!((all(&list), format!("{list:?}")), (vec![&1, &2, &3], "[1, 2, 3]".to_owned()));
    assert_eq!((all(list.clone()), Vec::from(list)), (vec![1, 2, 3], vec![1, 2, 3]));
}
