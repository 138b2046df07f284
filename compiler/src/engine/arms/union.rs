//! The arms of an enum as one pattern.

use crate::ir::{Node, Pattern};

/// The choice of `arms`, without captures. There is at least one.
pub(super) fn of(arms: &[Pattern]) -> Pattern {
    let (mut roots, mut rules) = (Vec::new(), Vec::new());
    for arm in arms {
        let first_rule = rules.len();
        roots.push(bare(&arm.root, first_rule));
        rules.extend(arm.rules.iter().map(|rule| bare(rule, first_rule)));
    }
    Pattern { root: Node::Choice(roots), rules, names: Vec::new(), unit: arms[0].unit }
}

/// `node` without captures, and with its rules numbered from `first_rule`.
fn bare(node: &Node, first_rule: usize) -> Node {
    if let Node::Capture(_, body) = node {
        bare(body, first_rule)
    } else if let Node::Call(rule) = node {
        Node::Call(first_rule + rule)
    } else {
        node.map(|child| bare(child, first_rule))
    }
}
