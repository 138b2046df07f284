//! A DFA in the runtime's layout.

use crate::ir::ByteSet;
use automatch_runtime::engine::Dfa;
use regex_automata::{
    Anchored,
    dfa::{Automaton, dense},
    util::{primitives::StateID, start},
};
use std::{collections::BTreeMap, fmt::Write};

/// The data of a [`Dfa`].
pub(in crate::engine) struct Table {
    pub columns: [u8; 256],
    pub next: Vec<u16>,
    pub stride: u16,
    pub ordinary: u16,
    pub starts: [u16; 5],
}

impl Table {
    /// Fails if there are too many states to number.
    pub(super) fn export(dfa: &dense::DFA<Vec<u32>>, anchored: Anchored) -> Option<Self> {
        let classes = dfa.byte_classes();
        let examples: Vec<u8> =
            classes.representatives(..).filter_map(|unit| unit.as_u8()).collect();
        let row = |state| {
            examples
                .iter()
                .map(move |&byte| dfa.next_state(state, byte))
                .chain([dfa.next_eoi_state(state)])
        };
        let mut starts = [StateID::ZERO; 5];
        for (state, behind) in starts.iter_mut().zip(Dfa::CONTEXTS) {
            *state = dfa
                .start_state(&start::Config::new().anchored(anchored).look_behind(behind))
                .ok()?;
        }

        // The states that can be reached, the matching ones first.
        let (mut numbers, mut stack) = (BTreeMap::new(), starts.to_vec());
        while let Some(state) = stack.pop() {
            if !dfa.is_dead_state(state)
                && !dfa.is_quit_state(state)
                && numbers.insert(state, 0).is_none()
            {
                stack.extend(row(state));
            }
        }
        let (matching, others): (Vec<_>, Vec<_>) =
            numbers.keys().partition(|&&state| dfa.is_match_state(state));
        let stride = examples.len() + 1;
        u16::try_from((numbers.len() + 2) * stride).ok()?;
        let ordinary = ((matching.len() + 2) * stride) as u16;
        let order = [matching, others].concat();
        numbers.extend(order.iter().zip(2..).map(|(&state, row)| (state, (row * stride) as u16)));

        let number = |state| match numbers.get(&state) {
            Some(&number) => number,
            None if dfa.is_quit_state(state) => stride as u16,
            None => 0,
        };
        let mut next = [vec![0; stride], vec![stride as u16; stride]].concat();
        next.extend(order.into_iter().flat_map(row).map(number));
        let columns = std::array::from_fn(|byte| classes.get(byte as u8));
        Some(Self { columns, next, stride: stride as u16, ordinary, starts: starts.map(number) })
    }

    pub(super) fn states(&self) -> usize {
        self.next.len() / usize::from(self.stride)
    }

    /// Draws an automaton for whole matches, without the ways that fail.
    pub fn graphviz(&self) -> String {
        let mut dot = String::from("digraph dfa {\n  rankdir=LR;\n  node [shape=circle];\n");
        let _ =
            writeln!(dot, "  start [shape=point];\n  start -> {};", self.starts[0] / self.stride);
        let rows = self.next.chunks(self.stride.into()).enumerate();
        for (state, row) in rows.skip((self.ordinary / self.stride).into()) {
            if row.last().is_some_and(|&at_end| at_end > self.stride) {
                let _ = writeln!(dot, "  {state} [shape=doublecircle];");
            }
            let mut edges = BTreeMap::<u16, ByteSet>::new();
            for (byte, column) in (0..=255).zip(self.columns) {
                *edges.entry(row[usize::from(column)]).or_default() |= ByteSet::of(byte);
            }
            for (next, bytes) in edges.range(self.ordinary..) {
                let _ = writeln!(
                    dot,
                    "  {state} -> {} [label={:?}];",
                    next / self.stride,
                    format!("{bytes:?}")
                );
            }
        }
        dot + "}\n"
    }
}
