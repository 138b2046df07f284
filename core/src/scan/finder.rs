//! Finders: where in a long haystack a match might begin.
//!
//! A finder probes a few bytes at fixed offsets from each position, with tables made at build time.
//! It never misses a position that passes its probes, and its verdicts come 64 at a time, so a
//! haystack full of candidates costs one call per block, not one per candidate.

use super::{Window as Stops, hashed};
use crate::meter::{self, Work};
use fearless_simd::{Level, Simd, dispatch, prelude::*, u8x16, u8x64};

/// No probe looks further than this from its position.
pub const MAX_OFFSET: usize = 31;

/// The bytes that the probes of one block may read.
type Window = [u8; 64 + MAX_OFFSET];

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
    /// How many positions a block decides.
    #[inline]
    fn stride(&self) -> usize {
        64
    }

    /// The first block from `from` on with a candidate, or one without any if there is none.
    fn next_block(&self, level: Level, bytes: &[u8], from: usize) -> Block;
}

/// The best vectors of this CPU, or without `std`, of the target.
#[inline]
pub fn level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}

/// Runs `test` over windows `stride` apart until one has a candidate.
#[inline(always)]
fn blocks(bytes: &[u8], mut start: usize, stride: usize, test: impl Fn(&Window) -> u64) -> Block {
    while start < bytes.len() {
        let (rest, mut padded) = (&bytes[start..], None);
        let (window, real) = match rest.first_chunk() {
            Some(window) => (window, !0),
            None => {
                let padded: &mut Window = padded.insert([0; _]);
                padded[..rest.len()].copy_from_slice(rest);
                (&*padded, !0 >> 64usize.saturating_sub(rest.len()))
            }
        };
        let candidates = test(window) & real;
        if candidates != 0 {
            return Block { start, candidates };
        }
        // From the second block on, loads at offset 0 straddle no cache line.
        start += if stride == 64 { 64 - rest.as_ptr().addr() % 64 } else { stride };
    }
    Block { start, candidates: 0 }
}

#[inline(always)]
fn load<S: Simd>(simd: S, window: &Window, offset: u8) -> u8x64<S> {
    u8x64::from_slice(simd, &window[usize::from(offset) & MAX_OFFSET..][..64])
}

/// Looks up both halves of each byte: the first 16 entries of `table` are for the low half.
#[inline(always)]
fn nibbles<S: Simd>(simd: S, bytes: u8x64<S>, table: &[u8; 32]) -> u8x64<S> {
    let low = u8x64::block_splat(u8x16::from_slice(simd, &table[..16]));
    let high = u8x64::block_splat(u8x16::from_slice(simd, &table[16..]));
    low.swizzle_dyn_within_blocks(bytes & 0x0F) & high.swizzle_dyn_within_blocks(bytes >> 4)
}

/// Probes for single bytes, each `(offset, ignored bits, value)`.
pub struct Literal<const N: usize>(pub [(u8, u8, u8); N]);

/// Probes for sets, each `(offset, nibble table)`. A byte passes if its two entries share a bit.
pub struct Sets<const N: usize>(pub [(u8, [u8; 32]); N]);

/// Probes as [`Sets`] has, at offsets that hold while characters are one byte long. A position also
/// passes if any of the 16 bytes from it is beyond ASCII.
pub struct AsciiSets(pub [(u8, [u8; 32]); 4]);

/// Probes for eight alternatives at once, each `(offset, nibble table)` with a bit for each
/// alternative. A position passes if one bit survives every probe.
pub struct Buckets<const N: usize>(pub [(u8, [u8; 32]); N]);

/// A probe for a stretch of members of one set: `(length, nibble table)`. The length is at most 16.
pub struct Stretch(pub u8, pub [u8; 32]);

/// A probe for many literals at once: `(length, table)`. It looks up the [`hashed::bit`] of that
/// many bytes.
pub struct Hashed(pub u8, pub &'static [u8; hashed::TABLE_SIZE]);

impl Finder for Hashed {
    #[inline(never)]
    fn next_block(&self, _: Level, bytes: &[u8], from: usize) -> Block {
        blocks(bytes, from, 64, |window| {
            (0..64).rfold(0, |candidates, at| {
                let word = window[at..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
                let bit = hashed::bit(word, self.0);
                let entry = u32::from_le_bytes(self.1.as_chunks().0[bit / 32]);
                candidates << 1 | u64::from(entry >> (bit % 32) & 1)
            })
        })
    }
}

impl<const N: usize> Literal<N> {
    /// Passes over stretches without a candidate. With one probe the loop around it would take most of
    /// the time, so this tests four blocks at once.
    #[inline(always)]
    fn leap<S: Simd>(&self, simd: S, bytes: &[u8], mut from: usize) -> usize {
        let (offset, ignored, value) = self.0[0];
        while let Some(stretch) =
            bytes.get(from + usize::from(offset)..).and_then(<[u8]>::first_chunk::<256>)
        {
            let mut least = u8x64::splat(simd, 0xFF);
            for block in stretch.as_chunks::<64>().0 {
                least = least.min((u8x64::from_slice(simd, block) | ignored) ^ value);
            }
            if least.simd_eq(0).any_true() {
                break;
            }
            from += 256 - stretch.as_ptr().addr() % 64;
        }
        from
    }

    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], from: usize) -> Block {
        let from = if N == 1 { self.leap(simd, bytes, from) } else { from };
        blocks(
            bytes,
            from,
            64,
            #[inline(always)]
            |window| {
                let mut wrong = u8x64::splat(simd, 0);
                for (offset, ignored, value) in self.0 {
                    wrong |= (load(simd, window, offset) | ignored) ^ value;
                }
                wrong.simd_eq(0).to_bitmask()
            },
        )
    }
}

