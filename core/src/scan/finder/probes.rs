//! The finder for needles that are known byte by byte: literals, rows of classes, and a few of either.

use super::{
    Block, Finder, Tuning,
    block::Judge,
    probe::{Buckets, Byte, Folded, Members, Probe, has_shuffle},
    tuning::WIDEST,
};
use crate::scan::MAX_OFFSET;
use fearless_simd::{Level, Simd, dispatch, prelude::*, u8x64};

/// Skims for its first few probes, and judges each block that passes those by all of them.
pub struct Probes<'t, P> {
    /// The probes, the most telling first. That one does not look beyond `shortest`.
    pub probes: &'t [P],
    /// How many of them skim at first, from 1 to 4.
    pub skimming: u8,
    /// The length of the shortest needle.
    pub shortest: u8,
}

/// A block, and the positions in it that have passed the skim. There are none where the skim has stopped
/// because the haystack is about to end.
type Skimmed = Block;

impl<P: Probe> Probes<'_, P> {
    /// How many bytes a turn of the skim judges. A comparison is so quick that with one block to a turn,
    /// the loop around it would take much of the time.
    const TURN: usize = if P::SHUFFLES { 64 } else { 128 };

    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, bytes: &[u8], from: usize, tuning: &mut Tuning) -> Block {
        let shortest = usize::from(self.shortest);
        let positions = (bytes.len() + 1).saturating_sub(shortest);
        let judge = Judge { bytes, positions, probes: self.probes };
        let can_skim = is_likely(simd.level()) && (!P::SHUFFLES || has_shuffle(simd.level()));
        let mut start = from;
        while start < positions {
            let width = usize::from(self.skimming + tuning.added);
            let mut passed = 0;
            if can_skim && bytes.len() - start >= Self::TURN + MAX_OFFSET {
                Block { start, candidates: passed } = match width {
                    // A third comparison costs nearly as much as a fourth, and a narrower skim repeats a probe.
                    1 | 2 => self.skim::<S, 2>(simd, bytes, start, width, tuning),
                    3 if P::SHUFFLES => self.skim::<S, 3>(simd, bytes, start, width, tuning),
                    _ => self.skim::<S, WIDEST>(simd, bytes, start, width, tuning),
                };
                if start >= positions || (passed != 0 && width == self.probes.len()) {
                    return Block { start, candidates: passed };
                }
            }
            let candidates = judge.block(simd, start, self.skimming.into());
            if candidates != 0 {
                return Block { start, candidates };
            }
            if passed != 0 {
                let at = start + passed.trailing_zeros() as usize;
                tuning.alarm(self.probes, width, at, &bytes[at..]);
            }
            start += 64;
        }
        Block { start, candidates: 0 }
    }

    /// Passes over the blocks in which `width` probes, which are at most `WIDTH`, leave no candidate.
    #[inline(always)]
    fn skim<S: Simd, const WIDTH: usize>(
        &self,
        simd: S,
        bytes: &[u8],
        mut start: usize,
        width: usize,
        tuning: &Tuning,
    ) -> Skimmed {
        let probe = |place: usize| &self.probes[usize::from(tuning.skimming[place.min(width - 1)])];
        let probes: [&P; WIDTH] = core::array::from_fn(probe);
        let last = bytes.len() - (Self::TURN + MAX_OFFSET);
        // From the second turn on, the loads of the first probe straddle no cache line.
        let mut step = Self::TURN - (bytes.as_ptr().addr() + start + probes[0].offset()) % 64;
        while start <= last {
            let window = &bytes[start..][..Self::TURN + MAX_OFFSET];
            let near = P::passed(verdicts(simd, &probes, window));
            if const { P::SHUFFLES } {
                if near.any_true() {
                    return Block { start, candidates: near.to_bitmask() };
                }
            } else {
                let far = P::passed(verdicts(simd, &probes, &window[64..]));
                if (near | far).any_true() {
                    let near = Block { start, candidates: near.to_bitmask() };
                    let far = Block { start: start + 64, candidates: far.to_bitmask() };
                    return core::hint::select_unpredictable(near.candidates != 0, near, far);
                }
            }
            start += core::mem::replace(&mut step, Self::TURN);
        }
        Block { start, candidates: 0 }
    }
}

/// Whether searches will often run at `level`. Where it is chosen at run time, one below AVX2 is rare, and its
/// skims would make half of a finder's code.
#[inline(always)]
fn is_likely(_level: Level) -> bool {
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    if matches!(_level, Level::Sse2(_) | Level::Sse4_2(_)) {
        return false;
    }
    true
}

/// The verdicts of `probes` on the first 64 positions of `window`.
#[inline(always)]
fn verdicts<S: Simd, P: Probe>(simd: S, probes: &[&P], window: &[u8]) -> u8x64<S> {
    let mut verdicts = u8x64::splat(simd, P::OPEN);
    for probe in probes {
        let bytes = u8x64::from_slice(simd, &window[probe.offset() & MAX_OFFSET..][..64]);
        verdicts = probe.fold(simd, verdicts, bytes);
    }
    verdicts
}

/// The finders are compiled here, once, and not in each crate that uses them.
macro_rules! finders {
    ($($probe:ty),*) => {$(
        impl Finder for Probes<'_, $probe> {
            #[inline(never)]
            fn next_block(&self, level: Level, bytes: &[u8], from: usize, tuning: &mut Tuning) -> Block {
                dispatch!(level, simd => self.search(simd, bytes, from, tuning))
            }
        }
    )*};
}

finders!(Byte, Folded, Members, Buckets);
