use crate::meter::{self, Work};

/// A long choice of literals as a trie, which is the DFA of such a choice.
///
/// A row of `table` has `stride` little-endian words of 16 bits. The first is the rank, from 1, of
/// the keyword that ends there, or 0. The others are the next rows, or 0. Row 0 is the root.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// The column of each byte, which is never 0.
    pub columns: &'t [u8; 256],
    /// The rows.
    pub table: &'t [u8],
    /// The length of a row.
    pub stride: usize,
}

impl Keywords<'_> {
    /// The rank and end of the first keyword at `at` whose rank is above `tried`, and how far the
    /// search read.
    #[inline]
    pub fn find(&self, bytes: &[u8], mut at: usize, tried: u16) -> (Option<(u16, usize)>, usize) {
        let table: &[[u8; 2]] = self.table.as_chunks().0;
        let word = |index: usize| u16::from_le_bytes(table[index]);
        let (mut row, mut best) = (0, (u16::MAX, 0));
        while let Some(&byte) = bytes.get(at) {
            meter::work(Work::Direct, 1);
            row =
                usize::from(word(row + usize::from(self.columns[usize::from(byte)]))) * self.stride;
            if row == 0 {
                break;
            }
            at += 1;
            if word(row) > tried && word(row) < best.0 {
                best = (word(row), at);
            }
        }
        ((best.0 != u16::MAX).then_some(best), at)
    }
}
