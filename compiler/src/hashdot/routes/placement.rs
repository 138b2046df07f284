//! Finds a slot for each edge of a DFA, so that a look-up takes one probe.

use super::dfa::Dfa;
use automatch_runtime::hashdot::router::{Edge, State, Table, ValueUse};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::cmp::Reverse;

/// How many seeds are tried before the table is doubled.
const SEEDS_PER_SIZE: u64 = 16;

/// The parts of a [`Table`].
#[derive(Debug)]
pub(super) struct Placement {
    edges: Vec<u8>,
    displacements: Vec<u8>,
    seed: u64,
    start: State,
    values: ValueUse,
}

impl Placement {
    pub fn new(dfa: &Dfa) -> Self {
        let least = (dfa.edges.len() * 9 / 8 + usize::from(State::FIRST)).next_power_of_two();
        let attempt = |number: u64| {
            let seed = (number + 1).wrapping_mul(0xD6E8_FEB8_6659_FD93);
            Self::attempt(dfa, least << (number / SEEDS_PER_SIZE), seed)
        };
        (0..).find_map(attempt).expect("a table that is large enough has room")
    }

    /// Places the fullest buckets first, each at the first displacement where all its edges fit.
    fn attempt(dfa: &Dfa, size: usize, seed: u64) -> Option<Self> {
        let mut buckets = vec![Vec::new(); size];
        for edge in &dfa.edges {
            let (bucket, home) = Table::hash(seed, edge.from, edge.key);
            let (bucket, home) = (&mut buckets[bucket % size], home % size);
            bucket.iter().all(|&(other, _)| other != home).then_some(())?;
            bucket.push((home, *edge));
        }
        let mut order = Vec::from_iter(buckets.iter().enumerate().filter(|(_, it)| !it.is_empty()));
        order.sort_by_key(|(_, bucket)| Reverse(bucket.len()));

        let (mut slots, mut displacements) = (vec![None; size], vec![0; size]);
        for (index, bucket) in order {
            let slot = |home: usize, by: u16| (home + usize::from(by)) % size;
            let fits = |&by: &u16| bucket.iter().all(|&(home, _)| slots[slot(home, by)].is_none());
            let by = (0..=u16::MAX).take(size).find(fits)?;
            bucket.iter().for_each(|&(home, edge)| slots[slot(home, by)] = Some(edge.to_bytes()));
            displacements[index] = by;
        }
        let (from, to) = (State::UNUSED, State::DEAD);
        let unused =
            Edge { key: [0; 2], len: 0, from, to, after_value: to, has_values: false }.to_bytes();
        Some(Self {
            edges: Vec::from_iter(slots.iter().map(|slot| slot.unwrap_or(unused))).into_flattened(),
            displacements: displacements.into_iter().flat_map(u16::to_le_bytes).collect(),
            seed,
            start: dfa.start,
            values: dfa.values,
        })
    }

    pub fn table(&self) -> Table<'_> {
        Table::new(&self.edges, &self.displacements, self.seed, self.start.0, self.values)
    }

    /// The same, as an expression. `rt` is `automatch::__private::hashdot`.
    pub fn emit(&self) -> TokenStream {
        let Self { seed, start: State(start), .. } = self;
        let [edges, displacements] =
            [&self.edges, &self.displacements].map(|it| Literal::byte_string(it));
        let (size, values) = (self.edges.len(), format_ident!("{}", format!("{:?}", self.values)));
        quote!({
            static EDGES: rt::Aligned<#size> = rt::Aligned(*#edges);
            rt::Table::new(&EDGES.0, #displacements, #seed, #start, rt::ValueUse::#values)
        })
    }
}
