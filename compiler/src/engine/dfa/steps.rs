//! Writes a pattern as the automata read it: without captures, and with a class for each step.

use crate::ir::{ByteSet, Class, Facts, Look, Node, Unit};
use regex_syntax::utf8::Utf8Sequences;

/// What one step of the automata consumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stepping {
    /// A character, which keeps an automaton with Unicode classes as small as one without.
    Chars,
    /// A byte, which needs no decoding, and cannot run out of columns.
    Bytes,
}

impl Stepping {
    /// The ways that can run the pattern, the better first.
    pub fn suited_to(facts: &Facts<'_>) -> &'static [Self] {
        let root = &facts.pattern.root;
        let needs_decoding = root.any(&|node| {
            matches!(node, Node::Class(class) if !class.wide.is_empty())
                || matches!(node, Node::Look(Look::Word { ascii: false, .. }))
        });
        let has_raw_bytes = root.any(&|node| {
            matches!(node, Node::Class(class) if class.has_raw_bytes())
                || matches!(node, Node::Literal(bytes) if std::str::from_utf8(bytes).is_err())
        });
        // An empty match may lie inside a character among any bytes, and must not in a string.
        let by_chars = match facts.pattern.unit {
            Unit::Char => needs_decoding || facts.nullable(root),
            Unit::Byte => needs_decoding && !has_raw_bytes && !facts.nullable(root),
        };
        if by_chars { &[Self::Chars, Self::Bytes] } else { &[Self::Bytes] }
    }
}

/// `node` without literals and captures. By bytes, its classes hold only bytes.
pub(super) fn spell(node: &Node, stepping: Stepping) -> Node {
    let mut steps = Vec::new();
    append(node, stepping, &mut steps);
    if steps.len() == 1 { steps.remove(0) } else { Node::Seq(steps) }
}

fn append(node: &Node, stepping: Stepping, steps: &mut Vec<Node>) {
    let spelled = |body| Box::new(spell(body, stepping));
    match node {
        Node::Literal(bytes) if stepping == Stepping::Chars && !bytes.is_ascii() => {
            let text = String::from_utf8_lossy(bytes);
            steps.extend(text.chars().map(|c| Node::Class(Class::of_ranges([(c, c)]))));
        }
        Node::Literal(bytes) => steps.extend(bytes.iter().map(|&byte| of_bytes(ByteSet::of(byte)))),
        Node::Class(class) if stepping == Stepping::Bytes && !class.wide.is_empty() => {
            steps.push(encodings(class));
        }
        Node::Class(_) | Node::Look(_) | Node::Call(_) => steps.push(node.clone()),
        Node::Seq(_) | Node::Capture(..) => {
            node.children().iter().for_each(|node| append(node, stepping, steps));
        }
        Node::Choice(arms) => {
            steps.push(Node::Choice(arms.iter().map(|arm| spell(arm, stepping)).collect()));
        }
        Node::Repeat { body, counts, greedy } => {
            steps.push(spell(body, stepping).repeat(counts.clone(), *greedy));
        }
        Node::NonEmpty(body) => steps.push(Node::NonEmpty(spelled(body))),
        Node::Atomic(body) => steps.push(Node::Atomic(spelled(body))),
        Node::Behind { body, negated } => {
            steps.push(Node::Behind { body: spelled(body), negated: *negated })
        }
        // As in `newline`: after a CR, a line starts unless an LF comes next. That takes no side
        // of its own where the pattern tests for lines anyway.
        Node::Ahead { body, negated: true }
            if **body == Node::literal(b"\n")
                && steps.last() == Some(&of_bytes(ByteSet::of(b'\r'))) =>
        {
            steps.push(Node::Look(Look::LineStart));
        }
        Node::Ahead { body, negated } => {
            steps.push(Node::Ahead { body: spelled(body), negated: *negated });
        }
    }
}

fn of_bytes(set: ByteSet) -> Node {
    Node::Class(Class::of_bytes(set))
}

/// A choice among the UTF-8 sequences of the members of `class`.
fn encodings(class: &Class) -> Node {
    let sequences = class.wide.char_ranges().flat_map(|(a, b)| Utf8Sequences::new(a, b));
    let wide = sequences.map(|sequence| {
        let ranges = sequence.into_iter().map(|range| ByteSet::range(range.start, range.end));
        Node::Seq(ranges.map(of_bytes).collect())
    });
    let narrow = (!class.narrow.is_empty()).then(|| of_bytes(class.narrow));
    Node::Choice(narrow.into_iter().chain(wide).collect())
}

/// The spelled `node` from its end to its start. A condition still reads forward from its position.
pub(super) fn reversed(node: Node) -> Node {
    match node {
        Node::Seq(nodes) => Node::Seq(nodes.into_iter().rev().map(reversed).collect()),
        Node::Choice(arms) => Node::Choice(arms.into_iter().map(reversed).collect()),
        Node::Repeat { body, counts, greedy } => reversed(*body).repeat(counts, greedy),
        Node::NonEmpty(body) => Node::NonEmpty(Box::new(reversed(*body))),
        Node::Atomic(_)
        | Node::Class(_)
        | Node::Look(_)
        | Node::Ahead { .. }
        | Node::Behind { .. }
        | Node::Call(_) => node,
        Node::Literal(_) | Node::Capture(..) => unreachable!("spelling leaves none"),
    }
}
