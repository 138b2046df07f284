//! The DFA for whole matches as a drawing.

use super::Dfas;
use crate::ir::{ByteSet, Unit};
use automatch_runtime::engine::Dfa;
use std::{collections::BTreeMap, fmt::Write};

impl Dfas {
    /// Draws the automaton for whole matches, without the ways that fail.
    pub fn graphviz(&self) -> String {
        let stride = self.alphabet.sides.len();
        let unit = if self.alphabet.stretches.is_empty() { Unit::Byte } else { Unit::Char };
        let start = usize::from(self.alphabet.sides[stride - 1]);
        let mut dot = String::from("digraph dfa {\n  rankdir=LR;\n  node [shape=circle];\n");
        let _ = writeln!(dot, "  start [shape=point];\n  start -> {start};");
        let mut reached = vec![start];
        for index in 0.. {
            let Some(&state) = reached.get(index) else { break };
            let row = &self.whole[state * stride..][..stride];
            if row[stride - 1] & Dfa::MATCHED != 0 {
                let _ = writeln!(dot, "  {state} [shape=doublecircle];");
            }
            let mut edges = BTreeMap::<usize, ByteSet>::new();
            for (&entry, column) in row.iter().zip(0..=u8::MAX) {
                if entry & Dfa::DEAD == 0 {
                    *edges.entry(usize::from(entry) / stride).or_default() |= ByteSet::of(column);
                }
            }
            for (next, columns) in edges {
                let label = self.alphabet.members(columns).describe(unit);
                let _ = writeln!(dot, "  {state} -> {next} [label={label:?}];");
                crate::engine::intern(&mut reached, next);
            }
        }
        dot + "}\n"
    }
}
