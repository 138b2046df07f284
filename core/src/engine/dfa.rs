//! The tables of DFAs built at compile time, and the loop that runs them.
//!
//! regex-automata builds them. Running them here keeps that crate out of the user's program.

use super::{CharTable, Span};
use crate::{
    meter::{self, Work},
    text::utf8,
};
use core::hint::select_unpredictable;

/// A deterministic automaton over the columns of an [`Alphabet`]. It enters a matching state one
/// step *after* a match ends.
///
/// The tables hold little-endian words of 16 bits. A state is the index of its row. The first row is
/// the dead state, the second the one that gives up, and the matching states come next.
#[derive(Clone, Copy, Debug)]
pub struct Dfa<'t> {
    /// The rows of next states.
    pub table: &'t [u8],
    /// The start state for each column that may lie behind the start.
    pub starts: &'t [u8],
    /// The first state that is neither dead, giving up, nor matching.
    pub ordinary: u16,
}

/// Gives a column to each set of characters, or of bytes, that a pattern treats alike. Stepping by
/// characters keeps an automaton with Unicode classes as small as one without.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'t> {
    /// The column of each byte, or for UTF-8, of as many characters from U+0000 on as it has.
    pub columns: &'t [u8],
    /// For UTF-8, the first character of each later stretch, in ascending little-endian words of 32 bits.
    pub stretches: &'t [u8],
    /// The large classes. Within a stretch, only they tell characters apart.
    pub tables: &'t [&'t CharTable<'t>],
    /// For each stretch, the column for each combination of `tables`, the last in the lowest bit.
    pub later: &'t [u8],
    /// How many columns there are. The last is for the end of the input.
    pub stride: u16,
}

/// The automata for one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Dfas<'t> {
    /// Their columns.
    pub alphabet: Alphabet<'t>,
    /// Accepts the inputs that match as a whole, for a pattern whose direct code may need that.
    pub whole: Option<Dfa<'t>>,
    /// Finds where the leftmost match ends.
    pub forward: Dfa<'t>,
    /// Runs back from there to where it begins.
    pub backward: Dfa<'t>,
}

/// An automaton met a byte that it was not built for.
#[derive(Clone, Copy, Debug)]
pub struct GaveUp;

/// What a search by automata found.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// The leftmost match.
    Found(Span),
    /// No match begins before this, which may lie beyond the input.
    NoneBefore(usize),
}

#[inline(always)]
pub(super) fn word(table: &[u8], index: usize) -> usize {
    usize::from(u16::from_le_bytes(table.as_chunks().0[index]))
}

