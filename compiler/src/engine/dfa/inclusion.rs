//! Whether one pattern matches wherever another does, proved by running their DFAs side by side.

use super::{
    Alphabet, Nfas, factor,
    nfa::{self, Named, Reading},
    sides::Sides,
    steps::{self, Stepping},
};
use crate::ir::{Facts, Node, Pattern, Unit};
use automatch_runtime::engine::{Dfa, Ends, Nfa, Purpose, States};
use std::collections::BTreeSet;

/// The most states of either NFA. This is only for a warning, so it must not take long.
const MOST_STATES: usize = 1000;

/// Whether `outer` has a way to end wherever `inner` has one, from any position of any input. If `preferred`, the
/// way that `outer` takes by itself must also end no sooner. Both are simplified. It fails where that is too
/// hard to tell.
pub(in crate::engine) fn includes(
    outer: &Node,
    inner: &Node,
    unit: Unit,
    preferred: bool,
) -> Option<bool> {
    let root = Node::Choice(vec![outer.clone(), inner.clone()]);
    let both = Pattern { root, rules: Vec::new(), names: Vec::new(), unit };
    if both.any(&|node| matches!(node, Node::Call(_) | Node::Atomic(_) | Node::Behind { .. })) {
        return None;
    }
    let stepping = Stepping::suited_to(&Facts::new(&both))[0];
    let mut named = Named::new(true);
    let mut build = |node| {
        let spelled = factor::in_order(steps::spell(node, stepping));
        nfa::build(&spelled, Reading::Anchored, &mut named, MOST_STATES)
    };
    let (outer, inner) = (build(outer)?, build(inner)?);
    named.conditions.is_empty().then_some(())?;
    let sides = Sides::new(&named.tests, stepping)?;
    let (alphabet, sets) = Alphabet::new(&named.classes, &sides, stepping, unit)?;

    // A forward DFA drops the ways after one that has matched. A backward one keeps all, and reads whichever
    // NFA it is given.
    let table = |builder: nfa::Builder, purpose| {
        let nfa = builder.finish(sides.tables(&named.tests, false));
        let (forward, backward, sets) = (nfa.clone(), nfa, super::encode_sets(&sets));
        let (alphabet, conditions) = (alphabet.clone(), Vec::new());
        let nfas = Nfas {
            alphabet,
            ends: Ends::Both,
            sets,
            forward,
            backward,
            conditions,
            is_exact: true,
        };
        nfas.with_tables(|nfas| States::new(purpose).complete(nfas, Nfa::MOST_STATES))
    };
    let outer = table(outer, if preferred { Purpose::Forward } else { Purpose::Backward })?;
    let inner = table(inner, Purpose::Backward)?;

    // A pair is a row of each table. The outer DFA has none once it is dead.
    let stride = alphabet.sides.len();
    let starts =
        (0..usize::from(alphabet.side_count)).map(|side| (Some(side * stride), side * stride));
    let mut open = Vec::from_iter(starts);
    let mut seen = BTreeSet::from_iter(open.iter().copied());
    // In a string, every byte is part of a character.
    let is_absent =
        |column| unit == Unit::Char && stepping == Stepping::Chars && column + 2 == stride;
    while let Some((outer_row, inner_row)) = open.pop() {
        for column in (0..stride).filter(|&column| !is_absent(column)) {
            let ours = outer_row.map_or(Dfa::DEAD, |row| outer[row + column]);
            let theirs = inner[inner_row + column];
            if theirs == Dfa::UNKNOWN {
                return None;
            }
            if theirs & !ours & Dfa::MATCHED != 0 {
                return Some(false);
            }
            let row =
                |entry: u16| (entry & Dfa::DEAD == 0).then_some((entry % Dfa::MATCHED).into());
            if let Some(inner_row) = row(theirs)
                && seen.insert((row(ours), inner_row))
            {
                open.push((row(ours), inner_row));
            }
        }
    }
    Some(true)
}
