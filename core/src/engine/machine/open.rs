//! Whether an attempt is *open*: it gets to the end of the input, so that more input could change its outcome.
//! Streams ask this of the text that they have so far.

use super::{Inst, Machine, Program, Thread};
use crate::{
    meter::{self, Work},
    text::utf8,
};
use core::ops::Range;

/// The most ways across a cut that are tried. Each takes about as long as the machine does for a few bytes.
const MOST_CROSSINGS: usize = 4096;

impl Machine<'_> {
    /// The first of `starts` whose attempt is open. They lie within the input, and after any that were asked about.
    /// Once one is open, the memo holds attempts that were cut short, and the machine must not be asked again.
    pub(crate) fn first_open(&mut self, mut starts: Range<usize>) -> Option<usize> {
        starts.find(|&start| {
            let next = self.bytes.get(start);
            self.program.admits(0, next, true) && self.is_open(Thread::start(0, start))
        })
    }

    /// Whether no attempt that begins before `cut` is open. It may say no where none is.
    ///
    /// Such an attempt has a way that consumes its way up to or across the cut. This goes on from wherever that could
    /// leave it: after each instruction that consumes, and at each position where that could end.
    pub(crate) fn is_cut(program: &Program<'_>, bytes: &[u8], cut: usize) -> bool {
        let (mut crossings, mut in_conditions, mut is_condition) = (0, 0, false);
        for (inst, pc) in program.insts().zip(0..) {
            match inst {
                // Where a rule returns to, and how far a loop in a condition reads, is not known at a cut.
                Inst::Call(_) | Inst::Keyword { .. } => return false,
                Inst::Split { target, .. } if is_condition && target <= pc => return false,
                Inst::Match => is_condition = true,
                _ if is_condition => in_conditions += width(program, inst),
                _ => crossings += width(program, inst),
            }
            if crossings + in_conditions > MOST_CROSSINGS {
                return false;
            }
        }
        let widest = program.insts().map(|inst| width(program, inst)).max().unwrap_or(0);
        if cut + widest + in_conditions >= bytes.len() {
            return false;
        }
        let mut machine = Machine::new(program, bytes, cut);
        let mut outer = program.insts().take_while(|&inst| inst != Inst::Match).zip(1..);
        !outer.any(|(inst, next)| {
            (cut..cut + width(program, inst)).any(|at| machine.is_open(Thread::start(next, at)))
        })
    }

    /// Whether the ways from `thread` get to the end of the input before one of them matches.
    ///
    /// A way that has matched is in the memo as if it had failed. A later attempt that joins it then goes on to ways
    /// that it would never have tried, which can only make it seem open when it is not.
    fn is_open(&mut self, mut thread: Thread) -> bool {
        if self.program.utf8
            && self.bytes.get(thread.at).is_some_and(|&it| utf8::is_continuation(it))
        {
            return false;
        }
        self.stack.clear();
        loop {
            meter::work(Work::Machine, 1);
            let inst = self.program.inst(thread.pc());
            if self.reads_to_end(inst, thread.at) {
                return true;
            }
            let next = match inst {
                Inst::Match => {
                    self.memo.forget(self.program.outer_points, thread.at);
                    return false;
                }
                Inst::Open(_) | Inst::Close(_) => Some(thread.advance(thread.at)),
                _ => self.step(inst, thread),
            };
            let Some(next) = next.or_else(|| self.backtrack()) else { return false };
            thread = next;
        }
    }

    /// Whether `inst` would look beyond the input from `at`.
    #[inline]
    fn reads_to_end(&self, inst: Inst, at: usize) -> bool {
        let rest = &self.bytes[at..];
        let falls_short = |class: u32, count: u32| {
            rest.len() / 4 < count as usize && {
                let (end, taken) = self.run(class, at, count);
                taken < count && end == self.bytes.len()
            }
        };
        match inst {
            Inst::Literal { from, to } => {
                let literal = self.program.pooled(from, to);
                rest.len() < literal.len() && literal.starts_with(rest)
            }
            Inst::Class { class, count } | Inst::UpTo { class, max: count, greedy: true, .. } => {
                falls_short(class, count)
            }
            Inst::Keyword { list, .. } => {
                self.program.keywords[list as usize].find(self.bytes, at, 0).1 == self.bytes.len()
            }
            // An ungreedy run takes more only after what follows it has failed. At the end, that is open itself.
            Inst::Look(_) | Inst::UpTo { .. } | Inst::Ahead { .. } => rest.is_empty(),
            Inst::Back(_)
            | Inst::Split { .. }
            | Inst::Memo { .. }
            | Inst::Jump(_)
            | Inst::Open(_)
            | Inst::Close(_)
            | Inst::Enter
            | Inst::Progress
            | Inst::Call(_)
            | Inst::Return
            | Inst::Match => false,
        }
    }
}

/// The most bytes that `inst` consumes, unless it is a keyword or a call.
fn width(program: &Program<'_>, inst: Inst) -> usize {
    match inst {
        Inst::Literal { from, to } => (to - from) as usize,
        Inst::Class { class, count } | Inst::UpTo { class, max: count, .. } => {
            count as usize * if program.class(class).wide.is_empty() { 1 } else { 4 }
        }
        _ => 0,
    }
}
