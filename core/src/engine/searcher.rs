//! Searches: an attempt at each position that the prefilter passes, until a DFA would be quicker.

use super::{
    Cursor, Engine, ForInput, Lazy, Outcome, Recorder, Span, budget,
    hand_over::{self, KeptMachine, Verdict},
    starts::Starts,
};
use crate::{
    meter::{self, Event},
    scan::Input,
    text::utf8,
};
use alloc::boxed::Box;

// These are times, in the unit of fuel: what a short scan takes for one byte.
/// An attempt that fails at once, which mostly goes on a mispredicted branch.
const FAILED_ATTEMPT: usize = 8;
/// The most that an attempt's scans count for. A long scan takes far less for each byte than a short one.
const MOST_FOR_AN_ATTEMPT: usize = 96;
/// An attempt by the machine, which may have to be set up first.
const MACHINE_ATTEMPT: usize = 2000;
/// A DFA's step over one byte.
const DFA_BYTE: usize = 2;

/// Which means a search is using. It only ever moves down this list.
#[derive(Clone, Copy)]
enum Pace {
    /// Attempts, of which those that failed have wasted so much.
    Attempts { wasted: usize },
    /// The DFAs, which may read so many more bytes.
    Automata { allowance: usize },
    /// Attempts, since the DFAs have given up.
    AttemptsOnly,
}

/// The searches of one iteration. They share one budget and one memo, which makes it linear.
pub struct Searcher<'a, E: Engine> {
    /// What is being searched.
    pub text: &'a E::Text,
    input: Input<'a>,
    fuel: isize,
    starts: Starts,
    pace: Pace,
    machine: KeptMachine<'a>,
    lazy: Option<Box<Lazy>>,
}

impl<'a, E: Engine> Searcher<'a, E> {
    const HAS_AUTOMATA: bool = E::TRAITS.dfas.is_some() || E::TRAITS.nfas.is_some();

    /// Prepares to search `text`.
    #[inline(always)]
    pub fn new(text: &'a E::Text) -> Self {
        Self {
            text,
            input: Input::new(text.as_ref()),
            fuel: budget::current().fuel(text.as_ref()),
            starts: Starts::default(),
            pace: Pace::Attempts { wasted: 0 },
            machine: KeptMachine::default(),
            lazy: None,
        }
    }

    /// The leftmost match from `from` on, which must not lie before the end of an earlier match.
    #[inline(always)]
    pub fn find(&mut self, mut from: usize) -> Option<(Span, E::Recorder<'a>)> {
        let recorder = E::Recorder::for_input(self.text, true);
        let mut cursor = Cursor::new(self.input, self.fuel, recorder);
        let empty = cursor.recorder.checkpoint();
        loop {
            let mut start = E::start(&mut self.starts, &self.input, from)?;
            debug_assert!(start >= from, "a prefilter never goes back");
            if const { E::TRAITS.utf8 } && cursor.peek(start).is_some_and(utf8::is_continuation) {
                from = start + 1;
                continue;
            }
            if const { E::TRAITS.knows_leading_run } {
                cursor.known = self.starts.stops();
            }
            if Self::HAS_AUTOMATA
                && let Some(outcome) = self.ask_automata(start)
            {
                let span = match outcome {
                    Outcome::Found(span) => span,
                    Outcome::NoneBefore(next) if next > self.input.bytes.len() => return None,
                    Outcome::NoneBefore(next) => {
                        from = next;
                        continue;
                    }
                };
                if const { !E::TRAITS.captures } {
                    return Some((span, cursor.recorder));
                }
                start = span.start;
            }

            // Code that cannot give up still scans, and its attempts in sum could take quadratic time.
            let verdict = if cursor.fuel >= 0 {
                hand_over::run_direct::<E, false>(&mut cursor, start)
            } else {
                Verdict::GaveUp
            };
            let spent = self.fuel.wrapping_sub(cursor.fuel) as usize;
            self.fuel = cursor.fuel;
            match verdict {
                Verdict::Match(end) => return Some((Span { start, end }, cursor.recorder)),
                Verdict::Miss => {
                    from = E::resume(&mut cursor, start).unwrap_or(0).max(start + 1);
                    self.waste(FAILED_ATTEMPT + spent.min(MOST_FOR_AN_ATTEMPT), from);
                }
                Verdict::GaveUp if self.waste(MACHINE_ATTEMPT, start) => from = start,
                Verdict::GaveUp => {
                    let found = self.machine.match_at(E::TRAITS.program, self.input.bytes, start);
                    if let Some((span, log)) = found {
                        return Some((span, ForInput::from_log(self.text, log)));
                    }
                    from = start + 1;
                }
            }
            cursor.clear_doubt();
            cursor.recorder.rewind(empty);
        }
    }

    /// Counts the `cost` of a failure near `at`, and tells whether the DFAs take over now. They do once
    /// they would have been quicker on the text so far.
    #[inline(always)]
    fn waste(&mut self, cost: usize, at: usize) -> bool {
        let (budget, len) = (budget::current(), self.input.bytes.len());
        let pays = const { E::TRAITS.dfas.is_some() }
            || (Self::HAS_AUTOMATA && len >= budget.shortest_for_lazy);
        let (true, Pace::Attempts { wasted }) = (pays, &mut self.pace) else {
            return false;
        };
        *wasted = wasted.saturating_add(cost);
        let takes_over =
            self.fuel < 0 || wasted.saturating_sub(budget.waste_to_start) / DFA_BYTE > at;
        if takes_over {
            meter::event(Event::DfasTakeOver);
            // The extra bytes let a short input's matches each be read a little past their end.
            self.pace = Pace::Automata { allowance: (len + 64).saturating_mul(budget.dfa_passes) };
        }
        takes_over
    }

    /// The leftmost match from `from` on, if the DFAs are in charge and can tell.
    #[inline(always)]
    fn ask_automata(&mut self, from: usize) -> Option<Outcome> {
        let Pace::Automata { allowance } = self.pace else { return None };
        self.pace = Pace::AttemptsOnly;
        let outcome = match const { E::TRAITS.nfas } {
            Some(nfas) => self.lazy.get_or_insert_default().find(nfas, self.input.bytes, from),
            None => E::TRAITS.dfas?.find(self.input.bytes, from),
        };
        let Ok((found, read)) = outcome else {
            meter::event(Event::DfaGivesUp);
            return None;
        };
        match allowance.checked_sub(read) {
            Some(allowance) => self.pace = Pace::Automata { allowance },
            None => meter::event(Event::DfasRetire),
        }
        Some(found)
    }
}
