//! The iterators of a run-time pattern.

use super::{
    Found, Mismatch,
    contest::{Arms, Referee, locate, search},
    loaded::Program,
};
use crate::engine::interpret::{ArmSet, Interpreted};
use automatch_runtime::{
    engine::{Searcher, Span, Wanted, arms::ArmSet as _},
    strmatch::{
        Progress, Splitter, Text,
        enums::{Lexer, Search, Suspended},
    },
};
use std::{fmt, iter::FusedIterator, ops::Range};

/// The iterator of [`Pattern::find_iter`](super::Pattern::find_iter).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Matches<'p, 'a, T: ?Sized + Text = str> {
    program: &'p Program<'p>,
    input: &'a T,
    search: AnySearch<'p, 'a, T>,
    progress: Progress,
}

#[expect(clippy::large_enum_variant, reason = "a search must not allocate")]
enum AnySearch<'p, 'a, T: ?Sized + Text> {
    Single(Searcher<'a, Interpreted<'p, T>>),
    Enum(Search<'a, Interpreted<'p, T>, Referee<'p, 'a, T>>),
}

impl<'p, 'a, T: ?Sized + Text> Matches<'p, 'a, T> {
    #[inline]
    pub(super) fn new(program: &'p Program<'p>, input: &'a T, from: usize) -> Self {
        let executor = Interpreted::new(program.plan);
        // A search from beyond the input ends before it has begun.
        let from = if program.plan.is_outgrown_by(input.as_ref()) { usize::MAX } else { from };
        let search = if program.shared.is_some() {
            let referee = |contests| Referee::resume(program, input, contests);
            AnySearch::Enum(Search::resume(executor, referee, Suspended::new(input.as_ref())))
        } else {
            AnySearch::Single(Searcher::new(executor, input))
        };
        Self { program, input, search, progress: Progress::at(from) }
    }

    /// Only where each match lies, in bytes. That spares the work of finding its captures.
    #[inline]
    pub fn ranges(mut self) -> impl FusedIterator<Item = Range<usize>> {
        std::iter::from_fn(move || self.next_span().map(Span::range)).fuse()
    }

    /// Where the next match lies. Only a conversion or a contest needs captures to tell that.
    #[inline]
    fn next_span(&mut self) -> Option<Span> {
        match &mut self.search {
            AnySearch::Single(searcher) if !self.program.converts => {
                let find = |from| locate(searcher, from, Wanted::Span).map(|span| (span, ()));
                self.progress.next(self.input.as_ref().len(), true, find).map(|(span, ())| span)
            }
            AnySearch::Single(_) | AnySearch::Enum(_) => self.next().map(|found| found.span),
        }
    }
}

impl<'p, 'a, T: ?Sized + Text> Iterator for Matches<'p, 'a, T> {
    type Item = Found<'p, 'a, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (input, len) = (self.input, self.input.as_ref().len());
        match &mut self.search {
            AnySearch::Single(searcher) => loop {
                let find = |from| search(searcher, from);
                let (span, marks) = self.progress.next(len, true, find)?;
                let found = Found { arm: &self.program.arms[0], input, span, marks };
                if found.converts() {
                    return Some(found);
                }
            },
            AnySearch::Enum(search) => {
                let find = |from| search.find(from, |_| true);
                self.progress.next(len, true, find).map(|(_, found)| found)
            }
        }
    }

    #[inline]
    fn count(self) -> usize {
        self.ranges().count()
    }
}

/// The iterator of [`Pattern::split`](super::Pattern::split).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Split<'p, 'a, T: ?Sized + Text = str> {
    pub(super) matches: Matches<'p, 'a, T>,
    pub(super) pieces: Splitter,
}

impl<'a, T: ?Sized + Text> Iterator for Split<'_, 'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        let Self { matches, pieces } = self;
        pieces.next(matches.input, || matches.next_span().map(Span::range))
    }
}

/// The iterator of [`Pattern::find_each`](super::Pattern::find_each).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Each<'p, 'a, T: ?Sized + Text = str> {
    input: &'a T,
    /// The arms that may occur, and have yet to be searched for.
    arms: Arms<'p>,
}

impl<'p, 'a, T: ?Sized + Text> Each<'p, 'a, T> {
    pub(super) fn new(program: &'p Program<'p>, input: &'a T) -> Self {
        let mut set = ArmSet::all(program.arms.len());
        if let Some(shared) = &program.shared {
            shared.sift(input.as_ref(), &mut set);
        }
        Self { input, arms: Arms::new(program.arms, set) }
    }
}

impl<'p, 'a, T: ?Sized + Text> Iterator for Each<'p, 'a, T> {
    type Item = Found<'p, 'a, T>;

    fn next(&mut self) -> Option<Self::Item> {
        self.arms.find_map(|arm| arm.find(self.input))
    }
}

/// The iterator of [`Pattern::tokens`](super::Pattern::tokens).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Tokens<'p, 'a, T: ?Sized + Text = str>(pub(super) Lexer<'a, Referee<'p, 'a, T>>);

impl<'a, T: ?Sized + Text> Tokens<'_, 'a, T> {
    /// The input behind the last token or error.
    #[must_use]
    pub fn remainder(&self) -> &'a T {
        self.0.remainder()
    }
}

/// A copy goes on from the same place, so a parser can keep one to backtrack to.
impl<T: ?Sized + Text> Clone for Tokens<'_, '_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'p, 'a, T: ?Sized + Text> Iterator for Tokens<'p, 'a, T> {
    type Item = Result<Found<'p, 'a, T>, Mismatch>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.token(|found, _, _| found)
    }
}

/// Says that an iterator's state is its own business.
macro_rules! opaque_iterators {
    ($($name:ident)*) => {$(
        impl<T: ?Sized + Text> FusedIterator for $name<'_, '_, T> {}

        impl<T: ?Sized + Text> fmt::Debug for $name<'_, '_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_iterators!(Each Matches Split Tokens);
