//! The subset construction: a DFA state stands for the NFA states that are alive, in order of preference.

use super::{Alphabet, Dfa, Nfa, Nfas, State, series::Series};
use crate::{
    engine::growth,
    meter::{self, Work},
};
use alloc::vec::Vec;

/// What a DFA is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Finding where the leftmost match ends.
    Forward,
    /// Finding every position from which a match leads to where it starts running.
    Backward,
    /// Telling whether all of the input matches.
    Whole,
    /// Telling whether the condition with this number matches where it starts running.
    Condition(usize),
}

/// The flags of an entry, above the next state's row.
pub(super) const MATCHED: u32 = 1 << 29;
const DEAD: u32 = MATCHED << 1;
pub(super) const NOT_BUILT: u32 = u32::MAX;

/// What is known of the conditions at one position, with a bit for each.
#[derive(Clone, Copy, Default)]
pub(super) struct Known {
    pub asked: u64,
    pub matching: u64,
}

/// The states of one DFA, as far as they have been built.
pub struct States {
    purpose: Purpose,
    /// A row for each state.
    pub(super) table: Vec<u32>,
    /// The *key* of each state: the side that it has read last, and then its NFA states as [`Series`].
    keys: Vec<u32>,
    /// Where each key begins, and then where the last ends.
    bounds: Vec<u32>,
    /// One more than the number of each state, at the hash of its key or soon after.
    index: Vec<u32>,
    /// The row and side for which `steps` and `matches` hold. Columns of one side share that work.
    closed: Option<(usize, u8)>,
    /// The steps that can be reached without consuming, in order of preference.
    steps: Vec<u32>,
    matches: bool,
    /// For each NFA state, the last `round` that reached it.
    reached: Vec<u32>,
    round: u32,
    stack: Vec<u32>,
}

impl States {
    /// No states yet.
    pub const fn new(purpose: Purpose) -> Self {
        Self {
            purpose,
            table: Vec::new(),
            keys: Vec::new(),
            bounds: Vec::new(),
            index: Vec::new(),
            closed: None,
            steps: Vec::new(),
            matches: false,
            reached: Vec::new(),
            round: 0,
            stack: Vec::new(),
        }
    }

    /// The whole table as a [`Dfa`] has it, unless that has more than `most` entries or needs a condition.
    pub fn complete(mut self, nfas: &Nfas<'_>, most: usize) -> Option<Vec<u16>> {
        let (stride, most) = (nfas.alphabet.stride(), most.min(Dfa::MATCHED.into()));
        let mut entries = Vec::new();
        self.restart(nfas);
        while entries.len() < self.table.len() {
            let (row, column) = (entries.len() / stride * stride, entries.len() % stride);
            if nfas.alphabet.sides[column] == Alphabet::UNKNOWN {
                entries.push(Dfa::UNKNOWN);
                continue;
            }
            let entry = self.build(nfas, row, column, Known::default()).ok()?;
            if self.table.len() > most {
                return None;
            }
            entries.push((entry / MATCHED) as u16 * Dfa::MATCHED + (entry % MATCHED) as u16);
        }
        Some(entries)
    }

    /// How many words the states take.
    pub(super) fn size(&self) -> usize {
        self.table.len() + self.keys.len()
    }

    pub(super) fn count(&self) -> usize {
        self.bounds.len().saturating_sub(1)
    }

