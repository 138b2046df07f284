//! Random texts, against a plain reading of the grammar.

use crate::index;
use automatch::breccia::{Audience, Definition::*, Fault, Index, Kind};
use fastrand::Rng;
use regex::Regex;
use std::sync::LazyLock;

#[rustfmt::skip]
pub const PIECES: &[&str] = &[
    "\n", "\n", "\n    ", "\n    ", "\n        ", "\n: ", "\n    : ", "\n    : see ", "\n    : join ",
    " ", " ", "    ", "\t", "\u{A0}", "\u{2003}", "\u{C}", "\0", "\u{FEFF}", "\\", " \\ ", "─", "▟",
    "a", "B", "é", "𝄞", "long words here", "-", "+", "!!", "/", ":", "`", "`a`", "`^^a`", "`(.)$` ",
    "re ", "also ", "private", "privately ", "head ", "term ", "@ ", "non-fractal ", "(", ")", "*", "\\N{",
    "\n    : cf. ", "\n    : ad ", "note ", "e.g. ", " : ", "`^*a`i ", "`^+.`s ", "`${same}`p ", "`${1}`", "`(.++)` ",
];

pub fn random_text(rng: &mut Rng) -> String {
    (0..rng.usize(..40)).map(|_| rng.choice(PIECES).unwrap()).copied().collect()
}

/// The line, the line of the parent, and the bullet of each body fractum.
type Outline = Vec<(usize, Option<usize>, Option<String>)>;

fn plain_outline(text: &str, [start, edge]: &[Regex; 2]) -> Outline {
    let (mut outline, mut indents) = (Outline::new(), Vec::new());
    for (line, number) in text.strip_prefix('\u{FEFF}').unwrap_or(text).split('\n').zip(1..) {
        let Some(found) = start.captures(line) else { continue };
        let (indent, is_divider) = (found[1].len(), found.get(2).is_some());
        let parent = indents.iter().rposition(|&other| other < indent).map(|row| outline[row].0);
        if is_divider && outline.last().is_some_and(|last| last.2.is_none() && last.1 == parent) {
            continue;
        }
        let bullet = || {
            let found = edge.captures(&line[indent..]).unwrap();
            found.iter().skip(1).flatten().map(|part| part.as_str()).collect()
        };
        outline.push((number, parent, (!is_divider).then(bullet)));
        indents.push(indent);
    }
    outline
}

fn outline(index: &Index<'_>) -> Outline {
    let rows = index.document().descendants().map(|fractum| {
        let parent = fractum.parent().filter(|parent| parent.kind() != Kind::Document);
        (fractum.line(), parent.map(|parent| parent.line()), fractum.bullet().map(String::from))
    });
    rows.collect()
}

/// The start of a fractum and the edge of a bullet.
static GRAMMAR: LazyLock<[Regex; 2]> = LazyLock::new(|| {
    let start = r"^((?:    )*)(?:([\u2500-\u259F])|[^\s\\]|\\+[^ \\])";
    let edge = r"^(.*?)(?:([^\s\p{Alphabetic}\d]) |\s*(?: \\+(?: |$)|$))";
    [start, edge].map(|source| Regex::new(source).unwrap())
});

/// Holds the outline of `text`, whose lines end in LF, against the grammar.
pub fn check_outline(text: &str) {
    assert_eq!(outline(&index(text)), plain_outline(text, &GRAMMAR), "{text:?}");
}

#[test]
fn the_outline_is_that_of_the_grammar() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        check_outline(&random_text(&mut rng));
    }
}

/// Checks that the parts of `index` fit one another and its text.
pub fn check_parts(index: &Index<'_>) {
    let text = index.text();
    assert_eq!(String::from_iter(index.fracta().map(|fractum| fractum.head())), text);
    for fractum in index.fracta() {
        assert_eq!(String::from_iter(fractum.children().map(|child| child.text())), fractum.body());
        assert!(fractum.head_range().all(|offset| index.at_offset(offset) == Some(fractum)));
        assert!(fractum.children().all(|child| child.parent() == Some(fractum)));
        assert!(fractum.next_sibling().is_none_or(|next| next.previous_sibling() == Some(fractum)));
        assert!(fractum.purview().concat().into_iter().all(|range| text.get(range).is_some()));
        assert!(fractum.appendage().is_none() || fractum.kind().is_command());
        let comments =
            fractum.comments().flat_map(|comment| comment.commentary().chain([comment.carrier]));
        for part in
            comments.chain(fractum.blinds()).chain(fractum.segments()).chain(fractum.labels())
        {
            assert_eq!((&text[part.range], index.at_line(part.line)), (part.text, Some(fractum)));
        }
    }
    for fault in index.diagnostics() {
        assert!(text.get(fault.range().clone()).is_some(), "{text:?}");
        assert_eq!(index.at_line(fault.line()), index.at_offset(fault.range().start), "{text:?}");
    }
    for reference in index.references() {
        assert!(reference.referrers().flatten().all(|range| text.get(range.clone()).is_some()));
        let has_fault = |fault: &Fault| index.at_line(fault.line()) == Some(reference.fractum());
        assert!(reference.referent().is_some() || index.diagnostics().iter().any(has_fault));
    }
    if let Ok(simulacrum) = index.simulacrum(Audience::Public) {
        assert!(
            crate::index(&simulacrum.to_string()).fracta().all(|fractum| !fractum.is_private())
        );
    }
}

#[test]
fn heads_tile_any_text_and_nothing_panics() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let text = random_text(&mut rng).replace('B', ["B", "\r", "\r\n"][rng.usize(..3)]);
        let index = match rng.choice([None, Some(January2021), Some(February2025)]).unwrap() {
            Some(definition) => Index::parse_as(&text, definition).unwrap(),
            None => index(&text),
        };
        assert_eq!(index.text(), text);
        check_parts(&index);
        let _ = index.resolve(&random_text(&mut rng));
    }
}

/// Checks that `text`, whose lines end in LF, means the same however it is saved.
pub fn check_line_ends(text: &str) {
    let meaning = |text: &str| {
        let index = index(text);
        let kinds =
            Vec::from_iter(index.fracta().map(|fractum| (fractum.kind(), fractum.titles())));
        let faults = Vec::from_iter(index.diagnostics().iter().map(ToString::to_string));
        (outline(&index), kinds, index.title(), faults)
    };
    let text = text.replace('\u{FEFF}', "") + "a";
    let expected = meaning(&text);
    for saved in [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{FEFF}{text}\n")]
    {
        assert_eq!(meaning(&saved), expected, "{saved:?}");
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let mut rng = Rng::with_seed(3);
    (0..600).for_each(|_| check_line_ends(&random_text(&mut rng)));
}
