//! DFAs, which regex-automata builds and the runtime runs from tables.

mod nfa;
mod table;

use super::Absent;
use crate::ir::{Look, Node, Pattern};
use nfa::Purpose;
use regex_automata::{
    Anchored, MatchKind,
    dfa::{StartKind, dense},
};
use std::fmt;
pub(super) use table::Table;

/// The most bytes that regex-automata may use for one automaton, and for building it. Macros run
/// unoptimised, so these are set by the time it takes to reach them.
const SIZE_LIMIT: usize = 48 << 10;
const BUILD_LIMIT: usize = 96 << 10;
/// Minimising takes quadratic time, and is skipped for automata of more bytes than this.
const MINIMISE_LIMIT: usize = 4 << 10;

/// The data of the runtime's `Dfas`.
pub(super) struct Dfas {
    pub whole: Table,
    pub forward: Table,
    pub backward: Table,
}

pub(super) fn build(pattern: &Pattern) -> Result<Dfas, Absent> {
    if pattern.any(&|node| matches!(node, Node::Ahead { .. } | Node::Call(_))) {
        return Err(Absent::Unsupported);
    }
    // Large Unicode classes make automata slow to build, so those leave text beyond ASCII to the
    // machine.
    let ascii_only = pattern.any(&|node| match node {
        Node::Class(class) => class.wide.ranges().len() > 4,
        _ => matches!(node, Node::Look(Look::Word { ascii: false, .. })),
    });
    let table = |purpose| one(pattern, purpose, ascii_only).ok_or(Absent::TooLarge);
    Ok(Dfas {
        forward: table(Purpose::Forward)?,
        whole: table(Purpose::Whole)?,
        backward: table(Purpose::Backward)?,
    })
}

fn one(pattern: &Pattern, purpose: Purpose, ascii_only: bool) -> Option<Table> {
    let nfa = nfa::build(&pattern.root, purpose, ascii_only)?;
    let (kind, start, anchored) = match purpose {
        Purpose::Forward => (MatchKind::LeftmostFirst, StartKind::Unanchored, Anchored::No),
        Purpose::Whole | Purpose::Backward => (MatchKind::All, StartKind::Anchored, Anchored::Yes),
    };
    let config = dense::Config::new()
        .match_kind(kind)
        .start_kind(start)
        .accelerate(false)
        .dfa_size_limit(Some(SIZE_LIMIT))
        .determinize_size_limit(Some(BUILD_LIMIT));
    let config =
        (0x80..=0xFF).filter(|_| ascii_only).fold(config, |config, byte| config.quit(byte, true));
    let build = |config| dense::Builder::new().configure(config).build_from_nfa(&nfa).ok();
    let mut dfa = build(config.clone())?;
    if dfa.memory_usage() <= MINIMISE_LIMIT {
        dfa = build(config.minimize(true))?;
    }
    Table::export(&dfa, anchored)
}

impl fmt::Display for Dfas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [whole, forward, backward] =
            [&self.whole, &self.forward, &self.backward].map(Table::states);
        write!(
            f,
            "{whole} states for whole matches, {forward} and {backward} for the bounds in a search"
        )
    }
}
