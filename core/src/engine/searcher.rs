//! Searches: attempts at the positions that a finder gives, until a DFA would be quicker.

use super::{
    Cursor, Engine, ForInput, Lazy, Log, Machine, Marks, Outcome, Program, Span, direct::fuel_for,
    starts::Starts,
};
use crate::{scan::Input, text::utf8};
use alloc::boxed::Box;

/// What failed attempts cost, and what a DFA would cost for each byte, in bytes scanned. A long scan
/// is cheap, so an attempt counts only so far.
const FAILED_ATTEMPT: usize = 8;
const MOST_FOR_AN_ATTEMPT: usize = 96;
const MACHINE_ATTEMPT: usize = 2000;
const DFA_BYTE: usize = 2;
const HEAD_START: usize = 256;

/// How many times the automata may read the input. They can read far beyond each match, which would
/// make an iteration quadratic.
const DFA_PASSES: usize = 8;

/// The shortest input for which building states during the search pays.
const SHORTEST_FOR_LAZY: usize = 1024;

#[derive(Clone, Copy)]
enum Pace {
    /// Trying positions, and having wasted so much on that.
    Attempts { wasted: usize },
    /// Running the automata, which may read so many more bytes.
    Automata { allowance: usize },
    /// Trying positions, since the automata have given up.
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
    machine: Option<Box<Machine<'a>>>,
    lazy: Option<Box<Lazy>>,
}

impl<'a, E: Engine> Searcher<'a, E> {
    const HAS_AUTOMATA: bool = E::TRAITS.dfas.is_some() || E::TRAITS.nfas.is_some();

    /// Prepares to search `text`.
    #[inline(always)]
    pub fn new(text: &'a E::Text) -> Self {
        let (input, fuel) = (Input::new(text.as_ref()), fuel_for(text.as_ref()));
        Self {
            text,
            input,
            fuel,
            starts: Starts::default(),
            pace: Pace::Attempts { wasted: 0 },
            machine: None,
            lazy: None,
        }
    }

    /// The leftmost match from `from` on, which must not lie before the end of an earlier match.
    #[inline(always)]
    pub fn find(&mut self, mut from: usize) -> Option<(Span, E::Marks<'a>)> {
        let mut cursor = Cursor::new(self.input, self.fuel, E::Marks::for_input(self.text, true));
        let empty = cursor.marks.mark();
        loop {
            let mut start = E::start(&mut self.starts, &self.input, from)?;
            if const { E::TRAITS.utf8 } && cursor.peek(start).is_some_and(utf8::is_continuation) {
                from = start + 1;
                continue;
            }
            if const { E::TRAITS.finds_lead } {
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
                    return Some((span, cursor.marks));
                }
                start = span.start;
            }
            let end = if cursor.fuel >= 0 { E::run::<false>(&mut cursor, start) } else { None };
            let spent =
                core::mem::replace(&mut self.fuel, cursor.fuel).wrapping_sub(cursor.fuel) as usize;
            match end {
                Some(end) if !(const { E::TRAITS.prefix_may_give_up } && cursor.gave_up()) => {
                    return Some((Span { start, end }, cursor.marks));
                }
                None if !cursor.gave_up() => {
                    from = E::resume(&mut cursor, start).unwrap_or(0).max(start + 1);
                    self.waste(FAILED_ATTEMPT + spent.min(MOST_FOR_AN_ATTEMPT), from);
                }
                _ if self.waste(MACHINE_ATTEMPT, start) => {
                    from = start;
                }
                _ => {
                    // Lending the machine instead would pin the whole searcher in memory.
                    let (machine, found) = ask_machine(
                        self.machine.take(),
                        E::TRAITS.program,
                        self.input.bytes,
                        start,
                    );
                    self.machine = Some(machine);
                    if let Some((span, log)) = found {
                        return Some((span, ForInput::from_log(self.text, log)));
                    }
                    from = start + 1;
                }
            }
            cursor.clear_doubt();
            cursor.marks.rewind(empty);
        }
    }

    /// Counts the `cost` of a failure near `at`, and tells whether the automata take over now.
    #[inline(always)]
    fn waste(&mut self, cost: usize, at: usize) -> bool {
        let pays = const { E::TRAITS.dfas.is_some() }
            || (Self::HAS_AUTOMATA && self.input.bytes.len() >= SHORTEST_FOR_LAZY);
        let (true, Pace::Attempts { wasted }) = (pays, &mut self.pace) else {
            return false;
        };
        *wasted = wasted.saturating_add(cost);
        let take_over = self.fuel < 0 || wasted.saturating_sub(HEAD_START) / DFA_BYTE > at;
        if take_over {
            self.pace = Pace::Automata {
                allowance: (self.input.bytes.len() + 64).saturating_mul(DFA_PASSES),
            };
        }
        take_over
    }

    /// The leftmost match from `from` on, if the automata are in charge and can tell.
    #[inline(always)]
    fn ask_automata(&mut self, from: usize) -> Option<Outcome> {
        let Pace::Automata { allowance } = self.pace else { return None };
        self.pace = Pace::AttemptsOnly;
        let outcome = match const { E::TRAITS.nfas } {
            Some(nfas) => self.lazy.get_or_insert_default().find(nfas, self.input.bytes, from),
            None => E::TRAITS.dfas?.find(self.input.bytes, from),
        };
        let (found, read) = outcome.ok()?;
        if let Some(allowance) = allowance.checked_sub(read) {
            self.pace = Pace::Automata { allowance };
        }
        Some(found)
    }
}

#[cold]
fn ask_machine<'a>(
    machine: Option<Box<Machine<'a>>>,
    program: &'a Program<'a>,
    bytes: &'a [u8],
    start: usize,
) -> (Box<Machine<'a>>, Option<(Span, Log)>) {
    let mut machine = machine.unwrap_or_else(|| Box::new(Machine::new(program, bytes, start)));
    let found = machine.match_at(start);
    (machine, found)
}
