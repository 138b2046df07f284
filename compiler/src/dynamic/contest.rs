//! Which arm of a run-time pattern is taken, by the rules of a generated enum.

use super::{
    Found, Mismatch,
    loaded::{Arm, Program},
};
use crate::engine::interpret::{ArmSet, Interpreted, Loaded, LoadedArms, Marks, Means};
use automatch_runtime::{
    engine::{self, Searcher, Span, Wanted, arms::ArmSet as _},
    scan::{Input, find_literal},
    strmatch::{
        Conversion, Error, Progress, Text,
        enums::{Contests, Judge},
    },
    text::Position,
};
use std::ops::Range;

impl<'p> Arm<'p> {
    /// Its match of the whole of `input`, whose captures may not convert. Unless `wanted`, they may be left out.
    #[inline]
    pub fn whole<'a, T: ?Sized + Text>(
        &'p self,
        input: &'a T,
        wanted: bool,
    ) -> Option<Found<'p, 'a, T>> {
        let marks = match self.means {
            Means::Literal(literal) => (literal == input.as_ref()).then_some(Marks::Ignored)?,
            Means::Plan(plan) => engine::whole(Interpreted::new(plan), input, wanted)?,
        };
        Some(Found { arm: self, input, span: Span { start: 0, end: input.as_ref().len() }, marks })
    }

    /// Its leftmost match in `input`.
    pub fn find<'a, T: ?Sized + Text>(&'p self, input: &'a T) -> Option<Found<'p, 'a, T>> {
        match self.means {
            Means::Plan(plan) => self.unconverted(plan, input).find(Found::converts),
            Means::Literal(literal) => {
                let start = find_literal(input.as_ref(), literal, 0)?;
                let span = Span { start, end: start + literal.len() };
                Some(Found { arm: self, input, span, marks: Marks::Ignored })
            }
        }
    }

    /// The matches of its `plan` in `input`, whether or not their captures convert.
    #[inline]
    pub fn unconverted<'a, T: ?Sized + Text>(
        &'p self,
        plan: &'p Loaded<'p>,
        input: &'a T,
    ) -> impl Iterator<Item = Found<'p, 'a, T>> {
        let mut searcher = Searcher::new(Interpreted::new(plan), input);
        let mut progress = Progress::START;
        std::iter::from_fn(move || {
            let find = |from| search(&mut searcher, from);
            let (span, marks) = progress.next(input.as_ref().len(), true, find)?;
            Some(Found { arm: self, input, span, marks })
        })
    }
}

/// The runtime's search, which is otherwise inlined wherever it is called.
#[inline(never)]
pub(super) fn search<T: ?Sized + Text>(
    searcher: &mut Searcher<'_, Interpreted<'_, T>>,
    from: usize,
) -> Option<(Span, Marks)> {
    searcher.find(from, Wanted::Captures)
}

/// The same without captures, which are large enough that moving even none of them takes time.
#[inline(never)]
pub(super) fn locate<T: ?Sized + Text>(
    searcher: &mut Searcher<'_, Interpreted<'_, T>>,
    from: usize,
    wanted: Wanted,
) -> Option<Span> {
    let wanted = if wanted == Wanted::Presence { wanted } else { Wanted::Span };
    searcher.find(from, wanted).map(|(span, _)| span)
}

impl<'p> Program<'p> {
    /// The leftmost match from `from` on, of a pattern that is no enum and converts nothing.
    #[inline(never)]
    pub fn search_once<'a, T: ?Sized + Text>(
        &'p self,
        input: &'a T,
        from: usize,
    ) -> Option<Found<'p, 'a, T>> {
        let (span, marks) = search(&mut Searcher::new(Interpreted::new(self.plan), input), from)?;
        Some(Found { arm: &self.arms[0], input, span, marks })
    }

    /// The same for one that is anchored.
    #[inline(never)]
    pub fn match_at_start<'a, T: ?Sized + Text>(
        &'p self,
        input: &'a T,
        from: usize,
    ) -> Option<Found<'p, 'a, T>> {
        let arm = &self.arms[0];
        let make = |span, marks| Found { arm, input, span, marks };
        Searcher::find_anchored(Interpreted::new(self.plan), input, from, make, || {
            self.search_once(input, from)
        })
    }

    /// The arms of an enum that may match the whole of `bytes`, in order.
    pub fn candidates(&self, shared: &LoadedArms<'_>, bytes: &[u8]) -> Arms<'p> {
        let mut set = shared.select(Input::new(bytes), 0, true);
        shared.sift(bytes, &mut set);
        Arms::new(self.arms, set)
    }
}

