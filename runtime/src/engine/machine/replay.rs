//! The captures of a match, read off the path that the machine took.

use super::{Inst, Log, Machine, Thread};
use crate::engine::Marks;
use alloc::vec::Vec;

impl Machine<'_> {
    pub(super) fn captures(&self) -> Log {
        let mut log = Log::new(true);
        for event in self.stack.iter().map(|frame| frame.thread()) {
            match self.program.inst(event.pc) {
                Inst::Open(site) => log.open(site as usize, event.at),
                Inst::Close(site) => log.close(site as usize, event.at),
                Inst::Call(target) if !self.program.names.is_empty() => {
                    self.replay(Thread::start(target, event.at), &mut log);
                }
                _ => {}
            }
        }
        log
    }

    /// Walks a call that succeeded. Its captures were not kept, since a remembered success skips
    /// them, but the memo has the way taken at each of its choices.
    fn replay(&self, mut thread: Thread, log: &mut Log) {
        let mut callers: Vec<Thread> = Vec::new();
        loop {
            let at = thread.at;
            let way = |slot| {
                let success = self.memo.success(thread.slot(slot), at);
                success.expect("each choice of a call that succeeded is remembered").way
            };
            thread = match self.program.inst(thread.pc) {
                Inst::Literal { from, to } => thread.advance(at + (to - from) as usize),
                Inst::Class { class, count } => thread.advance(self.run(class, at, count).0),
                Inst::UpTo { slot, .. } => thread.advance(at + way(slot) as usize),
                Inst::Split { target, slot, .. } if way(slot) == 1 => thread.jump(target),
                Inst::Jump(target) => thread.jump(target),
                Inst::Open(site) => {
                    log.open(site as usize, at);
                    thread.advance(at)
                }
                Inst::Close(site) => {
                    log.close(site as usize, at);
                    thread.advance(at)
                }
                Inst::Enter => Thread { fresh: true, ..thread.advance(at) },
                Inst::Call(target) => {
                    callers.push(thread);
                    Thread::start(target, at)
                }
                Inst::Return | Inst::Match => match callers.pop() {
                    Some(caller) => caller.advance(at),
                    None => return,
                },
                Inst::Split { .. } | Inst::Look(_) | Inst::Progress | Inst::Ahead { .. } => {
                    thread.advance(at)
                }
            };
        }
    }
}
