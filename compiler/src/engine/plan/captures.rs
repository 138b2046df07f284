//! Decides where a match keeps its captures.

use crate::ir::{Node, Pattern};

/// The most arms of one choice that may capture into slots. Every arm empties the slots of all, so that
/// cost grows with the square of their number, and beyond this it outweighs allocating a log.
const MOST_CAPTURING_ARMS: usize = 24;

/// Where a match keeps its captures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Storage {
    /// In an array on the stack, with a slot for each of so many capture sites.
    Slots(usize),
    /// In a list on the heap, in the order that they open.
    Log(WhyLog),
}

/// Why slots will not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum WhyLog {
    /// The caller reads them in order, as it does for a field that is a list.
    Asked,
    /// A site may capture several times, in a repetition or a rule.
    Repeats,
    /// A choice has more than [`MOST_CAPTURING_ARMS`] arms that capture.
    ManyArms,
}

impl Storage {
    pub(super) fn choose(pattern: &Pattern, needs_log: bool) -> Self {
        if needs_log {
            Self::Log(WhyLog::Asked)
        } else if pattern.rules.iter().any(captures) || pattern.root.any(&repeats_a_capture) {
            Self::Log(WhyLog::Repeats)
        } else if pattern.root.any(&has_many_capturing_arms) {
            Self::Log(WhyLog::ManyArms)
        } else {
            Self::Slots(pattern.names.len())
        }
    }

    /// How many slots there are, unless it is a log.
    pub fn slots(self) -> Option<usize> {
        match self {
            Self::Slots(count) => Some(count),
            Self::Log(_) => None,
        }
    }
}

fn captures(node: &Node) -> bool {
    node.any(&|node| matches!(node, Node::Capture(..)))
}

fn repeats_a_capture(node: &Node) -> bool {
    let Node::Repeat { body, counts, .. } = node else { return false };
    counts.max.is_none_or(|max| max > 1) && captures(body)
}

fn has_many_capturing_arms(node: &Node) -> bool {
    let Node::Choice(arms) = node else { return false };
    arms.iter().filter(|arm| captures(arm)).count() > MOST_CAPTURING_ARMS
}
