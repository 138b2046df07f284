//! What answers once direct code has given up.

use super::{Dfas, Log, Machine, Program, Span};
use crate::text::utf8;

/// The static data of the tiers behind direct code.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// The machine's program.
    pub program: Program<'t>,
    /// The automata, for a pattern that needs them and is small enough.
    pub dfas: Option<&'t Dfas<'t>>,
}

impl Tables<'_> {
    /// The captures, if the whole of `bytes` matches. Unless `wanted`, they may be left out.
    #[cold]
    pub fn whole(&self, bytes: &[u8], wanted: bool) -> Option<Log> {
        match self.dfas.map(|dfas| dfas.accepts(bytes)) {
            Some(Ok(false)) => None,
            Some(Ok(true)) if !wanted || self.program.names.is_empty() => Some(Log::new(false)),
            _ => Machine::whole(&self.program, bytes),
        }
    }

    /// The match at the start of `bytes`.
    #[cold]
    pub fn prefix(&self, bytes: &[u8]) -> Option<(Span, Log)> {
        Machine::new(&self.program, bytes, 0).match_at(0)
    }
}

/// The rest of a search that direct code has given up on.
pub struct Fallback<'a> {
    dfas: Option<&'a Dfas<'a>>,
    /// How many more bytes the automata may read. They can read far beyond each match, which
    /// would make an iteration quadratic.
    allowance: usize,
    machine: Machine<'a>,
    bytes: &'a [u8],
    utf8: bool,
}

impl<'a> Fallback<'a> {
    /// Takes over a search at `from`.
    #[cold]
    pub fn new(tables: &'a Tables<'a>, bytes: &'a [u8], from: usize) -> Self {
        let machine = Machine::new(&tables.program, bytes, from);
        let allowance = bytes.len().saturating_add(64).saturating_mul(8);
        Self { dfas: tables.dfas, allowance, machine, bytes, utf8: tables.program.utf8 }
    }

    /// The leftmost match from `from` on, with its captures if the machine had to find it.
    pub fn find(&mut self, from: usize) -> Option<(Span, Option<Log>)> {
        if let Some(dfas) = self.dfas.take()
            && let Ok((found, read)) = dfas.find(self.bytes, from)
        {
            if let Some(left) = self.allowance.checked_sub(read) {
                (self.dfas, self.allowance) = (Some(dfas), left);
            }
            let span = found?;
            // The automata know bytes only, and may find an empty match inside a character.
            if !self.utf8 || utf8::next_boundary(self.bytes, span.start) == span.start {
                return Some((span, None));
            }
        }
        self.machine.find(from).map(|(span, log)| (span, Some(log)))
    }

    /// The match that the automata found at `start`, with its captures.
    pub fn match_at(&mut self, start: usize) -> Option<(Span, Log)> {
        self.machine.match_at(start)
    }
}
