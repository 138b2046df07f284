//! Fracta, and the parts of their heads.

use crate::{fault, faults, index};
use automatch::breccia::{Excerpt, FaultKind::ForbiddenWhitespace, Fractum, Kind};

fn texts<'i>(excerpts: impl Iterator<Item = Excerpt<'i>>) -> Vec<&'i str> {
    excerpts.map(|excerpt| excerpt.text).collect()
}

fn lines<'i>(fracta: impl Iterator<Item = Fractum<'i>>) -> Vec<usize> {
    fracta.map(Fractum::line).collect()
}

#[test]
fn a_bullet_ends_at_its_trailing_edge_and_gives_the_type() {
    for (line, bullet, kind) in [
        ("- a b", "-", Kind::GenericPoint),
        ("plain words  ", "plain words", Kind::GenericPoint),
        ("one, two. three", "one,", Kind::GenericPoint),
        ("é ü ∵ so", "é ü ∵", Kind::GenericPoint),
        ("cafe\u{301} visit+ a", "cafe\u{301} visit+", Kind::TaskPoint),
        ("⚠\u{FE0F} a+", "⚠\u{FE0F}", Kind::GenericPoint),
        ("words  \\\\ comment", "words", Kind::GenericPoint),
        ("words \\n more", "words \\n more", Kind::GenericPoint),
        ("e.g.\u{A0}this: that", "e.g.\u{A0}this:", Kind::GenericPoint),
        ("\\b", "\\b", Kind::GenericPoint),
        ("\\\u{A0}", "\\", Kind::GenericPoint),
        ("// a", "//", Kind::GenericPoint),
        (":: a", "::", Kind::GenericPoint),
        (":see", ":see", Kind::GenericPoint),
        ("! a", "!", Kind::GenericPoint),
        ("/ a", "/", Kind::AsidePoint),
        ("!! a", "!!", Kind::AlarmPoint),
        ("do not!! a", "do not!!", Kind::AlarmPoint),
        ("+", "+", Kind::TaskPoint),
        ("+\u{A0} \\ comment", "+", Kind::TaskPoint),
        ("return+ a", "return+", Kind::TaskPoint),
        (":\u{A0}", ":", Kind::NullCommand),
    ] {
        let index = index(line);
        let point = index.get(1).unwrap();
        assert_eq!((point.bullet(), point.kind()), (Some(bullet), kind), "{line:?}");
        assert_eq!(point.descriptor().unwrap_or_default(), &line[bullet.len()..]);
        assert_eq!(index.diagnostics(), []);
    }
}

#[test]
fn only_perfect_indentation_starts_a_fractum() {
    let text = "a\n  b\n    \\ c\n    \u{A0}d\n\n     \n        e\n    f\n        g\nh";
    let index = index(text);
    assert_eq!(lines(index.document().descendants()), [1, 7, 8, 9, 10]);
    let (a, f) = (index.at_line(6).unwrap(), index.at_line(8).unwrap());
    assert_eq!(
        (lines(a.children()), a.lines(), a.body()),
        (vec![7, 8], 1..10, "        e\n    f\n        g\n")
    );
    assert_eq!((f.previous_sibling(), f.next_sibling(), f.parent()), (index.get(2), None, Some(a)));
    assert_eq!((f.indent(), f.depth(), f.text()), (4, 2, "    f\n        g\n"));
    assert_eq!(index.at_offset(text.len() - 1), a.next_sibling());
    assert_eq!([index.at_line(0), index.at_line(11), index.at_offset(text.len())], [None; 3]);
}

#[test]
fn the_document_has_a_head_unless_it_begins_with_a_fractum() {
    for (text, head) in [
        ("", None),
        ("a", None),
        ("\u{FEFF}a", None),
        ("\na", Some("\n")),
        ("\\ c\n b\na", Some("\\ c\n b\n")),
    ] {
        assert_eq!(index(text).document().descriptor(), head, "{text:?}");
    }
}

