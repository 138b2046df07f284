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
    let all = |nodes: &[Node]| nodes.iter().map(|node| bare(node, first_rule)).collect();
    match node {
        Node::Literal(_) | Node::Class(_) | Node::Look(_) => node.clone(),
        Node::Seq(nodes) => Node::Seq(all(nodes)),
        Node::Choice(nodes) => Node::Choice(all(nodes)),
        Node::Repeat { body, counts, greedy } => {
            bare(body, first_rule).repeat(counts.clone(), *greedy)
        }
        Node::NonEmpty(body) => Node::NonEmpty(Box::new(bare(body, first_rule))),
        Node::Capture(_, body) => bare(body, first_rule),
        Node::Ahead { body, negated } => bare(body, first_rule).ahead(*negated),
        Node::Call(rule) => Node::Call(first_rule + rule),
    }
}
