//! Judges one block of positions, anywhere in a haystack of any length.
//!
//! A load that would pass the end moves back, and its verdicts are shifted into place. Copying the end
//! into a buffer would cost more than a whole search of a short line.

use super::probe::{Probe, has_shuffle};
use fearless_simd::{Simd, prelude::*, u8x16, u8x64};

/// A haystack, and the probes that judge its positions.
#[derive(Clone, Copy)]
pub(super) struct Judge<'j, P> {
    pub bytes: &'j [u8],
    /// A needle fits at so many positions. A probe that looks further than the shortest needle is long
    /// would pass the end from the last of them, and is left out of their block.
    pub positions: usize,
    pub probes: &'j [P],
}

impl<P: Probe> Judge<'_, P> {
    /// The verdicts on the 64 positions from `start`, of which the first must be one where a needle fits.
    /// It stops after `first` probes if those have left no candidate.
    #[inline(always)]
    pub fn block<S: Simd>(self, simd: S, start: usize, first: usize) -> u64 {
        debug_assert!(start < self.positions);
        if self.positions < 16 || (P::SHUFFLES && !has_shuffle(simd.level())) {
            return self.one_by_one(start);
        }
        if let Some(last) = self.positions.checked_sub(64) {
            let base = start.min(last);
            let verdicts = self.vectors(
                simd,
                first,
                #[inline(always)]
                |offset| {
                    let chunk = self.bytes.get(base + offset..)?.first_chunk()?;
                    Some(u8x64::load_array_ref(simd, chunk))
                },
            );
            return verdicts >> (start - base);
        }
        // Four vectors of 16 cover a short haystack, with no branch on its length.
        let last = self.positions - 16;
        let (second, third) = (last.min(16), last.min(32));
        let verdicts = self.vectors(
            simd,
            first,
            #[inline(always)]
            |offset| {
                let bytes = self.bytes.get(offset..)?;
                let load = |at| Some(u8x16::load_array_ref(simd, bytes.get(at..)?.first_chunk()?));
                Some(load(0)?.combine(load(second)?).combine(load(third)?.combine(load(last)?)))
            },
        );
        let quarter = |index: u32| verdicts >> (16 * index) & 0xFFFF;
        (quarter(0) | quarter(1) << second | quarter(2) << third | quarter(3) << last) >> start
    }

    #[inline(always)]
    fn vectors<S: Simd>(
        self,
        simd: S,
        first: usize,
        load: impl Fn(usize) -> Option<u8x64<S>>,
    ) -> u64 {
        let mut verdicts = u8x64::splat(simd, P::OPEN);
        for (index, probe) in self.probes.iter().enumerate() {
            if index == first && !P::passed(verdicts).any_true() {
                return 0;
            }
            if let Some(bytes) = load(probe.offset()) {
                verdicts = probe.fold(simd, verdicts, bytes);
            }
        }
        P::passed(verdicts).to_bitmask()
    }

    #[inline(never)]
    fn one_by_one(self, start: usize) -> u64 {
        let [first, others @ ..] = self.probes else { unreachable!("a finder has a probe") };
        let count = (self.positions - start).min(64);
        let mut candidates = 0;
        for (lane, &byte) in self.bytes[start + first.offset()..][..count].iter().enumerate() {
            let mut bits = first.bits(byte);
            if bits != 0 {
                for probe in others {
                    let byte = self.bytes.get(start + lane + probe.offset());
                    bits &= byte.map_or(u8::MAX, |&byte| probe.bits(byte));
                }
                candidates |= u64::from(bits != 0) << lane;
            }
        }
        candidates
    }
}
