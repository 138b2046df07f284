//! The plain interpreter that defines the right answer.
//!
//! It backtracks on the call stack and remembers nothing, so it can take exponential time. Tests
//! hold every tier against it.

use super::{Counts, Facts, Look, NamedClass, Node, Pattern, Unit};
use automatch_runtime::text::{line_start, utf8};
use std::ops::Range;

/// A match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// Where it lies.
    pub range: Range<usize>,
    /// The site and range of each capture, in the order they open.
    pub captures: Vec<(usize, Range<usize>)>,
}

/// Runs one pattern over one input.
pub struct Reference<'a> {
    pattern: &'a Pattern,
    input: &'a [u8],
    captures: Vec<(usize, Range<usize>)>,
    furthest: usize,
    steps_left: usize,
}

/// What follows a node: it is given each position where the node can end, until it succeeds.
type Then<'t, 'a> = &'t mut dyn FnMut(&mut Reference<'a>, usize) -> bool;

impl<'a> Reference<'a> {
    /// An interpreter that stops after so many `steps`.
    pub fn new(pattern: &'a Pattern, input: &'a [u8], steps: usize) -> Self {
        Self { pattern, input, captures: Vec::new(), furthest: 0, steps_left: steps }
    }

    /// Whether it has run out of steps, so that its answers mean nothing.
    pub fn is_exhausted(&self) -> bool {
        self.steps_left == 0
    }

    /// Matches the whole input.
    ///
    /// # Errors
    ///
    /// The furthest position reached outside conditions.
    pub fn whole(&mut self) -> Result<Found, usize> {
        self.furthest = 0;
        self.match_at(0, true).ok_or(self.furthest)
    }

    /// Matches from the start, ending anywhere.
    pub fn prefix(&mut self) -> Option<Found> {
        self.match_at(0, false)
    }

    /// The leftmost matches that do not overlap, without empty ones that touch the one before.
    pub fn find_all(&mut self) -> Vec<Found> {
        let mut all: Vec<Found> = Vec::new();
        for start in 0..=self.input.len() {
            let last_end = all.last().map(|found| found.range.end);
            if self.is_boundary(start) && last_end.is_none_or(|end| end <= start) {
                all.extend(
                    self.match_at(start, false).filter(|found| Some(found.range.end) != last_end),
                );
            }
        }
        all
    }

    pub(super) fn is_boundary(&self, at: usize) -> bool {
        self.pattern.unit == Unit::Byte || utf8::next_boundary(self.input, at) == at
    }

    pub(super) fn match_at(&mut self, start: usize, whole: bool) -> Option<Found> {
        self.captures.clear();
        let mut end = start;
        let matched = self.run(&self.pattern.root, start, &mut |this, at| {
            end = at;
            !whole || at == this.input.len()
        });
        matched.then(|| Found { range: start..end, captures: self.captures.clone() })
    }

    fn first_way(&mut self, node: &'a Node, at: usize) -> Option<usize> {
        let mut end = None;
        self.run(node, at, &mut |_, at| end.replace(at).is_none());
        end
    }

