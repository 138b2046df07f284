//! The start of a URL, with a bit for each byte that is no part of a word.

use super::{Key, PIECE};
use crate::scan::{lanes::Lanes, template::range_test};
use core::ops::{BitAnd, BitOr, Not, Shl, Shr};

/// A bit for each byte of a window.
pub trait Mask:
    Copy
    + Eq
    + From<u32>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    const BITS: usize;
    /// Room for a piece at each bit.
    type Bytes: AsRef<[u8]> + AsMut<[u8]>;
    const BLANK: Self::Bytes;

    /// The number of zeros below the lowest one.
    fn lowest(self) -> usize;
}

macro_rules! masks {
    ($($mask:ty)*) => {$(
        impl Mask for $mask {
            const BITS: usize = <$mask>::BITS as usize;
            type Bytes = [u8; <$mask>::BITS as usize + PIECE];
            const BLANK: Self::Bytes = [0; _];

            #[inline(always)]
            fn lowest(self) -> usize {
                self.trailing_zeros() as usize
            }
        }
    )*};
}
masks!(u64 u128);

/// For each length of a piece, the bits of a key that belong to it.
static KEPT: [Key; PIECE + 1] = {
    let (mut kept, mut len) = ([[0; 2]; PIECE + 1], 1);
    while len <= PIECE {
        let bits = u128::MAX >> (8 * (PIECE - len));
        kept[len] = [bits as u64, (bits >> 64) as u64];
        len += 1;
    }
    kept
};

pub struct Window<'w, M: Mask> {
    /// A copy in which every prefix is `/`. After a whole URL comes `?`, and after a part of one, 0.
    bytes: &'w M::Bytes,
    /// The bytes that are not ASCII characters of words, and the end.
    pub stops: M,
    pub slashes: M,
}

impl<'w, M: Mask> Window<'w, M> {
    #[inline(always)]
    pub fn new(url: &[u8], buffer: &'w mut M::Bytes) -> Self {
        let seen = &url[..url.len().min(M::BITS - 1)];
        let (mut stops, mut slashes) = (M::from(1) << seen.len(), M::from(0));
        let mut take = |at: usize, chunk: [u8; PIECE]| {
            let (chunk, new_stops, new_slashes) = classify(chunk);
            buffer.as_mut()[at..at + PIECE].copy_from_slice(&chunk);
            stops = stops | M::from(new_stops) << at;
            slashes = slashes | M::from(new_slashes) << at;
        };
        if let Some(last) = seen.len().checked_sub(PIECE) {
            // Chunks beyond the end move back, so that few branches depend on the length.
            let mut pair = |first: usize| {
                for at in [first.min(last), (first + PIECE).min(last)] {
                    take(at, *seen[at..].first_chunk().expect("it is not after the last"));
                }
            };
            pair(0);
            for first in (2 * PIECE..M::BITS).step_by(2 * PIECE) {
                if seen.len() > first {
                    pair(first);
                }
            }
        } else {
            take(0, padded(seen).to_le_bytes());
        }
        buffer.as_mut()[seen.len()] = if seen.len() == url.len() { b'?' } else { 0 };
        Self { bytes: buffer, stops, slashes }
    }

    /// `at` is within the window. Wrapping it spares the check.
    #[inline(always)]
    pub fn byte(&self, at: usize) -> u8 {
        self.bytes.as_ref()[at % M::BITS]
    }

    #[inline(always)]
    pub fn key(&self, at: usize, len: usize) -> Key {
        let words = self.bytes.as_ref()[at % M::BITS..][..PIECE].as_chunks().0;
        [0, 1].map(|half| u64::from_le_bytes(words[half]) & KEPT[len][half])
    }
}

/// Makes every prefix `/`, and gives the stops and the slashes.
#[inline(always)]
fn classify(mut chunk: [u8; PIECE]) -> ([u8; PIECE], u32, u32) {
    for byte in &mut chunk {
        *byte = if *byte | 2 == b'#' { b'/' } else { *byte };
    }
    let lanes = Lanes::load(&chunk);
    let within = |lanes: Lanes, first, last| {
        let (shift, bound) = range_test(first, last);
        lanes.within(Lanes::splat(shift), Lanes::splat(bound))
    };
    let is = |byte| lanes.equal(Lanes::splat(byte));
    let letters = within(lanes.or(Lanes::splat(0x20)), b'a', b'z');
    let words = letters.or(within(lanes, b'0', b'9')).or(is(b'-')).or(is(b'_'));
    (chunk, words.bits() ^ 0xFFFF, is(b'/').bits())
}

/// Fewer than 16 bytes, with zeros after them, from loads that overlap.
#[inline(always)]
fn padded(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let rest = u64::from_le_bytes(last) >> 8 >> (8 * (15 - len));
        u128::from(rest) << 64 | u128::from(u64::from_le_bytes(first))
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [first, last] = [first, last].map(|word| u64::from(u32::from_le_bytes(word)));
        (first | last << (8 * (len - 4))).into()
    } else {
        bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte)).into()
    }
}
