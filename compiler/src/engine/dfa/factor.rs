//! Moves the steps that arms of a choice begin with out of the choice, which makes a list of words a trie.
//!
//! A DFA's state then stands for one NFA state where it would have stood for one in each word, so it is
//! built that much sooner. A step has one way at most, so `ab | ac` has the same ways in the same order as
//! `a { b | c }`. An arm may also move before others that cannot match where it can.

use crate::ir::Node;
use std::collections::VecDeque;

/// The most choices that factoring nests within one. It bounds the macro's stack.
const DEEPEST: usize = 24;

/// The spelled `node` with the same ways in the same order.
pub(super) fn in_order(node: Node) -> Node {
    Factorer { keeps_order: true }.node(node)
}

/// The spelled `node` with the same ways.
pub(super) fn in_any_order(node: Node) -> Node {
    Factorer { keeps_order: false }.node(node)
}

struct Factorer {
    keeps_order: bool,
}

/// What is left of an arm.
type Arm = VecDeque<Node>;

impl Factorer {
    fn node(&self, node: Node) -> Node {
        match node {
            Node::Seq(nodes) => Node::Seq(nodes.into_iter().map(|node| self.node(node)).collect()),
            Node::Choice(arms) => {
                let steps = |arm| if let Node::Seq(nodes) = arm { nodes } else { vec![arm] };
                self.choice(arms.into_iter().map(|arm| steps(arm).into()).collect(), DEEPEST)
            }
            Node::Repeat { body, counts, greedy } => self.node(*body).repeat(counts, greedy),
            Node::NonEmpty(body) => Node::NonEmpty(Box::new(self.node(*body))),
            Node::Atomic(_)
            | Node::Class(_)
            | Node::Look(_)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => node,
            Node::Literal(_) | Node::Capture(..) => unreachable!("spelling leaves none"),
        }
    }

    fn choice(&self, arms: Vec<Arm>, depth: usize) -> Node {
        let mut groups: Vec<Vec<Arm>> = Vec::new();
        for arm in arms {
            match self.group_for(&arm, &groups).filter(|_| depth > 0) {
                Some(index) => groups[index].push(arm),
                None => groups.push(vec![arm]),
            }
        }
        Node::Choice(groups.into_iter().map(|group| self.group(group, depth)).collect())
    }

    /// The earlier group that `arm` can join.
    fn group_for(&self, arm: &Arm, groups: &[Vec<Arm>]) -> Option<usize> {
        let head = arm.front().filter(|head| has_one_way(head))?;
        for (index, group) in groups.iter().enumerate().rev() {
            let excludes = match (group[0].front(), head) {
                (Some(other), _) if other == head => return Some(index),
                (Some(Node::Class(other)), Node::Class(class)) => other.is_disjoint(class),
                _ => false,
            };
            if self.keeps_order && !excludes {
                break;
            }
        }
        None
    }

    /// One arm for several that begin alike.
    fn group(&self, mut arms: Vec<Arm>, depth: usize) -> Node {
        if arms.len() == 1 {
            return self.node(Node::Seq(arms.remove(0).into()));
        }
        let mut steps = Vec::new();
        while let Some(head) = arms[0].front().filter(|head| has_one_way(head))
            && arms.iter().all(|arm| arm.front() == Some(head))
        {
            steps.extend(arms.iter_mut().filter_map(Arm::pop_front).reduce(|first, _| first));
        }
        steps.push(self.choice(arms, depth - 1));
        Node::Seq(steps)
    }
}

fn has_one_way(node: &Node) -> bool {
    matches!(node, Node::Class(_) | Node::Look(_))
}
