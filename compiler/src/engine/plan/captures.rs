//! Decides where a match keeps its captures, and whether its ends are enough to find them.

use crate::ir::{Facts, Node, Pattern, Width};
use automatch_runtime::engine::Edge;
use std::ops::Range;

/// The most arms of one choice that may capture into slots. Every arm empties the slots of all, so that
/// cost grows with the square of their number, and beyond this it outweighs allocating a log.
const MOST_CAPTURING_ARMS: usize = 24;

/// The most slots that backtracking restores. They are copied for each turn of a loop and each arm of a choice.
const MOST_RESTORED: usize = 16;

/// More captures hardly ever all lie at fixed distances, and each edge is measured on its own.
const MOST_FIXED_CAPTURES: usize = 16;

/// Where a match keeps its captures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Storage {
    /// In an array on the stack, with a slot for each of so many capture sites.
    Slots(usize),
    /// The same as offsets, of which only the last counts at each site. The `repeated` sites from `first` on include all
    /// that can capture twice, and backtracking restores those.
    Last { sites: usize, first: usize, repeated: usize },
    /// In a list on the heap, in the order that they open.
    Log(WhyLog),
}

/// What will carry a plan out.
#[derive(Clone, Copy)]
pub(crate) enum Runner {
    Generated,
    #[cfg(feature = "dynamic")]
    Interpreter,
}

impl Runner {
    /// The most slots that its backtracking restores. The interpreter's checkpoint is only a length of the log.
    fn most_restored(self) -> usize {
        match self {
            Self::Generated => MOST_RESTORED,
            #[cfg(feature = "dynamic")]
            Self::Interpreter => 0,
        }
    }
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
    pub fn choose(pattern: &Pattern, needs_log: bool) -> Self {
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

    /// For a pattern of which only the last capture at each site is wanted.
    pub fn choose_for_last(pattern: &Pattern, runner: Runner) -> Self {
        let mut repeated = Vec::new();
        pattern.root.walk(&mut |node| {
            if repeats_a_capture(node) {
                repeated.extend(node.sites());
            }
        });
        let first = repeated.iter().copied().min().unwrap_or(0);
        let repeated = repeated.iter().max().map_or(0, |last| last + 1 - first);
        if repeated > runner.most_restored() {
            Self::Log(WhyLog::Repeats)
        } else if pattern.root.any(&has_many_capturing_arms) {
            Self::Log(WhyLog::ManyArms)
        } else {
            Self::Last { sites: pattern.names.len(), first, repeated }
        }
    }

    /// How many slots there are, unless it is a log.
    pub fn slots(self) -> Option<usize> {
        match self {
            Self::Slots(sites) | Self::Last { sites, .. } => Some(sites),
            Self::Log(_) => None,
        }
    }

    /// The sites whose captures are undone when the code backtracks. The code must clear the others itself.
    pub fn restored(self) -> Range<usize> {
        match self {
            Self::Slots(_) => 0..0,
            Self::Last { first, repeated, .. } => first..first + repeated,
            Self::Log(_) => 0..usize::MAX,
        }
    }
}

/// The edges of the captures in order, if there are any and each lies at a fixed distance from one end of every
/// match, as in `"(.*?)"`. A match that the DFAs have found then needs no second pass.
pub(super) fn fixed_edges(facts: &Facts<'_>) -> Option<Vec<Edge>> {
    enum Item {
        Edge { site: usize, opens: bool },
        Stretch(Width),
    }
    fn list(node: &Node, facts: &Facts<'_>, items: &mut Vec<Item>) -> Option<()> {
        if let Node::Capture(site, body) = node {
            items.push(Item::Edge { site: *site, opens: true });
            list(body, facts, items)?;
            items.push(Item::Edge { site: *site, opens: false });
        } else if let Node::Seq(nodes) = node {
            nodes.iter().try_for_each(|node| list(node, facts, items))?;
        } else if captures(node) {
            return None;
        } else {
            items.push(Item::Stretch(facts.width(node)));
        }
        Some(())
    }
    let distance = |items: &[Item]| {
        let widths =
            items.iter().map(|it| if let Item::Stretch(it) = it { *it } else { Width::ZERO });
        let width = widths.fold(Width::ZERO, Width::plus);
        (width.is_fixed() && u16::try_from(width.min).is_ok()).then_some(width.min)
    };

    let (mut items, mut edges) = (Vec::new(), Vec::new());
    if !(1..=MOST_FIXED_CAPTURES).contains(&facts.pattern.names.len()) {
        return None;
    }
    list(&facts.pattern.root, facts, &mut items)?;
    for (index, item) in items.iter().enumerate() {
        if let Item::Edge { site, opens } = *item {
            let from_start = distance(&items[..index]);
            let distance = from_start.or_else(|| distance(&items[index..]))?;
            edges.push(Edge { site, opens, from_end: from_start.is_none(), distance });
        }
    }
    Some(edges)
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
