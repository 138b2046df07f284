//! The tests of position that a DFA can make by itself, and what becomes of the look-around that it cannot.

use crate::ir::{Class, Look, Node};

/// A test that depends on just the character before a position and the one after it. It holds if one of these
/// is in `class`, or if any of `looks` does. If it is `negated`, it holds otherwise.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Test {
    pub class: Class,
    pub is_behind: bool,
    pub looks: Vec<Look>,
    pub negated: bool,
}

impl Test {
    /// The spelled `node` as such a test, if it is one.
    pub fn of(node: &Node) -> Option<Self> {
        let mut test =
            Self { class: Class::EMPTY, is_behind: false, looks: Vec::new(), negated: false };
        if let Node::Look(look) = node {
            return Some(Self { looks: vec![*look], ..test });
        }
        let (Node::Ahead { body, negated } | Node::Behind { body, negated }) = node else {
            return None;
        };
        let arms = if let Node::Choice(arms) = &**body { &arms[..] } else { node.children() };
        for arm in arms {
            if let Node::Look(look) = arm {
                test.looks.push(*look);
            } else if let Node::Class(class) = arm {
                test.class = test.class.union(class);
            } else {
                return None;
            }
        }
        Some(Self { is_behind: matches!(node, Node::Behind { .. }), negated: *negated, ..test })
    }
}

/// Whether `node` itself is beyond a DFA: an atomic group, or a look-behind that is no test which it `has_sides` for.
fn is_obstacle(node: &Node, has_sides: bool) -> bool {
    matches!(node, Node::Atomic(_))
        || (matches!(node, Node::Behind { .. }) && !(has_sides && Test::of(node).is_some()))
}

/// Whether automata can run the spelled `node` as it is.
pub(super) fn is_exact(node: &Node, has_sides: bool) -> bool {
    !node.any(&|node| is_obstacle(node, has_sides))
}

/// The spelled `node` without what automata cannot run. It has every way that `node` has, and perhaps more.
pub(super) fn loosened(node: &Node, has_sides: bool) -> Node {
    if let Node::Atomic(body) = node {
        loosened(body, has_sides)
    } else if matches!(node, Node::Ahead { .. } | Node::Behind { .. }) {
        // More ways within a negative test would mean fewer around it, so the whole test goes.
        if is_exact(node, has_sides) { node.clone() } else { Node::EMPTY }
    } else {
        node.map(|child| loosened(child, has_sides))
    }
}
