//! The leftmost matches of any arm.

use super::{Found, Pattern, contest::Referee};
use crate::{
    engine::{Engine, Searcher, Span, Wanted},
    strmatch::{Progress, pieces::Splitter},
    text::utf8,
};

/// The iterator of [`Matcher::find_iter`](super::Matcher::find_iter).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Matches<'a, E: Pattern> {
    search: Search<'a, E>,
    progress: Progress,
}

/// The union of the arms finds where the next match begins, and a contest there finds its arm.
struct Search<'a, E: Pattern> {
    union: Searcher<'a, E::Union>,
    referee: Referee<'a, E>,
    /// Where the union's last match ends. It may not be asked about a position before that, so if a conversion
    /// has failed there, each such position gets a contest.
    open_until: usize,
    /// Whether the last match touched the one before it. The next is then likely to do so too, as in a lexer,
    /// and a contest is held without asking the union.
    is_dense: bool,
}

impl<'a, E: Pattern> Search<'a, E> {
    #[inline]
    fn find(&mut self, from: usize) -> Option<(Span, E::Value<'a>)> {
        let (bytes, mut start) = (self.referee.text.as_ref(), from);
        while start <= bytes.len() {
            if !core::mem::take(&mut self.is_dense) && start >= self.open_until {
                let (span, _) = self.union.find(start, Wanted::Span)?;
                (start, self.open_until) = (span.start, span.end);
            }
            let is_inside = E::Union::TRAITS.utf8
                && bytes.get(start).is_some_and(|&it| utf8::is_continuation(it));
            if !is_inside && let Some((end, value)) = self.referee.decide_apart(start, start) {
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
        let (union, referee) = (Searcher::new(input), Referee::new(input));
        let search = Search { union, referee, open_until: 0, is_dense: false };
        Self { search, progress: Progress::at(from) }
    }
}

impl<'a, E: Pattern> Iterator for Matches<'a, E> {
    type Item = Found<'a, E::Value<'a>, E::Text>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { search, progress } = self;
        let input = search.referee.text;
        let (len, nullable) = (input.as_ref().len(), E::Union::TRAITS.nullable);
        let (span, value) = progress.next(len, nullable, |from| search.find(from))?;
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
        pieces.next(matches.search.referee.text, || matches.next().map(|found| found.range()))
    }
}
