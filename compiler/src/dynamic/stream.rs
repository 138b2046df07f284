//! A run-time pattern in a stream.

use super::{Found, Mismatch, Pattern, contest::Referee};
use crate::engine::interpret::{Interpreted, Means};
use automatch_runtime::{
    engine::{Program, Searcher, Span, Wanted},
    stream::{self, Chunks, Explained, Lines, Matches, Rival},
    strmatch::{
        Text,
        enums::{Search, Suspended},
    },
};
use std::io::Read;

impl<T: ?Sized + Text> Pattern<T> {
    /// Matches each line of `reader` as a whole. It needs no `BufReader`.
    pub fn read_lines<R: Read>(&self, reader: R) -> Lines<Self, R> {
        Lines::__new(self.clone(), reader)
    }

    /// Finds in `reader` what [`Self::find_iter`] would in all of its text. A match may span lines.
    pub fn read_matches<R: Read>(&self, reader: R) -> Matches<Self, R> {
        Matches::__new(self.clone(), reader)
    }

    /// Matches each line of a stream that is handed over [in chunks](Lines::push).
    pub fn feed_lines(&self) -> Lines<Self, Chunks> {
        Lines::__new(self.clone(), Chunks::__EMPTY)
    }

    /// Finds the matches in a stream that is handed over [in chunks](Matches::push).
    pub fn feed_matches(&self) -> Matches<Self, Chunks> {
        Matches::__new(self.clone(), Chunks::__EMPTY)
    }
}

impl<T: ?Sized> stream::Sealed for Pattern<T> {}

impl<T: ?Sized + Text> stream::Matcher for Pattern<T> {
    type Text = T;
    type Line<'a> = Found<'a, 'a, T>;
    type Match<'a> = Found<'a, 'a, T>;
    type Mismatch = Mismatch;

    #[inline]
    fn parse_line<'a>(&'a self, line: &'a T) -> Result<Found<'a, 'a, T>, Mismatch> {
        self.parse(line)
    }

    fn find_next<'a>(
        &'a self,
        text: &'a T,
        suspended: &mut Suspended,
        from: usize,
        mut may_try: impl FnMut(usize) -> bool,
    ) -> Option<(Span, Option<Found<'a, 'a, T>>)> {
        let program = self.program();
        let executor = Interpreted::new(program.plan);
        if program.shared.is_some() {
            let referee = |contests| Referee::resume(program, text, contests);
            let (span, found) = Search::find_once(executor, referee, suspended, from, may_try)?;
            return Some((span, Some(found)));
        }
        let (span, marks) =
            Searcher::find_with(executor, text, &mut suspended.search, from, Wanted::Captures)?;
        let found = Found { arm: &program.arms[0], input: text, span, marks };
        may_try(span.start).then(|| (span, Some(found).filter(Found::converts)))
    }

    fn program(&self) -> &Program<'_> {
        Self::program(self).plan.traits.program
    }

    fn rival(&self, arm: usize) -> Option<Rival<'_>> {
        let program = Self::program(self);
        let shared = program.shared.as_ref().filter(|it| it.longest || program.converts)?;
        Some(match *shared.means.get(arm)? {
            Means::Literal(literal) => Rival::Literal(literal),
            Means::Plan(plan) => Rival::Program(plan.traits.program),
        })
    }
}

impl Explained for Mismatch {
    fn column(&self) -> usize {
        self.column()
    }

    fn message(&self) -> &str {
        self.message()
    }
}
