//! DFAs that are too large to build with the program. Searches build the states that they meet.
//!
//! These also run conditions. Whether one matches depends on the position alone, so an entry that needs to
//! know is a *question*: the condition's own DFA answers it, and each answer leads to an entry of its own.

use super::{
    Alphabet, Answer, Ends, GaveUp, Nfa, Purpose, Query, States,
    run::{Place, Transitions, run},
    states::{self, Known, MATCHED, NOT_BUILT},
};
use crate::{
    engine::budget,
    meter::{self, Event},
};
use alloc::{boxed::Box, vec::Vec};
use core::cell::Cell;

/// The automata of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Nfas<'t> {
    /// Their columns.
    pub alphabet: Alphabet<'t>,
    /// Which of the next two a search runs.
    pub ends: Ends,
    /// Reads the pattern and its conditions from start to end.
    pub forward: Nfa<'t>,
    /// Reads the pattern from end to start.
    pub backward: Nfa<'t>,
    /// For each condition, its first state in `forward` and the set of the columns before which it can
    /// match. There are at most 64.
    pub conditions: &'t [(u32, u32)],
    /// Whether direct code can answer instead. If not, even a DFA that builds a state for each byte is
    /// about as quick as the machine.
    pub has_rival: bool,
}

/// Flags an entry that is a question, whose place among the others is in the lower bits.
const QUESTION: u32 = 1 << 31;
/// Building a state costs as much as attempts do on about this many bytes.
const BYTES_PER_STATE: isize = 16;
/// What a condition costs besides the bytes that it reads, in such bytes.
const QUESTION_COST: usize = 1;

/// The states that have been built for one pattern.
pub struct Lazy {
    forward: Growing,
    backward: Growing,
    whole: Growing,
    conditions: Conditions,
}

/// The DFA of each condition that has been asked and is not running.
type Conditions = Vec<Option<Box<Growing>>>;

/// One DFA, and how well it has paid.
struct Growing {
    states: States,
    /// For each question: its condition, then the entries for a miss and for a match of that.
    questions: Vec<u32>,
    /// How many bytes have been read since the states were last dropped.
    read: isize,
    /// For how many more bytes it refuses to run.
    rest: usize,
}

impl Growing {
    const fn new(purpose: Purpose) -> Self {
        Self { states: States::new(purpose), questions: Vec::new(), read: 0, rest: 0 }
    }
}

impl Default for Lazy {
    fn default() -> Self {
        Self {
            forward: Growing::new(Purpose::Forward),
            backward: Growing::new(Purpose::Backward),
            whole: Growing::new(Purpose::Whole),
            conditions: Vec::new(),
        }
    }
}

impl Lazy {
    /// The leftmost match that `query` asks for. Its conditions may read `allowance` bytes.
    ///
    /// All calls on one value must pass the same `nfas`.
    #[inline]
    pub fn find(
        &mut self,
        nfas: &Nfas<'_>,
        query: Query<'_>,
        allowance: usize,
    ) -> Result<Answer, GaveUp> {
        let unread = query.bytes.len() - query.from;
        let left = &Cell::new(allowance);
        // The two never run at once, but both hold on to the conditions.
        let conditions = Cell::from_mut(&mut self.conditions);
        let mut forward = Runner::new(nfas, &mut self.forward, conditions, left, unread)?;
        let mut backward = Runner::new(nfas, &mut self.backward, conditions, left, unread)?;
        let answer = super::find(&nfas.alphabet, nfas.ends, &mut forward, &mut backward, query)?;
        Ok(Answer { overrun: answer.overrun + (allowance - left.get()), ..answer })
    }

    /// Whether the whole of `bytes` matches.
    pub fn accepts(&mut self, nfas: &Nfas<'_>, bytes: &[u8]) -> Result<bool, GaveUp> {
        let left = &Cell::new(budget::current().dfa_allowance(bytes));
        let conditions = Cell::from_mut(&mut self.conditions);
        let mut whole = Runner::new(nfas, &mut self.whole, conditions, left, bytes.len())?;
        super::accepts(&nfas.alphabet, &mut whole, bytes)
    }
}

/// One DFA while it runs.
struct Runner<'r> {
    nfas: &'r Nfas<'r>,
    dfa: &'r mut Growing,
    conditions: &'r Cell<Conditions>,
    /// How many more bytes the conditions may read. Each can read to the end, from every position.
    allowance: &'r Cell<usize>,
}

