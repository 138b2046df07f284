use super::{Each, Found, Matches, Pattern, Split, Tokens, contest::Referee, whole};
use crate::{
    engine::{Searcher, Span, Wanted},
    strmatch::{Error, replace::replaced},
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
        let (end, value) = Referee::<E>::new(input).decide_apart(0, 0)?;
        Some(Found::new(value, input, Span { start: 0, end }))
    }

    /// Whether `input` holds a match of any arm. This is always `find(input).is_some()`.
    #[inline]
    #[must_use]
    pub fn contains(self, input: &E::Text) -> bool {
        if const { E::ARMS.converts } {
            self.find(input).is_some()
        } else {
            Searcher::<E::Union>::new(input).find(0, Wanted::Presence).is_some()
        }
    }

    /// The leftmost match in `input`. Of the arms that match there, it is that of [`Self::prefix_match`].
    #[inline]
    #[must_use]
    pub fn find(self, input: &E::Text) -> Option<Found<'_, E::Value<'_>, E::Text>> {
        self.find_iter(input).next()
    }

    /// The leftmost matches that do not overlap. All of them together take linear time.
    #[inline]
    pub fn find_iter(self, input: &E::Text) -> Matches<'_, E> {
        Matches::new(input)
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
        mut replacement: impl FnMut(Found<'a, E::Value<'a>, E::Text>) -> R,
    ) -> Cow<'a, E::Text> {
        replaced(input, self.find_iter(input).map(|found| (found.range(), replacement(found))))
    }

    /// The pieces of `input` before, between and after the matches, empty ones included.
    #[inline]
    pub fn split(self, input: &E::Text) -> Split<'_, E> {
        Split::new(input)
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
