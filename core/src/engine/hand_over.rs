//! The hand-over from direct code to the machine. Every call goes through here.

use super::{Cursor, Executor, Log, Machine, Program, Span, machine::Memory};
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
pub(super) fn run_direct<'a, X: Executor, const WHOLE: bool>(
    executor: X,
    cursor: &mut Cursor<'a, X::Recorder<'a>>,
    at: usize,
) -> Verdict {
    let end = executor.run::<WHOLE>(cursor, at);
    let may_give_up = const {
        match X::KNOWN {
            Some(plan) if WHOLE => plan.whole_may_give_up,
            Some(plan) => plan.prefix_may_give_up,
            // The interpreter gives up on any code that takes it too deep into the stack.
            None => true,
        }
    };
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
pub(super) struct KeptMachine(Option<Box<Memory>>);

impl KeptMachine {
    /// The match that begins at `start`, which must not lie before the end of an earlier match. Every call must
    /// pass the same `program` and `bytes`.
    #[inline(always)]
    pub fn match_at(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        start: usize,
    ) -> Option<(Span, Log)> {
        // Lending the machine to a function that is not inlined would pin the whole searcher in memory.
        let (memory, found) = attempt(self.0.take(), program, bytes, start);
        self.0 = Some(memory);
        found
    }
}

#[cold]
fn attempt(
    memory: Option<Box<Memory>>,
    program: &Program<'_>,
    bytes: &[u8],
    start: usize,
) -> (Box<Memory>, Option<(Span, Log)>) {
    meter::event(Event::MachineTakesOver);
    let mut memory = memory.unwrap_or_else(|| Box::new(Memory::new(program, start)));
    let mut machine = Machine::resume(program, bytes, *memory);
    let found = machine.match_at(start);
    *memory = machine.suspend();
    (memory, found)
}