#[inline(always)]
fn in_sets<S: Simd>(simd: S, window: &Window, probes: &[(u8, [u8; 32])]) -> u64 {
    let mut least = u8x64::splat(simd, 0xFF);
    for (offset, table) in probes {
        least = least.min(nibbles(simd, load(simd, window, *offset), table));
    }
    !least.simd_eq(0).to_bitmask()
}

impl<const N: usize> Sets<N> {
    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], from: usize) -> Block {
        blocks(
            bytes,
            from,
            64,
            #[inline(always)]
            |window| in_sets(simd, window, &self.0),
        )
    }
}

impl AsciiSets {
    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], from: usize) -> Block {
        blocks(
            bytes,
            from,
            64,
            #[inline(always)]
            |window| {
                let near = u128::from(load(simd, window, 0).simd_gt(0x7F).to_bitmask());
                let far = u128::from(load(simd, window, 16).simd_gt(0x7F).to_bitmask());
                let wide =
                    [1, 2, 4, 8].iter().fold(near | far << 16, |bits, shift| bits | bits >> shift);
                in_sets(simd, window, &self.0) | wide as u64
            },
        )
    }
}

impl<const N: usize> Buckets<N> {
    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], from: usize) -> Block {
        blocks(
            bytes,
            from,
            64,
            #[inline(always)]
            |window| {
                let mut alive = u8x64::splat(simd, 0xFF);
                for (offset, table) in &self.0 {
                    alive &= nibbles(simd, load(simd, window, *offset), table);
                }
                !alive.simd_eq(0).to_bitmask()
            },
        )
    }
}

impl Stretch {
    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], from: usize) -> Block {
        // Each shift at most doubles the length of the stretches that the bits stand for.
        let shifts = [1, 2, 4, 8].map(|known| self.0.saturating_sub(known).min(known));
        blocks(
            bytes,
            from,
            self.stride(),
            #[inline(always)]
            |window| {
                let members =
                    !nibbles(simd, load(simd, window, 0), &self.1).simd_eq(0).to_bitmask();
                shifts.iter().fold(members, |bits, &shift| bits & bits >> shift)
            },
        )
    }
}

/// The finders are compiled here, once, and not in each crate that uses them.
macro_rules! finders {
    ($($finder:ty),*) => {$(
        impl Finder for $finder {
            #[inline(never)]
            fn next_block(&self, level: Level, bytes: &[u8], from: usize) -> Block {
                dispatch!(level, simd => self.search(simd, bytes, from))
            }
        }
    )*};
}

finders!(Literal<1>, Literal<2>, Literal<3>, Sets<1>, Sets<2>, Sets<3>);
finders!(AsciiSets, Buckets<2>, Buckets<3>, Buckets<4>);

impl Finder for Stretch {
    #[inline]
    fn stride(&self) -> usize {
        65 - usize::from(self.0)
    }

    #[inline(never)]
    fn next_block(&self, level: Level, bytes: &[u8], from: usize) -> Block {
        dispatch!(level, simd => self.search(simd, bytes, from))
    }
}

/// The candidates of a finder in order, for positions that never go back.
#[derive(Clone, Copy, Default)]
pub struct Candidates {
    block: Block,
    /// Where the block's verdicts end.
    end: usize,
}

impl Candidates {
    /// For a finder of just the members of a set: where their runs stop, in the block of the latest
    /// candidate.
    #[inline(always)]
    pub fn stops(&self) -> Stops {
        Stops { start: self.block.start, stops: !self.block.candidates }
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
        let block = finder.next_block(level(), bytes, from.max(self.end));
        meter::work(
            Work::Prefilter,
            block.start.saturating_sub(from.max(self.end)) + finder.stride(),
        );
        if block.candidates == 0 {
            return None;
        }
        let skipped = block.candidates.trailing_zeros() as usize;
        *self = Self { block, end: block.start + finder.stride() };
        Some(block.start + skipped)
    }
}
