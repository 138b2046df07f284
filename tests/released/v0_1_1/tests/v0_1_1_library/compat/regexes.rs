// Searches and captures.

use crate::{Shared, all};
use std::{
    borrow::Cow,
    fmt::{Debug, Display},
    ops::Range,
};

static PAIR: &Regex = regex!(concat!("(?<key>[a-z])", "=([0-9]+)"));

implements!(Regex => Clone + Display + Shared + 'static);
implements!(Match<'static> => Copy + Eq + Shared);
implements!(Captures<'static> => Shared);
implements!(CaptureLocations => Clone + Shared);
implements!(CaptureNames<'static>, SubCaptureMatches<'static, 'static> => Clone + ExactSizeIterator);
iterates! {
    Matches<'static, 'static> => Match<'static>,
    CaptureMatches<'static, 'static> => Captures<'static>,
    SubCaptureMatches<'static, 'static> => Option<Match<'static>>,
    CaptureNames<'static> => Option<&'static str>,
    Split<'static, 'static> => &'static Haystack,
    SplitN<'static, 'static> => &'static Haystack,
}

#[test]
fn searches() {
    let text = h("-a=12 b=3");
    assert!(PAIR.is_match(text) && PAIR.is_match_at(text, 6) && !PAIR.is_match_at(text, 7));
    let found: Match = PAIR.find(text).unwrap();
    assert_eq!(
        (found.start(), found.end(), found.range(), found.len(), found.is_empty()),
        (1, 5, 1..5, 4, false)
    );
    assert_eq!((<&Haystack>::from(found), Range::from(found)), (h("a=12"), 1..5));
    assert_eq!([2, 99].map(|start| PAIR.find_at(text, start).map(Range::from)), [Some(6..9), None]);
    let matches: Matches = PAIR.find_iter(text);
    assert_eq!(all(matches.map(Range::from)), [1..5, 6..9]);
    assert_eq!((PAIR.shortest_match(text), PAIR.shortest_match_at(text, 2)), (Some(4), Some(9)));
}

#[test]
fn captures() {
    let text = h("-a=12 b=3");
    let found: Captures = PAIR.captures(text).unwrap();
    assert_eq!((&found["key"], &found[2], found.len()), (h("a"), h("12"), 3));
    assert_eq!(
        (found.get_match().range(), found.name("key"), found.get(3), found.name("no")),
        (1..5, found.get(1), None, None)
    );
    assert_eq!(found.extract(), (h("a=12"), [h("a"), h("12")]));
    let groups: SubCaptureMatches = found.iter();
    assert_eq!(all(groups.flatten().map(Range::from)), [1..5, 1..2, 3..5]);
    assert_eq!(&PAIR.captures_at(text, 2).unwrap()[0], h("b=3"));
    let each: CaptureMatches = PAIR.captures_iter(text);
    assert_eq!(all(each.map(|found| found[2].len())), [2, 1]);
}

#[test]
fn locations() {
    let (text, mut locations): (_, CaptureLocations) = (h("-a=12 b=3"), PAIR.capture_locations());
    assert_eq!(PAIR.captures_read(&mut locations, text).unwrap().range(), 1..5);
    assert_eq!((locations.len(), locations.get(2), locations.get(3)), (3, Some((3, 5)), None));
    assert_eq!(PAIR.captures_read_at(&mut locations, text, 2).unwrap().range(), 6..9);
    assert_eq!(locations.get(1), Some((6, 7)));
}

#[test]
fn a_regex_describes_itself() {
    assert_eq!(
        (PAIR.as_str(), PAIR.clone().to_string().as_str()),
        ("(?<key>[a-z])=([0-9]+)", PAIR.as_str())
    );
    let names: CaptureNames = PAIR.capture_names();
    assert_eq!(all(names), [None, Some("key"), None]);
    assert_eq!(
        (PAIR.captures_len(), PAIR.static_captures_len(), regex!("(a)?").static_captures_len()),
        (3, Some(3), None)
    );
}

#[test]
fn splitting() {
    let (pieces, two): (Split, SplitN) = (PAIR.split(h("-a=1+b=2")), PAIR.splitn(h("-a=1+b=2"), 2));
    assert_eq!((all(pieces), all(two)), (vec![h("-"), h("+"), h("")], vec![h("-"), h("+b=2")]));
}

#[test]
fn loops_follow_the_regex_crate_and_lookaround_is_added() {
    const LAST: &Regex = regex!("([a-c])+");
    assert_eq!(&LAST.captures(h("abc")).unwrap()[1], h("c"));
    assert!(regex!("(?:|a)*").find(h("aaa")).unwrap().is_empty());
    assert_eq!(regex!("(?<=#)(?>[0-9]+)(?!%)").find(h("1 #25% #3")).unwrap().range(), 8..9);
}
