//! DFAs that were built with the program.

use super::{
    Alphabet, Answer, Ends, GaveUp, Query,
    run::{Place, Transitions},
};

/// The table of one DFA, in little-endian words of 16 bits. It is empty if the DFA is never run.
#[derive(Clone, Copy, Debug)]
pub struct Dfa<'t>(pub &'t [u8]);

impl Dfa<'_> {
    /// The flag of an entry before whose step a match ends. The entries of a table are fewer than this.
    pub const MATCHED: u16 = 1 << 14;
    /// The flag of an entry after which no match can end.
    pub const DEAD: u16 = Self::MATCHED << 1;
    /// The entry at which the DFA gives up.
    pub const UNKNOWN: u16 = u16::MAX;
}

impl Transitions for Dfa<'_> {
    type Entry = [u8; 2];
    const MATCHED: usize = Dfa::MATCHED as usize;

    #[inline(always)]
    fn entries(&self) -> &[[u8; 2]] {
        self.0.as_chunks().0
    }

    #[inline(always)]
    fn value(entry: [u8; 2]) -> usize {
        u16::from_le_bytes(entry).into()
    }

    #[inline(always)]
    fn resolve(&mut self, _: usize, _: usize, _: Place<'_>) -> Result<usize, GaveUp> {
        Err(GaveUp)
    }
}

/// The DFAs of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Dfas<'t> {
    /// Their columns.
    pub alphabet: Alphabet<'t>,
    /// Which of the next two a search runs.
    pub ends: Ends,
    /// Finds where the leftmost match ends.
    pub forward: Dfa<'t>,
    /// Runs back from there to where it begins.
    pub backward: Dfa<'t>,
    /// Accepts the inputs that match as a whole.
    pub whole: Dfa<'t>,
}

impl Dfas<'_> {
    /// Whether the whole of `bytes` matches.
    pub fn accepts(&self, bytes: &[u8]) -> Result<bool, GaveUp> {
        super::accepts(&self.alphabet, &mut { self.whole }, bytes)
    }

    /// The leftmost match that `query` asks for.
    pub fn find(&self, query: Query<'_>) -> Result<Answer, GaveUp> {
        super::find(&self.alphabet, self.ends, &mut { self.forward }, &mut { self.backward }, query)
    }
}
