//! One scan for the literals of all arms.

use crate::{
    meter::{self, Work},
    scan::hash::{self, word_at},
};

/// Tells which arms may match anywhere in an input. Nearly every arm has *clues*: a few bytes in a row, one of
/// which each of its matches holds. The sieve looks up the *gram* at every position, and where that is part of a
/// clue, compares the rest.
#[derive(Clone, Copy, Debug)]
pub struct Sieve<'t> {
    /// A bit for the hash of each gram of a clue. There are a power of two of them.
    pub grams: &'t [u8],
    /// For the upper bits of such a hash, the number of its first clue, as little-endian words of 32 bits. A
    /// last word ends the last list.
    pub buckets: &'t [u8],
    /// The clues, as [`Clue::encode`] gives them.
    pub clues: &'t [u8],
    /// A bit for each arm without clues, in little-endian words of 64 bits.
    pub clueless: &'t [u8],
    /// Two bytes for each character that clues leave out because it is a rare case of a letter, and longer than
    /// the usual ones. The Kelvin sign is one. An input with such a pair passes every arm.
    pub rare_cases: &'t [u8],
    /// Up to so many arms are tried sooner than an input is sifted.
    pub break_even: usize,
}

/// Up to eight bytes that speak for an arm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clue {
    /// The bytes, as a little-endian word.
    pub value: u64,
    /// The bits of them that count.
    pub mask: u64,
    /// How many of them come before the gram.
    pub before: u32,
    /// The arm's number.
    pub arm: u32,
}

impl Clue {
    const SIZE: usize = 24;

    /// The clue as [`Sieve::clues`] holds it.
    pub fn encode(self) -> [u8; Self::SIZE] {
        let place = u64::from(self.arm) << 32 | u64::from(self.before);
        let mut encoded = [0; Self::SIZE];
        encoded
            .copy_from_slice([self.value, self.mask, place].map(u64::to_le_bytes).as_flattened());
        encoded
    }

    #[inline(always)]
    fn decode(encoded: &[u8; Self::SIZE]) -> Self {
        let word = |index: usize| u64::from_le_bytes(encoded.as_chunks().0[index]);
        Self { value: word(0), mask: word(1), before: word(2) as u32, arm: (word(2) >> 32) as u32 }
    }
}

impl Sieve<'_> {
    /// The bytes of a gram.
    pub const GRAM: usize = 4;
    /// The bytes of the shortest clue. Its gram may end beyond the input, which counts as zeros.
    pub const SHORTEST: usize = 2;

    /// Where a little-endian `gram` lies among `size` things, a power of two above one.
    #[inline(always)]
    pub fn index(gram: u32, size: usize) -> usize {
        let folded = gram | u32::from_le_bytes([hash::IGNORED; 4]);
        (folded.wrapping_mul(0x9E37_79B1) >> (32 - size.ilog2())) as usize
    }

    /// Removes from `arms` those that have no clue in `bytes`. `found` is as long, and all zeros.
    #[inline(always)]
    pub fn sift(&self, bytes: &[u8], arms: &mut [u64], found: &mut [u64]) {
        if !self.rare_cases.is_empty() && !bytes.is_ascii() && self.has_rare_case(bytes) {
            return;
        }
        meter::work(Work::Prefilter, bytes.len());
        let (mut start, positions) = (0, (bytes.len() + 1).saturating_sub(Self::SHORTEST));
        while start < positions {
            let end = positions.min(start + 64);
            let hits = self.look_up(bytes, start, end);
            if hits != 0 {
                self.confirm(bytes, start, hits, found);
            }
            start = end;
        }
        let clueless = self.clueless.as_chunks().0;
        for ((arms, found), clueless) in arms.iter_mut().zip(found).zip(clueless) {
            *arms &= *found | u64::from_le_bytes(*clueless);
        }
    }

    #[cold]
    fn has_rare_case(&self, bytes: &[u8]) -> bool {
        let pairs: &[[u8; 2]] = self.rare_cases.as_chunks().0;
        bytes.windows(2).any(|here| here[0] >= 0xC2 && pairs.iter().any(|pair| pair == here))
    }

    /// A bit for each position of `start..end` whose gram may be that of a clue. No branch depends on the bytes.
    #[inline(always)]
    fn look_up(&self, bytes: &[u8], start: usize, end: usize) -> u64 {
        let words: &[[u8; 8]] = self.grams.as_chunks().0;
        let is_known = |gram: u32| {
            let index = Self::index(gram, 64 * words.len());
            u64::from_le_bytes(words[index / 64]) >> (index % 64) & 1
        };
        let whole = &bytes[start..bytes.len().min(end + Self::GRAM - 1)];
        let cut_short = start + whole.len().saturating_sub(Self::GRAM - 1)..end;
        let hits = cut_short.rfold(0, |hits, at| 2 * hits + is_known(word_at(bytes, at) as u32));
        whole.windows(Self::GRAM).rfold(hits, |hits, gram| {
            2 * hits + is_known(gram.first_chunk().map_or(0, |gram| u32::from_le_bytes(*gram)))
        })
    }

    /// Adds the arms whose clues are there at the `hits` from `start` to `found`.
    #[inline(always)]
    fn confirm(&self, bytes: &[u8], start: usize, mut hits: u64, found: &mut [u64]) {
        let buckets: &[[u8; 4]] = self.buckets.as_chunks().0;
        while hits != 0 {
            let at = start + hits.trailing_zeros() as usize;
            hits &= hits - 1;
            let bucket = Self::index(word_at(bytes, at) as u32, buckets.len() - 1);
            let [first, end] = [bucket, bucket + 1].map(|it| u32::from_le_bytes(buckets[it]));
            for clue in &self.clues.as_chunks().0[first as usize..end as usize] {
                let Clue { value, mask, before, arm } = Clue::decode(clue);
                let is_there = word_at(bytes, at.saturating_sub(before as usize)) & mask == value;
                found[arm as usize / 64] |= u64::from(is_there) << (arm % 64);
            }
        }
    }
}
