//! Cutting many captures out of one text. This has the engine's only `unsafe`.
//!
//! Checking that both ends of each capture lie between characters is much of the time that a
//! short record with many fields takes. One look at the whole record shows that it is ASCII, in
//! which every position does.

use super::Text;
use core::ops::Range;

/// From this many parts on, checking the text for ASCII costs less than checking each part.
const MANY: usize = 8;
/// The longest text that is checked for ASCII. A search may cut a few parts from a huge one.
const LONGEST: usize = 512;

/// `N` parts of one text.
pub struct Cuts<'a, T: ?Sized, const N: usize> {
    text: &'a T,
    /// Whether the text is known to be ASCII.
    is_ascii: bool,
    parts: [&'a T; N],
}

impl<'a, T: ?Sized + Text, const N: usize> Cuts<'a, T, N> {
    /// No parts yet.
    #[inline(always)]
    pub fn new(text: &'a T) -> Self {
        let is_ascii = N >= MANY && text.as_ref().len() <= LONGEST && is_ascii(text.as_ref());
        Self { text, is_ascii, parts: [T::nowhere(); N] }
    }

    /// Forgets some parts.
    #[inline(always)]
    pub fn clear(&mut self, indexes: Range<usize>) {
        self.parts[indexes].fill(T::nowhere());
    }

    /// Where a part that has been set begins.
    #[inline(always)]
    pub fn start(&self, index: usize) -> usize {
        self.text.range_of(self.parts[index]).start
    }

    /// The parts. One that is not set is [`Text::nowhere`].
    #[inline(always)]
    pub fn finish(self) -> [&'a T; N] {
        self.parts
    }
}

impl<const N: usize> Cuts<'_, [u8], N> {
    /// Sets a part, or fails if `range` is no part of the text.
    #[inline(always)]
    pub fn set(&mut self, index: usize, range: Range<usize>) -> Option<()> {
        self.parts[index] = self.text.get(range)?;
        Some(())
    }
}

impl<const N: usize> Cuts<'_, str, N> {
    /// Sets a part, or fails where `str::get` would.
    #[inline(always)]
    #[expect(unsafe_code, reason = "safe code cannot slice a `str` without checking both ends")]
    pub fn set(&mut self, index: usize, Range { start, end }: Range<usize>) -> Option<()> {
        let bytes = self.text.as_bytes().get(start..end)?;
        let is_whole =
            self.is_ascii || (self.text.is_char_boundary(start) && self.text.is_char_boundary(end));
        // SAFETY: the bytes are part of a `str`, and begin and end between its characters.
        self.parts[index] = is_whole.then(|| unsafe { str::from_utf8_unchecked(bytes) })?;
        Some(())
    }
}

/// Up to 64 bytes, no branch depends on the length. Below 16, it does not look.
#[cfg(feature = "native")]
#[inline(always)]
fn is_ascii(bytes: &[u8]) -> bool {
    use crate::scan::lanes::Lanes;

    let Some(last) = bytes.len().checked_sub(16) else { return false };
    let chunk =
        |at: usize| bytes[last.min(at)..].first_chunk().map_or(Lanes::splat(0xFF), Lanes::load);
    let mut all = chunk(0).or(chunk(16)).or(chunk(32).or(chunk(48)));
    let mut start = 64;
    while start < bytes.len() {
        all =
            all.or(chunk(start)).or(chunk(start + 16)).or(chunk(start + 32).or(chunk(start + 48)));
        start += 64;
    }
    all.is_ascii()
}

#[cfg(not(feature = "native"))]
fn is_ascii(bytes: &[u8]) -> bool {
    bytes.is_ascii()
}
