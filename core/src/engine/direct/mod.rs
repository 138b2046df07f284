//! What direct code is made of.
//!
//! Direct code is a set of functions from a position to the position where they end. Each is a
//! list of steps, which are the methods of [`Cursor`]. A step that may have to backtrack gets the rest
//! of the pattern as a continuation, and calls that once for each of its ways.
//!
//! Steps are inlined in optimised builds only. Elsewhere each would add its locals to the frame of its
//! function, and a long pattern could overflow the stack.

mod choices;
mod class;

use super::{CharTable, Look, Recorder, Span, budget::cost};
use crate::{
    meter::{self, Event, Work},
    scan::{Bytes, Delimiters, Input, Window, template},
};
use class::Wide;
pub use class::{Class, OrWide, Tabled};

/// For each run with a memo, a stretch from which it fails, both ends included.
pub(super) type Failures = [Span; super::RUN_MEMOS];

pub(super) const NO_FAILURES: Failures = [Span { start: usize::MAX, end: 0 }; _];

/// The state of direct code, but for its position.
pub struct Cursor<'a, M> {
    pub(super) input: Input<'a>,
    /// Where the pattern's leading run stops, if the search's finder has seen that.
    pub(super) known: Window,
    /// A position before which no match begins, given that the attempts so far have failed.
    pub(super) resume: usize,
    /// The captures so far.
    pub recorder: M,
    /// The work left. Below zero, every loop and retry fails.
    pub(super) fuel: isize,
    /// Whether a way that was passed over might have matched.
    in_doubt: bool,
    pub(super) failed: Failures,
    /// How many recursive blocks are running.
    depth: usize,
    /// Where the stack was when the outermost began.
    stack_base: usize,
    /// Where the innermost repetition that must consume something began.
    entered: usize,
    /// Where the innermost lookbehind stands.
    target: usize,
    /// Whether any step has asked for a turn.
    #[cfg(debug_assertions)]
    has_turned: bool,
}

impl<'a, M: Recorder> Cursor<'a, M> {
    #[inline(always)]
    pub(super) fn new(input: Input<'a>, fuel: isize, recorder: M) -> Self {
        let known = Window::default();
        Self {
            input,
            known,
            resume: 0,
            recorder,
            fuel,
            in_doubt: false,
            failed: NO_FAILURES,
            depth: 0,
            stack_base: 0,
            entered: 0,
            target: 0,
            #[cfg(debug_assertions)]
            has_turned: false,
        }
    }

    /// Whether the result of the code that has run means nothing.
    #[inline(always)]
    pub(super) fn gave_up(&self) -> bool {
        self.fuel < 0 || self.in_doubt
    }

    /// Whether a step has run that might have given up, even if it has not. Only debug builds know.
    pub(super) fn ran_a_step_that_may_give_up(&self) -> bool {
        #[cfg(debug_assertions)]
        return self.has_turned || self.in_doubt;
        #[cfg(not(debug_assertions))]
        false
    }

    /// Prepares for another attempt after giving up. What runs remembered then may not be failures at all.
    #[inline(always)]
    pub(super) fn forget_doubts(&mut self) {
        (self.in_doubt, self.failed) = (false, NO_FAILURES);
    }

