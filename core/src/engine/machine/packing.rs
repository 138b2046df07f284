//! Blocks of frames in about a tenth of their size.
//!
//! A frame is taken as its *step*: how far it lies after the frame before it, and its other fields. A
//! loop leaves the same few steps again and again, so a block lists them once, and has a byte for each
//! frame that tells which it took. Its words are those bytes, then the steps, then its own length.

use super::{Frame, growth};
use alloc::vec::Vec;

/// The frames in a block. With no more, a byte can number their steps even if all differ.
pub(super) const BLOCK: usize = 256;

/// The words that a block begins with, which have a byte for each frame.
const NUMBERS: usize = BLOCK / 8;

/// The words of a block in which all steps differ.
const MOST_WORDS: usize = NUMBERS + 2 * BLOCK + 1;

/// The usual multiplier of Fibonacci hashing, which spreads nearby numbers over the high bits.
const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

/// Appends `frames` to `words` as a block.
#[inline(always)]
pub(super) fn pack(frames: &[Frame; BLOCK], words: &mut Vec<u64>) {
    let first = words.len();
    growth::extend_to(words, first + MOST_WORDS);
    let Some(block) = words.last_chunk_mut::<MOST_WORDS>() else { return };
    let (numbers, steps) = block.split_at_mut(NUMBERS);
    let steps = steps.as_chunks_mut().0;

    // The number of the last step with each hash. If two share one, a step may be listed twice.
    let mut seen = [0_u8; 256];
    // The first frame is measured from 0, so that a block stands alone.
    let (mut at, mut count) = (0, 0);
    for (index, frame) in frames.iter().enumerate() {
        let step = [frame.at.wrapping_sub(at) as u64, frame.fields];
        let hash = (step[0].rotate_right(12) ^ step[1]).wrapping_mul(GOLDEN_RATIO) >> 56;
        let number = &mut seen[hash as usize];
        if count == 0 || steps[usize::from(*number)] != step {
            *number = count as u8;
            steps[usize::from(*number)] = step;
            count += 1;
        }
        numbers[index / 8] |= u64::from(*number) << (index % 8 * 8);
        at = frame.at;
    }

    let length = NUMBERS + 2 * count.min(BLOCK) + 1;
    block[length - 1] = length as u64;
    words.truncate(first + length);
}

/// Where the last block of `words` begins.
#[inline(always)]
pub(super) fn last_block(words: &[u64]) -> Option<usize> {
    Some(words.len() - *words.last()? as usize)
}

/// The frames of some blocks, from the earliest on.
pub(super) struct Unpacked<'w> {
    /// The blocks from the present one on.
    words: &'w [u64],
    /// The next frame of the present block.
    index: usize,
    /// The position of the frame before it.
    at: usize,
    /// The greatest number of a step so far, which in the end tells where the next block begins.
    greatest: u8,
}

impl<'w> Unpacked<'w> {
    #[inline(always)]
    pub fn new(words: &'w [u64]) -> Self {
        Self { words, index: 0, at: 0, greatest: 0 }
    }
}

impl Iterator for Unpacked<'_> {
    type Item = Frame;

    #[inline(always)]
    fn next(&mut self) -> Option<Frame> {
        let number = (self.words.get(self.index / 8)? >> (self.index % 8 * 8)) as u8;
        let &[distance, fields] =
            self.words.get(NUMBERS + 2 * usize::from(number)..)?.first_chunk()?;
        let at = self.at.wrapping_add(distance as usize);
        (self.index, self.at, self.greatest) = (self.index + 1, at, self.greatest.max(number));
        if self.index == BLOCK {
            let steps = usize::from(self.greatest) + 1;
            *self = Self::new(self.words.get(NUMBERS + 2 * steps + 1..)?);
        }
        Some(Frame { at, fields })
    }
}
