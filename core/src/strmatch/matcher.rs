use super::{
    Error, Progress, Report, Text,
    pieces::{Splitter, around, replaced},
};
use crate::engine::{self, Engine, Generated, Searcher, Span, Wanted};
use alloc::borrow::Cow;
use core::{cell::Cell, fmt, iter::FusedIterator, marker::PhantomData, ops::Range};

type RecorderOf<'a, P> = <<P as Pattern>::Engine as Engine>::Recorder<'a>;

/// A compiled pattern. `strmatch!` implements this; name it to be generic over [`Matcher`]s.
///
/// Only the macro may implement it: its hidden items can change in any release.
pub trait Pattern {
    /// What it matches: `str`, or with `#[bytes]`, `[u8]`.
    type Text: ?Sized + Text;
    /// A match in an input that lives for `'a`.
    type Match<'a>;

    #[doc(hidden)]
    type Engine: Engine<Text = Self::Text>;
    /// Whether [`Self::build`] can fail.
    #[doc(hidden)]
    const CONVERTS: bool;

    #[doc(hidden)]
    fn build<'a>(
        input: &'a Self::Text,
        span: Span,
        recorder: RecorderOf<'a, Self>,
        report: Report<'_>,
    ) -> Option<Self::Match<'a>>;
}

/// A pattern, ready to match. It has no size, no state and nothing to set up.
pub struct Matcher<P>(PhantomData<fn() -> P>);

impl<P: Pattern> Matcher<P> {
    #[doc(hidden)]
    pub const __NEW: Self = Self(PhantomData);
    pub(crate) const CODE: Generated<P::Engine> = Generated::NEW;

    /// Whether the whole of `input` matches. This is always `parse(input).is_ok()`.
    #[inline]
    #[must_use]
    pub fn is_match(self, input: &P::Text) -> bool {
        if P::CONVERTS {
            self.full_match(input).is_some()
        } else {
            engine::whole(Self::CODE, input, false).is_some()
        }
    }

    /// Matches the whole of `input`. Unlike [`Self::parse`], it keeps nothing with which to explain a miss.
    #[inline]
    #[must_use]
    pub fn full_match(self, input: &P::Text) -> Option<P::Match<'_>> {
        let bytes = input.as_ref();
        let recorder = engine::whole(Self::CODE, input, true)?;
        P::build(input, Span { start: 0, end: bytes.len() }, recorder, None)
    }

    /// Matches the whole of `input`.
    ///
    /// # Errors
    ///
    /// Where the match failed and what was expected there, or which field did not convert and why.
    #[inline]
    pub fn parse(self, input: &P::Text) -> Result<P::Match<'_>, Error> {
        let (bytes, report) = (input.as_ref(), Cell::new(None));
        let Some(recorder) = engine::whole(Self::CODE, input, true) else {
            return Err(Error::of_miss(P::Engine::TRAITS.program, bytes));
        };
        P::build(input, Span { start: 0, end: bytes.len() }, recorder, Some(&report)).ok_or_else(
            || Error::of_conversion(bytes, report.get().expect("only a conversion can fail"), None),
        )
    }

    /// Matches from the start of `input`, ending anywhere.
    #[inline]
    #[must_use]
    pub fn prefix_match(self, input: &P::Text) -> Option<P::Match<'_>> {
        self.prefix_match_at(input, 0)
    }

    /// Matches from the byte at `offset`, ending anywhere. Look-behind, `start` and `wordBoundary` see the text
    /// before it. There is no match beyond the input or inside a character.
    #[inline]
    #[must_use]
    pub fn prefix_match_at(self, input: &P::Text, offset: usize) -> Option<P::Match<'_>> {
        input.cut(offset..offset)?;
        let (span, recorder) = engine::prefix(Self::CODE, input, offset)?;
        P::build(input, span, recorder, None)
    }

    /// Whether `input` holds a match anywhere. This is always `find(input).is_some()`, but it may stop
    /// before it knows where the match lies.
    #[inline]
    #[must_use]
    pub fn contains(self, input: &P::Text) -> bool {
        if P::CONVERTS {
            self.find(input).is_some()
        } else {
            Searcher::new(Self::CODE, input).find(0, Wanted::Presence).is_some()
        }
    }

    /// The leftmost match in `input`, with its captures.
    #[doc(alias = "captures")]
    #[inline]
    #[must_use]
    pub fn find(self, input: &P::Text) -> Option<P::Match<'_>> {
        self.find_iter(input).next()
    }

    /// The leftmost match that begins at the byte `offset` or later. Look-behind, `start` and `wordBoundary` see
    /// the text before it, and ranges count from the start of `input`.
    #[inline]
    #[must_use]
    pub fn find_at(self, input: &P::Text, offset: usize) -> Option<P::Match<'_>> {
        Matches::<P> { searcher: Searcher::new(Self::CODE, input), progress: Progress::at(offset) }
            .next()
    }

    /// The leftmost matches that do not overlap. All of them together take linear time.
    ///
    /// An empty match that touches the match before it is passed over, and so is the whole text of
    /// a match whose conversion fails.
    #[doc(alias = "captures_iter")]
    #[inline]
    pub fn find_iter(self, input: &P::Text) -> Matches<'_, P> {
        Matches { searcher: Searcher::new(Self::CODE, input), progress: Progress::START }
    }

    /// `input`, with each match replaced by what `replacement` makes of it. It is borrowed if
    /// nothing matched.
    pub fn replace_all<'a, R: AsRef<P::Text>>(
        self,
        input: &'a P::Text,
        replacement: impl FnMut(P::Match<'a>) -> R,
    ) -> Cow<'a, P::Text> {
        self.replacen(input, usize::MAX, replacement)
    }

    /// The same for just the first match.
    pub fn replace<'a, R: AsRef<P::Text>>(
        self,
        input: &'a P::Text,
        replacement: impl FnOnce(P::Match<'a>) -> R,
    ) -> Cow<'a, P::Text> {
        let first = self.find_iter(input).next_with_span();
        replaced(input, first.map(|(span, found)| (span.range(), replacement(found))).into_iter())
    }

    /// The same for the first `count` matches. As with `str::replacen`, a count of 0 replaces none.
    pub fn replacen<'a, R: AsRef<P::Text>>(
        self,
        input: &'a P::Text,
        count: usize,
        mut replacement: impl FnMut(P::Match<'a>) -> R,
    ) -> Cow<'a, P::Text> {
        let mut matches = self.find_iter(input);
        let found = core::iter::from_fn(|| matches.next_with_span());
        replaced(input, found.take(count).map(|(span, found)| (span.range(), replacement(found))))
    }

    /// The pieces of `input` before, between and after the matches, empty ones included.
    #[inline]
    pub fn split(self, input: &P::Text) -> Split<'_, P> {
        self.splitn(input, usize::MAX)
    }

    /// The same for at most `count` pieces, of which the last is all the rest.
    #[inline]
    pub fn splitn(self, input: &P::Text, count: usize) -> Split<'_, P> {
        Split { matches: self.find_iter(input), pieces: Splitter::new(count) }
    }

    /// The pieces of `input` before and after the first match, if there is one.
    #[inline]
    #[must_use]
    pub fn split_once(self, input: &P::Text) -> Option<(&P::Text, &P::Text)> {
        Some(around(input, self.find_iter(input).next_span()?.range()))
    }
}

