//! What becomes of the text between matches, in a replacement or a split.

use super::Text;
use alloc::borrow::{Cow, ToOwned};
use core::ops::Range;

/// `input` with each of `replacements` in place of its range. The ranges are in order, and do not overlap.
#[inline(always)]
pub fn replaced<T: ?Sized + Text>(
    input: &T,
    replacements: impl Iterator<Item = (Range<usize>, impl AsRef<T>)>,
) -> Cow<'_, T> {
    let (mut output, mut copied) = (None::<<T as ToOwned>::Owned>, 0);
    for (range, replacement) in replacements {
        let output = output.get_or_insert_default();
        input.piece(copied..range.start).append_to(output);
        replacement.as_ref().append_to(output);
        copied = range.end;
    }
    let Some(mut output) = output else { return Cow::Borrowed(input) };
    input.piece(copied..input.as_ref().len()).append_to(&mut output);
    Cow::Owned(output)
}

/// The pieces of `input` before and after `range`.
#[inline]
pub fn around<T: ?Sized + Text>(input: &T, range: Range<usize>) -> (&T, &T) {
    (input.piece(0..range.start), input.piece(range.end..input.as_ref().len()))
}

/// How far a split has got.
pub struct Splitter {
    /// Where the next piece begins.
    start: usize,
    /// How many more pieces there may be.
    left: usize,
}

impl Splitter {
    /// Before the first of at most `count` pieces.
    #[inline]
    pub fn new(count: usize) -> Self {
        Self { start: 0, left: count }
    }

    /// How many more pieces there can be.
    #[inline]
    pub fn most_left(&self) -> usize {
        self.left
    }

    /// The next piece of `input`, given a way to find the next `separator`.
    #[inline(always)]
    pub fn next<'a, T: ?Sized + Text>(
        &mut self,
        input: &'a T,
        separator: impl FnOnce() -> Option<Range<usize>>,
    ) -> Option<&'a T> {
        self.left = self.left.checked_sub(1)?;
        let Some(separator) = (self.left > 0).then(separator).flatten() else {
            self.left = 0;
            return Some(input.piece(self.start..input.as_ref().len()));
        };
        Some(input.piece(core::mem::replace(&mut self.start, separator.end)..separator.start))
    }
}
