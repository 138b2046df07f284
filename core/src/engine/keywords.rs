use crate::{
    meter::{self, Work},
    scan::ByteSet,
};

/// A long choice of literals as a trie, in a double array: the rows of its states overlap, so that it takes
/// about a cell for each edge, however many keywords there are.
///
/// A cell is a little-endian word of 32 bits, with a column in its low byte. A state is the index of its
/// first cell, and owns the cell at each offset that holds that offset as its column. The other bits are the
/// next state, or in column 0, the rank from 1 of the keyword that ends at the state. State 0 is the root.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// The column of each byte, which is never 0. That of a byte which no keyword has is in no cell.
    pub columns: &'t [u8; 256],
    /// The cells. One that no state owns is 0.
    pub cells: &'t [u8],
}

impl Keywords<'_> {
    /// The bytes that any keyword has.
    pub fn alphabet(&self) -> ByteSet {
        let used: ByteSet = self.cells.iter().step_by(4).copied().collect();
        (0..=u8::MAX).filter(|&byte| used.contains(self.columns[usize::from(byte)])).collect()
    }

    /// The rank and end of the first keyword at `at` whose rank is above `tried`, and how far the
    /// search read.
    #[inline]
    pub fn find(&self, bytes: &[u8], mut at: usize, tried: u32) -> (Option<(u32, usize)>, usize) {
        let cells: &[[u8; 4]] = self.cells.as_chunks().0;
        let owned = |state: u32, column: u8| {
            let cell = u32::from_le_bytes(*cells.get(column.into()..)?.get(state as usize)?);
            (cell as u8 == column).then_some(cell >> 8)
        };
        let (mut state, mut best) = (0, (u32::MAX, 0));
        while let Some(&byte) = bytes.get(at)
            && let Some(next) = owned(state, self.columns[usize::from(byte)])
        {
            meter::work(Work::Direct, 1);
            (state, at) = (next, at + 1);
            let rank = owned(state, 0).unwrap_or(0);
            best =
                core::hint::select_unpredictable(rank > tried && rank < best.0, (rank, at), best);
        }
        ((best.0 != u32::MAX).then_some(best), at)
    }
}