    fn run(&mut self, node: &'a Node, at: usize, then: Then<'_, 'a>) -> bool {
        let Some(steps_left) = self.steps_left.checked_sub(1) else { return false };
        self.steps_left = steps_left;
        let kept = self.captures.len();
        let matched = match node {
            Node::Literal(bytes) => {
                let same = bytes.iter().zip(&self.input[at..]).take_while(|(a, b)| a == b).count();
                let reached = (at..=at + same).rfind(|&end| self.is_boundary(end));
                self.furthest = self.furthest.max(reached.unwrap_or(at));
                same == bytes.len() && then(self, at + same)
            }
            Node::Class(class) => class.step(self.input, at).is_some_and(|end| {
                self.furthest = self.furthest.max(end);
                then(self, end)
            }),
            Node::Look(look) => self.holds(*look, at) && then(self, at),
            Node::Seq(nodes) => self.seq(nodes, at, then),
            Node::Choice(arms) => arms.iter().any(|arm| self.run(arm, at, then)),
            Node::Repeat { body, counts, greedy } => {
                self.repeat((body, counts, *greedy), 0, at, then)
            }
            Node::NonEmpty(body) => {
                self.run(body, at, &mut |this, end| end > at && then(this, end))
            }
            Node::Capture(site, body) => {
                self.captures.push((*site, at..at));
                self.run(body, at, &mut |this, end| {
                    this.captures[kept].1.end = end;
                    then(this, end)
                })
            }
            Node::Ahead { body, negated } => {
                let furthest = self.furthest;
                let holds = self.first_way(body, at).is_some() != *negated;
                self.furthest = furthest;
                holds && then(self, at)
            }
            Node::Behind { body, negated } => {
                let furthest = self.furthest;
                let earliest = at.saturating_sub(Facts::new(self.pattern).width(body).max);
                let mut ends_here = |start| {
                    self.is_boundary(start) && self.run(body, start, &mut |_, end| end == at)
                };
                let holds = (earliest..=at).any(&mut ends_here) != *negated;
                self.furthest = furthest;
                holds && then(self, at)
            }
            Node::Atomic(body) => self.first_way(body, at).is_some_and(|end| then(self, end)),
            Node::Call(rule) => {
                self.first_way(&self.pattern.rules[*rule], at).is_some_and(|end| then(self, end))
            }
        };
        if !matched {
            self.captures.truncate(kept);
        }
        matched
    }

    fn seq(&mut self, nodes: &'a [Node], at: usize, then: Then<'_, 'a>) -> bool {
        match nodes {
            [] => then(self, at),
            [first, rest @ ..] => self.run(first, at, &mut |this, at| this.seq(rest, at, then)),
        }
    }

    fn repeat(
        &mut self,
        repeat: (&'a Node, &Counts, bool),
        done: u32,
        at: usize,
        then: Then<'_, 'a>,
    ) -> bool {
        let (body, counts, greedy) = repeat;
        let may_stop = counts.allows(done);
        (!greedy && may_stop && then(self, at))
            || (counts.max != Some(done)
                && self.run(body, at, &mut |this, end| {
                    (done < counts.min || end > at) && this.repeat(repeat, done + 1, end, then)
                }))
            || (greedy && may_stop && then(self, at))
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let (before, after) = self.input.split_at(at);
        let starts_line = || line_start(self.input, at) == at;
        match look {
            Look::Start => before.is_empty(),
            Look::End => after.is_empty(),
            Look::LineStart => starts_line(),
            Look::LineEnd => match after.first() {
                None | Some(b'\r') => true,
                Some(&next) => next == b'\n' && !before.ends_with(b"\r"),
            },
            Look::LfStart => before.is_empty() || before.ends_with(b"\n"),
            Look::LfEnd => after.is_empty() || after.starts_with(b"\n"),
            Look::Word { passing, ascii } => {
                let word = NamedClass::Word.class();
                let ends =
                    |start| word.step(self.input, start).filter(|&end| !ascii || end == start + 1);
                let word_before = (at.saturating_sub(4)..at).any(|start| ends(start) == Some(at));
                let passes = |before: bool, after: bool| {
                    passing >> (2 * u8::from(before) + u8::from(after)) & 1 != 0
                };
                // As in the regex crate, a Unicode test that needs no word fails beside bytes that are no character, if it
                // looks at that side. Otherwise it would pass inside every character.
                let broken_before = at > 0 && utf8::decode_before(self.input, at).is_none();
                let broken_after = !after.is_empty() && utf8::decode(self.input, at).is_none();
                let is_blind = (broken_before && !passes(true, false))
                    || (broken_after && !passes(false, true));
                passes(word_before, ends(at).is_some())
                    && (ascii || !passes(false, false) || !is_blind)
            }
        }
    }
}
