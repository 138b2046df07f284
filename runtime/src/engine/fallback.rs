//! What answers once direct code has given up.

use super::{Dfas, Log, Machine, Program, Span};

/// The static data of the tiers behind direct code.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// The machine's program.
    pub program: Program<'t>,
    /// The automata, for a pattern that needs them and is small enough.
    pub dfas: Option<&'t Dfas<'t>>,
}

impl Tables<'_> {
    /// Whether the whole of `bytes` matches, if an automaton can tell.
    pub fn accepts(&self, bytes: &[u8]) -> Option<bool> {
        self.dfas?.accepts(bytes).ok()
    }

    /// The machine's captures, if the whole of `bytes` matches.
    #[cold]
    pub fn whole(&self, bytes: &[u8]) -> Option<Log> {
        Machine::whole(&self.program, bytes)
    }

    /// The match at the start of `bytes`.
    #[cold]
    pub fn prefix(&self, bytes: &[u8]) -> Option<(Span, Log)> {
        Machine::new(&self.program, bytes, 0).match_at(0)
    }
}
