use crate::{engine::Span, strmatch::Text, text::Position};
use core::{
    fmt,
    hash::{Hash, Hasher},
    ops::Range,
};

/// A variant of an enum, and where it was found in an input that lives for `'a`.
///
/// Two are equal if their values and their texts are.
pub struct Found<'a, E, T: ?Sized = str> {
    /// The variant.
    pub value: E,
    input: &'a T,
    span: Span,
}

impl<'a, E, T: ?Sized + Text> Found<'a, E, T> {
    #[inline(always)]
    pub(crate) fn new(value: E, input: &'a T, span: Span) -> Self {
        Self { value, input, span }
    }

    /// Where the match lies in the input, in bytes.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }

    /// The line on which the match begins, counted from 1. Each call counts from the start of the input, so this is for
    /// error messages, and not for every match.
    #[must_use]
    pub fn line(&self) -> usize {
        Position::of(self.input.as_ref(), self.span.start).line
    }

    /// The column at which it begins, in characters, counted from 1. It costs as much as [`Self::line`].
    #[must_use]
    pub fn column(&self) -> usize {
        Position::of(self.input.as_ref(), self.span.start).column
    }

    #[inline]
    fn text(&self) -> &'a T {
        self.input.piece(self.range())
    }
}

impl<'a, E> Found<'a, E> {
    /// The text that matched.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'a str {
        self.text()
    }
}

impl<'a, E> Found<'a, E, [u8]> {
    /// The bytes that matched.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.text()
    }
}

impl<E: Clone, T: ?Sized> Clone for Found<'_, E, T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), ..*self }
    }
}

impl<E: Copy, T: ?Sized> Copy for Found<'_, E, T> {}

impl<E: PartialEq, T: ?Sized + Text> PartialEq for Found<'_, E, T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.text() == other.text()
    }
}

impl<E: Eq, T: ?Sized + Text> Eq for Found<'_, E, T> {}

impl<E: Hash, T: ?Sized + Text> Hash for Found<'_, E, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.value, self.text()).hash(state);
    }
}

impl<E: fmt::Debug, T: ?Sized + Text> fmt::Debug for Found<'_, E, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Found")
            .field("value", &self.value)
            .field("text", &self.text())
            .field("range", &self.range())
            .finish()
    }
}
