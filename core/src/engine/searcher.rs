//! Searches: an attempt at each position that the prefilter passes, except where a DFA is quicker.

use super::{
    Cursor, Engine, ForInput, Outcome, Recorder, Span, budget,
    direct::{Failures, NO_FAILURES},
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
pub struct Searcher<'a, E: Engine> {
    /// What is being searched.
    pub text: &'a E::Text,
    is_hopeless: bool,
    input: Input<'a>,
    fuel: isize,
    /// Where runs have failed. That depends on the position alone, so it holds for later searches too.
    failed: Failures,
    starts: Starts,
    pace: Pace,
    machine: KeptMachine<'a>,
}

impl<'a, E: Engine> Searcher<'a, E> {
    const HAS_AUTOMATA: bool = E::TRAITS.dfas.is_some() || E::TRAITS.nfas.is_some();

    /// Prepares to search `text`.
    #[inline(always)]
    pub fn new(text: &'a E::Text) -> Self {
        let is_hopeless = Self::is_hopeless(text.as_ref());
        // With no bytes, the optimiser can skip all that follows.
        let bytes = if is_hopeless { &[] } else { text.as_ref() };
        Self {
            text,
            is_hopeless,
            input: Input::new(bytes),
            fuel: budget::current().fuel(bytes),
            failed: NO_FAILURES,
            starts: Starts::default(),
            pace: Pace::new::<E>(bytes),
            machine: KeptMachine::default(),
        }
    }

    /// Whether a glance shows that `bytes` hold no match.
    #[inline(always)]
    fn is_hopeless(bytes: &[u8]) -> bool {
        let ends_wrongly = |set: ByteSet| !bytes.last().is_some_and(|&last| set.contains(last));
        bytes.len() < const { E::TRAITS.shortest }
            || const { E::TRAITS.last_bytes }.is_some_and(ends_wrongly)
            || const { E::TRAITS.gate }.is_some_and(
                #[inline(always)]
                |gate| gate.refuses(bytes),
            )
    }

    /// The leftmost match from `from` on, which must not lie before the end of an earlier match. What
    /// is not `wanted` of it may be left out.
    #[inline(always)]
    pub fn find(&mut self, mut from: usize, wanted: Wanted) -> Option<(Span, E::Recorder<'a>)> {
        let bytes = self.input.bytes;
        if self.is_hopeless {
            return None;
        }
        if let Some(longest) = const { E::TRAITS.longest_at_end } {
            from = from.max(bytes.len().saturating_sub(longest));
        }
        let captures = wanted == Wanted::Captures && const { E::TRAITS.captures };
        // Whether the DFAs alone could not give all that is wanted.
        let needs_captures = captures && const { E::TRAITS.edges.is_none() };
        if const { E::TRAITS.dfas_lead } && from == 0 && !needs_captures {
            self.pace.give_lead();
        }
        let mut cursor = Cursor::new(self.input, 0, E::Recorder::for_input(self.text, captures));
        Self::copy_memos(&self.failed, &mut cursor.failed);
        let is_exact = const { E::TRAITS.dfas_are_exact };
        let empty = cursor.recorder.checkpoint();
        loop {
            // Whether the DFAs have found a match, and left only its captures or, if they are not exact, its check.
            let mut is_certain = false;
            let mut start = from;
            if Self::HAS_AUTOMATA {
                self.pace.review(from);
            }
            if !(Self::HAS_AUTOMATA && self.pace.passes_over_prefilter(from)) {
                start = E::start(&mut self.starts, &self.input, from)?;
                if Self::HAS_AUTOMATA {
                    self.pace.skipped(from, start);
                }
            }
            if Self::HAS_AUTOMATA && start < self.pace.until {
                match self.pace.ask::<E>(bytes, start, is_exact && wanted == Wanted::Presence) {
                    Outcome::Found(span) if is_exact && !captures => {
                        return Some((span, cursor.recorder));
                    }
                    Outcome::Found(span) => {
                        if let Some(edges) = const { E::TRAITS.edges } {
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
            if const { E::TRAITS.utf8 } && cursor.peek(start).is_some_and(utf8::is_continuation) {
                from = start + 1;
                continue;
            }
            if const { E::TRAITS.knows_leading_run } {
                cursor.known = self.starts.stops();
            }

            let (verdict, spent) = self.attempt(&mut cursor, start, is_certain, needs_captures);
            match verdict {
                Verdict::Match(end) => {
                    if Self::HAS_AUTOMATA {
                        let may_waste = const { E::TRAITS.prefix_may_give_up } && !needs_captures;
                        self.pace.matched(if may_waste { spent } else { 0 }, start, end);
                    }
                    Self::copy_memos(&cursor.failed, &mut self.failed);
                    return Some((Span { start, end }, cursor.recorder));
                }
                Verdict::Miss => {
                    debug_assert!(
                        !(is_certain && is_exact),
                        "direct code finds each match that the DFAs do"
                    );
                    from = E::resume(&mut cursor, start).unwrap_or(0).max(start + 1);
                    if from > bytes.len() {
                        return None;
                    }
                    if Self::HAS_AUTOMATA {
                        self.pace.waste(self.starts.cost_of_failure() + spent, start);
                    }
                }
                Verdict::GaveUp => {
                    cursor.forget_doubts();
                    if Self::HAS_AUTOMATA && !is_certain && self.pace.take_over(spent, start) {
                        from = start;
                    } else if let Some((span, log)) =
                        self.machine.match_at(E::TRAITS.program, bytes, start)
                    {
                        return Some((span, ForInput::from_log(self.text, log)));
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
    fn copy_memos(from: &Failures, to: &mut Failures) {
        to.iter_mut().zip(from).take(const { E::TRAITS.memos }).for_each(|(to, from)| *to = *from);
    }

    /// Runs direct code from `start`, and gives the fuel that it has spent. A match may be `certain`.
    #[inline(always)]
    fn attempt(
        &mut self,
        cursor: &mut Cursor<'a, E::Recorder<'a>>,
        start: usize,
        certain: bool,
        needs_captures: bool,
    ) -> (Verdict, usize) {
        // Code that cannot give up still scans, and its attempts in sum could take quadratic time.
        if self.fuel < 0 {
            return (Verdict::GaveUp, 0);
        }
        let mut given = self.fuel;
        if Self::HAS_AUTOMATA && const { E::TRAITS.prefix_may_give_up } && !certain {
            given = given.min(self.pace.fuel_for_attempt(self.input.bytes, needs_captures));
        }
        cursor.fuel = given;
        let verdict = hand_over::run_direct::<E, false>(cursor, start);
        let spent = given.wrapping_sub(cursor.fuel);
        self.fuel = self.fuel.wrapping_sub(spent);
        (verdict, spent as usize)
    }
}
