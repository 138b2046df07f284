//! The tables of DFAs built at compile time, and the loop that runs them.
//!
//! regex-automata builds them. Running them here keeps that crate out of the user's program.

use super::Span;

/// A deterministic automaton over bytes. It enters a matching state one byte *after* a match ends.
///
/// A state is the index of its row in `table`. The first row is the dead state, the second the
/// one that gives up, and the matching states come next.
#[derive(Clone, Copy, Debug)]
pub struct Dfa<'t> {
    /// The column of each byte. The end of the input has the last one.
    pub columns: &'t [u8; 256],
    /// The rows of next states, as little-endian words of 16 bits.
    pub table: &'t [u8],
    /// The length of a row.
    pub stride: u16,
    /// The first state that is neither dead, giving up, nor matching.
    pub ordinary: u16,
    /// The start state for each [`Self::context`].
    pub starts: [u16; 5],
}

/// The automata for one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Dfas<'t> {
    /// Accepts the inputs that match as a whole.
    pub whole: Dfa<'t>,
    /// Finds where the leftmost match ends.
    pub forward: Dfa<'t>,
    /// Runs back from there to where it begins.
    pub backward: Dfa<'t>,
}

/// An automaton met a byte that it was not built for.
#[derive(Clone, Copy, Debug)]
pub(super) struct GaveUp;

impl Dfa<'_> {
    /// One example of each context, in the order of [`Self::starts`].
    pub const CONTEXTS: [Option<u8>; 5] = [None, Some(b'\n'), Some(b'\r'), Some(b'a'), Some(b' ')];

    /// What matters about the byte behind the place where a run begins.
    fn context(behind: Option<&u8>) -> usize {
        match behind {
            None => 0,
            Some(b'\n') => 1,
            Some(b'\r') => 2,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => 3,
            Some(_) => 4,
        }
    }

    /// Runs over `bytes` and then `beyond`. Gives the length of the last match, and the bytes read.
    #[inline]
    fn run<'b>(
        &self,
        behind: Option<&u8>,
        bytes: impl Iterator<Item = &'b u8>,
        beyond: Option<&u8>,
    ) -> Result<(Option<usize>, usize), GaveUp> {
        let table: &[[u8; 2]] = self.table.as_chunks().0;
        let next =
            |state: usize, column: usize| usize::from(u16::from_le_bytes(table[state + column]));
        let column = |byte: &u8| usize::from(self.columns[usize::from(*byte)]);
        let (stride, ordinary) = (usize::from(self.stride), usize::from(self.ordinary));
        let mut state = usize::from(self.starts[Self::context(behind)]);
        // The context says nothing about whether a byte beyond ASCII is part of a word.
        if behind.is_some_and(|byte| next(state, column(byte)) == stride) {
            return Err(GaveUp);
        }
        let (mut matched, mut read) = (None, 0);
        for byte in bytes {
            state = next(state, column(byte));
            if state < ordinary {
                if state <= stride {
                    break;
                }
                matched = Some(read);
            }
            read += 1;
        }
        state = next(state, beyond.map_or(stride - 1, column));
        match state {
            _ if state == stride => Err(GaveUp),
            _ if state > stride && state < ordinary => Ok((Some(read), read)),
            _ => Ok((matched, read)),
        }
    }
}

impl Dfas<'_> {
    pub(super) fn accepts(&self, bytes: &[u8]) -> Result<bool, GaveUp> {
        Ok(self.whole.run(None, bytes.iter(), None)?.0 == Some(bytes.len()))
    }

    /// The leftmost match from `from` on, and how many bytes it took to find.
    pub(super) fn find(&self, bytes: &[u8], from: usize) -> Result<(Option<Span>, usize), GaveUp> {
        let behind = bytes.get(from.wrapping_sub(1));
        let (length, read) = self.forward.run(behind, bytes[from..].iter(), None)?;
        let Some(length) = length else { return Ok((None, read)) };
        let end = from + length;
        let (length, _) =
            self.backward.run(bytes.get(end), bytes[from..end].iter().rev(), behind)?;
        Ok((Some(Span { start: end - length.ok_or(GaveUp)?, end }), read))
    }
}
