//! Scans back from a place inside a match to where the match can begin.
//!
//! The preamble is a row of stages, each with the bytes that it can hold and its greatest length. Taking
//! as much as possible for each stage, from the last to the first, cannot stop short of any match's start:
//! by induction each stage is entered no later than the match leaves it, and what the match has between
//! there and its own start of that stage is within the stage's bytes and length. For the same reason, a later
//! place never leads to an earlier start.

use super::{
    Preamble, Stage,
    finder::{has_shuffle, level, nibble_bits},
};
use crate::{
    meter::{self, Work},
    text::utf8,
};
use fearless_simd::{Level, Simd, dispatch, prelude::*, u8x16};

impl Preamble<'_> {
    /// Whether it can end at `end`, as far as one byte tells. Most false candidates fail this.
    #[inline(always)]
    pub fn can_end(&self, bytes: &[u8], end: usize) -> bool {
        match (self.stages.first(), bytes.get(end.wrapping_sub(1))) {
            (Some(last), Some(&byte)) if self.has_last_byte => nibble_bits(&last.table, byte) != 0,
            _ => true,
        }
    }

    /// The first position from `floor` on at which a match can begin whose preamble ends at `end`, or later.
    #[inline(never)]
    pub fn start(&self, bytes: &[u8], floor: usize, end: usize) -> usize {
        self.start_with(level(), bytes, floor, end)
    }

    /// The same with the vectors of `level`.
    #[inline(always)]
    pub fn start_with(&self, level: Level, bytes: &[u8], floor: usize, end: usize) -> usize {
        let start = dispatch!(level, simd => {
            let mut at = end;
            for stage in self.stages {
                at = stage.start(simd, bytes, floor, at);
            }
            at
        });
        meter::work(Work::Prefilter, end - start);
        start
    }
}

impl Stage {
    #[inline(always)]
    fn start<S: Simd>(&self, simd: S, bytes: &[u8], floor: usize, end: usize) -> usize {
        let floor = floor.max(end.saturating_sub(self.bytes));
        let start = self.back_over_members(simd, bytes, floor, end);
        if end - start > self.chars { last_chars(bytes, start, end, self.chars) } else { start }
    }

    #[inline(always)]
    fn back_over_members<S: Simd>(&self, simd: S, bytes: &[u8], floor: usize, end: usize) -> usize {
        let mut at = end;
        if has_shuffle(simd.level()) {
            let low = u8x16::from_slice(simd, &self.table[..16]);
            let high = u8x16::from_slice(simd, &self.table[16..]);
            while at > floor
                && let Some(chunk) = bytes[..at].last_chunk()
            {
                let chunk = u8x16::load_array_ref(simd, chunk);
                let bits = low.swizzle_dyn_within_blocks(chunk & 0x0F)
                    & high.swizzle_dyn_within_blocks(chunk >> 4);
                let others = bits.simd_eq(0).to_bitmask() as u16;
                if others != 0 {
                    return floor.max(at - others.leading_zeros() as usize);
                }
                at -= 16;
            }
        }
        while at > floor && nibble_bits(&self.table, bytes[at - 1]) != 0 {
            at -= 1;
        }
        floor.max(at)
    }
}

/// Where the last `count` characters before `end` begin, or `floor` if that is later.
#[inline(never)]
fn last_chars(bytes: &[u8], floor: usize, mut end: usize, mut count: usize) -> usize {
    // Each byte that continues a character has to be made up for with one more, further back.
    while count > 0 && end > floor {
        let start = floor.max(end.saturating_sub(count));
        count = bytes[start..end].iter().filter(|&&byte| utf8::is_continuation(byte)).count();
        end = start;
    }
    end
}
