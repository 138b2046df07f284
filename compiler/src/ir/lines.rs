//! Rewrites a pattern so that one search of many lines finds those in which it would match on their own.

use super::{ByteSet, Class, Look, Node, Pattern};

/// A pattern without captures that matches in a text of whole lines just where `pattern` matches within one of them, or
/// if it must be `whole`, all of one.
///
/// Nothing in it can consume a line end, or look across one. So each attempt sees only its own line, and takes the ends
/// of that for those of the input.
pub(crate) fn within_lines(pattern: &Pattern, whole: bool) -> Pattern {
    let mut root = confined(&pattern.root);
    if whole {
        root = Node::Seq(vec![Node::Look(Look::LineStart), root, Node::Look(Look::LineEnd)]);
    }
    let rules = pattern.rules.iter().map(confined).collect();
    Pattern { root, rules, names: Vec::new(), unit: pattern.unit }
}

fn confined(node: &Node) -> Node {
    let line_ends = ByteSet::of(b'\r') | ByteSet::of(b'\n');
    match node {
        Node::Literal(bytes) if bytes.iter().any(|&byte| line_ends.contains(byte)) => Node::FAIL,
        Node::Class(class) => Node::Class(class.without(&Class::of_bytes(line_ends))),
        Node::Look(Look::Start | Look::LfStart) => Node::Look(Look::LineStart),
        Node::Look(Look::End | Look::LfEnd) => Node::Look(Look::LineEnd),
        Node::Capture(_, body) => confined(body),
        Node::Literal(_)
        | Node::Look(_)
        | Node::Seq(_)
        | Node::Choice(_)
        | Node::Repeat { .. }
        | Node::NonEmpty(_)
        | Node::Ahead { .. }
        | Node::Behind { .. }
        | Node::Atomic(_)
        | Node::Call(_) => node.map(confined),
    }
}
