//! The finders for needles made of classes whose members differ in length.

use super::{Block, Finder, Folded, Members, Tuning, block::Judge};
use fearless_simd::{Level, Simd, dispatch};

/// Finds a stretch of members of one set: `(length, probe at offset 0)`. The length is at most 16.
///
/// It is bit-parallel: one probe gives a bit for each byte, and shifts find the rows of them.
pub struct Stretch(pub u8, pub Members);

/// Probes for sets, at offsets that hold while characters are one byte long. A position also passes if any
/// of the 16 bytes from it is beyond ASCII.
pub struct AsciiSets<'t> {
    /// The probes, none of which looks beyond `shortest`.
    pub probes: &'t [Members],
    /// The length of the shortest needle, which is at most 16.
    pub shortest: u8,
}

impl Stretch {
    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], mut start: usize) -> Block {
        // Each shift at most doubles the length of the stretches that the bits stand for.
        let shifts = [1, 2, 4, 8].map(|known| self.0.saturating_sub(known).min(known));
        let judge = Judge { bytes, positions: bytes.len(), probes: &[self.1] };
        while start + usize::from(self.0) <= bytes.len() {
            let members = judge.block(simd, start, 1);
            let candidates = shifts.iter().fold(members, |bits, &shift| bits & bits >> shift);
            if candidates != 0 {
                return Block { start, candidates };
            }
            start += self.stride(start);
        }
        Block { start, candidates: 0 }
    }
}

impl Finder for Stretch {
    #[inline]
    fn stride(&self, _: usize) -> usize {
        65 - usize::from(self.0)
    }

    #[inline(never)]
    fn next_block(&self, level: Level, bytes: &[u8], from: usize, _: &mut Tuning) -> Block {
        dispatch!(level, simd => self.search(simd, bytes, from))
    }
}

impl AsciiSets<'_> {
    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], mut start: usize) -> Block {
        let positions = (bytes.len() + 1).saturating_sub(self.shortest.into());
        let sets = Judge { bytes, positions, probes: self.probes };
        let high = Judge { bytes, positions: bytes.len(), probes: &[Folded(0, 0x7F, 0xFF)] };
        while start < positions {
            let mut candidates = sets.block(simd, start, usize::MAX);
            let near = high.block(simd, start, 1);
            let far = if start + 16 < bytes.len() { high.block(simd, start + 16, 1) } else { 0 };
            if near | far != 0 {
                let wide = u128::from(near) | u128::from(far) << 16;
                candidates |= [1, 2, 4, 8].iter().fold(wide, |bits, by| bits | bits >> by) as u64;
            }
            if candidates != 0 {
                return Block { start, candidates };
            }
            start += 64;
        }
        Block { start, candidates: 0 }
    }
}

impl Finder for AsciiSets<'_> {
    #[inline(never)]
    fn next_block(&self, level: Level, bytes: &[u8], from: usize, _: &mut Tuning) -> Block {
        dispatch!(level, simd => self.search(simd, bytes, from))
    }
}
