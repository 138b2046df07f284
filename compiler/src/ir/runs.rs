//! Rewrites *runs*, the repetitions of one class, where several share a stretch of the input.
//!
//! Such runs can divide the stretch in many ways, and a backtracker tries them all. But what follows depends
//! only on where they end, and without a capture among them nobody sees the division. So each rewriting here
//! keeps just the ends, and the order in which each is first reached.

use super::{Class, Counts, Node};
use crate::limits;

struct Run {
    class: Class,
    min: u32,
    max: Option<u32>,
    greedy: bool,
}

impl Run {
    fn of(node: &Node) -> Option<Self> {
        let Node::Repeat { body, counts, greedy } = node else { return None };
        Some(Self { class: body.as_class()?, min: counts.min, max: counts.max, greedy: *greedy })
    }

    fn is_endless_and_greedy(&self) -> bool {
        self.max.is_none() && self.greedy
    }

    /// `run` with other counts, unless they are beyond the limit.
    fn recount(run: &Node, min: u32, max: Option<u32>, greedy: bool) -> Option<Node> {
        limits::COUNT.check(max.unwrap_or(min) as usize).ok()?;
        Some(run.children()[0].clone().repeat(Counts::range(min, max), greedy))
    }
}

/// One run for two in a row, as in `.*.*`.
pub(super) fn join(first: &Node, second: &Node) -> Option<Node> {
    let (a, b) = (Run::of(first)?, Run::of(second)?);
    if a.class != b.class || a.greedy != b.greedy {
        return None;
    }
    Run::recount(first, a.min + b.min, a.max.zip(b.max).map(|(a, b)| a + b), a.greedy)
}

/// One run for a repetition of an endless one, as in `(?:a+)*`.
pub(super) fn flatten(body: &Node, counts: &Counts, greedy: bool) -> Option<Node> {
    let inner = Run::of(body).filter(Run::is_endless_and_greedy)?;
    // Otherwise the lengths between none and the inner minimum would be a gap.
    let has_no_gap = counts.min > 0 || inner.min <= 1;
    if !greedy || !has_no_gap || counts.max == Some(0) {
        return None;
    }
    Run::recount(body, inner.min.checked_mul(counts.min)?, None, true)
}

/// Makes the first run of `.*=.*` ungreedy, which saves going to the end of the line and back.
///
/// Whatever lies between the two runs is made of their members, so the second always reaches the end of the
/// stretch and gives back from there. The ends then come in falling order, wherever the first has stopped.
pub(super) fn relax(seq: &mut [Node]) {
    for index in 0..seq.len() {
        let Some(run) = Run::of(&seq[index]).filter(Run::is_endless_and_greedy) else { continue };
        let is_twin = |node: &Node| {
            Run::of(node).is_some_and(|it| it.is_endless_and_greedy() && it.class == run.class)
        };
        let mut within = seq[index + 1..].iter().take_while(|node| lies_within(node, &run.class));
        if within.any(is_twin)
            && let Node::Repeat { greedy, .. } = &mut seq[index]
        {
            *greedy = false;
        }
    }
}

/// Whether `node` consumes only members of `class`, and captures nothing.
fn lies_within(node: &Node, class: &Class) -> bool {
    match node {
        Node::Literal(bytes) => {
            std::iter::successors(Some(0), |&at| class.step(bytes, at)).last() == Some(bytes.len())
        }
        Node::Class(own) => own.without(class).is_empty(),
        Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => true,
        Node::Seq(_)
        | Node::Choice(_)
        | Node::Repeat { .. }
        | Node::NonEmpty(_)
        | Node::Atomic(_) => node.children().iter().all(|node| lies_within(node, class)),
        Node::Capture(..) | Node::Call(_) => false,
    }
}
