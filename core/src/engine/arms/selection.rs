//! What the code of an enum's selector is made of.

use super::Probe;
use crate::scan::{Bytes, Input, Window};
use core::hint::select_unpredictable;

/// How far a selection for a prefix follows one field. A search makes one at every position, so it must take
/// constant time.
const FURTHEST_FIELD: usize = 256;

/// Some of an enum's arms, with a bit for each.
pub trait ArmSet: AsRef<[u64]> + AsMut<[u64]> {
    /// None of the `count` arms that the enum has.
    fn none(count: usize) -> Self;

    /// The first `count` arms, which must be all that the enum has.
    #[inline]
    fn all(count: usize) -> Self
    where
        Self: Sized,
    {
        let mut set = Self::none(count);
        for (index, word) in set.as_mut().iter_mut().enumerate() {
            *word = u64::MAX >> (64 - (count - 64 * index).min(64));
        }
        set
    }

    /// Whether it has more than `most` arms. That is mostly quicker than counting, which the baseline of x86
    /// has no instruction for.
    #[inline]
    fn has_more_than(&self, mut most: usize) -> bool {
        for mut word in self.as_ref().iter().copied() {
            while word != 0 {
                let Some(fewer) = most.checked_sub(1) else { return true };
                (most, word) = (fewer, word & (word - 1));
            }
        }
        false
    }

    /// Its arm, if it has just one. No branch depends on which that is.
    #[inline(always)]
    fn only(&self) -> Option<usize> {
        // If one word has arms, these become its index and its bits.
        let (mut words, mut index, mut bits) = (0, 0, 0);
        for (own, &word) in self.as_ref().iter().enumerate() {
            words += usize::from(word != 0);
            index += usize::from(word != 0) * own;
            bits |= word;
        }
        ((words == 1) & (bits & bits.wrapping_sub(1) == 0))
            .then(|| 64 * index + bits.trailing_zeros() as usize)
    }

    /// Removes the first arm. None lies before the word with the index `from`, which moves on.
    #[inline(always)]
    fn take_first(&mut self, from: &mut usize) -> Option<usize> {
        loop {
            let word = self.as_mut().get_mut(*from)?;
            if *word != 0 {
                let arm = 64 * *from + word.trailing_zeros() as usize;
                *word &= *word - 1;
                return Some(arm);
            }
            *from += 1;
        }
    }
}

impl<const WORDS: usize> ArmSet for [u64; WORDS] {
    #[inline(always)]
    fn none(_: usize) -> Self {
        [0; WORDS]
    }
}

/// The state of a selector, which narrows the arms down to those that may match at a position.
///
/// It may pass an arm that does not match, but never passes over one that does. So each step that fails for a
/// long field simply ends the selection.
pub struct Selection<'a, S> {
    input: Input<'a>,
    is_whole: bool,
    /// The delimiters that have yet to be passed.
    window: Window,
    arms: S,
}

impl<'a, S: ArmSet> Selection<'a, S> {
    /// Those of `count` arms that `selector` passes at `at`, for a match that `is_whole` or may end anywhere.
    #[inline(always)]
    pub fn by(
        selector: impl FnOnce(&mut Self, usize) -> Option<()>,
        count: usize,
        input: Input<'a>,
        at: usize,
        is_whole: bool,
    ) -> S {
        let mut selection =
            Self { input, is_whole, window: Window::default(), arms: S::all(count) };
        selector(&mut selection, at);
        selection.arms
    }

    /// Where the members of `field` from `at` on end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field(&self, at: usize, field: impl Bytes) -> Option<usize> {
        let len = self.input.bytes.len();
        let limit = if self.is_whole { len } else { len.min(at + FURTHEST_FIELD) };
        let end = self.input.skip_to(field, at.min(len), limit);
        (end < limit || limit == len).then_some(end)
    }

    /// Finds the delimiters among the 64 bytes from `at`. They are the bytes that `field` lacks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_delimiters(&mut self, at: usize, field: impl Bytes) {
        self.window = self.input.window(field, at.min(self.input.bytes.len()));
    }

    /// The next of those delimiters. If the input has no more, it is a position beyond the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn delimiter(&mut self) -> Option<usize> {
        let (at, is_stop) = self.window.take_stop();
        // An input is mostly short or mostly long, but whether it has a further delimiter is hard to predict.
        let is_known = self.window.reaches(self.input.bytes.len()) || is_stop;
        is_known.then_some(at)
    }

    /// Keeps the arms that allow the byte at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn probe(&mut self, at: usize, probe: Probe<'_>) {
        let bytes = if self.input.bytes.is_empty() { &[0] } else { self.input.bytes };
        let byte = bytes[at.min(bytes.len() - 1)].into();
        let index = select_unpredictable(at < self.input.bytes.len(), byte, Probe::END);
        let (arms, words) = (self.arms.as_mut(), probe.rows.as_chunks().0);
        let row = &words[usize::from(probe.numbers[index]) * arms.len()..][..arms.len()];
        for ((arms, allowing), ended) in arms.iter_mut().zip(row).zip(words) {
            let ended = if self.is_whole { 0 } else { u64::from_le_bytes(*ended) };
            *arms &= u64::from_le_bytes(*allowing) | ended;
        }
    }

    /// The same for the byte that lies so far `back` from the end of a whole match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn probe_end(&mut self, back: usize, probe: Probe<'_>) {
        if self.is_whole {
            self.probe(self.input.bytes.len().wrapping_sub(back), probe);
        }
    }
}