    /// Leaves the answer to another tier.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn give_up(&mut self) -> Option<usize> {
        meter::event(Event::FailedSpeculation);
        self.in_doubt = true;
        None
    }

    /// Gives up for want of stack. As without fuel, every loop and retry then fails.
    #[inline(always)]
    pub fn give_up_deep(&mut self) {
        meter::event(Event::DeepRecursion);
        self.fuel = -1;
    }

    #[inline(always)]
    fn scanned(&mut self, from: usize, to: usize) {
        self.fuel = self.fuel.wrapping_sub((to - from) as isize + cost::SCAN);
    }

    /// Pays for a run of `count` members of `C`.
    #[inline(always)]
    fn ran<C: Class>(&mut self, from: usize, to: usize, count: usize) {
        self.scanned(from, to);
        if const { matches!(C::WIDE, Wide::Table) } {
            // On 32 bits a very long run would overflow, and it has used up any fuel by then.
            let decoded = (to - from - count).min((isize::MAX / 4 / cost::DECODING) as usize);
            // Decoding takes a call too, and two mispredicted branches.
            self.fuel = self.fuel.wrapping_sub(
                decoded as isize * cost::DECODING + decoded.min(2) as isize * cost::SCAN,
            );
        }
    }

    /// Pays for a turn of a loop or a choice, and tells whether there was fuel for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn turn(&mut self) -> bool {
        self.fuel = self.fuel.wrapping_sub(cost::TURN);
        #[cfg(debug_assertions)]
        {
            self.has_turned = true;
        }
        meter::work(Work::Direct, 1);
        if self.fuel < 0 {
            meter::event(Event::OutOfFuel);
        }
        self.fuel >= 0
    }

    /// The byte at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self, at: usize) -> Option<u8> {
        self.input.bytes.get(at).copied()
    }

    /// Consumes `literal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal<const N: usize>(&self, at: usize, literal: &[u8; N]) -> Option<usize> {
        meter::work(Work::Direct, 1);
        (self.input.bytes.get(at..)?.first_chunk()? == literal).then_some(at + N)
    }

    /// The input.
    #[inline(always)]
    pub fn bytes(&self) -> &'a [u8] {
        self.input.bytes
    }

    /// Where a search goes on after a failed attempt, as far as [`Self::leading_run`] has told.
    #[inline(always)]
    pub fn resumes_at(&self) -> usize {
        self.resume
    }

    /// Consumes `WIDTH` bytes that pass a [`template`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn template<const WIDTH: usize, const SIZE: usize>(
        &self,
        at: usize,
        layers: &[u8; SIZE],
    ) -> Option<usize> {
        meter::work(Work::Direct, 1);
        let stretch = self.input.bytes.get(at..)?.first_chunk::<WIDTH>()?;
        template::passes(stretch, layers).then_some(at + WIDTH)
    }

    /// Consumes one member of a class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(&self, at: usize, class: impl Class) -> Option<usize> {
        class::step(class, self.input.bytes, at)
    }

    /// Consumes as many members of a class as it can, up to `max`, and at least `min`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<C: Class>(&mut self, at: usize, class: C, min: usize, max: usize) -> Option<usize> {
        // A scan would take longer over a single member than a test of it does.
        if max == 1 {
            return self.one(at, class).or((min == 0).then_some(at));
        }
        // A run that may be empty often is, and a predicted branch is quicker than a scan.
        if min == 0
            && const { matches!(C::WIDE, Wide::None) }
            && class.narrow().count() < 128
            && self.one(at, class).is_none()
        {
            return Some(at);
        }
        let (end, count) = class::run(class, &self.input, at, max);
        self.ran::<C>(at, end, count);
        (count >= min).then_some(end)
    }

    /// [`Self::run`] at the start of a match. If the match fails, a search resumes beyond where the run
    /// ended of itself, since each start up to there offers only ends that have been tried.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leading_run<C: Class>(
        &mut self,
        at: usize,
        class: C,
        min: usize,
        max: usize,
    ) -> Option<usize> {
        let (end, count) = match self.known.stop_from(at) {
            Some(stop) => (at + max.min(stop - at), max.min(stop - at)),
            None => class::run(class, &self.input, at, max),
        };
        self.ran::<C>(at, end, count);
        if max == usize::MAX || count < max {
            self.resume = end + 1;
        }
        (count >= min).then_some(end)
    }

    /// The delimiters of the fields from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn delimiters<Field: Bytes>(&self, at: usize, field: Field) -> Delimiters<'a, Field> {
        Delimiters::new(&self.input, field, at)
    }

    /// Consumes at least `min` bytes, up to the next of `delimiters`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field<Field: Bytes>(
        &mut self,
        at: usize,
        min: usize,
        delimiters: &mut Delimiters<'a, Field>,
    ) -> Option<usize> {
        let end = delimiters.next(at);
        self.scanned(at, end);
        (end - at >= min).then_some(end)
    }

    /// Consumes every member of `set` that comes next.
    #[inline(always)]
    fn skip(&mut self, at: usize, set: impl Bytes) -> usize {
        let end = self.input.skip(set, at);
        self.scanned(at, end);
        end
    }

    /// Whether a member of a class comes next, or the input ends and `or_end` allows that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_before(&self, at: usize, class: impl Class, or_end: bool) -> bool {
        self.one(at, class).is_some() || (or_end && self.is_end(at))
    }

    /// Whether a member of a class ends at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_after(&self, at: usize, class: impl Class) -> bool {
        class::ends_at(class, self.input.bytes, at)
    }

    /// Whether the input ends at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_end(&self, at: usize) -> bool {
        at == self.input.bytes.len()
    }

    /// Whether `look` holds at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_at(&self, at: usize, look: Look, word: &CharTable<'_>) -> bool {
        look.holds(self.input.bytes, at, word)
    }

    /// Ends the pattern, which for a `whole` match must be at the end of the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(&self, at: usize, whole: bool) -> Option<usize> {
        (!whole || self.is_end(at)).then_some(at)
    }

    /// A function without steps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&self, at: usize) -> Option<usize> {
        Some(at)
    }

    /// A choice without arms.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fail(&self, _at: usize) -> Option<usize> {
        None
    }
}
