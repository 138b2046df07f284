//! What the compiler generates for each pattern, as the runtime sees it.

use super::{Cursor, Dfas, Edge, ForInput, Nfas, Program, starts::Starts};
use crate::{
    scan::{ByteSet, Gate, Input},
    text::Text,
};

/// The constants of an [`Engine`]. They are one item, since rustc's time goes by the item.
#[derive(Clone, Copy)]
pub struct Traits {
    /// The machine's program.
    pub program: &'static Program<'static>,
    /// The automata, for a pattern that needs them and is small enough.
    pub dfas: Option<&'static Dfas<'static>>,
    /// What a search builds its own from, for a pattern that needs them and is too large.
    pub nfas: Option<&'static Nfas<'static>>,
    /// The literal that every match ends in, if a whole match may take several passes.
    pub suffix: &'static [u8],
    /// A literal that every match holds and the offset of a rare byte in it, if misses are slow.
    pub required: Option<(&'static [u8], usize)>,
    /// The length of the shortest match, if a search should test that first, and else 0.
    pub shortest: usize,
    /// The length of the longest, if there is one and every match ends where the input does.
    pub longest_at_end: Option<usize>,
    /// The bytes that a match can end in, if every match ends where the input does and is not empty.
    pub last_bytes: Option<ByteSet>,
    /// What a short input must hold, if a search should test that first.
    pub gate: Option<Gate>,
    /// The edges of all captures in order, if the ends of a match tell where each lies.
    pub edges: Option<&'static [Edge]>,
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
}

/// The generated code and data of one pattern.
pub trait Engine {
    /// What it matches.
    type Text: ?Sized + Text;
    /// Where its captures are kept.
    type Recorder<'a>: ForInput<'a, Self::Text>;
    /// The rest of its plan.
    const TRAITS: Traits;

    /// The direct code, which matches from `at`: to the end of the input if `WHOLE`, and else
    /// ending anywhere.
    #[inline(always)]
    fn run<'a, const WHOLE: bool>(
        cursor: &mut Cursor<'a, Self::Recorder<'a>>,
        _at: usize,
    ) -> Option<usize> {
        cursor.give_up()
    }

    /// The first position from `from` on where a match might begin.
    fn start(starts: &mut Starts, input: &Input<'_>, from: usize) -> Option<usize>;

    /// Given that no match begins at `at`, a position before which none begins either.
    #[inline(always)]
    fn resume<'a>(cursor: &mut Cursor<'a, Self::Recorder<'a>>, _at: usize) -> Option<usize> {
        Some(cursor.resume)
    }
}
