//! How far a failed match got, and what would have let it go on.

use super::{Inst, Machine, Program, Thread, growth};
use crate::{
    engine::{Look, ProgramClass},
    text::utf8,
};
use alloc::vec::Vec;

/// Why an input does not match.
#[derive(Clone, Debug)]
pub struct Miss<'p> {
    /// The furthest position that any way reached, conditions aside.
    pub offset: usize,
    /// What the ways that got there wanted next, in the pattern's order.
    pub expected: Vec<Expected<'p>>,
    /// The innermost named capture that holds them all.
    pub within: Option<&'p str>,
}

impl<'p> Miss<'p> {
    /// Why `bytes` are not just `literal`, unless they are. Both may be known to be `utf8`.
    pub fn of_literal(literal: &'p [u8], bytes: &[u8], utf8: bool) -> Option<Self> {
        let mut offset = literal.iter().zip(bytes).take_while(|(a, b)| a == b).count();
        while utf8 && literal.get(offset).copied().is_some_and(utf8::is_continuation) {
            offset -= 1;
        }
        let expected = if offset < literal.len() {
            Expected::Literal(literal, offset)
        } else {
            Expected::Described(Look::End.describe().as_bytes())
        };
        (literal != bytes).then(|| Self { offset, expected: alloc::vec![expected], within: None })
    }
}

/// One thing that a pattern wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expected<'p> {
    /// A literal, of which so many bytes had matched.
    Literal(&'p [u8], usize),
    /// A class, a condition or a kind of position, in words.
    Described(&'p [u8]),
}

/// The failures at the furthest position so far.
pub(super) struct Trace {
    furthest: usize,
    /// For each instruction: one more than the position of its last failure that was then the furthest, and
    /// how much of it had matched.
    failed: Vec<u64>,
    /// The last position at which the run may make a choice, and whether it has stopped for that reason.
    horizon: usize,
    gave_up: bool,
}

impl<'a> Machine<'a> {
    /// Why the whole of `bytes` does not match, unless it does.
    #[cold]
    pub fn miss(program: &'a Program<'a>, bytes: &'a [u8]) -> Option<Miss<'a>> {
        // Guards hide what a way wanted, but without them a long input would fill the stack. So only
        // its end does without, and if the miss lies before that, a second run does so from there on.
        const UNGUARDED_END: usize = 4096;
        let mut unguarded = bytes.len().saturating_sub(UNGUARDED_END);
        loop {
            let miss = Self::traced(program, bytes, unguarded, usize::MAX)?;
            if unguarded <= miss.offset {
                return Some(miss);
            }
            unguarded = miss.offset;
        }
    }

    /// The same as [`Self::miss`], or nothing if that takes a choice beyond the position `horizon`.
    #[inline]
    pub fn early_miss(
        program: &'a Program<'a>,
        bytes: &'a [u8],
        horizon: usize,
    ) -> Option<Miss<'a>> {
        Self::traced(program, bytes, 0, horizon)
    }

    #[cold]
    #[inline(never)]
    fn traced(
        program: &'a Program<'a>,
        bytes: &'a [u8],
        unguarded: usize,
        horizon: usize,
    ) -> Option<Miss<'a>> {
        let mut machine = Self::new(program, bytes, 0);
        (machine.may_stop, machine.unguarded) = (false, unguarded);
        machine.trace = Some(Trace::new(program, horizon));
        if machine.attempt(0).is_some() {
            return None;
        }
        machine.trace.as_ref().filter(|trace| !trace.gave_up).map(|trace| trace.to_miss(program))
    }

    /// Tells whether `at` lies beyond the horizon. If so, it drops every open choice, so that the next
    /// failure ends the run.
    #[inline]
    pub(super) fn gives_up_at(&mut self, at: usize) -> bool {
        let Some(trace) = self.trace.as_mut().filter(|trace| at > trace.horizon) else {
            return false;
        };
        trace.gave_up = true;
        self.stack.clear();
        true
    }

    /// Notes that the way through `pc` cannot go on at `at`.
    #[inline(always)]
    pub(super) fn fail(&mut self, pc: u32, at: usize) -> Option<Thread> {
        if self.trace.is_some() {
            self.note(pc, at, 0);
        }
        None
    }

    /// Notes that only the first bytes of `literal` are the `same` as the input's.
    #[inline(always)]
    pub(super) fn note_literal(&mut self, thread: Thread, literal: &[u8], mut same: usize) {
        if self.trace.is_some() {
            while self.program.utf8 && literal.get(same).copied().is_some_and(utf8::is_continuation)
            {
                same -= 1;
            }
            self.note(thread.pc(), thread.at + same, same);
        }
    }

    #[inline(never)]
    fn note(&mut self, pc: u32, at: usize, matched: usize) {
        if let Some(trace) = &mut self.trace
            && self.conditions == 0
            && at >= trace.furthest
            && let Some(failure) = trace.failed.as_chunks_mut().0.get_mut(pc as usize)
        {
            (trace.furthest, *failure) = (at, [at as u64 + 1, matched as u64]);
        }
    }
}

impl Trace {
    fn new(program: &Program<'_>, horizon: usize) -> Self {
        let mut failed = Vec::new();
        growth::extend_to(&mut failed, 2 * program.len());
        Self { furthest: 0, failed, horizon, gave_up: false }
    }

    #[cold]
    fn to_miss<'p>(&self, program: &Program<'p>) -> Miss<'p> {
        let (mut expected, mut first, mut last) = (Vec::new(), u32::MAX, 0);
        for (pc, &[after, matched]) in (0..).zip(self.failed.as_chunks().0) {
            if after != self.furthest as u64 + 1 {
                continue;
            }
            let wanted = match program.fetch(pc) {
                Inst::Literal { from, to } => {
                    Expected::Literal(program.pooled(from, to), matched as usize)
                }
                Inst::Class { class, .. } | Inst::UpTo { class, .. } => {
                    Expected::Described(program.classes[class as usize].label.as_bytes())
                }
                Inst::Ahead { from, to, .. } | Inst::Keyword { from, to, .. } => {
                    Expected::Described(program.pooled(from, to))
                }
                Inst::Look(look) => Expected::Described(look.describe().as_bytes()),
                Inst::Match => Expected::Described(Look::End.describe().as_bytes()),
                _ => continue,
            };
            (first, last) = (first.min(pc), pc);
            let block = program.blocks.iter().find(|&&(first, end, _)| (first..end).contains(&pc));
            let mut add = |wanted| {
                if !expected.contains(&wanted) {
                    growth::push(&mut expected, wanted);
                }
            };
            match block.map_or(wanted, |&(.., name)| Expected::Described(name.as_bytes())) {
                Expected::Described(list) => {
                    let is_separator = |byte: &u8| ProgramClass::SEPARATOR.as_bytes() == [*byte];
                    list.split(is_separator).map(Expected::Described).for_each(add);
                }
                literal @ Expected::Literal(..) => add(literal),
            }
        }
        Miss {
            offset: self.furthest,
            expected,
            within: name_around(program, first.min(last), last),
        }
    }
}

/// The innermost named capture that holds the instructions from `first` to `last`.
fn name_around<'p>(program: &Program<'p>, first: u32, last: u32) -> Option<&'p str> {
    let mut closed = 0_usize;
    for pc in (0..last).rev() {
        match program.fetch(pc) {
            Inst::Close(_) => closed += 1,
            Inst::Open(site) => match program.names.get(site as usize) {
                Some(&Some(name)) if closed == 0 && pc < first => return Some(name),
                _ => closed = closed.saturating_sub(1),
            },
            _ => {}
        }
    }
    None
}
