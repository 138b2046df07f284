//! Many regexes at once.

use super::{Haystack, SetMatches};
use crate::strmatch::enums::{self, Pattern};
use core::fmt;

/// Some regexes that `regex_set!` has compiled together. It tells which of them match, but not where.
#[derive(Clone)]
pub struct RegexSet {
    patterns: &'static [&'static str],
    is_match: fn(&Haystack, usize) -> bool,
    /// Sets the flag of each regex that matches from an offset on.
    mark: fn(&Haystack, usize, &mut [bool]),
}

impl RegexSet {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new<E: Pattern<Text = Haystack>>() -> Self {
        Self {
            patterns: E::ARMS.names,
            is_match: enums::any_occurs::<E>,
            mark: enums::mark_occurring::<E>,
        }
    }

    /// The set without any regex, which matches nothing.
    #[must_use]
    pub const fn empty() -> Self {
        Self { patterns: &[], is_match: |_, _| false, mark: |_, _, _| {} }
    }

    /// Whether any regex matches anywhere in `haystack`.
    #[inline]
    #[must_use]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The same for a match that begins at the byte `start` or later, and sees what comes before.
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        start <= haystack.len() && (self.is_match)(haystack, start)
    }

    /// Which regexes match anywhere in `haystack`.
    #[inline]
    #[must_use]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// The same from the byte `start` on.
    #[must_use]
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        let mut matches = SetMatches::none_of(self.len());
        if start <= haystack.len() {
            (self.mark)(haystack, start, &mut matches.0);
        }
        matches
    }

    /// How many regexes it has.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Whether it has none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.patterns.is_empty()
    }

    /// The text of each. A constant cannot hold the `String`s that the regex crate gives.
    #[inline]
    #[must_use]
    pub fn patterns(&self) -> &[&'static str] {
        self.patterns
    }
}

impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns).finish()
    }
}
