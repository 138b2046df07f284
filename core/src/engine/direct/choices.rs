//! The steps that run other functions of direct code: loops, and the ways back into a choice.
//!
//! None of them keeps a stack, so direct code needs no memory that grows with the input.

use super::{Class, Cursor, Wide};
use crate::{
    engine::{Keywords, Recorder, Span, budget},
    scan::Bytes,
    text::utf8,
};

/// A function of direct code.
pub trait Code<C>: Fn(&mut C, usize) -> Option<usize> + Copy {}

impl<C, F: Fn(&mut C, usize) -> Option<usize> + Copy> Code<C> for F {}

impl<M: Recorder> Cursor<'_, M> {
    /// Runs `code`, and forgets its captures if it fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_way(&mut self, at: usize, code: impl Code<Self>) -> Option<usize> {
        let checkpoint = self.recorder.checkpoint();
        let end = code(self, at);
        if end.is_none() {
            self.recorder.rewind(checkpoint);
        }
        end
    }

    /// Runs `code`, which tries only the first of several ways. If that fails, gives up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn speculate(&mut self, at: usize, code: impl Code<Self>) -> Option<usize> {
        code(self, at).or_else(|| self.give_up())
    }

    /// Runs `code`, which ends in [`Self::has_progressed`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn non_empty(&mut self, at: usize, code: impl Code<Self>) -> Option<usize> {
        let outer = core::mem::replace(&mut self.entered, at);
        let end = code(self, at);
        self.entered = outer;
        end
    }

    /// Whether something has been consumed within the innermost [`Self::non_empty`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_progressed(&self, at: usize) -> bool {
        at != self.entered
    }

    /// Whether `code` matches from `min` to `max` bytes before `at`. If those differ, it ends in
    /// [`Self::has_arrived`]. In `utf8`, it begins only between characters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_behind(
        &mut self,
        at: usize,
        min: usize,
        max: usize,
        utf8: bool,
        code: impl Code<Self>,
    ) -> bool {
        let outer = core::mem::replace(&mut self.target, at);
        let mut matches = false;
        for start in (at.saturating_sub(max)..(at + 1).saturating_sub(min)).rev() {
            if min != max && !self.turn() {
                break;
            }
            let is_inside = utf8 && self.peek(start).is_some_and(utf8::is_continuation);
            if !is_inside && code(self, start).is_some() {
                matches = true;
                break;
            }
        }
        self.target = outer;
        matches
    }

    /// Whether `at` is where the innermost [`Self::is_behind`] stands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_arrived(&self, at: usize) -> bool {
        at == self.target
    }

    /// Runs a recursive block, or gives up if those that are running have taken much of the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn recurse(&mut self, at: usize, block: impl Code<Self>) -> Option<usize> {
        // A small part of any thread's stack, whatever the size of the block's frames.
        const MOST_BYTES: usize = 32 << 10;
        let local = 0_u8;
        let here = (&raw const local).addr();
        if self.depth == 0 {
            self.stack_base = here;
        } else if self.depth == budget::current().recursion_levels
            || self.stack_base.abs_diff(here) > MOST_BYTES
        {
            self.give_up_deep();
        }
        if !self.turn() {
            return None;
        }
        self.depth += 1;
        let end = block(self, at);
        self.depth -= 1;
        end
    }

    /// Runs `body` as often as it can, up to `max` times, and at least `min`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn possessive_loop(
        &mut self,
        mut at: usize,
        min: usize,
        max: usize,
        body: impl Code<Self>,
    ) -> Option<usize> {
        let mut count = 0;
        while (max == usize::MAX || count < max)
            && let Some(end) = self.try_way(at, body)
        {
            if !self.turn() {
                return None;
            }
            (at, count) = (end, count + 1);
        }
        (count >= min).then_some(at)
    }

    /// Runs `body` as often as it can, where it would consume any member of `plain` on its own.
    /// Unless `optional`, it must run once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skipping_loop(
        &mut self,
        start: usize,
        plain: impl Bytes,
        optional: bool,
        body: impl Code<Self>,
    ) -> Option<usize> {
        let mut at = start;
        loop {
            at = self.skip(at, plain);
            match self.try_way(at, body) {
                Some(end) => at = end,
                None => return (optional || at > start).then_some(at),
            }
            if !self.turn() {
                return None;
            }
        }
    }

    /// Each of `keywords` that comes next, in their order, then `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
            if let found @ Some(_) = self.try_way(end, next) {
                return found;
            }
            if !self.turn() {
                return None;
            }
            tried = rank;
        }
    }

    /// A greedy run of up to `max` members of `class`, then `next`. Within the run, `next` can begin only
    /// at an opening: a member of `begins` that has one of `later` `gap` bytes on.
    ///
    /// An endless run may have a `memo`: its number among the runs that remember where they failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn greedy_run<C: Class>(
        &mut self,
        at: usize,
        class: C,
        max: usize,
        (begins, later, gap): (impl Bytes, impl Bytes, usize),
        memo: Option<usize>,
        next: impl Code<Self>,
    ) -> Option<usize> {
        // An optional member has two ways at most, which need no scan.
        if max == 1 {
            // With one call of `next` in a loop, the optimiser inlines it once.
            let mut end = self.one(at, class).unwrap_or(at);
            loop {
                if let found @ Some(_) = self.try_way(end, next) {
                    return found;
                }
                if !self.turn() || end == at || !self.begins_with(at, begins) {
                    return None;
                }
                end = at;
            }
        }
        let memo = self.usable::<C>(memo, at);
        let failed = self.failed_ahead(memo, at)?;
        let run_end = self.run(at, class, 0, max)?;
        let mut end = if run_end < failed {
            Some(run_end)
        } else {
            self.input.last_pair(begins, later, at, failed, gap)
        };
        while let Some(tried) = end {
            if let found @ Some(_) = self.try_way(tried, next) {
                return found;
            }
            if !self.turn() {
                return None;
            }
            end = self.input.last_pair(begins, later, at, tried, gap);
        }
        self.remember(memo, at, run_end)
    }

    /// An ungreedy run of members of `class`, then `next`. Its opening and its `memo` are as for
    /// [`Self::greedy_run`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ungreedy_run<C: Class>(
        &mut self,
        start: usize,
        class: C,
        (begins, later, gap): (impl Bytes, impl Bytes, usize),
        memo: Option<usize>,
        next: impl Code<Self>,
    ) -> Option<usize> {
        let memo = self.usable::<C>(memo, start);
        let (mut at, failed) = (start, self.failed_ahead(memo, start)?);
        loop {
            let end = self.input.seek(class.narrow(), begins, later, at, gap);
            self.scanned(at, end);
            if end >= failed {
                return self.remember(memo, start, memo.map_or(end, |memo| self.failed[memo].end));
            }
            if let found @ Some(_) = self.try_way(end, next) {
                return found;
            }
            if !self.turn() {
                return None;
            }
            match self.one(end, class) {
                Some(after) => at = after,
                None => return self.remember(memo, start, end),
            }
        }
    }

    /// Whether the byte at `at` is a member of `set`.
    #[inline(always)]
    fn begins_with(&self, at: usize, set: impl Bytes) -> bool {
        matches!(self.peek(at), Some(byte) if set.contains(byte))
    }

    /// A run of characters has not tried the positions inside them. Among bytes it may be entered at one, and
    /// then its `memo` says nothing.
    #[inline(always)]
    fn usable<C: Class>(&self, memo: Option<usize>, at: usize) -> Option<usize> {
        let is_inside = const { matches!(C::WIDE, Wide::Table) }
            && self.peek(at).is_some_and(utf8::is_continuation);
        memo.filter(|_| !is_inside)
    }

    /// Fails if the run with `memo` has failed from `at`. Otherwise: the next position from which it
    /// has. This is what keeps `any(..) "a" any(..) "b" any(..) "c"` from trying every combination.
    #[inline(always)]
    fn failed_ahead(&self, memo: Option<usize>, at: usize) -> Option<usize> {
        match memo.map(|memo| self.failed[memo]) {
            Some(failed) if at <= failed.end => (at < failed.start).then_some(failed.start),
            _ => Some(usize::MAX),
        }
    }

    /// Fails, and remembers that the run with `memo` does so from `start` up to where it `end`s.
    #[inline(always)]
    fn remember(&mut self, memo: Option<usize>, start: usize, end: usize) -> Option<usize> {
        self.failed[memo?] = Span { start, end };
        None
    }

    /// `body` from `min` to `max` times, more first, then `next`, which can begin before another
    /// `body` only at a member of `begins`. To give back more than a few, it runs the loop again and stops sooner.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn greedy_loop(
        &mut self,
        start: usize,
        min: usize,
        mut max: usize,
        begins: impl Bytes,
        body: impl Code<Self>,
        next: impl Code<Self>,
    ) -> Option<usize> {
        const KEPT: usize = 4;
        let checkpoint = self.recorder.checkpoint();
        loop {
            // The last few states from which `next` could begin, in a ring, and how many there have been.
            let (mut ways, mut found) = ([(start, 0, checkpoint); KEPT], 0);
            let (mut at, mut count) = (start, 0);
            while count < max
                && let before = self.recorder.checkpoint()
                && let Some(end) = self.try_way(at, body)
            {
                if !self.turn() {
                    return None;
                }
                if count >= min && self.begins_with(at, begins) {
                    ways[found % KEPT] = (at, count, before);
                    found += 1;
                }
                (at, count) = (end, count + 1);
            }
            if count < min {
                return None;
            }
            let forgotten = found.saturating_sub(KEPT);
            loop {
                if let end @ Some(_) = next(self, at) {
                    return end;
                }
                if found == forgotten || !self.turn() {
                    break;
                }
                found -= 1;
                let before;
                (at, count, before) = ways[found % KEPT];
                self.recorder.rewind(before);
            }
            if forgotten == 0 || !self.turn() {
                return None;
            }
            max = count - 1;
            self.recorder.rewind(checkpoint);
        }
    }

    /// `body` from `min` to `max` times, fewer first, then `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ungreedy_loop(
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
                && let found @ Some(_) = self.try_way(at, next)
            {
                return found;
            }
            if count == max {
                return None;
            }
            if !self.turn() {
                return None;
            }
            (at, count) = (body(self, at)?, count + 1);
        }
    }
}