impl<P> Clone for Matcher<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Matcher<P> {}

impl<P> fmt::Debug for Matcher<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").finish_non_exhaustive()
    }
}

/// The iterator of [`Matcher::find_iter`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Matches<'a, P: Pattern> {
    searcher: Searcher<'a, Generated<P::Engine>>,
    progress: Progress,
}

impl<'a, P: Pattern> Matches<'a, P> {
    /// Only where each match lies, in bytes. That spares the work of finding its captures.
    #[inline]
    pub fn ranges(mut self) -> impl FusedIterator<Item = Range<usize>> {
        core::iter::from_fn(
            #[inline(always)]
            move || self.next_span().map(Span::range),
        )
        .fuse()
    }

    /// Where the next match lies. Only a conversion needs captures to tell that.
    #[inline(always)]
    fn next_span(&mut self) -> Option<Span> {
        if P::CONVERTS {
            return self.next_with_span().map(|(span, _)| span);
        }
        let Self { searcher, progress } = self;
        let found = progress.next(
            searcher.text.as_ref().len(),
            P::Engine::TRAITS.nullable,
            #[inline(always)]
            |from| searcher.find(from, Wanted::Span),
        );
        found.map(|(span, _)| span)
    }

    #[inline(always)]
    fn next_with_span(&mut self) -> Option<(Span, P::Match<'a>)> {
        let len = self.searcher.text.as_ref().len();
        loop {
            let searcher = &mut self.searcher;
            let (span, recorder) = self.progress.next(
                len,
                P::Engine::TRAITS.nullable,
                #[inline(always)]
                |from| searcher.find(from, Wanted::Captures),
            )?;
            if let Some(found) = P::build(self.searcher.text, span, recorder, None) {
                return Some((span, found));
            }
        }
    }
}

impl<'a, P: Pattern> Iterator for Matches<'a, P> {
    type Item = P::Match<'a>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with_span().map(|(_, found)| found)
    }

    #[inline]
    fn count(mut self) -> usize {
        let mut count = 0;
        while self.next_span().is_some() {
            count += 1;
        }
        count
    }
}

impl<P: Pattern> FusedIterator for Matches<'_, P> {}

impl<P: Pattern> fmt::Debug for Matches<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}

/// The iterator of [`Matcher::split`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Split<'a, P: Pattern> {
    matches: Matches<'a, P>,
    pieces: Splitter,
}

impl<'a, P: Pattern> Iterator for Split<'a, P> {
    type Item = &'a P::Text;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { matches, pieces } = self;
        pieces.next(matches.searcher.text, || matches.next_span().map(Span::range))
    }
}

impl<P: Pattern> FusedIterator for Split<'_, P> {}

impl<P: Pattern> fmt::Debug for Split<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").finish_non_exhaustive()
    }
}
