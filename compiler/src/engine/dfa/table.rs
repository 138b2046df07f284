//! A DFA in the runtime's layout.

use super::Alphabet;
use crate::ir::{Class, Unit};
use regex_automata::{
    Anchored,
    dfa::{Automaton, dense},
    util::{primitives::StateID, start},
};
use std::{collections::BTreeMap, fmt::Write};

/// The data of the runtime's `Dfa`.
pub(in crate::engine) struct Table {
    pub next: Vec<u16>,
    pub starts: Vec<u16>,
    pub ordinary: u16,
}

impl Table {
    /// Fails if there are too many states to number.
    pub(super) fn export(
        dfa: &dense::DFA<Vec<u32>>,
        alphabet: &Alphabet,
        anchored: Anchored,
    ) -> Option<Self> {
        // In rows, `None` is the state that gives up.
        let symbols = || {
            alphabet
                .columns
                .iter()
                .map(|&(_, symbol)| (Some(symbol) != alphabet.unknown).then_some(symbol))
        };
        let row = |state| {
            symbols()
                .map(move |symbol| Some(dfa.next_state(state, symbol?)))
                .chain([Some(dfa.next_eoi_state(state))])
        };
        let start = |behind| {
            dfa.start_state(&start::Config::new().anchored(anchored).look_behind(behind)).ok()
        };
        let starts: Vec<_> =
            symbols().map(|symbol| start(Some(symbol?))).chain([start(None)]).collect();

        // The states that can be reached, the matching ones first.
        let (mut numbers, mut stack) =
            (BTreeMap::new(), Vec::from_iter(starts.iter().copied().flatten()));
        while let Some(state) = stack.pop() {
            if !dfa.is_dead_state(state) && numbers.insert(state, 0).is_none() {
                stack.extend(row(state).flatten());
            }
        }
        let (matching, others): (Vec<_>, Vec<_>) =
            numbers.keys().partition(|&&state| dfa.is_match_state(state));
        let stride = starts.len();
        u16::try_from((numbers.len() + 2) * stride).ok()?;
        let ordinary = ((matching.len() + 2) * stride) as u16;
        let order = [matching, others].concat();
        numbers.extend(order.iter().zip(2..).map(|(&state, row)| (state, (row * stride) as u16)));

        let number = |state: Option<StateID>| {
            state.map_or(stride as u16, |state| numbers.get(&state).copied().unwrap_or(0))
        };
        let mut next = [vec![0; stride], vec![stride as u16; stride]].concat();
        next.extend(order.into_iter().flat_map(row).map(number));
        Some(Self { next, starts: starts.into_iter().map(number).collect(), ordinary })
    }

    pub(super) fn states(&self) -> usize {
        self.next.len() / self.starts.len()
    }

    /// Draws an automaton for whole matches, without the ways that fail.
    pub fn graphviz(&self, alphabet: &Alphabet, unit: Unit) -> String {
        let stride = self.starts.len() as u16;
        let mut dot = String::from("digraph dfa {\n  rankdir=LR;\n  node [shape=circle];\n");
        let _ = writeln!(
            dot,
            "  start [shape=point];\n  start -> {};",
            self.starts[self.starts.len() - 1] / stride
        );
        for (state, row) in
            self.next.chunks(stride.into()).enumerate().skip((self.ordinary / stride).into())
        {
            if row.last().is_some_and(|&at_end| at_end > stride) {
                let _ = writeln!(dot, "  {state} [shape=doublecircle];");
            }
            let mut edges = BTreeMap::<u16, Class>::new();
            for (&next, (members, _)) in row.iter().zip(&alphabet.columns) {
                edges.insert(
                    next,
                    edges
                        .get(&next)
                        .map_or_else(|| members.clone(), |others| others.union(members)),
                );
            }
            for (next, members) in edges.range(self.ordinary..) {
                let _ = writeln!(
                    dot,
                    "  {state} -> {} [label={:?}];",
                    next / stride,
                    members.describe(unit)
                );
            }
        }
        dot + "}\n"
    }
}
