//! A link that is being rewritten, with the first rule that matches at each hashdot.
//!
//! It is a gap buffer. A step changes the link at the gap and can only change what matches near it,
//! so the link is not searched again: the gap crosses it about once for each rule that applies.

use super::{program::Directed, size};
use crate::hashdot::{HashDot, automaton::NONE};
use alloc::{borrow::Cow, vec::Vec};
use core::iter;

/// What fills the gap.
const HOLE: HashDot<'static> =
    HashDot { prefix: Cow::Borrowed(""), tag: Cow::Borrowed(""), arguments: Vec::new() };

/// What is known of one hashdot.
#[derive(Clone, Copy, Debug)]
struct Mark {
    /// The first rule that matches from here.
    rule: u32,
    /// The first rule of this hashdot and all that are further from the gap on its side.
    least: u32,
    /// On how many hashdots `rule` depends.
    reach: usize,
    /// Before the gap: up to where the rules of this hashdot and all before it depend.
    horizon: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Tape<'a> {
    rules: Directed<'a>,
    dots: Vec<HashDot<'a>>,
    /// The marks on each side of the gap. The last of each is next to it.
    before: Vec<Mark>,
    after: Vec<Mark>,
    /// Whether the link has any.
    has_variables: bool,
    /// The size of the matches whose variables have been compared since the last replacement began.
    compared: usize,
}

impl<'a> Tape<'a> {
    pub fn new(rules: Directed<'a>, dots: Vec<HashDot<'a>>, has_variables: bool) -> Self {
        let after = Vec::with_capacity(dots.len());
        let mut tape = Self { rules, dots, before: Vec::new(), after, has_variables, compared: 0 };
        (0..tape.dots.len()).for_each(|_| tape.mark_anew());
        tape
    }

    /// The hashdots before and after the gap.
    pub fn halves(&self) -> [&[HashDot<'a>]; 2] {
        [&self.dots[..self.before.len()], &self.dots[self.gap_end()..]]
    }

    pub fn into_dots(mut self) -> Vec<HashDot<'a>> {
        self.dots.drain(self.before.len()..self.gap_end());
        self.dots
    }

    /// Moves the gap to the leftmost match of the first rule that has one, and gives that rule.
    pub fn seek(&mut self) -> Option<u32> {
        let rule =
            Some(least(&self.before).min(least(&self.after))).filter(|&rule| rule != NONE)?;
        while least(&self.before) == rule {
            let Mark { rule, reach, .. } = self.step_back();
            self.mark(rule, reach);
        }
        while let Some(mark) = self.after.pop_if(|mark| mark.rule != rule) {
            let (at, from) = (self.before.len(), self.gap_end() - 1);
            self.dots.swap(at, from);
            let horizon = self.horizon().max(at + mark.reach);
            self.before.push(Mark { least: least(&self.before).min(mark.rule), horizon, ..mark });
        }
        Some(rule)
    }

    /// Replaces `count` hashdots after the gap by those of `new`, which is left empty. Gives the size
    /// of what had to be compared, which may be far more than what has changed.
    pub fn replace(
        &mut self,
        count: usize,
        new: &mut Vec<HashDot<'a>>,
        has_variables: bool,
    ) -> usize {
        (self.has_variables, self.compared) = (has_variables, 0);
        let (at, end) = (self.before.len(), self.gap_end());
        self.dots[end..end + count].fill(HOLE);
        self.after.truncate(self.after.len() - count);
        if self.gap_end() - at < new.len() {
            self.dots.splice(at..at, iter::repeat_n(HOLE, new.len() + self.dots.len()));
        }
        while let Some(dot) = new.pop() {
            let end = self.gap_end();
            self.dots[end - 1] = dot;
            self.mark_anew();
        }
        while self.horizon() > at {
            let Mark { rule, reach, .. } = self.step_back();
            if self.before.len() + reach > at { self.mark_anew() } else { self.mark(rule, reach) }
        }
        self.compared
    }

    /// Moves a hashdot from before the gap to its end, where it has yet to be marked.
    fn step_back(&mut self) -> Mark {
        let mark = self.before.pop().expect("there is a hashdot before the gap");
        let end = self.gap_end();
        self.dots.swap(self.before.len(), end - 1);
        mark
    }

    /// Looks for the rule of the hashdot at the end of the gap, which then no longer belongs to it.
    fn mark_anew(&mut self) {
        let (rule, reach) =
            self.rules.first_rule(&self.dots[self.gap_end() - 1..], |rule, matched| {
                let must_compare = self.has_variables || self.rules.sides(rule).0.has_repeat();
                self.compared += if must_compare { size(matched) } else { 0 };
                must_compare
            });
        self.mark(rule, reach);
    }

    fn mark(&mut self, rule: u32, reach: usize) {
        self.after.push(Mark { rule, least: least(&self.after).min(rule), reach, horizon: 0 });
    }

    fn horizon(&self) -> usize {
        self.before.last().map_or(0, |mark| mark.horizon)
    }

    fn gap_end(&self) -> usize {
        self.dots.len() - self.after.len()
    }
}

fn least(marks: &[Mark]) -> u32 {
    marks.last().map_or(NONE, |mark| mark.least)
}
