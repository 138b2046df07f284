//! The hand-over from direct code to the machine. Every call goes through here.

use super::{Cursor, Engine, Log, Machine, Program, Span};
use crate::meter::{self, Event};
use alloc::boxed::Box;

/// What came of running direct code.
pub(super) enum Verdict {
    /// A match that ends here.
    Match(usize),
    /// There is no match.
    Miss,
    /// Nothing is known, and another tier must answer.
    GaveUp,
}

/// Runs direct code from `at`: to the end of the input if `WHOLE`, and else ending anywhere.
///
/// Once code has given up, even its success means nothing: a way that it abandoned may be preferred to
/// the one that succeeded, and a negative lookahead takes the abandoning for a miss.
#[inline(always)]
pub(super) fn run_direct<'a, E: Engine, const WHOLE: bool>(
    cursor: &mut Cursor<'a, E::Recorder<'a>>,
    at: usize,
) -> Verdict {
    let end = E::run::<WHOLE>(cursor, at);
    let may_give_up =
        const { if WHOLE { E::TRAITS.whole_may_give_up } else { E::TRAITS.prefix_may_give_up } };
    debug_assert!(
        may_give_up || !cursor.ran_a_step_that_may_give_up(),
        "the plan must know of each step that can give up, or that would pass for a miss"
    );
    // The order matters to the optimiser. With `gave_up` tested before `end`, it leaves a function of the
    // benchmark's tokenizer out of line, which pins the cursor in memory and costs a third of the speed.
    match end {
        Some(end) if !(may_give_up && cursor.gave_up()) => Verdict::Match(end),
        None if !(may_give_up && cursor.gave_up()) => Verdict::Miss,
        Some(_) | None => Verdict::GaveUp,
    }
}

/// The machine's captures, if the whole of `bytes` matches.
#[inline(always)]
pub(super) fn whole_on_machine(program: &Program<'_>, bytes: &[u8]) -> Option<Log> {
    meter::event(Event::MachineTakesOver);
    Machine::whole(program, bytes)
}

/// The machine's match at `start`.
#[cold]
pub(super) fn prefix_on_machine(
    program: &Program<'_>,
    bytes: &[u8],
    start: usize,
) -> Option<(Span, Log)> {
    meter::event(Event::MachineTakesOver);
    Machine::new(program, bytes, start).match_at(start)
}

/// The machine of one iteration. Its memo lasts from attempt to attempt, which keeps them linear in sum.
#[derive(Default)]
pub(super) struct KeptMachine<'a>(Option<Box<Machine<'a>>>);

impl<'a> KeptMachine<'a> {
    /// The match that begins at `start`, which must not lie before the end of an earlier match.
    #[inline(always)]
    pub fn match_at(
        &mut self,
        program: &'a Program<'a>,
        bytes: &'a [u8],
        start: usize,
    ) -> Option<(Span, Log)> {
        // Lending the machine to a function that is not inlined would pin the whole searcher in memory.
        let (machine, found) = attempt(self.0.take(), program, bytes, start);
        self.0 = Some(machine);
        found
    }
}

#[cold]
fn attempt<'a>(
    machine: Option<Box<Machine<'a>>>,
    program: &'a Program<'a>,
    bytes: &'a [u8],
    start: usize,
) -> (Box<Machine<'a>>, Option<(Span, Log)>) {
    meter::event(Event::MachineTakesOver);
    let mut machine = machine.unwrap_or_else(|| Box::new(Machine::new(program, bytes, start)));
    let found = machine.match_at(start);
    (machine, found)
}