impl<'r> Runner<'r> {
    #[inline(always)]
    fn new(
        nfas: &'r Nfas<'r>,
        dfa: &'r mut Growing,
        conditions: &'r Cell<Conditions>,
        allowance: &'r Cell<usize>,
        unread: usize,
    ) -> Result<Self, GaveUp> {
        if dfa.rest > 0 {
            dfa.rest = dfa.rest.saturating_sub(unread + 1);
            return Err(GaveUp);
        }
        if dfa.states.table.is_empty() {
            dfa.states.restart(nfas);
        }
        Ok(Self { nfas, dfa, conditions, allowance })
    }

    /// Drops the states if they have outgrown their room, and gives what has become of `row`.
    fn make_room(&mut self, row: usize, place: Place<'_>) -> Result<usize, GaveUp> {
        let dfa = &mut *self.dfa;
        if dfa.states.size() + dfa.questions.len() < budget::current().lazy_words {
            return Ok(row);
        }
        meter::event(Event::StatesDropped);
        let read = core::mem::replace(&mut dfa.read, -(place.read as isize)) + place.read as isize;
        let has_paid = read / BYTES_PER_STATE >= dfa.states.count() as isize;
        dfa.questions.clear();
        let row = dfa.states.restart_from(self.nfas, row);
        if !has_paid && self.nfas.has_rival {
            (dfa.read, dfa.rest) = (0, budget::current().lazy_rest);
            return Err(GaveUp);
        }
        Ok(row)
    }

    /// Whether the condition with this `number` matches at `place`.
    fn ask(&mut self, number: usize, place: Place<'_>) -> Result<bool, GaveUp> {
        // Its DFA leaves the list while it runs, since the conditions within it need the list too.
        let mut all = self.conditions.take();
        all.resize_with(self.nfas.conditions.len(), || None);
        let dfa = all[number].take();
        self.conditions.set(all);
        let mut dfa = dfa.unwrap_or_else(|| Box::new(Growing::new(Purpose::Condition(number))));
        let (Self { nfas, conditions, allowance, .. }, Place { bytes, at, .. }) = (&*self, place);
        let ran = Runner::new(nfas, &mut dfa, conditions, allowance, bytes.len() - at).and_then(
            |mut dfa| run::<false, _>(&mut dfa, &nfas.alphabet, bytes, at, usize::MAX, true),
        );
        let mut all = conditions.take();
        all[number] = Some(dfa);
        conditions.set(all);

        let ran = ran?;
        let left = self.allowance.get().checked_sub(ran.reached - at + QUESTION_COST);
        self.allowance.set(left.ok_or(GaveUp)?);
        Ok(ran.matched.is_some())
    }
}

impl Transitions for Runner<'_> {
    type Entry = u32;
    const MATCHED: usize = MATCHED as usize;

    #[inline(always)]
    fn entries(&self) -> &[u32] {
        &self.dfa.states.table
    }

    #[inline(always)]
    fn value(entry: u32) -> usize {
        entry as usize
    }

    #[inline(never)]
    fn resolve(&mut self, row: usize, column: usize, place: Place<'_>) -> Result<usize, GaveUp> {
        if self.nfas.alphabet.sides[column] == Alphabet::UNKNOWN {
            return Err(GaveUp);
        }
        let row = self.make_room(row, place)?;
        let mut known = Known::default();
        // Where among the questions the entry is kept, unless that is in the table.
        let mut answer = None;
        loop {
            let dfa = &mut *self.dfa;
            let mut entry = answer.map_or(dfa.states.table[row + column], |at| dfa.questions[at]);
            if entry == NOT_BUILT {
                entry =
                    dfa.states.build(self.nfas, row, column, known).unwrap_or_else(|condition| {
                        let question = QUESTION | dfa.questions.len() as u32;
                        for word in [condition, NOT_BUILT, NOT_BUILT] {
                            states::push(&mut dfa.questions, word);
                        }
                        question
                    });
                match answer {
                    Some(at) => dfa.questions[at] = entry,
                    None => dfa.states.table[row + column] = entry,
                }
            }
            if entry & QUESTION == 0 {
                return Ok(entry as usize);
            }
            let question: usize = (entry & !QUESTION) as usize;
            let condition = dfa.questions[question];
            let matches = self.ask(condition as usize, place)?;
            known.asked |= 1 << condition;
            known.matching |= u64::from(matches) << condition;
            answer = Some(question + 1 + usize::from(matches));
        }
    }

    #[inline(always)]
    fn note_run(&mut self, read: usize) {
        self.dfa.read = self.dfa.read.saturating_add(read as isize);
    }
}
