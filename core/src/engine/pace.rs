//! Decides, stretch by stretch, whether a search makes attempts or runs its DFAs.
//!
//! Attempts win where the prefilter passes few positions that fail, and a DFA wins elsewhere. Which holds
//! depends on the text, and changes within it. So the search races an imaginary DFA, which goes on while
//! attempts waste time. Once that is well ahead, the real one takes over, up to where the other has got and for
//! a *stint* beyond. Then attempts get another chance. A stint doubles each time that they lose again at
//! once, so on a text that suits them nowhere they take next to no time.
//!
//! Within a stint, the prefilter still skips ahead whenever no match is under way, for as long as that pays.

use super::{
    Answer, Executor, Nfas, Outcome, Query,
    budget::{self, cost},
    dfa::{Borrowed, Ends, GaveUp},
    executor::planned,
};
use crate::meter::{self, Event};
use alloc::boxed::Box;

/// The shortest and the longest stint, in bytes. The longest bounds what is lost where the text changes.
const SHORTEST_STINT: usize = 64;
const LONGEST_STINT: usize = 1 << 15;
/// Attempts that have lasted for this many bytes have not lost at once. A prefilter passes over them in
/// the time that it takes to start a DFA.
const FAIR_TRIAL: usize = 192;

/// A DFA reads a little beyond any match, before it knows that the match has ended.
const FAIR_OVERRUN: usize = 16;
/// A DFA reads so many bytes in the time that it takes to stop it, ask the prefilter and start it again.
const SKIP_COST: isize = 20;
/// The credit with which the prefilter begins each stint, and the most that it can earn.
const FIRST_CREDIT: isize = 2 * SKIP_COST;
const MOST_CREDIT: isize = 32 * SKIP_COST;

/// The race of one iteration.
pub(super) struct Pace {
    /// Where the imaginary DFA has got.
    rival: usize,
    /// The DFAs are in charge of the positions before this.
    pub until: usize,
    stint: usize,
    /// How far the rival may get ahead.
    lead: usize,
    /// How many bytes the prefilter has saved the DFAs in this stint. At 0 or below, they do without it.
    credit: isize,
    /// How many more bytes the DFAs may read again. At 0 they have retired.
    allowance: usize,
    /// The states of a lazy DFA, once it has run. Without the box, dropping a searcher would write to it, which
    /// would pin every searcher in memory.
    states: Option<Box<Borrowed>>,
}

impl Pace {
    #[inline(always)]
    pub fn new<X: Executor>(executor: X, bytes: &[u8]) -> Self {
        let budget = budget::current();
        let ends = match planned!(executor, |plan| (plan.dfas, plan.nfas)) {
            (Some(dfas), _) => Some(dfas.ends),
            (_, Some(nfas)) if bytes.len() >= budget.shortest_for_lazy => Some(nfas.ends),
            _ => None,
        };
        Self {
            rival: 0,
            // Running back from the end reads no more than a match could hold, which no attempt can beat.
            until: if ends == Some(Ends::AtEnd) { usize::MAX } else { 0 },
            stint: 4 * SHORTEST_STINT,
            // A short line would be over before the full lead was lost.
            lead: budget.lead.min(budget.lead / 8 + bytes.len() / 4),
            credit: 0,
            allowance: if ends.is_some() { budget.dfa_allowance(bytes) } else { 0 },
            states: None,
        }
    }

    /// Puts the DFAs in charge for a first stint, if there are any.
    #[inline(always)]
    pub fn give_lead(&mut self) {
        if self.allowance > 0 {
            self.until = self.until.max(SHORTEST_STINT);
        }
    }

    /// The most fuel that one attempt in `bytes` should get: while there are DFAs, what they would need. If it
    /// `needs_captures`, a match would cost their time and then its own again.
    #[inline(always)]
    pub fn fuel_for_attempt(&self, bytes: &[u8], needs_captures: bool) -> isize {
        if self.allowance == 0 {
            return isize::MAX;
        }
        let passes = 1 + usize::from(needs_captures);
        let len = bytes.len().min(isize::MAX as usize / 4 / cost::DFA_BYTE);
        (passes * cost::DFA_BYTE * len) as isize + budget::current().fuel_to_start / 8
    }

    /// Counts the `fuel` that an attempt `at` a position has wasted.
    #[inline(always)]
    pub fn waste(&mut self, fuel: usize, at: usize) {
        self.rival = self.rival.max(at) + fuel / cost::DFA_BYTE;
    }

    /// Puts the DFAs in charge if attempts, which have got to `at`, have fallen too far behind.
    #[inline(always)]
    pub fn review(&mut self, at: usize) {
        if self.rival > at + self.lead && self.rival > self.until && self.allowance > 0 {
            meter::event(Event::DfasTakeOver);
            self.stint = if at < self.until.saturating_add(FAIR_TRIAL) && self.until > 0 {
                (2 * self.stint).clamp(SHORTEST_STINT, LONGEST_STINT)
            } else {
                self.stint / 4
            };
            self.stint = self.stint.max((self.rival - at).min(LONGEST_STINT / 4) * 4);
            self.rival += self.stint;
            (self.until, self.credit) = (self.rival, FIRST_CREDIT);
        }
    }

