//! The *preamble*: all of a match that comes before the place that a finder looks for.
//!
//! The runtime's `Preamble` shows why scanning back over its stages cannot pass over the start of a match.
//! Merging neighbouring stages only widens that scan, so whatever grows too large is merged.

use super::Survey;
use crate::ir::{ByteSet, Node, Width};

/// Each stage costs a few nanoseconds for each candidate.
const MOST_STAGES: usize = 16;

/// A part of a preamble.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) struct Stage {
    /// The bytes that it can hold.
    pub set: ByteSet,
    pub width: Width,
    /// The most characters that it can have, or `usize::MAX` if they are not counted.
    pub chars: usize,
}

impl Stage {
    const EMPTY: Self = Self { set: ByteSet::EMPTY, width: Width::ZERO, chars: 0 };

    /// So many `bytes` of `set`.
    pub(super) fn fixed(set: ByteSet, bytes: usize) -> Self {
        Self { set, width: Width { min: bytes, max: bytes }, chars: bytes }
    }

    fn then(self, next: Self) -> Self {
        let chars = self.chars.saturating_add(next.chars);
        Self { set: self.set | next.set, width: self.width.plus(next.width), chars }
    }

    fn or(self, other: Self) -> Self {
        let (a, b) = (self.width, other.width);
        let width = Width { min: a.min.min(b.min), max: a.max.max(b.max) };
        Self { set: self.set | other.set, width, chars: self.chars.max(other.chars) }
    }
}

/// The stages of a preamble, from the first to the last.
#[derive(Clone, Default, PartialEq, Eq)]
pub(in crate::engine) struct Preamble(pub Vec<Stage>);

impl Preamble {
    /// All of it as one stage.
    pub fn merged(&self) -> Stage {
        merge(&self.0)
    }

    /// One that covers both, for the arms of a choice.
    pub(super) fn or(self, other: &Self) -> Self {
        if self == *other {
            return self;
        }
        let mut both = Self::default();
        self.thirds().into_iter().zip(other.thirds()).for_each(|(a, b)| both.push(a.or(b)));
        both
    }

    /// All of it as three stages, of which only the middle one may be endless. Merging that with the others would
    /// let one arm's `word(1..)` and another's `any(..20)` make a stage that holds any text at all.
    fn thirds(&self) -> [Stage; 3] {
        let is_endless = |stage: &Stage| stage.width.max == usize::MAX;
        let first = self.0.iter().position(is_endless).unwrap_or(0);
        let end = self.0.iter().rposition(is_endless).map_or(0, |last| last + 1);
        [&self.0[..first], &self.0[first..end], &self.0[end..]].map(merge)
    }

    pub(super) fn push(&mut self, stage: Stage) {
        let is_full = self.0.len() == MOST_STAGES;
        match self.0.last_mut() {
            _ if stage.width.max == 0 => {}
            Some(last)
                if is_full
                    || last.set == stage.set
                    || (last.width.is_fixed() && stage.width.is_fixed()) =>
            {
                *last = last.then(stage);
            }
            Some(_) | None => self.0.push(stage),
        }
    }

    /// Adds the stages of `node`.
    pub(super) fn push_node(&mut self, node: &Node, survey: &Survey<'_>) {
        for part in node.parts() {
            // Writing out `{ word(1..) " " }(..3)` stops the scan after three words, not at the next comma.
            if let Node::Repeat { body, counts, .. } = part
                && let Some(times) = counts.max.filter(|&max| max as usize <= MOST_STAGES)
                && body.parts().len() > 1
                && !survey.facts.width(body).is_fixed()
            {
                let mut once = Self::default();
                once.push_node(body, survey);
                for time in 0..times {
                    for &(mut stage) in &once.0 {
                        if time >= counts.min {
                            stage.width.min = 0;
                        }
                        self.push(stage);
                    }
                }
            } else {
                let (set, chars) = contents(part, survey);
                self.push(Stage { set, width: survey.facts.width(part), chars });
            }
        }
    }

    /// About how many positions a scan back from one candidate opens, if candidates come at this `rate`.
    pub(super) fn positions(&self, rate: f64, survey: &Survey<'_>) -> f64 {
        let opened = |stage: &Stage| {
            // The scan ends at a byte that the stage cannot hold, or at the candidate before.
            let scanned = 1.0 / survey.haystack.share(!stage.set).max(rate).max(1e-4);
            // A character of another width is rare, and moves the start by a few bytes at most.
            let most = stage.width.max.min(stage.chars.max(stage.width.min));
            scanned.min((most - stage.width.min) as f64)
        };
        self.0.iter().map(opened).sum()
    }
}

fn merge(stages: &[Stage]) -> Stage {
    stages.iter().fold(Stage::EMPTY, |all, &stage| all.then(stage))
}

/// The bytes that `node` can hold, and how many characters at most.
fn contents(node: &Node, survey: &Survey<'_>) -> (ByteSet, usize) {
    let parts = node.children().iter().map(|node| contents(node, survey));
    match node {
        Node::Literal(bytes) => (bytes.iter().copied().collect(), bytes.len()),
        // The scan counts the bytes that begin a character, which a raw byte may not do.
        Node::Class(class) if class.has_raw_bytes() => (class.narrow, usize::MAX),
        Node::Class(class) => (survey.encodings.all_bytes(class), 1),
        Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => (ByteSet::EMPTY, 0),
        Node::Call(_) => (ByteSet::ALL, usize::MAX),
        Node::Choice(_) => parts.fold((ByteSet::EMPTY, 0), |a, b| (a.0 | b.0, a.1.max(b.1))),
        Node::Seq(_) | Node::NonEmpty(_) | Node::Atomic(_) | Node::Capture(..) => {
            parts.fold((ByteSet::EMPTY, 0), |a, b| (a.0 | b.0, a.1.saturating_add(b.1)))
        }
        Node::Repeat { body, counts, .. } => {
            let (set, chars) = contents(body, survey);
            (set, chars.saturating_mul(counts.max.map_or(usize::MAX, |max| max as usize)))
        }
    }
}
