//! Searches: an attempt at each position that the prefilter passes, except where a DFA is quicker.

use super::{
    Cursor, Executor, Outcome, Recorder, Span, budget,
    direct::{Failures, NO_FAILURES},
    executor::{holds, planned},
    hand_over::{self, KeptMachine, Verdict},
    pace::Pace,
    starts::Starts,
};
use crate::{
    scan::{ByteSet, Input},
    text::utf8,
};

/// How much a caller wants to know of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// Only that there is one. The span that a search gives may then be wrong.
    Presence,
    /// Where it lies.
    Span,
    /// Its captures too.
    Captures,
}

/// The searches of one iteration. They share one budget and one memo, which makes it linear.
pub struct Searcher<'a, X: Executor> {
    executor: X,
    /// What is being searched.
    pub text: &'a X::Text,
    input: Input<'a>,
    state: SearchState,
}

/// What a [`Searcher`] has learnt of its text. It borrows nothing, so the owner of the text can keep it too.
pub struct SearchState {
    is_hopeless: bool,
    fuel: isize,
    /// Where runs have failed. That depends on the position alone, so it holds for later searches too.
    failed: Failures,
    starts: Starts,
    pace: Pace,
    machine: KeptMachine,
}

macro_rules! has_automata {
    ($executor:expr) => {
        holds!($executor, |plan| plan.dfas.is_some() || plan.nfas.is_some())
    };
}

impl<'a, X: Executor> Searcher<'a, X> {
    /// Prepares to search `text`.
    #[inline(always)]
    pub fn new(executor: X, text: &'a X::Text) -> Self {
        let is_hopeless = Self::is_hopeless(executor, text.as_ref());
        // With no bytes, the optimiser can skip all that follows.
        let bytes = if is_hopeless { &[] } else { text.as_ref() };
        let state = SearchState {
            is_hopeless,
            fuel: budget::current().fuel(bytes),
            failed: NO_FAILURES,
            starts: Starts::default(),
            pace: Pace::new(executor, bytes),
            machine: KeptMachine::default(),
        };
        Self { executor, text, input: Input::new(bytes), state }
    }

    /// Goes on with the `state` of an earlier searcher for the same plan and text, or if there is none, begins.
    #[inline(always)]
    pub fn resume(executor: X, text: &'a X::Text, state: Option<SearchState>) -> Self {
        match state {
            Some(state) => Self { executor, text, input: Input::new(text.as_ref()), state },
            None => Self::new(executor, text),
        }
    }

    /// Lets go of the text, and gives what [`Self::resume`] needs.
    #[inline(always)]
    pub fn suspend(self) -> SearchState {
        self.state
    }