/// Some arms of an enum, in order.
pub(super) struct Arms<'p> {
    all: &'p [Arm<'p>],
    set: ArmSet,
    /// No arm is left before this word of the set.
    word: usize,
}

impl<'p> Arms<'p> {
    #[inline]
    pub fn new(all: &'p [Arm<'p>], set: ArmSet) -> Self {
        Self { all, set, word: 0 }
    }
}

impl<'p> Iterator for Arms<'p> {
    type Item = &'p Arm<'p>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.set.take_first(&mut self.word).map(|arm| &self.all[arm])
    }
}

/// The judge of a run-time pattern. One that is no enum is judged as an enum of one arm.
pub(super) struct Referee<'p, 'a, T: ?Sized> {
    program: &'p Program<'p>,
    text: &'a T,
    input: Input<'a>,
    contests: Contests,
    /// The first refusal in the last contest that had any, and where that was held.
    refusal: Option<(usize, Conversion<'p>)>,
}

impl<'p, 'a, T: ?Sized + Text> Referee<'p, 'a, T> {
    #[inline]
    pub fn new(program: &'p Program<'p>, text: &'a T) -> Self {
        Self::resume(program, text, Contests::new(text.as_ref()))
    }

    #[inline]
    pub fn resume(program: &'p Program<'p>, text: &'a T, contests: Contests) -> Self {
        Self { program, text, input: Input::new(text.as_ref()), contests, refusal: None }
    }

    /// The match of `arm` at `at`, if it ends at `floor` or later and converts.
    fn enter(&mut self, arm: &'p Arm<'p>, at: usize, floor: usize) -> Option<Found<'p, 'a, T>> {
        let index = arm.variant.map_or(0, |(index, _)| index);
        let (end, marks) = match arm.means {
            Means::Literal(literal) => {
                let is_there = self.input.bytes[at..].starts_with(literal);
                is_there.then_some((at + literal.len(), Marks::Ignored))?
            }
            Means::Plan(_) if self.contests.bars.holds(index, at) => return None,
            Means::Plan(plan) => {
                let input = (self.text, &self.input);
                self.contests.attempts.prefix(Interpreted::new(plan), input, index, at)?
            }
        };
        if end < floor {
            return None;
        }
        let found = Found { arm, input: self.text, span: Span { start: at, end }, marks };
        let Some(refusal) = found.refusal() else { return Some(found) };
        self.contests.bars.add(index, at, end);
        if self.refusal.as_ref().is_none_or(|(earlier, _)| *earlier != at) {
            self.refusal = Some((at, refusal));
        }
        None
    }
}

impl<T: ?Sized> Clone for Referee<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { contests: self.contests.clone(), refusal: self.refusal.clone(), ..*self }
    }
}

impl<'p, 'a, T: ?Sized + Text> Judge<'a> for Referee<'p, 'a, T> {
    type Text = T;
    type Value = Found<'p, 'a, T>;
    type Refusal = Conversion<'p>;
    type Error = Mismatch;

    #[inline]
    fn text(&self) -> &'a T {
        self.text
    }

    fn decide(&mut self, at: usize, mut floor: usize) -> Option<(usize, Found<'p, 'a, T>)> {
        let Program { arms, shared, .. } = self.program;
        let Some(shared) = shared else {
            return self.enter(&arms[0], at, floor).map(|found| (found.span.end, found));
        };
        let mut winner = None;
        for arm in Arms::new(arms, shared.select(self.input, at, false)) {
            if let Some(found) = self.enter(arm, at, floor) {
                floor = found.span.end + 1;
                winner = Some((found.span.end, found));
                if !shared.longest {
                    break;
                }
            }
        }
        winner
    }

    #[inline]
    fn after_blanks(&self, at: usize) -> usize {
        self.program.shared.as_ref().map_or(at, |shared| shared.after_blanks(&self.input, at))
    }

    #[inline]
    fn is_skipped(found: &Found<'p, 'a, T>) -> bool {
        found.arm.is_skipped
    }

    fn refusal(&mut self, at: usize) -> Option<Conversion<'p>> {
        self.refusal.take().filter(|(held, _)| *held == at).map(|(_, refusal)| refusal)
    }

    fn error(
        &self,
        stretch: Range<usize>,
        position: Position,
        refusal: Option<Conversion<'p>>,
    ) -> Mismatch {
        let error = Error::__of_stretch(self.input.bytes, stretch, position, refusal.as_ref());
        Mismatch::explained(error, refusal.as_ref())
    }

    #[inline]
    fn suspend(self) -> Contests {
        self.contests
    }
}
