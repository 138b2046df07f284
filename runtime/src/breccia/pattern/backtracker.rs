//! Runs the patterns that have a possessive quantifier, which regex-automata lacks.
//!
//! Such a quantifier is lowered to a greedy one inside the capture group [`ATOMIC`], which keeps the
//! rest of the crate unaware of it. This engine walks the NFA depth first, takes the first way
//! through each such group, and never backtracks into it.
//!
//! Memoisation makes one walk linear in the text. A group is walked anew from each place where it is
//! entered, though, so all the steps are counted against a limit, and so is the size of the memo.

use crate::breccia::limits::{self, Limit};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use regex_automata::{
    nfa::thompson::{NFA, State},
    util::primitives::StateID,
};
use std::collections::HashSet;

/// The number of every group that stands for a possessive quantifier. No written group has it.
pub const ATOMIC: u32 = limits::GROUPS.most as u32 + 1;

/// So many bytes are added to each text for its allowance, so that a short one has enough.
const SPARE_BYTES: usize = 1_000;

/// The start and then the end of each group, with the whole match as the first.
type Slots = Vec<Option<usize>>;

pub struct Backtracker {
    nfa: NFA,
    slots: Slots,
    /// The old values of the slots that the present path has set, for backtracking to restore.
    trail: Vec<(usize, Option<usize>)>,
    /// The steps that are left, or the limit at which a search gave up.
    allowance: Result<usize, Limit>,
}

/// An alternative that is yet to be tried.
struct Choice {
    state: StateID,
    at: usize,
    /// The length of the trail when it was passed over.
    trail: usize,
}

impl Backtracker {
    /// `groups` counts the written capture groups.
    pub fn new(nfa: NFA, groups: usize) -> Self {
        Self { nfa, slots: vec![None; 2 * (groups + 1)], trail: Vec::new(), allowance: Ok(0) }
    }

    /// Allows the steps for searching a text of `length` bytes.
    pub fn allow(&mut self, length: usize) {
        let steps = limits::STEPS.most.saturating_mul(length + SPARE_BYTES);
        self.allowance = self.allowance.map(|_| steps);
    }

    /// The limit at which any search gave up, so that its result means nothing.
    pub fn exceeded(&self) -> Option<Limit> {
        self.allowance.err()
    }

    /// The groups of the first match `within` a part of `text`, with the whole match as the first.
    pub fn find(&mut self, text: &str, within: Range<usize>) -> Option<Vec<Option<Range<usize>>>> {
        // What failed from one start fails from any other, so they share a memo.
        let mut tried = HashSet::new();
        self.undo(0);
        (within.start..=within.end).filter(|&at| text.is_char_boundary(at)).find_map(|at| {
            self.walk(text.as_bytes(), self.nfa.start_anchored(), at..within.end, &mut tried)
        })?;
        Some(self.slots.chunks(2).map(|ends| Some(ends[0]?..ends[1]?)).collect())
    }

    /// Follows the first way from `state` to the end of the pattern, or of the atomic group that it
    /// is in. Returns the state and the offset after that. Only nested groups make it recurse.
    fn walk(
        &mut self,
        text: &[u8],
        state: StateID,
        within: Range<usize>,
        tried: &mut HashSet<(StateID, usize)>,
    ) -> Option<(StateID, usize)> {
        let nfa = self.nfa.clone();
        let first_trail = self.trail.len();
        let mut choices = vec![Choice { state, at: within.start, trail: first_trail }];
        while let Some(Choice { mut state, mut at, trail }) = choices.pop() {
            self.undo(trail);
            loop {
                self.pay(tried.len().max(choices.len()))?;
                let byte = text[..within.end].get(at).copied();
                let consumed = |next: Option<StateID>| Some((next?, at + 1));
                let trail = self.trail.len();
                let step = match nfa.state(state) {
                    State::ByteRange { trans } => {
                        consumed(byte.filter(|&byte| trans.matches_byte(byte)).map(|_| trans.next))
                    }
                    State::Sparse(table) => {
                        consumed(byte.and_then(|byte| table.matches_byte(byte)))
                    }
                    State::Dense(table) => consumed(byte.and_then(|byte| table.matches_byte(byte))),
                    State::Look { look, next } => {
                        nfa.look_matcher().matches(*look, text, at).then_some((*next, at))
                    }
                    State::Union { .. } | State::BinaryUnion { .. }
                        if !tried.insert((state, at)) =>
                    {
                        None
                    }
                    State::Union { alternates } => {
                        let all = alternates.iter().rev();
                        choices.extend(all.map(|&state| Choice { state, at, trail }));
                        None
                    }
                    State::BinaryUnion { alt1, alt2 } => {
                        choices.push(Choice { state: *alt2, at, trail });
                        Some((*alt1, at))
                    }
                    State::Capture { next, group_index, slot, .. } => {
                        let slot = slot.as_usize();
                        if group_index.as_u32() != ATOMIC {
                            self.trail.push((slot, self.slots[slot].replace(at)));
                            Some((*next, at))
                        } else if slot.is_multiple_of(2) {
                            self.walk(text, *next, at..within.end, &mut HashSet::new())
                        } else {
                            return Some((*next, at));
                        }
                    }
                    State::Fail => None,
                    State::Match { .. } => return Some((state, at)),
                };
                let Some(step) = step else { break };
                (state, at) = step;
            }
        }
        self.undo(first_trail);
        None
    }

    /// Pays for one step of a walk that holds so many `alternatives`, unless a limit is reached.
    fn pay(&mut self, alternatives: usize) -> Option<()> {
        self.allowance = self.allowance.and_then(|steps| {
            limits::MEMO.check(alternatives)?;
            steps.checked_sub(1).ok_or(limits::STEPS)
        });
        self.allowance.ok().map(drop)
    }

    fn undo(&mut self, length: usize) {
        for (slot, old) in self.trail.drain(length..).rev() {
            self.slots[slot] = old;
        }
    }
}
