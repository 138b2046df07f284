//! The regex crate's rule for a repetition whose body can match without consuming.
//!
//! The engine's rule is that each optional turn must consume something. regex runs an automaton instead, in which no way
//! may pass one state twice at one position. A bounded repetition has states of its own for each turn, so there any turn
//! may be empty. An endless one has a single copy of its body, so there only the first may: a later empty turn would
//! come back to the loop's own state.
//!
//! A later turn is also stopped at each choice that the end of the turn before it has passed at that position. That
//! matters only if the choice has a way left which consumes, as in `(?:a*?)*` and `(?:|a)*`. Then the order of the ways
//! depends on how the position was reached, which the IR cannot say. The machine can, since its memo is that very rule.

use crate::{
    ir::{self, Counts, Facts, Node, Pattern},
    limits::{self, Limit},
};

/// A pattern that means by the engine's rule what `pattern` does by regex's, if there is one.
pub(super) fn rewrite(pattern: &Pattern) -> Option<Pattern> {
    let root = Rewriter { facts: Facts::new(pattern), copied: 0 }.node(&pattern.root)?;
    Some(Pattern { root, ..pattern.clone() })
}

struct Rewriter<'p> {
    facts: Facts<'p>,
    /// How many nodes have been written a second time.
    copied: usize,
}

impl Rewriter<'_> {
    fn node(&mut self, node: &Node) -> Option<Node> {
        match node {
            // regex has no look-around and no atomic group, so within those the engine's rule stands.
            Node::Ahead { .. } | Node::Behind { .. } | Node::Atomic(_) => Some(node.clone()),
            Node::Repeat { body, counts, greedy }
                if !counts.is_exact() && self.facts.nullable(body) =>
            {
                self.repetition(body, counts, *greedy)
            }
            _ => {
                let mut is_possible = true;
                let rewritten = node.map(|child| {
                    self.node(child).unwrap_or_else(|| {
                        is_possible = false;
                        Node::FAIL
                    })
                });
                is_possible.then_some(rewritten)
            }
        }
    }

    fn repetition(&mut self, body: &Node, counts: &Counts, greedy: bool) -> Option<Node> {
        let rewritten = self.node(body)?;
        let Some(spare) = counts.spare() else {
            return self.is_empty_last(body).then(|| endless(rewritten, counts.min, greedy));
        };
        // After a greedy option that was left out, each later one could only try again what has failed. Ungreedy ones
        // in a row would try their counts in another order than nested ones do.
        if !greedy && spare > 1 {
            return None;
        }
        let times = |node: Node, count| node.repeat(Counts::exactly(count), true);
        let mut parts = Vec::new();
        if counts.min > 0 {
            self.copied += rewritten.size();
            limits::STEPS.check(self.copied).ok()?;
            parts.push(times(rewritten.clone(), counts.min));
        }
        parts.push(times(option(rewritten, greedy), spare));
        Some(Node::Seq(parts))
    }

    /// Whether no choice on an empty way through `node` has a later alternative that consumes.
    fn is_empty_last(&self, node: &Node) -> bool {
        let within = || node.children().iter().all(|child| self.is_empty_last(child));
        match node {
            _ if !self.facts.nullable(node) => true,
            Node::Choice(arms) => {
                let mut later = arms.iter().skip_while(|arm| !self.facts.nullable(arm)).skip(1);
                later.all(|arm| self.facts.width(arm).max == 0) && within()
            }
            Node::Repeat { counts, greedy, .. } => (*greedy || counts.is_exact()) && within(),
            Node::Ahead { .. } | Node::Behind { .. } | Node::Atomic(_) => true,
            _ => within(),
        }
    }
}

fn option(node: Node, greedy: bool) -> Node {
    Node::Choice(if greedy { vec![node, Node::EMPTY] } else { vec![Node::EMPTY, node] })
}

/// An endless repetition whose first turn is required, or else is an option, so that it may be empty.
fn endless(body: Node, min: u32, greedy: bool) -> Node {
    let at_least_once = body.repeat(Counts::range(min.max(1), None), greedy);
    if min == 0 { option(at_least_once, greedy) } else { at_least_once }
}

/// What is assembled into a program that has the shape of regex's automaton. It is not simplified, so its loops have no
/// test for progress, and it is fit for nothing but the machine.
pub(super) fn for_machine(pattern: &Pattern) -> Result<Pattern, Limit> {
    fn shaped(node: &Node, facts: &Facts<'_>, outcome: &mut Result<(), Limit>) -> Node {
        match node {
            Node::Ahead { .. } | Node::Behind { .. } | Node::Atomic(_) => {
                let alone = Pattern {
                    root: node.clone(),
                    rules: Vec::new(),
                    names: Vec::new(),
                    unit: facts.pattern.unit,
                };
                let simplified = ir::simplify(&alone).map_err(|limit| *outcome = Err(limit));
                simplified.map_or(Node::FAIL, |simplified| simplified.root)
            }
            Node::Repeat { body, counts, greedy }
                if counts.max.is_none() && facts.nullable(body) =>
            {
                endless(shaped(body, facts, outcome), counts.min, *greedy)
            }
            _ => node.map(|child| shaped(child, facts, outcome)),
        }
    }
    let mut outcome = Ok(());
    let root = shaped(&pattern.root, &Facts::new(pattern), &mut outcome);
    outcome.map(|()| Pattern { root, ..pattern.clone() })
}