#[test]
fn a_divider_has_segments_labels_and_titles() {
    let text = "┄┄┄┄┄┄┄╮\n First, ┊ aside\n and more \\ comment\n┄┄ inline ┄╯\n   Second\n \\ block\n   Third\n \u{A0}blind\n";
    let index = index(text);
    let division = index.get(1).unwrap();
    assert_eq!((index.fracta().len(), division.bullet(), division.descriptor()), (2, None, None));
    assert_eq!(Vec::from_iter(division.segments().map(|segment| segment.line)), [1, 4]);
    assert_eq!(texts(division.segments()).concat(), text);
    assert_eq!(
        texts(division.labels()),
        ["First,", "aside", "and more", "inline", "Second", "Third"]
    );
    assert_eq!(division.titles(), ["First, and more", "Second", "Third"]);
    assert!(division.labels().all(|label| &text[label.range] == label.text));
}

#[test]
fn only_sibling_dividers_join() {
    let index = index("━ a\n    ─ b\n    ─ c\n━ d\n        ─ e\n    ─ f\n");
    assert_eq!(lines(index.document().descendants()), [1, 2, 4, 5]);
    assert_eq!(lines(index.document().children()), [1, 4]);
}

#[test]
fn the_title_is_the_first_head_with_words() {
    for (text, title) in [
        (" A  long \\ no\n \u{A0}no\n title\nb", Some("A long title")),
        ("\\ no\n\n- A point\nb", Some("- A point")),
        ("───\n    ── First  label ─ no\n     no\n", Some("First label")),
        ("───\n\\ no", None),
    ] {
        assert_eq!(index(text).title().as_deref(), title);
    }
}

#[test]
fn comments_and_blinds_are_found_with_their_parts() {
    let text = "- a\\ b \\c \\\\ one \n  \\\\ Label\n\\   two\n \\\n \u{A0}x \\ three\n\u{A0}y \\\n\n \u{A0}z";
    let index = index(text);
    let point = index.get(1).unwrap();
    let comments = point.comments().map(|comment| {
        (
            comment.is_block,
            comment.carrier.line,
            texts(comment.commentary()),
            texts(comment.labels()),
        )
    });
    assert_eq!(
        Vec::from_iter(comments),
        [
            (false, 1, vec!["one"], vec![]),
            (true, 2, vec!["Label", "two"], vec!["Label"]),
            (false, 5, vec!["three"], vec![]),
            (false, 6, vec![], vec![]),
        ]
    );
    let two = point.comments().nth(1).unwrap().commentary().nth(1).unwrap();
    assert_eq!((&text[two.range], two.line), ("two", 3));
    assert_eq!(texts(point.blinds()), [" \u{A0}x \\ three\n\u{A0}y", " \u{A0}z"]);
    assert_eq!(point.summary(), "- a\\ b \\c");
}

#[test]
fn forbidden_whitespace_is_named_with_its_place() {
    assert!(
        fault("a\n\n\t\t- b\tc").starts_with("line 3, column 1: a tab (U+0009) is not allowed")
    );
    assert!(
        fault("é\u{2003}b")
            .starts_with("line 1, column 2: the whitespace character U+2003 (em space)")
    );
    for c in ('\0'..='\u{FFFF}').filter(|c| c.is_whitespace() && !" \n\r\u{A0}".contains(*c)) {
        let expected = [(ForbiddenWhitespace, 1, 4), (ForbiddenWhitespace, 2, 3)];
        assert_eq!(faults(&format!("- a{c}\n\\ {c}\nb")), expected, "{c:?}");
    }
    assert_eq!(faults("a\n    : see\t`^^a$`"), [(ForbiddenWhitespace, 2, 10)]);
}

#[test]
fn a_no_break_space_stands_only_where_the_grammar_has_it() {
    for (text, column) in [
        ("a\u{A0}b", 2),
        ("a,\u{A0}\u{A0}b", 4),
        ("- a,\u{A0}b", 5),
        ("a \u{A0}", 3),
        (" a\u{A0}", 3),
    ] {
        assert_eq!(faults(text), [(ForbiddenWhitespace, 1, column)], "{text:?}");
    }
    assert_eq!(faults("a,\u{A0}b.\u{A0}c \\ d\u{A0}\n \u{A0}e\u{A0}\n\\ \u{A0}\n─ f\u{A0}g"), []);
}
