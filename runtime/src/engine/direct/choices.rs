//! The steps that run other functions of direct code: loops, and the ways back into a choice.
//!
//! None of them keeps a stack, so direct code needs no memory that grows with the input.

use super::{Class, Cursor};
use crate::{
    engine::{Keywords, Marks},
    scan::Bytes,
};

/// A function of direct code.
pub trait Code<C>: Fn(&mut C, usize) -> Option<usize> + Copy {}

impl<C, F: Fn(&mut C, usize) -> Option<usize> + Copy> Code<C> for F {}

impl<M: Marks> Cursor<'_, M> {
    /// Runs `code`, and forgets its captures if it fails.
    #[inline(always)]
    pub fn attempt(&mut self, at: usize, code: impl Code<Self>) -> Option<usize> {
        let mark = self.marks.mark();
        let end = code(self, at);
        if end.is_none() {
            self.marks.rewind(mark);
        }
        end
    }

    /// Runs `code`, which tries only the first of several ways. If that fails, gives up.
    #[inline(always)]
    pub fn first_way(&mut self, at: usize, code: impl Code<Self>) -> Option<usize> {
        code(self, at).or_else(|| self.give_up())
    }

    /// Runs `code`, which ends in [`Self::has_progressed`].
    #[inline(always)]
    pub fn non_empty(&mut self, at: usize, code: impl Code<Self>) -> Option<usize> {
        let outer = core::mem::replace(&mut self.entered, at);
        let end = code(self, at);
        self.entered = outer;
        end
    }

    /// Whether something has been consumed within the innermost [`Self::non_empty`].
    #[inline(always)]
    pub fn has_progressed(&self, at: usize) -> bool {
        at != self.entered
    }

    /// Runs a recursive block, or gives up if `limit` of them are running already.
    #[inline(always)]
    pub fn recurse(&mut self, at: usize, limit: usize, block: impl Code<Self>) -> Option<usize> {
        if self.depth == limit {
            self.fuel = -1;
        }
        self.turn().then_some(())?;
        self.depth += 1;
        let end = block(self, at);
        self.depth -= 1;
        end
    }

    /// Runs `body` as often as it can, up to `max` times, and at least `min`.
    #[inline(always)]
    pub fn repeat(
        &mut self,
        mut at: usize,
        min: usize,
        max: usize,
        body: impl Code<Self>,
    ) -> Option<usize> {
        let mut count = 0;
        while (max == usize::MAX || count < max)
            && let Some(end) = self.attempt(at, body)
        {
            self.turn().then_some(())?;
            (at, count) = (end, count + 1);
        }
        (count >= min).then_some(at)
    }

    /// Runs `body` as often as it can, where it would consume any member of `Plain` on its own.
    /// Unless `optional`, it must run once.
    #[inline(always)]
    pub fn repeat_over<Plain: Bytes>(
        &mut self,
        start: usize,
        optional: bool,
        body: impl Code<Self>,
    ) -> Option<usize> {
        let mut at = start;
        loop {
            at = self.skip::<Plain>(at);
            match self.attempt(at, body) {
                Some(end) => at = end,
                None => return (optional || at > start).then_some(at),
            }
            self.turn().then_some(())?;
        }
    }

    /// Each of `keywords` that comes next, in their order, then `next`.
    #[inline(always)]
    pub fn keyword(
        &mut self,
        at: usize,
        keywords: &Keywords<'_>,
        next: impl Code<Self>,
    ) -> Option<usize> {
        let mut tried = 0;
        loop {
            let (found, read) = keywords.find(self.input.bytes, at, tried);
            self.scanned(at, read);
            let (rank, end) = found?;
            if let found @ Some(_) = self.attempt(end, next) {
                return found;
            }
            self.turn().then_some(())?;
            tried = rank;
        }
    }

    /// A greedy run of up to `max` members of `C`, then `next`. Within the run, `next` can begin
    /// only at a member of `Begins`.
    #[inline(always)]
    pub fn give_back<C: Class, Begins: Bytes>(
        &mut self,
        at: usize,
        max: usize,
        next: impl Code<Self>,
    ) -> Option<usize> {
        let mut end = self.run::<C>(at, 0, max)?;
        loop {
            if let found @ Some(_) = self.attempt(end, next) {
                return found;
            }
            self.turn().then_some(())?;
            end = self.input.last::<Begins>(at, end)?;
        }
    }

    /// An ungreedy run of members of `C`, then `next`, which begins with an `A` and has a `B`
    /// `GAP` bytes on.
    #[inline(always)]
    pub fn take_more<C: Class, A: Bytes, B: Bytes, const GAP: usize>(
        &mut self,
        mut at: usize,
        next: impl Code<Self>,
    ) -> Option<usize> {
        loop {
            let end = self.input.seek::<C::Narrow, A, B, GAP>(at);
            self.scanned(at, end);
            if let found @ Some(_) = self.attempt(end, next) {
                return found;
            }
            self.turn().then_some(())?;
            at = self.one::<C>(end)?;
        }
    }

    /// `body` from `min` to `max` times, more first, then `next`, which can begin before another
    /// `body` only at a member of `Begins`. To give back, it runs the loop again and stops sooner.
    #[inline(always)]
    pub fn repeat_greedy<Begins: Bytes>(
        &mut self,
        start: usize,
        min: usize,
        mut max: usize,
        body: impl Code<Self>,
        next: impl Code<Self>,
    ) -> Option<usize> {
        let mark = self.marks.mark();
        loop {
            let (mut at, mut count, mut fewer) = (start, 0, None);
            while count < max
                && let Some(end) = self.attempt(at, body)
            {
                self.turn().then_some(())?;
                if self.peek(at).is_some_and(Begins::contains) {
                    fewer = Some(count);
                }
                (at, count) = (end, count + 1);
            }
            if count < min {
                return None;
            }
            if let found @ Some(_) = next(self, at) {
                return found;
            }
            max = fewer.filter(|&fewer| fewer >= min)?;
            self.marks.rewind(mark);
        }
    }

    /// `body` from `min` to `max` times, fewer first, then `next`.
    #[inline(always)]
    pub fn repeat_ungreedy(
        &mut self,
        mut at: usize,
        min: usize,
        max: usize,
        body: impl Code<Self>,
        next: impl Code<Self>,
    ) -> Option<usize> {
        let mut count = 0;
        loop {
            if count >= min
                && let found @ Some(_) = self.attempt(at, next)
            {
                return found;
            }
            if count == max {
                return None;
            }
            self.turn().then_some(())?;
            (at, count) = (body(self, at)?, count + 1);
        }
    }
}
