//! What direct code is made of.
//!
//! Direct code is a set of functions from a position to the position where they end. Each is a
//! list of steps, which are the methods of [`Cursor`]. A step with several ways to match takes
//! what follows it as a function, and calls that for each way in turn.
//!
//! Steps are inlined in optimised builds only. Elsewhere each would add its locals to the frame of its
//! function, and a long pattern could overflow the stack.

mod choices;
mod class;

use super::{CharTable, Look, Marks, Span};
use crate::scan::{Bytes, Delimiters, Input, Window, template};
pub use class::{Class, OrWide, Wide};

/// The work allowed for each byte of input, and for any input, in bytes scanned.
const FUEL_PER_BYTE: isize = 64;
const FUEL_TO_START: isize = 4096;
/// What going round a loop or back to a choice counts as.
const FUEL_PER_TURN: isize = 8;

const NO_FAILURES: [Span; super::RUN_MEMOS] = [Span { start: usize::MAX, end: 0 }; _];

/// The work allowed for an input.
#[inline(always)]
pub(super) fn fuel_for(bytes: &[u8]) -> isize {
    // No input is long enough for this to matter on 64 bits. On 32, it leaves room below zero.
    let len = bytes.len().min((isize::MAX / 2 / FUEL_PER_BYTE) as usize) as isize;
    len * FUEL_PER_BYTE + FUEL_TO_START
}

/// The state of direct code, but for its position.
pub struct Cursor<'a, M> {
    pub(super) input: Input<'a>,
    /// Where the pattern's leading run stops, if the search's finder has seen that.
    pub(super) known: Window,
    /// A position before which no match begins, given that the attempts so far have failed.
    pub(super) resume: usize,
    /// The captures so far.
    pub marks: M,
    /// The work left. Below zero, every loop and retry fails.
    pub(super) fuel: isize,
    /// Whether a way that was passed over might have matched.
    in_doubt: bool,
    /// For each run with a memo, a stretch from which it fails, both ends included.
    failed: [Span; super::RUN_MEMOS],
    /// How many recursive blocks are running.
    depth: usize,
    /// Where the stack was when the outermost began.
    stack_base: usize,
    /// Where the innermost repetition that must consume something began.
    entered: usize,
}

impl<'a, M: Marks> Cursor<'a, M> {
    #[inline(always)]
    pub(super) fn new(input: Input<'a>, fuel: isize, marks: M) -> Self {
        let known = Window::default();
        Self {
            input,
            known,
            resume: 0,
            marks,
            fuel,
            in_doubt: false,
            failed: NO_FAILURES,
            depth: 0,
            stack_base: 0,
            entered: 0,
        }
    }

    /// Whether the result of the code that has run means nothing.
    #[inline(always)]
    pub(super) fn gave_up(&self) -> bool {
        self.fuel < 0 || self.in_doubt
    }

    /// Prepares for another attempt. What runs remembered while in doubt may not be failures at all.
    #[inline(always)]
    pub(super) fn clear_doubt(&mut self) {
        if core::mem::take(&mut self.in_doubt) {
            self.failed = NO_FAILURES;
        }
    }

    /// Leaves the answer to another tier.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn give_up(&mut self) -> Option<usize> {
        self.in_doubt = true;
        None
    }

    #[inline(always)]
    fn scanned(&mut self, from: usize, to: usize) {
        self.fuel = self.fuel.wrapping_sub((to - from) as isize);
    }

    /// Pays for a turn of a loop or a choice, and tells whether there was fuel for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn turn(&mut self) -> bool {
        self.fuel = self.fuel.wrapping_sub(FUEL_PER_TURN);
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
        (self.input.bytes.get(at..)?.first_chunk()? == literal).then_some(at + N)
    }

    /// Consumes `WIDTH` bytes that pass a [`template`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn template<const WIDTH: usize, const SIZE: usize>(
        &self,
        at: usize,
        layers: &[u8; SIZE],
    ) -> Option<usize> {
        let stretch = self.input.bytes.get(at..)?.first_chunk::<WIDTH>()?;
        template::passes(stretch, layers).then_some(at + WIDTH)
    }

    /// Consumes one member of a class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one<C: Class>(&self, at: usize) -> Option<usize> {
        class::step::<C>(self.input.bytes, at)
    }

    /// Consumes as many members of a class as it can, up to `max`, and at least `min`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<C: Class>(&mut self, at: usize, min: usize, max: usize) -> Option<usize> {
        // A run that may be empty often is, and a predicted branch is quicker than a scan.
        if min == 0
            && const { matches!(C::WIDE, Wide::None) && C::Narrow::SET.len() < 128 }
            && self.one::<C>(at).is_none()
        {
            return Some(at);
        }
        let (end, count) = class::run::<C>(&self.input, at, max);
        self.scanned(at, end);
        (count >= min).then_some(end)
    }

    /// [`Self::run`] at the start of a match. If the match fails, a search resumes where the run
    /// ended of itself, since each start before that offers only ends that have been tried.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lead<C: Class>(&mut self, at: usize, min: usize, max: usize) -> Option<usize> {
        let (end, count) = match self.known.stop_from(at) {
            Some(stop) => (at + max.min(stop - at), max.min(stop - at)),
            None => class::run::<C>(&self.input, at, max),
        };
        self.scanned(at, end);
        if max == usize::MAX || count < max {
            self.resume = end;
        }
        (count >= min).then_some(end)
    }

    /// The delimiters of the fields from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn delimiters<Field: Bytes>(&self, at: usize) -> Delimiters<'a, Field> {
        Delimiters::new(&self.input, at)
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

    /// Consumes every member of `S` that comes next.
    #[inline(always)]
    fn skip<S: Bytes>(&mut self, at: usize) -> usize {
        let end = self.input.skip::<S>(at);
        self.scanned(at, end);
        end
    }

    /// Whether a member of a class comes next, or the input ends and `or_end` allows that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_before<C: Class>(&self, at: usize, or_end: bool) -> bool {
        self.one::<C>(at).is_some() || (or_end && self.is_end(at))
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
