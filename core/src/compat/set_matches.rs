//! Which regexes of a set have matched.

use alloc::{boxed::Box, vec};
use core::{iter::FusedIterator, ops::Range};

/// The regexes of a `RegexSet` that have matched, by their positions in it.
#[derive(Clone, Debug)]
pub struct SetMatches(pub(super) Box<[bool]>);

impl SetMatches {
    pub(super) fn none_of(count: usize) -> Self {
        Self(vec![false; count].into())
    }

    /// Whether any has matched.
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.0.contains(&true)
    }

    /// Whether all have.
    #[must_use]
    pub fn matched_all(&self) -> bool {
        !self.0.contains(&false)
    }

    /// Whether the one at `index` has.
    ///
    /// # Panics
    ///
    /// If the set has no regex there.
    #[must_use]
    pub fn matched(&self, index: usize) -> bool {
        self.0[index]
    }

    /// How many regexes the set has, whether they have matched or not.
    #[must_use]
    #[expect(
        clippy::len_without_is_empty,
        reason = "it would be taken to mean that none has matched"
    )]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The positions of those that have matched, in ascending order.
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, left: 0..self.len() }
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    left: Range<usize>,
}

/// The same, which owns its [`SetMatches`].
#[derive(Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    left: Range<usize>,
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { left: 0..self.len(), matches: self }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

macro_rules! iterators {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            fn next(&mut self) -> Option<usize> {
                self.left.find(|&index| self.matches.matched(index))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.left.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                self.left.rfind(|&index| self.matches.matched(index))
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

iterators!(SetMatchesIter<'_>, SetMatchesIntoIter);
