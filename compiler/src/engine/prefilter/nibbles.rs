//! Nibble tables, by which two vector shuffles test bytes for being in any set.
//!
//! A table has 16 entries for a byte's low half and then 16 for its high half. The byte passes if its two
//! entries share a bit. So one bit stands for a rectangle: each of some high halves with each of some low ones.

use crate::{engine::intern, ir::ByteSet};
use std::collections::BTreeSet;

pub(in crate::engine) type Table = [u8; 32];

/// An entry has this many bits.
pub(super) const BITS: usize = 8;

/// Each high half that members have, with a bit for each low half that goes with it.
fn rows(set: ByteSet) -> impl Iterator<Item = (usize, u16)> {
    (0..16)
        .map(move |high| (high, (set.0[high / 4] >> (high % 4 * 16)) as u16))
        .filter(|&(_, lows)| lows != 0)
}

fn add_row(table: &mut Table, bit: usize, high: usize, lows: u16) {
    table[16 + high] |= 1 << bit;
    (0..16).filter(|low| lows >> low & 1 != 0).for_each(|low| table[low] |= 1 << bit);
}

/// What one bit of a table passes: each of some high halves with each of some low ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Rectangle {
    highs: u16,
    lows: u16,
}

impl Rectangle {
    /// The smallest that holds `set`.
    pub fn around(set: ByteSet) -> Self {
        let empty = Self { highs: 0, lows: 0 };
        rows(set).fold(empty, |all, (high, lows)| all.with(Self { highs: 1 << high, lows }))
    }

    /// The smallest that holds both.
    pub fn with(self, other: Self) -> Self {
        Self { highs: self.highs | other.highs, lows: self.lows | other.lows }
    }

    pub fn members(self) -> ByteSet {
        let (mut words, mut highs) = ([0; 4], self.highs);
        while highs != 0 {
            let high = highs.trailing_zeros() as usize;
            words[high / 4] |= u64::from(self.lows) << (high % 4 * 16);
            highs &= highs - 1;
        }
        ByteSet(words)
    }

    /// Lets its members pass by one `bit` of `table`.
    pub fn add_to(self, table: &mut Table, bit: usize) {
        rows(self.members()).for_each(|(high, lows)| add_row(table, bit, high, lows));
    }
}

/// A table for `set` with a bit for each different row. If the bits run out, it lets other bytes pass too.
pub(in crate::engine) fn table(set: ByteSet) -> Table {
    let mut table = [0; 32];
    let mut different = Vec::new();
    for (high, lows) in rows(set) {
        add_row(&mut table, intern(&mut different, lows).min(BITS - 1), high, lows);
    }
    table
}

/// Whether [`table`] lets only the members of `set` pass.
pub(super) fn is_exact(set: ByteSet) -> bool {
    rows(set).map(|(_, lows)| lows).collect::<BTreeSet<_>>().len() <= BITS
}

/// The bytes that pass `table` by one of `bits`.
pub(super) fn passing(table: &Table, bits: u8) -> ByteSet {
    let passes =
        |&byte: &u8| table[usize::from(byte % 16)] & table[usize::from(16 + byte / 16)] & bits != 0;
    (0..=u8::MAX).filter(passes).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_passes_every_member_and_others_only_if_it_is_not_exact() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut exact = 0;
        for size in (1..40).cycle().take(400) {
            let set: ByteSet = (0..size).map(|_| random.u8(..)).collect();
            let passed = passing(&table(set), u8::MAX);
            assert_eq!(passed & set, set);
            assert!(passed == set || !is_exact(set), "{set:?} lets {passed:?} pass");
            exact += usize::from(is_exact(set));
        }
        assert!((50..350).contains(&exact), "{exact} of 400 sets were exact");
    }
}
