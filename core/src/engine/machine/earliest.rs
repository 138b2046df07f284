//! The first position at which any match ends, for the regex crate's `shortest_match`.

use super::{Inst, Machine, Program, Span, Thread};
use crate::text::utf8;

impl Machine<'_> {
    /// The least end of any match in `bytes`, given the `leftmost` one. No match begins before that, and none that
    /// begins after its end can end sooner.
    pub(crate) fn earliest_end(program: &Program<'_>, bytes: &[u8], leftmost: Span) -> usize {
        let mut machine = Machine::new(program, bytes, leftmost.start);
        let (mut start, mut earliest) = (leftmost.start, leftmost.end);
        while start < earliest {
            if !(program.utf8 && utf8::is_continuation(bytes[start])) {
                earliest = machine.earliest_from(start, earliest);
            }
            start += 1;
        }
        earliest
    }

    /// Tries every way from `start` that could end before `earliest`. The memo keeps all starts linear in sum.
    fn earliest_from(&mut self, start: usize, mut earliest: usize) -> usize {
        self.stack.clear();
        let mut next = Some(Thread::start(0, start));
        while let Some(thread) = next {
            let inst = self.program.inst(thread.pc());
            next = match inst {
                // A condition may read on, and an atomic group must find its own first way.
                _ if thread.at >= earliest && self.depth == 0 => None,
                Inst::Match => {
                    earliest = thread.at;
                    None
                }
                Inst::Open(_) | Inst::Close(_) => Some(thread.advance(thread.at)),
                _ => self.step(inst, thread),
            };
            next = next.or_else(|| self.backtrack());
        }
        earliest
    }
}
