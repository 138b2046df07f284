//! The memoised machine: a backtracker on a heap stack that tries each instruction at most once at
//! each position, and so takes linear time.
//!
//! Conditions and recursive blocks are subroutines. Only a subroutine's first match counts, so
//! what happens within one does not depend on its caller, and successes can be remembered as well
//! as failures.

mod backtrack;
mod captures;
#[cfg(feature = "native")]
mod earliest;
mod frame;
mod keyword;
mod memo;
mod miss;
#[cfg(feature = "native")]
mod open;
mod packing;
mod replay;
mod stack;
mod subroutines;
mod successes;
mod thread;
mod varint;

use super::{Inst, Log, Program, Span, growth};
use crate::{
    meter::{self, Work},
    text::utf8,
};
use frame::Frame;
pub(super) use keyword::Keyword;
use memo::Memo;
use miss::Trace;
pub use miss::{Expected, Miss};
use stack::Stack;
use subroutines::Event;
pub(super) use subroutines::Subroutines;
use thread::Thread;

/// Runs one program over one input.
pub struct Machine<'a> {
    program: &'a Program<'a>,
    bytes: &'a [u8],
    memo: Memo,
    stack: Stack,
    /// The captures from before the first open choice, which no backtracking can undo.
    log: Log,
    /// How many subroutines are running, and how many of those are conditions.
    depth: usize,
    conditions: usize,
    /// Whether a match may end before the input does.
    may_stop: bool,
    /// The position from which guards rule nothing out.
    unguarded: usize,
    trace: Option<Trace>,
}

/// What a [`Machine`] keeps between attempts. It borrows nothing, so a search can be put aside with it.
pub(crate) struct Memory {
    memo: Memo,
    stack: Stack,
    log: Log,
}

impl Memory {
    /// For matches of `program` that begin at `from` or later.
    #[inline]
    pub fn new(program: &Program<'_>, from: usize) -> Self {
        let memo = Memo::new(program.points, from.saturating_sub(program.reach));
        Self { memo, stack: Stack::default(), log: Log::new(true) }
    }
}

impl<'a> Machine<'a> {
    /// A machine for matches that begin at `from` or later.
    #[inline(never)]
    pub fn new(program: &'a Program<'a>, bytes: &'a [u8], from: usize) -> Self {
        Self::resume(program, bytes, Memory::new(program, from))
    }

    /// A machine with the `memory` of one that ran the same program on the same bytes.
    #[inline]
    pub(crate) fn resume(program: &'a Program<'a>, bytes: &'a [u8], memory: Memory) -> Self {
        let Memory { memo, stack, log } = memory;
        Self {
            program,
            bytes,
            memo,
            stack,
            log,
            depth: 0,
            conditions: 0,
            may_stop: true,
            unguarded: usize::MAX,
            trace: None,
        }
    }

    /// All that a later attempt needs.
    #[cfg(feature = "native")]
    #[inline]
    pub(crate) fn suspend(self) -> Memory {
        Memory { memo: self.memo, stack: self.stack, log: self.log }
    }

    /// The captures, if the whole of `bytes` matches.
    #[cold]
    pub fn whole(program: &Program<'_>, bytes: &[u8]) -> Option<Log> {
        let mut machine = Machine::new(program, bytes, 0);
        machine.may_stop = false;
        machine.attempt(0).map(|_| machine.captures())
    }

    /// The match at the start of `bytes`.
    #[cold]
    pub fn prefix(program: &Program<'_>, bytes: &[u8]) -> Option<(Span, Log)> {
        Machine::new(program, bytes, 0).match_at(0)
    }

    /// The match that begins at `start`, which must not lie before the end of an earlier match.
    pub fn match_at(&mut self, start: usize) -> Option<(Span, Log)> {
        let end = self.attempt(start)?;
        // Failures hold for every later search, which keeps a whole iteration linear. Of the path
        // that succeeded, a later search can meet only the end.
        self.memo.forget(self.program.outer_points, end);
        Some((Span { start, end }, self.captures()))
    }

    /// The leftmost match from `from` on, which must not lie before the end of an earlier match.
    pub fn find(&mut self, from: usize) -> Option<(Span, Log)> {
        (from..=self.bytes.len()).find_map(|start| {
            let next = self.bytes.get(start);
            let inside = self.program.utf8 && next.is_some_and(|&b| utf8::is_continuation(b));
            if inside || !self.program.admits(0, next, true) { None } else { self.match_at(start) }
        })
    }

    fn attempt(&mut self, start: usize) -> Option<usize> {
        self.stack.clear();
        self.log.clear();
        let mut thread = Thread::start(0, start);
        loop {
            meter::work(Work::Machine, 1);
            let inst = self.program.inst(thread.pc());
            if matches!(inst, Inst::Match) && (self.may_stop || thread.at == self.bytes.len()) {
                return Some(thread.at);
            }
            thread = match self.step(inst, thread) {
                Some(next) => next,
                None => self.backtrack()?,
            };
        }
    }

    #[inline(always)]
    fn step(&mut self, inst: Inst, thread: Thread) -> Option<Thread> {
        let (pc, at) = (thread.pc(), thread.at);
        match inst {
            Inst::Literal { from, to } => {
                let literal = self.program.pooled(from, to);
                let same =
                    literal.iter().zip(self.bytes.get(at..)?).take_while(|(a, b)| a == b).count();
                if same == literal.len() {
                    return Some(thread.advance(at + same));
                }
                self.note_literal(thread, literal, same);
                None
            }
            Inst::Class { class, count } => {
                let (end, taken) = self.run(class, at, count);
                if taken == count { Some(thread.advance(end)) } else { self.fail(pc, end) }
            }
            Inst::UpTo { point, .. } | Inst::Keyword { point, .. }
                if !self.memo.first_visit(thread.point(point), at) =>
            {
                self.subroutine(Event::Revisited(point), thread)
            }
            Inst::UpTo { class, max, greedy, .. } => {
                Some(self.begin_run(thread, class, max, greedy))
            }
            Inst::Keyword { list, .. } => self.program.keyword?(self, thread, list, 0),
            Inst::Look(look) if self.program.holds?(look, self.bytes, at, self.program.word) => {
                Some(thread.advance(at))
            }
            Inst::Split { target, jump_first, guards, point } => {
                self.split(thread, target, jump_first, guards, point)
            }
            Inst::Jump(target) => Some(thread.jump(target)),
            Inst::Open(_) | Inst::Close(_) => {
                self.record(thread, inst);
                Some(thread.advance(at))
            }
            Inst::Enter => Some(thread.enter()),
            Inst::Progress if !thread.is_fresh() => Some(thread.advance(at)),
            Inst::Call(_)
            | Inst::Ahead { .. }
            | Inst::Memo { .. }
            | Inst::Back(_)
            | Inst::Return => self.subroutine(Event::Reached, thread),
            Inst::Look(_) | Inst::Progress | Inst::Match => self.fail(pc, at),
        }
    }

    /// Where up to `max` members of a class end, and how many there are.
    #[inline(never)]
    fn run(&self, class: u32, mut at: usize, max: u32) -> (usize, u32) {
        let class = self.program.class(class);
        let mut taken = 0;
        while taken < max
            && let Some(end) = class.step(self.bytes, at)
        {
            (at, taken) = (end, taken + 1);
        }
        meter::work(Work::Machine, taken as usize);
        (at, taken)
    }
}
