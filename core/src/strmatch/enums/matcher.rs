use super::{
    Each, Found, Judge, Matches, Pattern, Split, Tokens, any_occurs, contest::Referee, whole,
};
use crate::{
    engine::Span,
    strmatch::{
        Error, Text,
        pieces::{around, replaced},
    },
};
use alloc::borrow::Cow;
use core::{fmt, marker::PhantomData};

/// An enum's patterns, ready to match. It has no size, no state and nothing to set up.
///
/// In every call, an arm whose conversion fails is passed over. It is not tried again before the end of the
/// text that it matched.
pub struct Matcher<E>(PhantomData<fn() -> E>);

impl<E: Pattern> Matcher<E> {
    #[doc(hidden)]
    pub const __NEW: Self = Self(PhantomData);

    /// Whether any arm matches the whole of `input`. This is always `parse(input).is_ok()`.
    #[inline]
    #[must_use]
    pub fn is_match(self, input: &E::Text) -> bool {
        if const { E::ARMS.converts } {
            self.full_match(input).is_some()
        } else {
            whole::accepts::<E>(input)
        }
    }

    /// The first arm that matches the whole of `input`.
    #[inline]
    #[must_use]
    pub fn full_match(self, input: &E::Text) -> Option<E::Value<'_>> {
        whole::full_match::<E>(input)
    }

    /// The first arm that matches the whole of `input`.
    ///
    /// # Errors
    ///
    /// The arm that came furthest, and what it expected there or which of its fields did not convert.
    #[inline]
    pub fn parse(self, input: &E::Text) -> Result<E::Value<'_>, Error> {
        self.full_match(input).ok_or_else(|| whole::error::<E>(input))
    }

    /// The first arm that matches from the start of `input`, or with `#[longest]`, the one that matches most.
    #[inline]
    #[must_use]
    pub fn prefix_match(self, input: &E::Text) -> Option<Found<'_, E::Value<'_>, E::Text>> {
        self.prefix_match_at(input, 0)
    }

    /// The same from the byte at `offset`. Look-behind, `start` and `wordBoundary` see the text before it. There is
    /// no match beyond the input or inside a character.
    #[inline]
    #[must_use]
    pub fn prefix_match_at(
        self,
        input: &E::Text,
        offset: usize,
    ) -> Option<Found<'_, E::Value<'_>, E::Text>> {
        input.cut(offset..offset)?;
        let (end, value) = Referee::<E>::new(input).decide_apart(offset, offset)?;
        Some(Found::new(value, input, Span { start: offset, end }))
    }

    /// Whether `input` holds a match of any arm. This is always `find(input).is_some()`.
    #[inline]
    #[must_use]
    pub fn contains(self, input: &E::Text) -> bool {
        if const { E::ARMS.converts } {
            self.find(input).is_some()
        } else {
            any_occurs::<E>(input, 0)
        }
    }

    /// The leftmost match in `input`. Of the arms that match there, it is that of [`Self::prefix_match`].
    #[inline]
    #[must_use]
    pub fn find(self, input: &E::Text) -> Option<Found<'_, E::Value<'_>, E::Text>> {
        self.find_iter(input).next()
    }

    /// The same for a match that begins at the byte `offset` or later. It sees the text before that.
    #[inline]
    #[must_use]
    pub fn find_at(
        self,
        input: &E::Text,
        offset: usize,
    ) -> Option<Found<'_, E::Value<'_>, E::Text>> {
        Matches::<E>::new(input, offset).next()
    }

    /// The leftmost matches that do not overlap. All of them together take linear time.
    #[inline]
    pub fn find_iter(self, input: &E::Text) -> Matches<'_, E> {
        Matches::new(input, 0)
    }

    /// The leftmost match of each arm that occurs in `input`, in the order of the arms. An arm is searched for
    /// only when the iterator gets to it, so `.next()` gives the first rule that applies.
    #[doc(alias = "RegexSet")]
    #[inline]
    pub fn find_each(self, input: &E::Text) -> Each<'_, E> {
        Each::new(input)
    }

    /// The tokens of `input`, without those of arms that have `#[skip]`. Each begins where the last ended, and
    /// none is empty. A stretch in which no token begins gives one error, and the tokens go on behind it.
    #[doc(alias = "lexer")]
    #[inline]
    pub fn tokens(self, input: &E::Text) -> Tokens<'_, E> {
        Tokens::new(input)
    }

    /// `input`, with each match replaced by what `replacement` makes of it. It is borrowed if nothing matched.
    pub fn replace_all<'a, R: AsRef<E::Text>>(
        self,
        input: &'a E::Text,
        replacement: impl FnMut(Found<'a, E::Value<'a>, E::Text>) -> R,
    ) -> Cow<'a, E::Text> {
        self.replacen(input, usize::MAX, replacement)
    }

    /// The same for just the first match.
    pub fn replace<'a, R: AsRef<E::Text>>(
        self,
        input: &'a E::Text,
        replacement: impl FnOnce(Found<'a, E::Value<'a>, E::Text>) -> R,
    ) -> Cow<'a, E::Text> {
        replaced(
            input,
            self.find(input).map(|found| (found.range(), replacement(found))).into_iter(),
        )
    }

    /// The same for the first `count` matches. As with `str::replacen`, a count of 0 replaces none.
    pub fn replacen<'a, R: AsRef<E::Text>>(
        self,
        input: &'a E::Text,
        count: usize,
        mut replacement: impl FnMut(Found<'a, E::Value<'a>, E::Text>) -> R,
    ) -> Cow<'a, E::Text> {
        replaced(
            input,
            self.find_iter(input).take(count).map(|found| (found.range(), replacement(found))),
        )
    }

    /// The pieces of `input` before, between and after the matches, empty ones included.
    #[inline]
    pub fn split(self, input: &E::Text) -> Split<'_, E> {
        self.splitn(input, usize::MAX)
    }

    /// The same for at most `count` pieces, of which the last is all the rest.
    #[inline]
    pub fn splitn(self, input: &E::Text, count: usize) -> Split<'_, E> {
        Split::new(input, count)
    }

    /// The pieces of `input` before and after the first match, if there is one.
    #[inline]
    #[must_use]
    pub fn split_once(self, input: &E::Text) -> Option<(&E::Text, &E::Text)> {
        Some(around(input, self.find(input)?.range()))
    }
}

impl<E> Clone for Matcher<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Matcher<E> {}

impl<E> fmt::Debug for Matcher<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").finish_non_exhaustive()
    }
}
