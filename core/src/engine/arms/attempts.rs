use crate::{
    engine::{
        Cursor, Executor, Log, Program, Span, budget,
        executor::{holds, planned},
        hand_over::{self, KeptMachine, Verdict},
    },
    scan::Input,
};
use alloc::vec::Vec;

/// The fuel that each attempt gets back. Several arms may be tried at each position, and even one that fails at
/// once pays for a scan or two. Only work beyond this can add up to more than linear time.
const REFUND: isize = 128;

/// The attempts that one call makes with the arms of an enum, at positions in one text that never go back.
///
/// They share one supply of fuel, and once that is gone, each arm's machine keeps its memo from attempt to
/// attempt. So a lexer takes linear time even if one arm reads to the end of the input at every token.
pub struct Attempts {
    fuel: isize,
    /// The machine of each arm, as far as the last that has needed one.
    machines: Vec<KeptMachine>,
}

/// A copy starts without the machines' memos. They only save time, and copying them could take as long as the text is.
impl Clone for Attempts {
    fn clone(&self) -> Self {
        Self { fuel: self.fuel, machines: Vec::new() }
    }
}

impl Attempts {
    /// Prepares for attempts on `bytes`.
    #[inline(always)]
    pub fn new(bytes: &[u8]) -> Self {
        Self { fuel: budget::current().fuel(bytes), machines: Vec::new() }
    }

    /// The end and the captures of the match of `arm` at `at`. That must not lie before the end of an earlier
    /// match of the same arm. `input` is that of `text`.
    #[inline(always)]
    pub fn prefix<'a, X: Executor>(
        &mut self,
        executor: X,
        (text, input): (&'a X::Text, &Input<'a>),
        arm: usize,
        at: usize,
    ) -> Option<(usize, X::Recorder<'a>)> {
        // The interpreter looks at the fuel after any attempt, so it gains nothing from being let run without.
        let is_frugal = X::IS_GENERATED && holds!(executor, |plan| plan.is_frugal);
        if is_frugal || self.fuel >= 0 {
            let input = input.of(text.as_ref());
            let mut cursor = Cursor::new(input, self.fuel, executor.recorder(text, true));
            let verdict = hand_over::run_direct::<X, false>(executor, &mut cursor, at);
            if !is_frugal && self.fuel.wrapping_sub(cursor.fuel) > REFUND {
                self.fuel = cursor.fuel;
            }
            match verdict {
                Verdict::Match(end) => return Some((end, cursor.recorder)),
                Verdict::Miss => return None,
                Verdict::GaveUp => {}
            }
        }
        let program = planned!(executor, |plan| plan.program);
        let (span, log) = self.on_machine(program, text.as_ref(), arm, at)?;
        Some((span.end, executor.recorder_of(text, log)))
    }

    #[cold]
    #[inline(never)]
    fn on_machine(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        arm: usize,
        at: usize,
    ) -> Option<(Span, Log)> {
        if self.machines.len() <= arm {
            self.machines.resize_with(arm + 1, KeptMachine::default);
        }
        self.machines[arm].match_at(program, bytes, at)
    }
}
