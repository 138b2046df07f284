//! The added calls of a matcher, of its captures and of its error.

use crate::{Shared, all};
use automatch::{Capture, CaptureNode, CaptureTree, strmatch};
use std::{
    borrow::Cow,
    iter::FusedIterator,
    ops::{Deref, Range},
};

implements!(CaptureTree<'static>, CaptureTree<'static, [u8]> => Clone + Shared);
implements!(CaptureNode<'static, 'static> => Copy + Shared + Deref<Target = Capture<'static>>);
implements!(CaptureNode<'static, 'static, [u8]> => Copy + Shared + Deref<Target = Capture<'static, [u8]>>);

strmatch! { struct Number = digit(1..):n as u8; }

#[test]
fn contains_and_ranges() {
    assert!(Number::MATCHER.contains("a 7") && !Number::MATCHER.contains("a 300"));
    let ranges: &mut dyn FusedIterator<Item = Range<usize>> =
        &mut Number::find_iter("1 300 22").ranges();
    assert_eq!(all(ranges), [0..1, 6..8]);
}

#[test]
fn offsets() {
    let word = strmatch! { wordBoundary letter(1..) };
    let found = [0, 1, 9].map(|offset| word.find_at("ab éd", offset).map(|found| found.range()));
    assert_eq!(found, [Some(0..2), Some(3..6), None]);
    let anchored = [1, 2, 3, 4, 9]
        .map(|offset| word.prefix_match_at("ab éd", offset).map(|found| found.range()));
    assert_eq!(anchored, [None, None, Some(3..6), None, None]);
}

#[test]
fn replacing_some() {
    let owned = String::from("x");
    let first: Cow<str> = Number::MATCHER.replace("1 2 3", move |_| owned);
    assert_eq!(first, "x 2 3");
    let doubled =
        |count| Number::MATCHER.replacen("1 2 3", count, |found| (found.n * 2).to_string());
    assert_eq!([0, 2, 9].map(doubled), ["1 2 3", "2 4 3", "2 4 6"]);
}

#[test]
fn splitting_some() {
    let pieces = |count| -> automatch::Split<Number> { Number::MATCHER.splitn("a1b2c", count) };
    assert_eq!(
        [0, 1, 2, 9].map(|count| all(pieces(count))),
        [&[][..], &["a1b2c"], &["a", "b2c"], &["a", "b", "c"]]
    );
    assert_eq!(
        ["a1b2c", "a"].map(|text| Number::MATCHER.split_once(text)),
        [Some(("a", "b2c")), None]
    );
    assert_eq!(strmatch! { #[bytes] b"\xFF" }.split_once(b"a\xFFb"), Some((&b"a"[..], &b"b"[..])));
}

#[test]
fn captures_as_a_tree() {
    fn show(node: CaptureNode) -> String {
        format!(
            "{}{:?}[{}]",
            node.name.unwrap_or(node.text),
            node.range,
            all(node.children().map(show)).join(" ")
        )
    }
    let items = strmatch! { item(1..)  item { letter; | { "(" item(..) ")" }:list; } };
    let tree: CaptureTree = items.parse("(a(b))c").unwrap().captures().tree();
    assert_eq!(all(tree.roots().map(show)), ["list0..6[a1..2[] list2..5[b3..4[]]]", "c6..7[]"]);
}

#[test]
fn the_range_of_an_error() {
    let error = Number::parse("1é").unwrap_err();
    assert_eq!((error.range(), error.arm()), (1..3, None));
    assert_eq!(Number::parse("300").unwrap_err().range(), 0..3);
}
