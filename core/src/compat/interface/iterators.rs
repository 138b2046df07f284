//! The iterators of a regex.

use super::{Captures, Haystack, Match, Regex};
use crate::{compat::Iteration, engine::Wanted, strmatch::Splitter};
use core::{fmt, iter::FusedIterator, slice};

/// The iterator of [`Regex::find_iter`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Matches<'r, 'h> {
    regex: &'r Regex,
    haystack: &'h Haystack,
    iteration: Iteration,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Haystack) -> Self {
        Self { regex, haystack, iteration: Iteration::new() }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        let refill = |it: &mut _| self.regex.0.find(self.haystack, 0, Wanted::Span, Some(it));
        let span = self.iteration.next(refill)?;
        Some(Match { haystack: self.haystack, span })
    }
}

/// The iterator of [`Regex::captures_iter`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct CaptureMatches<'r, 'h>(pub(super) Matches<'r, 'h>);

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let Matches { regex, haystack, iteration } = &mut self.0;
        regex.next_captures(haystack, 0, Some(iteration))
    }

    #[inline]
    fn count(self) -> usize {
        self.0.count()
    }
}

/// The iterator of [`Regex::split`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Split<'r, 'h> {
    pub(super) matches: Matches<'r, 'h>,
    pub(super) pieces: Splitter,
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        let Self { matches, pieces } = self;
        pieces.next(matches.haystack, || matches.next().map(|found| found.range()))
    }
}

/// The iterator of [`Regex::splitn`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SplitN<'r, 'h>(pub(super) Split<'r, 'h>);

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.0.pieces.most_left()))
    }
}

/// The iterator of [`Regex::capture_names`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct CaptureNames<'r>(pub(super) slice::Iter<'r, Option<&'r str>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}

/// Says that an iterator's state is its own business.
macro_rules! opaque_iterators {
    ($($name:ident)*) => {$(
        impl FusedIterator for $name<'_, '_> {}

        impl fmt::Debug for $name<'_, '_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_iterators!(Matches CaptureMatches Split SplitN);
