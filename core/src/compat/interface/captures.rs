//! The groups of a match.

use super::{Haystack, Match, Owned, shown};
use crate::{
    compat::{
        Description,
        body::Origin,
        template::{Piece, pieces},
    },
    engine::{Span, Spans},
    text::Text,
};
use core::{
    fmt,
    iter::FusedIterator,
    ops::{Index, Range},
};

/// A match and its groups, in a haystack that lives for `'h`. Group 0 is the whole match, and the others are numbered
/// by their opening brackets. One that is repeated has its last capture.
pub struct Captures<'h> {
    pub(super) haystack: &'h Haystack,
    pub(super) regex: Origin<Haystack>,
    pub(super) span: Span,
    /// The groups from 1 on.
    pub(super) groups: Spans,
}

impl<'h> Captures<'h> {
    /// What the group `i` has captured, if it exists and has taken part.
    #[inline]
    #[must_use]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        let span = match i.checked_sub(1) {
            Some(site) => self.groups.get(site)?,
            None => self.span,
        };
        Some(Match { haystack: self.haystack, span })
    }

    /// The whole match.
    #[inline]
    #[must_use]
    pub fn get_match(&self) -> Match<'h> {
        Match { haystack: self.haystack, span: self.span }
    }

    /// What the group with this `name` has captured, if it exists and has taken part.
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.regex.description().number(name)?)
    }

    /// The text of the whole match, and that of each of the `N` groups which have taken part.
    ///
    /// # Panics
    ///
    /// Unless just `N` groups take part in every match of the regex.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Haystack, [&'h Haystack; N]) {
        let Description { source, in_every_match, .. } = self.regex.description();
        match in_every_match.map(|count| count - 1) {
            Some(count) => {
                assert!(count == N, "`{source}` has {count} groups in each match, not {N}")
            }
            None => panic!("the number of groups in a match of `{source}` varies"),
        }
        let mut taken = self.iter().skip(1).flatten();
        let group = |()| taken.next().expect("so many groups take part").text();
        (self.get_match().text(), [(); N].map(group))
    }

    /// Appends `replacement` to `dst`, with the text of a group in place of each `$1`, `$name` or `${name}`.
    ///
    /// A name without braces takes every ASCII letter, digit and `_` that follows. A group that does not exist or has not
    /// taken part gives nothing, and `$$` gives a `$`.
    pub fn expand(&self, replacement: &Haystack, dst: &mut Owned) {
        for piece in pieces(AsRef::<[u8]>::as_ref(replacement)) {
            let text = match piece {
                Piece::Text(range) => Some(&replacement[range]),
                Piece::Number(number) => self.get(number).map(|group| group.text()),
                Piece::Name(name) => self.name(name).map(|group| group.text()),
            };
            text.unwrap_or_default().append_to(dst);
        }
    }

    /// What [`Self::get`] gives for each group, from 0.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, left: 0..self.len() }
    }

    /// How many groups the regex has, with group 0 and whether they have taken part or not.
    #[inline]
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.regex.description().names.len()
    }
}

/// The text of a group. It panics if that does not exist or has not taken part.
impl Index<usize> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, i: usize) -> &Haystack {
        match self.get(i) {
            Some(group) => group.text(),
            None => panic!("this match of `{}` has no group {i}", self.regex.description().source),
        }
    }
}

/// The same for a named group.
impl Index<&str> for Captures<'_> {
    type Output = Haystack;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Haystack {
        match self.name(name) {
            Some(group) => group.text(),
            None => {
                panic!("this match of `{}` has no group `{name}`", self.regex.description().source)
            }
        }
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures({")?;
        for (number, (name, group)) in
            self.regex.description().names.iter().zip(self.iter()).enumerate()
        {
            write!(f, "{}{number}", if number == 0 { "" } else { ", " })?;
            if let Some(name) = name {
                write!(f, "/{name:?}")?;
            }
            match group {
                Some(group) => write!(f, ": {:?}/{:?}", group.range(), shown(group.text())),
                None => f.write_str(": None"),
            }?;
        }
        f.write_str("})")
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    left: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.left.next().map(|number| self.captures.get(number))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The offsets of the groups of a match, for [`Regex::captures_read`](super::Regex::captures_read). It is here for code
/// that has it already: `captures` is no slower.
#[derive(Clone, Debug)]
pub struct CaptureLocations {
    /// The last match, if there was one. If not, the groups mean nothing.
    pub(super) whole: Option<Span>,
    pub(super) groups: Spans,
    pub(super) len: usize,
}

impl CaptureLocations {
    /// The start and the end of the group `i` in the last match, if it has taken part.
    #[inline]
    #[must_use]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        let whole = self.whole?;
        let Span { start, end } =
            i.checked_sub(1).map_or(Some(whole), |site| self.groups.get(site))?;
        Some((start, end))
    }

    /// How many groups the regex has, with group 0.
    #[inline]
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// An old name of [`Self::get`].
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn pos(&self, i: usize) -> Option<(usize, usize)> {
        self.get(i)
    }
}