    fn nfa<'t>(&self, nfas: &Nfas<'t>) -> Nfa<'t> {
        if self.purpose == Purpose::Backward { nfas.backward } else { nfas.forward }
    }

    /// Drops every state, and adds the start state for each side.
    pub(super) fn restart(&mut self, nfas: &Nfas<'_>) {
        let nfa = self.nfa(nfas);
        let start = match self.purpose {
            Purpose::Forward => nfa.unanchored,
            Purpose::Backward | Purpose::Whole => nfa.anchored,
            Purpose::Condition(number) => nfas.conditions[number].0,
        };
        self.table.clear();
        self.keys.clear();
        self.bounds.clear();
        self.index.clear();
        self.closed = None;
        fill(&mut self.bounds, 1, 0);
        fill(&mut self.reached, nfa.len(), 0);
        for side in 0..nfas.alphabet.side_count {
            push(&mut self.keys, side.into());
            push(&mut self.keys, start);
            self.intern(nfas);
        }
    }

    /// Drops every state but the first ones and that of `row`, and gives the new row of that.
    pub(super) fn restart_from(&mut self, nfas: &Nfas<'_>, row: usize) -> usize {
        let key = self.key(row / nfas.alphabet.stride()).to_vec();
        self.restart(nfas);
        key.into_iter().for_each(|word| push(&mut self.keys, word));
        self.intern(nfas) as usize
    }

    fn key(&self, number: usize) -> &[u32] {
        &self.keys[self.bounds[number] as usize..self.bounds[number + 1] as usize]
    }

    /// Works out the entry for `column` in `row`, or gives a condition that has to be asked first.
    pub(super) fn build(
        &mut self,
        nfas: &Nfas<'_>,
        row: usize,
        column: usize,
        known: Known,
    ) -> Result<u32, u32> {
        let (nfa, side) = (self.nfa(nfas), nfas.alphabet.sides[column]);
        if self.closed != Some((row, side)) {
            self.closed = None;
            self.close(nfas, row, column, known)?;
            if nfas.conditions.is_empty() {
                self.closed = Some((row, side));
            }
        }
        let is_edge = column + 1 == nfas.alphabet.stride();
        let flags = match self.purpose {
            Purpose::Condition(_) if self.matches => return Ok(MATCHED | DEAD),
            Purpose::Whole if !is_edge => 0,
            _ if self.matches => MATCHED,
            _ => 0,
        };

        let begin = self.keys.len();
        push(&mut self.keys, side.into());
        self.next_round();
        meter::work(Work::Dfa, self.steps.len());
        for &step in &self.steps {
            if let State::Step { set, next } = nfa.state(step)
                && nfa.has(set, column)
                && core::mem::replace(&mut self.reached[next as usize], self.round) != self.round
            {
                if let Some(last) = self.keys[begin + 1..].last_mut()
                    && let Some(longer) = Series(*last).with(next)
                {
                    *last = longer.0;
                } else {
                    push(&mut self.keys, next);
                }
            }
        }
        if self.keys.len() == begin + 1 {
            self.keys.truncate(begin);
            return Ok(flags | DEAD);
        }
        Ok(flags | self.intern(nfas))
    }

    /// Follows the state of `row` as far as it gets before `column` is consumed.
    fn close(
        &mut self,
        nfas: &Nfas<'_>,
        row: usize,
        column: usize,
        known: Known,
    ) -> Result<(), u32> {
        let (nfa, number) = (self.nfa(nfas), row / nfas.alphabet.stride());
        let (begin, end) = (self.bounds[number] as usize, self.bounds[number + 1] as usize);
        let (behind, ahead) = (self.keys[begin] as u8, nfas.alphabet.sides[column]);
        self.next_round();
        self.steps.clear();
        self.stack.clear();
        self.matches = false;
        for &series in self.keys[begin + 1..end].iter().rev() {
            Series(series).states().rev().for_each(|state| push(&mut self.stack, state));
        }
        while let Some(state) = self.stack.pop() {
            if core::mem::replace(&mut self.reached[state as usize], self.round) == self.round {
                continue;
            }
            meter::work(Work::Dfa, 1);
            match nfa.state(state) {
                State::Step { .. } => push(&mut self.steps, state),
                State::Split { first, second } => {
                    push(&mut self.stack, second);
                    push(&mut self.stack, first);
                }
                State::Look { look, next }
                    if nfa.passes(look, nfas.alphabet.side_count, behind, ahead) =>
                {
                    push(&mut self.stack, next);
                }
                State::Ahead { condition, negated, next } => {
                    // Going forward, the column is what the condition would have to begin with.
                    let first = nfas.conditions[condition as usize].1;
                    let may_match = self.purpose == Purpose::Backward || nfa.has(first, column);
                    if may_match && known.asked >> condition & 1 == 0 {
                        return Err(condition);
                    }
                    if (known.matching >> condition & 1 != 0) != negated {
                        push(&mut self.stack, next);
                    }
                }
                State::Match => {
                    self.matches = true;
                    // The ways that come after one that matches can no longer be the preferred one.
                    if self.purpose == Purpose::Forward {
                        break;
                    }
                }
                State::Look { .. } | State::Fail => {}
            }
        }
        Ok(())
    }

    fn next_round(&mut self) {
        if self.round == u32::MAX {
            self.reached.fill(0);
            self.round = 0;
        }
        self.round += 1;
    }

    /// The row of the state whose key has been appended to the others. If it is not new, the key is removed.
    fn intern(&mut self, nfas: &Nfas<'_>) -> u32 {
        let (count, stride) = (self.count(), nfas.alphabet.stride());
        if self.index.len() <= 2 * count {
            let buckets = (4 * count).next_power_of_two().max(64);
            self.index.clear();
            fill(&mut self.index, buckets, 0);
            for number in 0..count {
                let bucket = self.bucket(self.key(number));
                self.index[bucket] = number as u32 + 1;
            }
        }
        let begin = self.bounds[count] as usize;
        let bucket = self.bucket(&self.keys[begin..]);
        if self.index[bucket] == 0 {
            self.index[bucket] = count as u32 + 1;
            push(&mut self.bounds, self.keys.len() as u32);
            fill(&mut self.table, (count + 1) * stride, NOT_BUILT);
        } else {
            self.keys.truncate(begin);
        }
        (self.index[bucket] - 1) * stride as u32
    }

    /// The bucket of the index that has `key`, or the empty one where it belongs.
    #[inline(never)]
    fn bucket(&self, key: &[u32]) -> usize {
        let mut hash = 0_u32;
        for &word in key {
            hash = (hash.rotate_left(5) ^ word).wrapping_mul(0x9E37_79B9);
        }
        let mut bucket = (hash >> (u32::BITS - self.index.len().ilog2())) as usize;
        while self.index[bucket] != 0 && self.key(self.index[bucket] as usize - 1) != key {
            bucket = (bucket + 1) & (self.index.len() - 1);
        }
        bucket
    }
}

/// One copy of each of these serves every list here, which keeps the user's program small.
#[inline(never)]
pub(super) fn push(list: &mut Vec<u32>, word: u32) {
    growth::push(list, word);
}

#[inline(never)]
fn fill(list: &mut Vec<u32>, len: usize, word: u32) {
    list.resize(len.max(list.len()), word);
}
