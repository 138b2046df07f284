//! Where a match or a group lies.

use super::{Haystack, TEXT_FIELD, shown};
use crate::engine::Span;
use core::{fmt, ops::Range};

/// A match, or what one group has captured, in a haystack that lives for `'h`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    pub(super) haystack: &'h Haystack,
    pub(super) span: Span,
}

impl<'h> Match<'h> {
    /// The offset of its first byte in the haystack.
    #[inline]
    #[must_use]
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// The offset after its last byte.
    #[inline]
    #[must_use]
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// Both offsets.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }

    /// Its length in bytes.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.end() - self.start()
    }

    /// Whether that is 0.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub(super) fn text(&self) -> &'h Haystack {
        &self.haystack[self.range()]
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Match").field("start", &self.start()).field("end", &self.end()))
            .field(TEXT_FIELD, &shown(self.text()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
