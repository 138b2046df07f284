//! DFAs, which regex-automata builds and the runtime runs from tables.

mod alphabet;
mod conditions;
mod lazy;
mod nfa;
mod table;

use crate::ir::{Node, Pattern};
pub(super) use alphabet::Alphabet;
pub use lazy::Nfas;
use nfa::Purpose;
use regex_automata::{
    Anchored, MatchKind,
    dfa::{StartKind, dense},
};
use std::fmt;
pub(super) use table::Table;

/// The most bytes that regex-automata may use for one automaton. Macros run unoptimised, so these
/// are set by the time it takes to reach them: more where a match depends on it, less where it only
/// helps some searches.
const NEEDED_SIZE: usize = 48 << 10;
const HELPFUL_SIZE: usize = 8 << 10;
/// Minimising takes quadratic time, and is skipped for automata of more bytes than this.
const MINIMISED_SIZE: usize = 2 << 10;

/// Why a pattern cannot have DFAs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    TooLarge,
    /// It has lookahead or recursion, which a finite automaton cannot run.
    NotRegular,
}

/// The data of the runtime's `Dfas`.
pub(super) struct Dfas {
    pub alphabet: Alphabet,
    /// Accepts the inputs that match as a whole.
    pub whole: Option<Table>,
    /// Finds where the leftmost match ends.
    pub forward: Table,
    /// Runs back from there. The furthest that it can get is where that match begins, since none begins sooner.
    pub backward: Table,
}

/// Builds the automata for searches, and unless it is `only_for_searches`, the one for whole matches.
pub(super) fn build(pattern: &Pattern, only_for_searches: bool) -> Result<Dfas, Obstacle> {
    let pattern = &*conditions::remove(pattern).ok_or(Obstacle::NotRegular)?;
    let alphabet = Alphabet::new(pattern).ok_or(Obstacle::TooLarge)?;
    let table = |purpose| {
        one(&pattern.root, &alphabet, purpose, only_for_searches).ok_or(Obstacle::TooLarge)
    };
    let (forward, backward) = (table(Purpose::Forward)?, table(Purpose::Backward)?);
    let whole = (!only_for_searches).then(|| table(Purpose::Whole)).transpose()?;
    Ok(Dfas { alphabet, whole, forward, backward })
}

fn one(root: &Node, alphabet: &Alphabet, purpose: Purpose, only_helps: bool) -> Option<Table> {
    let size = if only_helps { HELPFUL_SIZE } else { NEEDED_SIZE };
    let nfa = nfa::build(root, alphabet, purpose, size)?;
    let (kind, start, anchored) = match purpose {
        Purpose::Forward => (MatchKind::LeftmostFirst, StartKind::Unanchored, Anchored::No),
        Purpose::Whole | Purpose::Backward => (MatchKind::All, StartKind::Anchored, Anchored::Yes),
    };
    let config = dense::Config::new()
        .match_kind(kind)
        .start_kind(start)
        .accelerate(false)
        .dfa_size_limit(Some(size))
        .determinize_size_limit(Some(2 * size));
    let build = |config| dense::Builder::new().configure(config).build_from_nfa(&nfa).ok();
    let mut dfa = build(config.clone())?;
    if !only_helps && alphabet.unknown.is_none() && dfa.memory_usage() <= MINIMISED_SIZE {
        dfa = build(config.minimize(true))?;
    }
    Table::export(&dfa, alphabet, anchored)
}

impl fmt::Display for Dfas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(whole) = &self.whole {
            write!(f, "{} states for whole matches; ", whole.states())?;
        }
        write!(
            f,
            "{} and {} states for a search in which too many attempts fail",
            self.forward.states(),
            self.backward.states()
        )
    }
}