impl Alphabet<'_> {
    /// The column of what lies behind a run that goes `BACK` or forward from `at`.
    #[inline(never)]
    pub(super) fn behind<const BACK: bool>(&self, bytes: &[u8], at: usize) -> usize {
        if BACK { self.step::<false>(bytes, at).0 } else { self.step::<true>(bytes, at).0 }
    }

    /// The column of what comes next from `at`, going `BACK` or forward, and the position beyond it.
    #[inline(always)]
    pub(super) fn step<const BACK: bool>(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        // Where spaces come between letters of two bytes, a branch on the width would often go wrong.
        if !BACK
            && let Some(&next @ [lead @ ..0xE0, last, ..]) =
                bytes.get(at..).and_then(<[u8]>::first_chunk::<4>)
            && u32::from_ne_bytes(next) & 0x8080_8080 != 0
            && let Some(columns) = self.columns.first_chunk::<0x800>()
        {
            let wide = usize::from(lead & 0x1F) << 6 | usize::from(last & 0x3F);
            let code = select_unpredictable(lead.is_ascii(), lead.into(), wide);
            return (columns[code].into(), at + 1 + usize::from(lead >> 7));
        }
        let index = if BACK { at.wrapping_sub(1) } else { at };
        match bytes.get(index) {
            None => (usize::from(self.stride) - 1, at),
            Some(&byte) if byte.is_ascii() || self.stretches.is_empty() => {
                (self.columns[usize::from(byte)].into(), if BACK { index } else { at + 1 })
            }
            Some(_) => {
                let first = if BACK { index.wrapping_sub(1) } else { at };
                let (code, width) = match bytes.get(first..).and_then(<[u8]>::first_chunk) {
                    Some(&[lead @ 0xC2..=0xDF, last]) => {
                        (u32::from(lead & 0x1F) << 6 | u32::from(last & 0x3F), 2)
                    }
                    _ => {
                        let decoded = if BACK {
                            utf8::decode_before(bytes, at)
                        } else {
                            utf8::decode(bytes, at)
                        };
                        decoded.map_or((0, 1), |(c, width)| (c.into(), width))
                    }
                };
                let column = match (self.columns.get(code as usize), self.later) {
                    (Some(&column), _) | (_, &[column]) => column,
                    _ => self.search(code),
                };
                (column.into(), if BACK { at - width } else { at + width })
            }
        }
    }

    /// The column of a character beyond [`Self::columns`].
    #[inline(never)]
    pub fn search(&self, code: u32) -> u8 {
        let stretches = self.stretches.as_chunks().0;
        let stretch = stretches.partition_point(|&first| u32::from_le_bytes(first) <= code) - 1;
        let has = |table: &CharTable<'_>| char::from_u32(code).is_some_and(|c| table.contains(c));
        self.later[self.tables.iter().fold(stretch, |row, table| 2 * row + usize::from(has(table)))]
    }
}

impl Dfas<'_> {
    /// Runs from `from` to `to`. Gives where the last match ended, and how far the run got.
    #[inline(always)]
    fn run<const BACK: bool>(
        &self,
        dfa: &Dfa<'_>,
        bytes: &[u8],
        from: usize,
        to: usize,
    ) -> Result<(Option<usize>, usize), GaveUp> {
        let (alphabet, gives_up) = (self.alphabet, usize::from(self.alphabet.stride));
        let behind = alphabet.behind::<BACK>(bytes, from);
        let (mut state, mut at, mut matched) = (word(dfa.starts, behind), from, None);
        loop {
            let (column, beyond) = alphabet.step::<BACK>(bytes, at);
            // The column goes into the base, so that each step waits for one load and nothing else.
            state = word(&dfa.table[2 * column..], state);
            if state < dfa.ordinary.into() {
                match state {
                    0 => break,
                    _ if state == gives_up => return Err(GaveUp),
                    _ => matched = Some(at),
                }
            }
            if at == to {
                break;
            }
            at = beyond;
        }
        meter::work(Work::Dfa, 1 + at.abs_diff(from));
        Ok((matched, at))
    }

    #[inline(never)]
    fn run_forward(
        &self,
        dfa: &Dfa<'_>,
        bytes: &[u8],
        from: usize,
    ) -> Result<(Option<usize>, usize), GaveUp> {
        self.run::<false>(dfa, bytes, from, bytes.len())
    }

    /// Whether the whole of `bytes` matches.
    pub fn accepts(&self, bytes: &[u8]) -> Result<bool, GaveUp> {
        Ok(self.run_forward(self.whole.as_ref().ok_or(GaveUp)?, bytes, 0)?.0.is_some())
    }

    /// The leftmost match from `from` on, and how many bytes it took to find.
    pub fn find(&self, bytes: &[u8], from: usize) -> Result<(Outcome, usize), GaveUp> {
        let (end, reached) = self.run_forward(&self.forward, bytes, from)?;
        let Some(end) = end else { return Ok((Outcome::NoneBefore(usize::MAX), reached - from)) };
        let (start, _) = self.run::<true>(&self.backward, bytes, end, from)?;
        Ok((Outcome::Found(Span { start: start.ok_or(GaveUp)?, end }), reached - from))
    }
}
