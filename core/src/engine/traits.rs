//! What a plan says besides its direct code and its prefilter.

use super::{Dfas, Edge, Nfas, Program};
use crate::scan::{ByteSet, Gate};

/// The constants of a plan. In generated code they are one item, since rustc's time goes by the item.
#[derive(Clone, Copy)]
pub struct Traits<'p> {
    /// The machine's program.
    pub program: &'p Program<'p>,
    /// The automata, for a pattern that needs them and is small enough.
    pub dfas: Option<&'p Dfas<'p>>,
    /// What a search builds its own from, for a pattern that needs them and is too large.
    pub nfas: Option<&'p Nfas<'p>>,
    /// The literal that every match ends in, if a whole match may take several passes.
    pub suffix: &'p [u8],
    /// A literal that every match holds and the offset of a rare byte in it, if misses are slow.
    pub required: Option<(&'p [u8], usize)>,
    /// The length of the shortest match, if a search should test that first, and else 0.
    pub shortest: usize,
    /// The length of the longest, if there is one and every match ends where the input does.
    pub longest_at_end: Option<usize>,
    /// The bytes that a match can end in, if every match ends where the input does and is not empty.
    pub last_bytes: Option<ByteSet>,
    /// What a short input must hold, if a search should test that first.
    pub gate: Option<Gate>,
    /// The edges of all captures in order, if the ends of a match tell where each lies.
    pub edges: Option<&'p [Edge]>,
    /// Whether a search should begin with its DFAs, unless it needs captures.
    pub dfas_lead: bool,
    /// Whether each match of the DFAs is one of the pattern. If not, they have left out an atomic group or a long
    /// lookbehind, and only tell where no match begins.
    pub dfas_are_exact: bool,
    /// How many runs of direct code remember where they have failed.
    pub memos: usize,
    /// Whether the input is valid UTF-8, in which matches begin only between characters.
    pub utf8: bool,
    /// Whether the pattern captures anything.
    pub captures: bool,
    /// Whether a match can be empty.
    pub nullable: bool,
    /// Whether the candidates of a search are just the members of the pattern's leading run.
    pub knows_leading_run: bool,
    /// Whether a DFA decides the whole matches that direct code gives up on.
    pub has_whole_dfa: bool,
    /// Whether direct code can give up on a whole match. If not, nothing counts its work.
    pub whole_may_give_up: bool,
    /// The same for a prefix.
    pub prefix_may_give_up: bool,
    /// Whether an attempt reads only a few bytes beyond its match, or at all if it fails. An enum then need not
    /// count the work of this arm.
    pub is_frugal: bool,
    /// Whether a match can begin only at the start of the input.
    pub is_anchored: bool,
}
