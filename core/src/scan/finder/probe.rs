//! Probes: tests of the one byte that lies at a fixed offset from a position.

use fearless_simd::{Level, Simd, mask8x64, prelude::*, u8x16, u8x64};

/// One kind of probe. Several probes of a kind fold their verdicts on a position into one byte.
pub trait Probe: Copy {
    /// The byte of a position that no probe has judged yet.
    const OPEN: u8;
    /// Whether vectors can test it only if they can shuffle.
    const SHUFFLES: bool;

    /// How far from the position it looks.
    fn offset(&self) -> usize;
    /// Adds its verdicts on `bytes` to `verdicts`.
    fn fold<S: Simd>(&self, simd: S, verdicts: u8x64<S>, bytes: u8x64<S>) -> u8x64<S>;
    /// Which positions have passed every probe that went into `verdicts`.
    fn passed<S: Simd>(verdicts: u8x64<S>) -> mask8x64<S>;
    /// Its verdict on one byte. A position passes if the verdicts of all probes have a bit in common.
    fn bits(&self, byte: u8) -> u8;
}

/// A probe for one byte: `(offset, value)`.
#[derive(Clone, Copy)]
pub struct Byte(pub u8, pub u8);

/// A probe for a byte in either case: `(offset, ignored bits, value with those bits set)`.
#[derive(Clone, Copy)]
pub struct Folded(pub u8, pub u8, pub u8);

/// A probe for a set: `(offset, nibble table)`. A byte passes if its two entries share a bit.
#[derive(Clone, Copy)]
pub struct Members(pub u8, pub [u8; 32]);

/// A probe for eight groups of needles at once, as in Teddy: `(offset, nibble table)` with a bit for each
/// group. A position passes if one bit survives every probe.
#[derive(Clone, Copy)]
pub struct Buckets(pub u8, pub [u8; 32]);

/// Whether the vectors of `level` can look up a table. Emulating that is slower than testing byte by
/// byte, and takes tens of kilobytes.
#[inline(always)]
pub(in crate::scan) fn has_shuffle(level: Level) -> bool {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if matches!(level, Level::Sse2(_)) {
        return false;
    }
    !level.is_fallback()
}

/// Looks up both halves of each byte: the first 16 entries of `table` are for the low half.
#[inline(always)]
fn nibbles<S: Simd>(simd: S, bytes: u8x64<S>, table: &[u8; 32]) -> u8x64<S> {
    let low = u8x64::block_splat(u8x16::from_slice(simd, &table[..16]));
    let high = u8x64::block_splat(u8x16::from_slice(simd, &table[16..]));
    low.swizzle_dyn_within_blocks(bytes & 0x0F) & high.swizzle_dyn_within_blocks(bytes >> 4)
}

/// The same for one byte.
#[inline(always)]
pub(in crate::scan) fn nibble_bits(table: &[u8; 32], byte: u8) -> u8 {
    table[usize::from(byte % 16)] & table[usize::from(16 + byte / 16)]
}

#[inline(always)]
fn all_or_nothing(passes: bool) -> u8 {
    if passes { u8::MAX } else { 0 }
}

/// Implements [`Probe`] from the three things in which the kinds differ.
macro_rules! probes {
    ($($kind:ident, shuffles: $shuffles:literal,
        fold: |$probe:ident, $simd:ident, $verdicts:ident, $bytes:ident| $fold:expr,
        bits: |$byte:ident| $bits:expr;)*) => {$(
        impl Probe for $kind {
            // Comparisons collect the bits that differ, and shuffles keep the bits that agree.
            const OPEN: u8 = if $shuffles { u8::MAX } else { 0 };
            const SHUFFLES: bool = $shuffles;

            #[inline(always)]
            fn offset(&self) -> usize {
                self.0.into()
            }

            #[inline(always)]
            fn fold<S: Simd>(&self, $simd: S, $verdicts: u8x64<S>, $bytes: u8x64<S>) -> u8x64<S> {
                let $probe = self;
                $fold
            }

            #[inline(always)]
            fn passed<S: Simd>(verdicts: u8x64<S>) -> mask8x64<S> {
                if $shuffles { !verdicts.simd_eq(0) } else { verdicts.simd_eq(0) }
            }

            #[inline(always)]
            fn bits(&self, $byte: u8) -> u8 {
                let $probe = self;
                $bits
            }
        }
    )*};
}

probes! {
    Byte, shuffles: false,
        fold: |probe, _simd, verdicts, bytes| verdicts | (bytes ^ probe.1),
        bits: |byte| all_or_nothing(byte == probe.1);
    Folded, shuffles: false,
        fold: |probe, _simd, verdicts, bytes| verdicts | ((bytes | probe.1) ^ probe.2),
        bits: |byte| all_or_nothing(byte | probe.1 == probe.2);
    Members, shuffles: true,
        fold: |probe, simd, verdicts, bytes| verdicts.min(nibbles(simd, bytes, &probe.1)),
        bits: |byte| all_or_nothing(nibble_bits(&probe.1, byte) != 0);
    Buckets, shuffles: true,
        fold: |probe, simd, verdicts, bytes| verdicts & nibbles(simd, bytes, &probe.1),
        bits: |byte| nibble_bits(&probe.1, byte);
}
