//! The leftmost matches of any arm.

use super::{Contests, Found, Judge, Pattern, contest::Referee};
use crate::{
    engine::{Engine, Executor, Generated, SearchState, Searcher, Span, Wanted},
    strmatch::{Progress, Splitter, Text},
};
use core::{iter::FusedIterator, ops::Range};

/// The iterator of [`Matcher::find_iter`](super::Matcher::find_iter).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Matches<'a, E: Pattern> {
    search: Search<'a, Generated<E::Union>, Referee<'a, E>>,
    progress: Progress,
}

/// The union of the arms finds where the next match begins, and a contest there finds its arm.
pub struct Search<'a, X: Executor, J> {
    union: Searcher<'a, X>,
    judge: J,
    /// Where the union's last match ends. It may not be asked about a position before that, so if a conversion
    /// has failed there, each such position gets a contest.
    open_until: usize,
    /// Whether the last match touched the one before it. The next is then likely to do so too, as in a lexer,
    /// and a contest is held without asking the union.
    is_dense: bool,
}

/// A [`Search`] that has let go of its text.
pub struct Suspended {
    /// That of the union, unless it has not begun.
    pub search: Option<SearchState>,
    /// That of the judge.
    pub contests: Contests,
    open_until: usize,
    is_dense: bool,
}

impl Suspended {
    /// A search of `bytes` that has not begun.
    #[inline(always)]
    pub fn new(bytes: &[u8]) -> Self {
        Self { search: None, contests: Contests::new(bytes), open_until: 0, is_dense: false }
    }
}

impl<'a, X: Executor, J: Judge<'a, Text = X::Text>> Search<'a, X, J> {
    /// Goes on with a search, given the executor of the `union` and a way to make its `judge`.
    #[inline(always)]
    pub fn resume(union: X, judge: impl FnOnce(Contests) -> J, suspended: Suspended) -> Self {
        let Suspended { search, contests, open_until, is_dense } = suspended;
        let judge = judge(contests);
        Self { union: Searcher::resume(union, judge.text(), search), judge, open_until, is_dense }
    }

    /// Resumes a search for one call of [`Self::find`], and lets go of the text again.
    #[inline]
    pub fn find_once(
        union: X,
        judge: impl FnOnce(Contests) -> J,
        suspended: &mut Suspended,
        from: usize,
        may_try: impl FnMut(usize) -> bool,
    ) -> Option<(Span, J::Value)> {
        let mut search =
            Self::resume(union, judge, core::mem::replace(suspended, Suspended::new(&[])));
        let found = search.find(from, may_try);
        let Self { union, judge, open_until, is_dense } = search;
        *suspended = Suspended {
            search: Some(union.suspend()),
            contests: judge.suspend(),
            open_until,
            is_dense,
        };
        found
    }

    /// The leftmost match from `from` on. The search ends at the first position that it `may_try` no contest at.
    #[inline]
    pub fn find(
        &mut self,
        from: usize,
        mut may_try: impl FnMut(usize) -> bool,
    ) -> Option<(Span, J::Value)> {
        let (text, mut start) = (self.judge.text(), from);
        while start <= text.as_ref().len() {
            if !core::mem::take(&mut self.is_dense) && start >= self.open_until {
                let (span, _) = self.union.find(start, Wanted::Span)?;
                (start, self.open_until) = (span.start, span.end);
            }
            if !may_try(start) {
                return None;
            }
            if text.is_boundary(start)
                && let Some((end, value)) = self.judge.decide_apart(start, start)
            {
                self.is_dense = start == from;
                return Some((Span { start, end }, value));
            }
            start += 1;
        }
        None
    }
}

impl<'a, E: Pattern> Matches<'a, E> {
    #[inline]
    pub(super) fn new(input: &'a E::Text, from: usize) -> Self {
        let referee = |contests| Referee::resume(input, contests);
        let search = Search::resume(Generated::NEW, referee, Suspended::new(input.as_ref()));
        Self { search, progress: Progress::at(from) }
    }

    /// Only where each match lies, in bytes.
    #[inline]
    pub fn ranges(self) -> impl FusedIterator<Item = Range<usize>> {
        self.map(|found| found.range())
    }
}

impl<'a, E: Pattern> Iterator for Matches<'a, E> {
    type Item = Found<'a, E::Value<'a>, E::Text>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { search, progress } = self;
        let input = search.judge.text();
        let (len, nullable) = (input.as_ref().len(), E::Union::TRAITS.nullable);
        let (span, value) = progress.next(len, nullable, |from| search.find(from, |_| true))?;
        Some(Found::new(value, input, span))
    }
}

/// The iterator of [`Matcher::split`](super::Matcher::split).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Split<'a, E: Pattern> {
    matches: Matches<'a, E>,
    pieces: Splitter,
}

impl<'a, E: Pattern> Split<'a, E> {
    #[inline]
    pub(super) fn new(input: &'a E::Text, count: usize) -> Self {
        Self { matches: Matches::new(input, 0), pieces: Splitter::new(count) }
    }
}

impl<'a, E: Pattern> Iterator for Split<'a, E> {
    type Item = &'a E::Text;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { matches, pieces } = self;
        pieces.next(matches.search.judge.text(), || matches.next().map(|found| found.range()))
    }
}
