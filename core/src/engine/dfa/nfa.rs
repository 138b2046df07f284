//! The nondeterministic automata from which DFAs are built.

/// An NFA over the columns of an [`Alphabet`](super::Alphabet).
#[derive(Clone, Copy, Debug)]
pub struct Nfa<'t> {
    /// The states, as [`State::encode`] gives them.
    pub states: &'t [u8],
    /// The sets of columns that states name. Each has 32 bytes, with a bit for each column.
    pub sets: &'t [u8],
    /// The tests of position that states name. Each has a little-endian word of 32 bits for each side
    /// that may have been read last, with a bit for each side that may come next.
    pub looks: &'t [u8],
    /// The state at which a match begins.
    pub anchored: u32,
    /// The state that first skips any input.
    pub unanchored: u32,
}

/// One state of an [`Nfa`]. Each names others by their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each variant explains its operands")]
pub enum State {
    /// Consumes a column of the set with this number.
    Step { set: u32, next: u32 },
    /// Goes on at both, and prefers the first.
    Split { first: u32, second: u32 },
    /// Goes on if the test of position with this number passes.
    Look { look: u32, next: u32 },
    /// Goes on if the condition with this number matches from here, or if `negated`, if it does not.
    Ahead { condition: u32, negated: bool, next: u32 },
    /// Ends a match.
    Match,
    /// Goes nowhere.
    Fail,
}

impl State {
    const KIND_BITS: u32 = 3;

    /// The state as [`Nfa::states`] holds it: a little-endian word of 64 bits.
    pub fn encode(self) -> [u8; 8] {
        let (kind, operand, next) = match self {
            Self::Step { set, next } => (0, set, next),
            Self::Split { first, second } => (1, first, second),
            Self::Look { look, next } => (2, look, next),
            Self::Ahead { condition, negated, next } => (3, condition << 1 | negated as u32, next),
            Self::Match => (4, 0, 0),
            Self::Fail => (5, 0, 0),
        };
        ((next as u64) << 32 | (operand << Self::KIND_BITS | kind) as u64).to_le_bytes()
    }

    #[inline(always)]
    fn decode(word: u64) -> Self {
        let (operand, next) = (word as u32 >> Self::KIND_BITS, (word >> 32) as u32);
        match word & ((1 << Self::KIND_BITS) - 1) {
            0 => Self::Step { set: operand, next },
            1 => Self::Split { first: operand, second: next },
            2 => Self::Look { look: operand, next },
            3 => Self::Ahead { condition: operand >> 1, negated: operand & 1 != 0, next },
            4 => Self::Match,
            _ => Self::Fail,
        }
    }
}

impl Nfa<'_> {
    /// The most states that an automaton may have. They make 2 MiB of the user's program.
    pub const MOST_STATES: usize = 1 << 18;
    /// The most sides that its tests may tell apart.
    pub const MOST_SIDES: usize = u32::BITS as usize;
    /// The automaton that is never run.
    pub const NONE: Self = Self { states: &[], sets: &[], looks: &[], anchored: 0, unanchored: 0 };

    pub(super) fn len(&self) -> usize {
        self.states.len() / 8
    }

    #[inline(always)]
    pub(super) fn state(&self, number: u32) -> State {
        State::decode(u64::from_le_bytes(self.states.as_chunks().0[number as usize]))
    }

    #[inline(always)]
    pub(super) fn has(&self, set: u32, column: usize) -> bool {
        self.sets[32 * set as usize + column / 8] >> (column % 8) & 1 != 0
    }

    #[inline(always)]
    pub(super) fn passes(&self, look: u32, sides: u8, behind: u8, ahead: u8) -> bool {
        let row = look as usize * usize::from(sides) + usize::from(behind);
        u32::from_le_bytes(self.looks.as_chunks().0[row]) >> ahead & 1 != 0
    }
}