    /// Counts a match from `start` to `end`. Where no captures are needed, the `fuel` that it took was partly a
    /// waste too. But the DFAs would have had to stop, and to run back over it.
    #[inline(always)]
    pub fn matched(&mut self, fuel: usize, start: usize, end: usize) {
        let saved = cost::DFA_MATCH + (end - start).min(LONGEST_STINT) * cost::DFA_BYTE;
        if fuel / 2 > saved {
            self.waste(fuel / 2 - saved, start);
        } else {
            self.rival = self.rival.saturating_sub(cost::DFA_MATCH / cost::DFA_BYTE);
        }
    }

    /// Leaves the position `at`, where an attempt has given up after wasting `fuel`, to the DFAs. It fails
    /// if there are none.
    #[inline(always)]
    pub fn take_over(&mut self, fuel: usize, at: usize) -> bool {
        if self.allowance == 0 {
            return false;
        }
        // Where attempts always give up, this lets the stints grow among close candidates.
        self.waste(fuel + 4 * cost::FAILED_ATTEMPT, at);
        self.until = self.until.max(at + 1);
        true
    }

    /// Whether the DFAs are in charge at `from`, and go without the prefilter.
    #[inline(always)]
    pub fn passes_over_prefilter(&self, from: usize) -> bool {
        from < self.until && self.credit <= 0
    }

    /// Counts the prefilter's skip `from` one position `to` another. It uses up nothing of a stint.
    #[inline(always)]
    pub fn skipped(&mut self, from: usize, to: usize) {
        if from < self.until {
            (self.until, self.rival) =
                (self.until.saturating_add(to - from), self.rival + (to - from));
            let gain = (to - from).min(MOST_CREDIT as usize) as isize - SKIP_COST;
            self.credit = MOST_CREDIT.min(self.credit + gain);
        }
    }

    /// The leftmost match from `from` on, if the DFAs find one before they hand back.
    #[inline(always)]
    pub fn ask<X: Executor>(
        &mut self,
        executor: X,
        bytes: &[u8],
        from: usize,
        any_match: bool,
    ) -> Outcome {
        let until = if self.credit > 0 { from + 1 } else { self.until };
        let query = Query { bytes, from, until, any_match };
        let answer = match planned!(executor, |plan| (plan.dfas, plan.nfas)) {
            (Some(dfas), _) => dfas.find(query),
            (_, Some(nfas)) => {
                // Lending a field to a function that is not inlined would pin the searcher in memory.
                let states = match self.states.take() {
                    Some(states) => states,
                    None => boxed(executor.lazy_states()),
                };
                let (states, answer) = ask_lazy(nfas, states, query, self.allowance);
                self.states = Some(states);
                answer
            }
            _ => Err(GaveUp),
        };
        let Ok(Answer { outcome, overrun }) = answer else {
            meter::event(Event::DfaGivesUp);
            (self.allowance, self.until) = (0, 0);
            return Outcome::NoneBefore(from);
        };
        if let Outcome::NoneBefore(next) = outcome
            && next <= bytes.len()
        {
            meter::event(Event::DfasHandBack);
            if self.credit > 0 {
                // An attempt at one candidate has not lost until it wastes more than they take for one.
                self.lead = budget::current().lead.max(next - from);
            }
            // What they have read beyond their stint is no gain for attempts.
            self.rival += next.saturating_sub(self.until);
        }
        // Where they read far beyond each match, attempts may well be quicker, so that uses up the stint too.
        if overrun > FAIR_OVERRUN {
            (self.until, self.rival) =
                (self.until.saturating_sub(overrun), self.rival.saturating_sub(overrun));
        }
        // A match that is not sure may be refused, and then the next query reads it again.
        let in_doubt = match outcome {
            Outcome::Found(span) if planned!(executor, |plan| !plan.dfas_are_exact) => {
                span.end - span.start
            }
            Outcome::Found(_) | Outcome::NoneBefore(_) => 0,
        };
        self.allowance = self.allowance.saturating_sub(overrun + in_doubt);
        if self.allowance == 0 {
            meter::event(Event::DfasRetire);
            self.until = 0;
        }
        outcome
    }
}

#[inline(never)]
fn boxed(states: Borrowed) -> Box<Borrowed> {
    Box::new(states)
}

#[inline(never)]
fn ask_lazy(
    nfas: &Nfas<'_>,
    mut states: Box<Borrowed>,
    query: Query<'_>,
    allowance: usize,
) -> (Box<Borrowed>, Result<Answer, GaveUp>) {
    let answer = states.get().find(nfas, query, allowance);
    (states, answer)
}
