//! The finder for tens to hundreds of thousands of needles.

use super::{Block, Finder, Tuning};
use crate::scan::hash::{self, word_at};
use fearless_simd::Level;

/// Looks up a *gram*, a few bytes in a row, at every `STEP`th position. Each needle has a gram at each of
/// its first `STEP` offsets, so it cannot slip between two lookups, and long needles make for few lookups.
/// A position that passes is then confirmed by its *key*: as many of the needle's first bytes as a word holds.
///
/// `Grams` is an array in generated code, which makes its length a constant, and a slice in a run-time pattern.
pub struct Hashed<'t, const STEP: usize, Grams: ?Sized> {
    /// The length of a gram, from 2 to 8. No needle is shorter than `STEP - 1` more than that.
    pub gram: u8,
    /// For the hash of each gram, a bit for each offset at which a needle has it, the last offset lowest.
    pub grams: &'t Grams,
    /// The hashes of the keys, and their lengths. See [`hash::IS_KEY`].
    pub keys: &'t [u8],
}

/// Those of the `candidates` from `start` whose key is in `keys`.
#[inline(never)]
fn confirm(keys: &[u8], gram: u8, bytes: &[u8], start: usize, mut candidates: u64) -> u64 {
    let mut confirmed = 0;
    while candidates != 0 {
        let lane = candidates.trailing_zeros();
        candidates &= candidates - 1;
        let word = word_at(bytes, start + lane as usize);
        let mut lengths = keys[hash::index(word, gram, keys.len())] & !hash::IS_KEY;
        let mut found = 0;
        while lengths != 0 {
            found |= keys[hash::index(word, 2 + lengths.trailing_zeros() as u8, keys.len())];
            lengths &= lengths - 1;
        }
        confirmed |= u64::from(found & hash::IS_KEY != 0) << lane;
    }
    confirmed
}

impl<const STEP: usize, Grams: ?Sized + AsRef<[u8]>> Hashed<'_, STEP, Grams> {
    const LOOKUPS: usize = 64 / STEP;

    /// How many lookups the block at `start` takes. A list with short words in it may match at once, so its
    /// first block is a short one.
    #[inline(always)]
    fn lookups(start: usize) -> usize {
        if STEP == 1 && start == 0 { 16 } else { Self::LOOKUPS }
    }

    /// The verdicts of so many `lookups`, given the `word` at each offset from their first position.
    #[inline(always)]
    fn look_up(&self, lookups: usize, word: impl Fn(usize) -> u64) -> u64 {
        let grams = self.grams.as_ref();
        (0..lookups).rfold(0, |candidates, lookup| {
            let index = hash::index(word(lookup * STEP + STEP - 1), self.gram, grams.len());
            (candidates << STEP) + u64::from(grams[index])
        })
    }
}

impl<const STEP: usize, Grams: ?Sized + AsRef<[u8]>> Finder for Hashed<'_, STEP, Grams> {
    #[inline]
    fn stride(&self, start: usize) -> usize {
        Self::lookups(start) * STEP
    }

    #[inline(never)]
    fn next_block(&self, _: Level, bytes: &[u8], mut start: usize, _: &mut Tuning) -> Block {
        let positions = (bytes.len() + 2).saturating_sub(STEP + usize::from(self.gram));
        while start < positions {
            let mut candidates = match bytes[start..].first_chunk::<{ 64 + 8 }>() {
                Some(window) if Self::lookups(start) == Self::LOOKUPS => {
                    self.look_up(Self::LOOKUPS, |offset| {
                        window[offset..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word))
                    })
                }
                _ => {
                    let lookups = (positions - start).div_ceil(STEP).min(Self::lookups(start));
                    self.look_up(lookups, |offset| {
                        word_at(bytes, (start + offset).min(bytes.len() - 1))
                    })
                }
            };
            if candidates != 0 {
                candidates = confirm(self.keys, self.gram, bytes, start, candidates);
                if candidates != 0 {
                    return Block { start, candidates };
                }
            }
            start += self.stride(start);
        }
        Block { start, candidates: 0 }
    }
}
