//! The proofs that a node need never be backtracked into.
//!
//! All rest on one fact: whether a continuation succeeds depends only on the position at which it is
//! called, since the language has no back-references. Backtracking into a node can therefore help only
//! if another of its ways ends at a *different* position, where the continuation *could* succeed.
//!
//! A wrong "no" from these costs speed. A wrong "yes" loses matches, so each errs toward "no".

use super::{
    follow::Follow,
    planner::{Continuation, Planner},
};
use crate::ir::Node;

impl Planner<'_> {
    /// Whether `node` need never be backtracked into when `follow` fails.
    pub(super) fn is_atomic(&self, node: &Node, follow: &Follow) -> bool {
        self.group_exit(node, follow).is_some() || self.is_deterministic(node, follow)
    }

    /// If `node` can be an atomic group, however much it backtracks inside: the test that ends the group.
    ///
    /// There are three such cases:
    ///
    /// - `follow` cannot fail, so the first way stands.
    /// - `node` has a fixed width, so all its ways end at the same position.
    /// - `follow` can succeed at only one of the positions where ways end, as [`Follow::stop`] shows.
    ///   The group then backtracks until a way ends there.
    pub(super) fn group_exit(&self, node: &Node, follow: &Follow) -> Option<Continuation> {
        if follow.always || self.facts.width(node).is_fixed() {
            return Some(Continuation::empty(self.facts));
        }
        let (test, follow) = follow.stop(self.facts, node, &self.facts.alphabet(node))?;
        Some(Continuation::new(Some(test), follow))
    }

    /// Whether `node` is atomic because each of its parts is, so that it needs no group around it.
    pub(super) fn is_deterministic(&self, node: &Node, follow: &Follow) -> bool {
        match node {
            // These have one way at most. Of a rule, only the first way counts.
            Node::Literal(_)
            | Node::Class(_)
            | Node::Look(_)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Atomic(_)
            | Node::Call(_) => true,
            Node::Seq(nodes) => {
                let mut follow = follow.clone();
                for node in nodes.iter().rev() {
                    if !self.is_atomic(node, &follow) {
                        return false;
                    }
                    follow = follow.preceded_by(self.facts, node);
                }
                true
            }
            // No other arm can help, and no other way through this one.
            Node::Choice(arms) => {
                follow.tells_apart(self.facts, arms)
                    && arms.iter().all(|arm| self.is_atomic(arm, follow))
            }
            // No other count can help, and no other way through any repetition.
            Node::Repeat { body, counts, .. } => {
                self.is_possessive(node, follow)
                    && self.is_atomic(body, &follow.within(self.facts, body, counts))
            }
            Node::NonEmpty(body) => follow.always || self.is_atomic(body, follow),
            Node::Capture(_, body) => self.is_atomic(body, follow),
        }
    }

    /// Whether no other count of the repetition `node` can help when `follow` fails.
    ///
    /// That is so if there is no other count, or if `follow` cannot fail. It is also so if `follow`
    /// cannot succeed wherever one more repetition could begin: then only the greatest count that the
    /// input allows can work, and greedy and ungreedy mean the same.
    pub(super) fn is_possessive(&self, node: &Node, follow: &Follow) -> bool {
        let Node::Repeat { body, counts, .. } = node else {
            unreachable!("only a repetition has a count, and this is {node:?}")
        };
        // `stop` allows one end only, which for a body with one way is one count.
        let has_one_way = body.children().is_empty();
        counts.is_exact()
            || follow.always
            || follow.excludes(self.facts, body)
            || (has_one_way && follow.stop(self.facts, node, &self.facts.alphabet(body)).is_some())
    }
}
