//! Cutting many captures out of one text. This has the project's only `unsafe`.
//!
//! Checking that both ends of each capture lie between characters takes about as long as matching
//! a short record with many fields. One look at the whole record shows that it is ASCII, in which
//! every position does.

use core::ops::Range;

/// A text, and whether it is known to be ASCII.
pub struct Cutter<'a, T: ?Sized> {
    text: &'a T,
    is_ascii: bool,
}

impl<'a, T: ?Sized> Cutter<'a, T> {
    /// A cutter that checks each cut.
    #[inline(always)]
    pub fn new(text: &'a T) -> Self {
        Self { text, is_ascii: false }
    }

    /// The text.
    #[inline(always)]
    pub fn text(&self) -> &'a T {
        self.text
    }
}

impl<'a> Cutter<'a, str> {
    /// A cutter that checks the text now, if that spares it checking each cut.
    #[inline(always)]
    pub fn for_many(text: &'a str) -> Self {
        Self { text, is_ascii: is_ascii(text.as_bytes()) }
    }

    /// What `str::get` gives.
    #[inline(always)]
    #[expect(unsafe_code, reason = "safe code cannot slice a `str` without checking both ends")]
    pub fn get(&self, range: Range<usize>) -> Option<&'a str> {
        let Range { start, end } = range;
        let bytes = self.text.as_bytes().get(start..end)?;
        let is_whole =
            self.is_ascii || (self.text.is_char_boundary(start) && self.text.is_char_boundary(end));
        // SAFETY: the bytes are part of a `str`, and begin and end between its characters.
        is_whole.then(|| unsafe { str::from_utf8_unchecked(bytes) })
    }
}

/// Up to 64 bytes, no branch depends on the length. Below 16, it does not look.
#[cfg(feature = "native")]
#[inline(always)]
fn is_ascii(bytes: &[u8]) -> bool {
    use super::lanes::Lanes;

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
