use super::Text;
use alloc::borrow::{Cow, ToOwned};
use core::ops::Range;

/// `input` with each of `replacements` in place of its range. The ranges are in order, and do not overlap.
#[inline(always)]
pub(super) fn replaced<T: ?Sized + Text>(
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