    /// What `make` makes of the match from `from` on, for a plan that can match only at the start of `text`.
    ///
    /// One attempt nearly always settles that, and takes less time than setting up a searcher does.
    /// If it gives up, `search` must answer.
    #[inline(always)]
    pub fn find_anchored<Made>(
        executor: X,
        text: &'a X::Text,
        from: usize,
        make: impl FnOnce(Span, X::Recorder<'a>) -> Made,
        search: impl FnOnce() -> Option<Made>,
    ) -> Option<Made> {
        if from > 0 || Self::is_hopeless(executor, text.as_ref()) {
            return None;
        }
        let mut cursor = super::anchored::cursor(executor, text, true);
        // As in a search, a line that fails slowly should soon go to the DFAs.
        if has_automata!(executor) && planned!(executor, |plan| plan.prefix_may_give_up) {
            let bytes = text.as_ref();
            cursor.fuel = cursor.fuel.min(Pace::new(executor, bytes).fuel_for_attempt(bytes, true));
        }
        match hand_over::run_direct::<X, false>(executor, &mut cursor, 0) {
            Verdict::Match(end) => Some(make(Span { start: 0, end }, cursor.recorder)),
            Verdict::Miss => None,
            Verdict::GaveUp => search(),
        }
    }

    /// Whether a glance shows that `bytes` hold no match.
    #[inline(always)]
    fn is_hopeless(executor: X, bytes: &[u8]) -> bool {
        let ends_wrongly = |set: ByteSet| !bytes.last().is_some_and(|&last| set.contains(last));
        bytes.len() < planned!(executor, |plan| plan.shortest)
            || planned!(executor, |plan| plan.last_bytes).is_some_and(ends_wrongly)
            || planned!(executor, |plan| plan.gate).is_some_and(
                #[inline(always)]
                |gate| gate.refuses(bytes),
            )
    }

    /// The leftmost match from `from` on, which must not lie before the end of an earlier match. What
    /// is not `wanted` of it may be left out.
    #[inline(always)]
    pub fn find(&mut self, from: usize, wanted: Wanted) -> Option<(Span, X::Recorder<'a>)> {
        let Self { executor, text, input, ref mut state } = *self;
        OneSearch { executor, text, input, state }.find(from, wanted)
    }

    /// The same for a caller that keeps the `state` between searches of `text`, and would lose time in moving it.
    #[inline(always)]
    pub fn find_with(
        executor: X,
        text: &'a X::Text,
        state: &mut Option<SearchState>,
        from: usize,
        wanted: Wanted,
    ) -> Option<(Span, X::Recorder<'a>)> {
        let state = state.get_or_insert_with(|| Self::new(executor, text).suspend());
        OneSearch { executor, text, input: Input::new(text.as_ref()), state }.find(from, wanted)
    }
}

/// One search of a [`Searcher`], wherever its state lies.
struct OneSearch<'s, 'a, X: Executor> {
    executor: X,
    text: &'a X::Text,
    input: Input<'a>,
    state: &'s mut SearchState,
}

impl<'a, X: Executor> OneSearch<'_, 'a, X> {
    #[inline(always)]
    fn find(&mut self, mut from: usize, wanted: Wanted) -> Option<(Span, X::Recorder<'a>)> {
        let (executor, bytes) = (self.executor, self.input.bytes);
        if self.state.is_hopeless {
            return None;
        }
        if let Some(longest) = planned!(executor, |plan| plan.longest_at_end) {
            from = from.max(bytes.len().saturating_sub(longest));
        }
        let captures = wanted == Wanted::Captures && planned!(executor, |plan| plan.captures);
        // Whether the DFAs alone could not give all that is wanted.
        let needs_captures = captures && planned!(executor, |plan| plan.edges.is_none());
        if holds!(executor, |plan| plan.dfas_lead) && from == 0 && !needs_captures {
            self.state.pace.give_lead();
        }
        let mut cursor = Cursor::new(self.input, 0, executor.recorder(self.text, captures));
        Self::copy_memos(executor, &self.state.failed, &mut cursor.failed);
        let is_exact = planned!(executor, |plan| plan.dfas_are_exact);
        let empty = cursor.recorder.checkpoint();
        loop {
            // Whether the DFAs have found a match, and left only its captures or, if they are not exact, its check.
            let mut is_certain = false;
            let mut start = from;
            if has_automata!(executor) {
                self.state.pace.review(from);
            }
            if !(has_automata!(executor) && self.state.pace.passes_over_prefilter(from)) {
                start = executor.start(&mut self.state.starts, &self.input, from)?;
                if has_automata!(executor) {
                    self.state.pace.skipped(from, start);
                }
            }
            if has_automata!(executor) && start < self.state.pace.until {
                match self.state.pace.ask(
                    executor,
                    bytes,
                    start,
                    is_exact && wanted == Wanted::Presence,
                ) {
                    Outcome::Found(span) if is_exact && !captures => {
                        return Some((span, cursor.recorder));
                    }
                    Outcome::Found(span) => {
                        if let Some(edges) = planned!(executor, |plan| plan.edges) {
                            edges.iter().for_each(|edge| edge.record(span, &mut cursor.recorder));
                            return Some((span, cursor.recorder));
                        }
                        (start, is_certain) = (span.start, true);
                    }
                    Outcome::NoneBefore(next) if next > bytes.len() => return None,
                    Outcome::NoneBefore(next) => {
                        from = next;
                        continue;
                    }
                }
            }
            debug_assert!(start >= from, "a prefilter never goes back");
            if holds!(executor, |plan| plan.utf8)
                && cursor.peek(start).is_some_and(utf8::is_continuation)
            {
                from = start + 1;
                continue;
            }
            if holds!(executor, |plan| plan.knows_leading_run) {
                cursor.known = self.state.starts.stops();
            }

            let (verdict, spent) = self.attempt(&mut cursor, start, is_certain, needs_captures);
            match verdict {
                Verdict::Match(end) => {
                    if has_automata!(executor) {
                        let may_waste =
                            planned!(executor, |plan| plan.prefix_may_give_up) && !needs_captures;
                        self.state.pace.matched(if may_waste { spent } else { 0 }, start, end);
                    }
                    Self::copy_memos(executor, &cursor.failed, &mut self.state.failed);
                    return Some((Span { start, end }, cursor.recorder));
                }
                Verdict::Miss => {
                    debug_assert!(
                        !(is_certain && is_exact),
                        "direct code finds each match that the DFAs do"
                    );
                    from = executor.resume(&mut cursor, start).unwrap_or(0).max(start + 1);
                    if from > bytes.len() {
                        return None;
                    }
                    if has_automata!(executor) {
                        self.state.pace.waste(self.state.starts.cost_of_failure() + spent, start);
                    }
                }
                Verdict::GaveUp => {
                    cursor.forget_doubts();
                    if has_automata!(executor)
                        && !is_certain
                        && self.state.pace.take_over(spent, start)
                    {
                        from = start;
                    } else if let Some((span, log)) = self.state.machine.match_at(
                        planned!(executor, |plan| plan.program),
                        bytes,
                        start,
                    ) {
                        return Some((span, executor.recorder_of(self.text, log)));
                    } else if start == bytes.len() {
                        return None;
                    } else {
                        from = start + 1;
                    }
                }
            }
            cursor.recorder.rewind(empty);
        }
    }

    /// Copies only the memos that are in use, so that the optimiser can drop the others.
    #[inline(always)]
    fn copy_memos(executor: X, from: &Failures, to: &mut Failures) {
        to.iter_mut()
            .zip(from)
            .take(planned!(executor, |plan| plan.memos))
            .for_each(|(to, from)| *to = *from);
    }

    /// Runs direct code from `start`, and gives the fuel that it has spent. A match may be `certain`.
    #[inline(always)]
    fn attempt(
        &mut self,
        cursor: &mut Cursor<'a, X::Recorder<'a>>,
        start: usize,
        certain: bool,
        needs_captures: bool,
    ) -> (Verdict, usize) {
        let executor = self.executor;
        // Code that cannot give up still scans, and its attempts in sum could take quadratic time.
        if self.state.fuel < 0 {
            return (Verdict::GaveUp, 0);
        }
        let mut given = self.state.fuel;
        if has_automata!(executor) && planned!(executor, |plan| plan.prefix_may_give_up) && !certain
        {
            given = given.min(self.state.pace.fuel_for_attempt(self.input.bytes, needs_captures));
        }
        cursor.fuel = given;
        let verdict = hand_over::run_direct::<X, false>(executor, cursor, start);
        let spent = given.wrapping_sub(cursor.fuel);
        self.state.fuel = self.state.fuel.wrapping_sub(spent);
        (verdict, spent as usize)
    }
}
