use crate::{
    engine::{
        Cursor, Engine, ForInput, Log, Machine, Program, Span, budget,
        hand_over::{self, Verdict},
    },
    meter::{self, Event},
    scan::Input,
};
use alloc::{boxed::Box, vec::Vec};

/// The fuel that each attempt gets back. Several arms may be tried at each position, and even one that fails at
/// once pays for a scan or two. Only work beyond this can add up to more than linear time.
const REFUND: isize = 128;

/// The attempts that one call makes with the arms of an enum, at positions that never go back.
///
/// They share one supply of fuel, and once that is gone, each arm's machine keeps its memo from attempt to
/// attempt. So a lexer takes linear time even if one arm reads to the end of the input at every token.
pub struct Attempts<'a> {
    input: Input<'a>,
    fuel: isize,
    /// The machine of each arm that has needed one.
    machines: Vec<Option<Box<Machine<'a>>>>,
}

impl<'a> Attempts<'a> {
    /// Prepares for attempts on `bytes`.
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { input: Input::new(bytes), fuel: budget::current().fuel(bytes), machines: Vec::new() }
    }

    /// The input.
    #[inline(always)]
    pub fn input(&self) -> Input<'a> {
        self.input
    }

    /// The end and the captures of the match of `arm` at `at`. That must not lie before the end of an earlier
    /// match of the same arm.
    #[inline(always)]
    pub fn prefix<E: Engine>(
        &mut self,
        text: &'a E::Text,
        arm: usize,
        at: usize,
    ) -> Option<(usize, E::Recorder<'a>)> {
        if const { E::TRAITS.is_frugal } || self.fuel >= 0 {
            let input = self.input.of(text.as_ref());
            let mut cursor = Cursor::new(input, self.fuel, E::Recorder::for_input(text, true));
            let verdict = hand_over::run_direct::<E, false>(&mut cursor, at);
            if const { !E::TRAITS.is_frugal } && self.fuel.wrapping_sub(cursor.fuel) > REFUND {
                self.fuel = cursor.fuel;
            }
            match verdict {
                Verdict::Match(end) => return Some((end, cursor.recorder)),
                Verdict::Miss => return None,
                Verdict::GaveUp => {}
            }
        }
        let (span, log) = self.on_machine(E::TRAITS.program, arm, at)?;
        Some((span.end, ForInput::from_log(text, log)))
    }

    #[cold]
    #[inline(never)]
    fn on_machine(
        &mut self,
        program: &'a Program<'a>,
        arm: usize,
        at: usize,
    ) -> Option<(Span, Log)> {
        meter::event(Event::MachineTakesOver);
        if self.machines.len() <= arm {
            self.machines.resize_with(arm + 1, || None);
        }
        let bytes = self.input.bytes;
        self.machines[arm]
            .get_or_insert_with(|| Box::new(Machine::new(program, bytes, at)))
            .match_at(at)
    }
}
