//! The tree of fracta, and the parts of a head.

use super::{HARBOUR, index};
use crate::{Shared, all};
use automatch::breccia::{Comment, Excerpt, Fractum, Index, Kind};
use std::{fmt::Display, hash::Hash};

implements!(Index => Shared + Clone);
implements!(Fractum, Kind => Shared + Copy + Eq + Hash);
implements!(Excerpt, Comment => Shared + Clone + Eq);
implements!(Kind => Display);

fn lines<'i>(fracta: impl IntoIterator<Item = Fractum<'i>>) -> Vec<usize> {
    all(fracta.into_iter().map(Fractum::line))
}

fn texts<'i>(excerpts: impl Iterator<Item = Excerpt<'i>>) -> Vec<&'i str> {
    all(excerpts.map(|excerpt| excerpt.text))
}

#[test]
fn kinds() {
    let faulty = index(": frobnicate");
    let kinds = [
        (HARBOUR.at_line(1), Kind::Document, "document", ""),
        (HARBOUR.at_line(3), Kind::Division, "division", ""),
        (HARBOUR.at_line(7), Kind::GenericPoint, "generic point", "point"),
        (HARBOUR.at_line(8), Kind::Pointer, "pointer", "point command reference"),
        (HARBOUR.at_line(10), Kind::TaskPoint, "task point", "point"),
        (HARBOUR.at_line(16), Kind::NullCommand, "null command", "point command"),
        (HARBOUR.at_line(17), Kind::AlarmPoint, "alarm point", "point"),
        (HARBOUR.at_line(18), Kind::AsidePoint, "aside point", "point"),
        (HARBOUR.at_line(20), Kind::Jointer, "jointer", "point command reference"),
        (
            HARBOUR.at_line(24),
            Kind::ParentalPrivatizer,
            "parental privatizer",
            "point command privatizer",
        ),
        (HARBOUR.at_line(25), Kind::Autoprivatizer, "autoprivatizer", "point command privatizer"),
        (faulty.at_line(1), Kind::UnknownCommand, "unknown command", "point command"),
    ];
    for (fractum, kind, name, wider) in kinds {
        assert_eq!((fractum.unwrap().kind(), &*kind.to_string()), (kind, name));
        assert_eq!(
            [kind.is_point(), kind.is_command(), kind.is_reference(), kind.is_privatizer()],
            ["point", "command", "reference", "privatizer"].map(|word| wider.contains(word)),
            "{name}"
        );
    }
}

#[test]
fn an_index() {
    let text = "A\n    - b\n      goes on\nC\n";
    let parsed = index(text);
    assert_eq!((parsed.text(), parsed.file(), parsed.title()), (text, None, Some("A".to_owned())));
    assert_eq!((parsed.fracta().len(), lines(parsed.fracta().rev())), (4, vec![4, 2, 1, 1]));
    assert_eq!((parsed.get(0), parsed.get(4)), (Some(parsed.document()), None));
    assert_eq!([parsed.at_line(3), parsed.at_offset(2)], [parsed.get(2); 2]);
    assert_eq!([parsed.at_line(9), parsed.at_offset(99)], [None; 2]);
    let owned: Index<'static> = index(&String::from("kept")).into_owned();
    assert_eq!(owned.text(), "kept");
    assert_eq!(lines(index("\u{feff}a\r\nb\rc").document().children()), [1, 2, 3]);
}

#[test]
fn a_fractum() {
    let parsed = index("A\n    1. one\n      more\n        x\n            y\n    two\nB\n");
    let one = parsed.at_line(2).unwrap();
    assert_eq!(
        (one.number(), one.line(), one.lines(), one.indent(), one.depth()),
        (2, 2, 2..6, 4, 2)
    );
    assert_eq!((one.range(), one.head_range()), (2..48, 2..24));
    assert_eq!(
        (one.head(), one.body()),
        ("    1. one\n      more\n", "        x\n            y\n")
    );
    assert_eq!(one.text(), &one.index().text()[2..48]);
    assert_eq!((one.bullet(), &*one.summary()), (Some("1."), "1. one more"));
    assert_eq!(one.descriptor().map(str::trim), Some("one\n      more"));
    assert_eq!((one.parent(), parsed.document().parent()), (parsed.get(1), None));
    assert_eq!(all(one.ancestors().clone().map(Fractum::number)), [1, 0]);
    assert_eq!(lines(one.children().clone()), [4]);
    assert_eq!((one.descendants().len(), lines(one.descendants().clone().rev())), (2, vec![5, 4]));
    assert_eq!((one.previous_sibling(), one.next_sibling()), (None, parsed.at_line(6)));
    assert_eq!(one.next_sibling().unwrap().previous_sibling(), Some(one));
}

#[test]
fn bullets() {
    let parsed = index("plain words\nnote, then more\na)\u{a0}b. c\nurgent!! now\nto do+ soon\n");
    assert_eq!(
        all(parsed.document().children().map(|point| (point.bullet().unwrap(), point.kind()))),
        [
            ("plain words", Kind::GenericPoint),
            ("note,", Kind::GenericPoint),
            ("a)\u{a0}b.", Kind::GenericPoint),
            ("urgent!!", Kind::AlarmPoint),
            ("to do+", Kind::TaskPoint),
        ]
    );
}

#[test]
fn a_divider() {
    let division = HARBOUR.at_line(3).unwrap();
    assert_eq!(all(division.segments().map(|segment| segment.line)), [3, 6]);
    assert_eq!(texts(division.labels()), ["Boats", "and gear", "spring"]);
    assert_eq!((division.titles(), division.bullet()), (vec!["Boats and gear".to_owned()], None));
    let Excerpt { text, range, line, .. } = division.labels().next().unwrap();
    assert_eq!((&HARBOUR.text()[range], line), (text, 4));
}

#[test]
fn comments_and_blinds() {
    let appender = HARBOUR.at_line(7).unwrap().comments().next().unwrap();
    assert_eq!((appender.is_block, texts(appender.commentary())), (false, vec!["So they say."]));
    let task = HARBOUR.at_line(10).unwrap();
    let block: Comment = task.comments().next().unwrap();
    assert_eq!((block.is_block, block.carrier.line), (true, 11));
    assert_eq!(texts(block.commentary()), ["Colours", "Red below the line."]);
    assert_eq!(texts(block.labels()), ["Colours"]);
    assert_eq!(all(task.blinds().map(|blind| (blind.line, blind.text.trim()))), [(13, r"\__/")]);
    assert_eq!(task.summary(), "+ Paint the hull.");
}
