//! Finders: where in a haystack a match might begin.
//!
//! A finder looks at a few bytes from each position, with tables made at build time. It never misses a
//! position at which one of its needles begins. Its verdicts come up to 64 at a time, so a haystack full of
//! candidates costs one call for each block, not one for each candidate.

mod block;
mod classes;
mod hashed;
mod probe;
mod probes;
mod tuning;

use super::Window as Stops;
use crate::meter::{self, Work};
pub use classes::{AsciiSets, Stretch};
pub use fearless_simd::Level;
pub use hashed::Hashed;
pub use probe::{Buckets, Byte, Folded, Members};
pub(super) use probe::{has_shuffle, nibble_bits};
pub use probes::Probes;
pub use tuning::Tuning;

/// The verdicts on up to 64 positions in a row.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    /// The first position.
    pub start: usize,
    /// One bit for each candidate, lowest first.
    pub candidates: u64,
}

/// Something that finds candidates.
pub trait Finder {
    /// How many positions the block at `start` decides.
    #[inline]
    fn stride(&self, _start: usize) -> usize {
        64
    }

    /// The first block from `from` on with a candidate, or one without any if there is none. `tuning`
    /// is what the finder has learnt of this haystack. It changes the speed, and never the candidates.
    fn next_block(&self, level: Level, bytes: &[u8], from: usize, tuning: &mut Tuning) -> Block;
}

/// The best vectors of this CPU, or without `std`, of the target.
#[inline]
pub fn level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}

/// The candidates of a finder in order, for positions that never go back.
#[derive(Clone, Copy, Default)]
pub struct Candidates {
    block: Block,
    /// Where the block's verdicts end.
    end: usize,
    tuning: Tuning,
}

impl Candidates {
    /// For a finder of just the members of a set: where their runs stop, in the block of the latest
    /// candidate. Before the first there is no block, and so no stop is known.
    #[inline(always)]
    pub fn stops(&self) -> Stops {
        Stops {
            start: self.block.start,
            stops: if self.end == 0 { 0 } else { !self.block.candidates },
        }
    }

    /// The first candidate at or after `from`.
    #[inline(always)]
    pub fn next(&mut self, finder: &impl Finder, bytes: &[u8], from: usize) -> Option<usize> {
        if from < self.end {
            let left = self.block.candidates >> (from - self.block.start);
            if left != 0 {
                return Some(from + left.trailing_zeros() as usize);
            }
        }
        // Lending a field to a function that is not inlined would pin the whole searcher in memory.
        let mut tuning = self.tuning;
        let from = from.max(self.end);
        let block = next_block(finder, bytes, from, &mut tuning);
        meter::work(Work::Prefilter, block.start.saturating_sub(from) + finder.stride(block.start));
        if block.candidates == 0 {
            return None;
        }
        *self = Self { block, end: block.start + finder.stride(block.start), tuning };
        Some(block.start + block.candidates.trailing_zeros() as usize)
    }
}

/// One copy of this for each kind of finder spares each pattern the code that detects the level.
#[inline(never)]
fn next_block(finder: &impl Finder, bytes: &[u8], from: usize, tuning: &mut Tuning) -> Block {
    finder.next_block(level(), bytes, from, tuning)
}
