//! A regex, and its calls.

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Haystack, Match, Matches, Owned,
    Replacer, Split, SplitN,
};
use crate::{
    compat::{
        CompiledAtRunTime, Description, Iteration, LastCaptures,
        body::{Body, Shared},
    },
    engine::{Engine, Machine, Span, Spans, Wanted},
    strmatch::{Splitter, replaced},
    text::Text,
};
use alloc::borrow::Cow;
use core::fmt;

/// A regex with the methods and the answers of the regex crate's. `regex!` compiles one while the crate builds, and
/// [`Regex::new`] at run time.
///
/// Every method searches: to match a whole haystack, anchor the regex with `^` and `$`. Offsets count bytes, and a
/// search from beyond the haystack finds nothing.
#[derive(Clone)]
pub struct Regex(pub(super) Body<Haystack>);

impl Regex {
    /// Compiles a regex at run time, which needs the feature `dynamic`. `E` is then always `compat::Error`.
    ///
    /// The regex is interpreted. For a literal, `regex!` is faster, and finds mistakes while the crate builds.
    ///
    /// # Errors
    ///
    /// The first mistake in `re`, or the limit that it exceeds.
    pub fn new<E>(re: &str) -> Result<Self, E>
    where
        Self: CompiledAtRunTime<E>,
    {
        Self::compile(re)
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __new<E: for<'a> Engine<Text = Haystack, Recorder<'a>: LastCaptures>>(
        description: &'static Description<'static>,
    ) -> Self {
        Self(Body::generated::<E>(description))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __interpreted(regex: Shared<Haystack>) -> Self {
        Self(Body::Interpreted(regex))
    }

    /// Whether `haystack` holds a match anywhere.
    #[inline]
    #[must_use]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// The leftmost match. Of those that begin there, it is the one that the regex prefers.
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// The leftmost matches that do not overlap. All of them together take linear time.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> Matches<'r, 'h> {
        Matches::new(self, haystack)
    }

    /// The leftmost match, with its groups.
    #[inline]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// The matches of [`Self::find_iter`], with their groups.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> CaptureMatches<'r, 'h> {
        CaptureMatches(self.find_iter(haystack))
    }

    /// The pieces of `haystack` before, between and after the matches, empty ones included.
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Haystack) -> Split<'r, 'h> {
        self.splitn(haystack, usize::MAX).0
    }

    /// The same for at most `limit` pieces, of which the last is all the rest.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Haystack, limit: usize) -> SplitN<'r, 'h> {
        SplitN(Split { matches: self.find_iter(haystack), pieces: Splitter::new(limit) })
    }

    /// `haystack` with its first match replaced, by a [template](Captures::expand) or a closure. It is borrowed if
    /// nothing matched.
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Haystack, rep: R) -> Cow<'h, Haystack> {
        self.replacen(haystack, 1, rep)
    }

    /// The same for every match.
    #[inline]
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        rep: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 0, rep)
    }

    /// The same for the first `limit` matches, or if that is 0, for all.
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Haystack> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        if let Some(text) = rep.no_expansion() {
            let matches = self.find_iter(haystack).take(limit);
            return replaced(haystack, matches.map(|found| (found.range(), &*text)));
        }
        let (mut output, mut copied) = (None, 0);
        for captures in self.captures_iter(haystack).take(limit) {
            let output = output.get_or_insert_with(|| Owned::with_capacity(haystack.len()));
            haystack[copied..captures.span.start].append_to(output);
            rep.replace_append(&captures, output);
            copied = captures.span.end;
        }
        let Some(mut output) = output else { return Cow::Borrowed(haystack) };
        haystack[copied..].append_to(&mut output);
        Cow::Owned(output)
    }

    /// The first offset at which any match ends. It takes longer than [`Self::find`], so to know whether there is a
    /// match, use [`Self::is_match`].
    #[must_use]
    pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// The same among the matches that begin at `start` or later.
    #[must_use]
    pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        let leftmost = self.find_at(haystack, start)?.span;
        Some(Machine::earliest_end(self.0.program(), AsRef::<[u8]>::as_ref(haystack), leftmost))
    }

    /// Whether a match begins at `start` or later. Unlike in a slice of the haystack, `^`, `\b` and look-behind see
    /// what comes before.
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        self.0.find(haystack, start, Wanted::Presence, None).is_some()
    }

    /// The leftmost such match.
    #[inline]
    #[must_use]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        Some(Match { haystack, span: self.0.find(haystack, start, Wanted::Span, None)? })
    }

    /// The same with its groups.
    #[inline]
    #[must_use]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        self.next_captures(haystack, start, None)
    }

    #[inline(always)]
    pub(super) fn next_captures<'h>(
        &self,
        haystack: &'h Haystack,
        start: usize,
        iteration: Option<&mut Iteration>,
    ) -> Option<Captures<'h>> {
        let span = Span { start, end: start };
        let mut found = Captures { haystack, regex: self.0.origin(), span, groups: Spans::NONE };
        found.span = self.0.captures(haystack, start, iteration, &mut found.groups)?;
        Some(found)
    }

    /// The leftmost match. The offsets of its groups go into `locs`.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// The same from `start` on.
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        if locs.len != self.captures_len() {
            *locs = self.capture_locations();
        }
        locs.whole = self.0.captures(haystack, start, None, &mut locs.groups);
        locs.whole.map(|span| Match { haystack, span })
    }

    /// An old name of [`Self::captures_read_at`].
    #[doc(hidden)]
    #[inline]
    pub fn read_captures_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, start)
    }

    /// The text of the regex.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0.description().source
    }

    /// The name of each group, from group 0, which has none.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames(self.0.description().names.iter())
    }

    /// How many groups it has, with group 0.
    #[inline]
    #[must_use]
    pub fn captures_len(&self) -> usize {
        self.0.description().names.len()
    }

    /// How many of those take part in each match, if that is always the same.
    #[inline]
    #[must_use]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.0.description().in_every_match
    }

    /// Room for the offsets of its groups.
    #[inline]
    #[must_use]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations { whole: None, groups: Spans::NONE, len: self.captures_len() }
    }

    /// An old name of [`Self::capture_locations`].
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }
}

/// Shows the text of the regex.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
