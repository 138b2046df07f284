//! What the code of an enum's decision tree is made of.

use crate::scan::{Bytes, Input};

/// How far a selection for a prefix follows one field. A search makes one at every position, so it must take
/// constant time.
const FURTHEST_SEEK: usize = 256;

/// Some of an enum's arms, with a bit for each.
pub trait ArmSet: AsRef<[u64]> + AsMut<[u64]> {
    /// None of them.
    const EMPTY: Self;

    /// The first `count` arms, which must be all that the enum has.
    #[inline]
    fn all(count: usize) -> Self
    where
        Self: Sized,
    {
        let mut set = Self::EMPTY;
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
    const EMPTY: Self = [0; WORDS];
}

/// The state of a walk through a decision tree, which collects the arms that may match at a position.
///
/// The tree looks only at the bytes that tell arms apart, and verifies nothing. It may pass an arm that does not
/// match, but never passes over one that does.
pub struct Selection<'a, S> {
    input: Input<'a>,
    is_whole: bool,
    /// Whether a field was too long to follow, so that the walk has proved nothing.
    is_lost: bool,
    arms: S,
}

impl<'a, S: ArmSet> Selection<'a, S> {
    /// Those of `count` arms that the `tree` passes at `at`, for a match that `is_whole` or may end anywhere.
    #[inline(always)]
    pub fn by(
        tree: impl FnOnce(&mut Self, usize),
        count: usize,
        input: Input<'a>,
        at: usize,
        is_whole: bool,
    ) -> S {
        let mut selection = Self { input, is_whole, is_lost: false, arms: S::EMPTY };
        tree(&mut selection, at);
        if selection.is_lost { S::all(count) } else { selection.arms }
    }

    /// The byte at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self, at: usize) -> Option<u8> {
        self.input.bytes.get(at).copied()
    }

    /// Whether a match may end at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn may_end(&self, at: usize) -> bool {
        !self.is_whole || at == self.input.bytes.len()
    }

    /// Where the members of `Field` from `at` on end.
    #[inline]
    pub fn seek<Field: Bytes>(&mut self, at: usize) -> usize {
        let len = self.input.bytes.len();
        let limit = if self.is_whole { len } else { len.min(at + FURTHEST_SEEK) };
        let end = self.input.skip_to::<Field>(at.min(len), limit);
        self.is_lost |= end == limit && limit < len;
        end
    }

    /// Passes the arms with these `bits` in the word with this `index`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, index: usize, bits: u64) {
        self.arms.as_mut()[index] |= bits;
    }
}
