//! The choices that are still open on the machine's stack.

use super::{Frame, Inst, Machine, Thread, subroutines::Event};
use crate::{
    meter::{self, Work},
    text::utf8,
};

impl Machine<'_> {
    /// Keeps a choice while it has ways left, or while a subroutine may yet succeed through it.
    #[inline]
    pub(super) fn push(&mut self, thread: Thread, way: u32, left: u32) {
        if left > 0 || self.depth > 0 {
            self.stack.push(Frame::new(thread, way, left));
        }
    }

    /// Runs a split. One that jumps back over a single class ends a run, and most of the input is read
    /// by those. So their turns of one byte are taken here, without decoding both instructions for each.
    #[inline(always)]
    pub(super) fn split(
        &mut self,
        mut thread: Thread,
        target: u32,
        jump_first: bool,
        guards: [u32; 2],
        point: u32,
    ) -> Option<Thread> {
        let body = if target + 1 == thread.pc() { self.program.lone_class(target) } else { None };
        loop {
            if point != Inst::NO_POINT
                && !self.memo.first_visit_inline(thread.point(point), thread.at)
            {
                return self.subroutine(Event::Revisited(point), thread);
            }
            let next = self.choose(thread, target, jump_first, guards)?;
            match (body, self.bytes.get(next.at)) {
                (Some(class), Some(&byte))
                    if next.pc() == target && class.narrow.contains(byte) =>
                {
                    meter::work(Work::Machine, 2);
                    thread = next.advance(next.at + 1);
                }
                _ => return Some(next),
            }
        }
    }

    /// Takes the first way of a split that its guards admit, and keeps the other.
    #[inline(always)]
    fn choose(
        &mut self,
        thread: Thread,
        target: u32,
        jump_first: bool,
        guards: [u32; 2],
    ) -> Option<Thread> {
        let next = if thread.at < self.unguarded {
            self.bytes.get(thread.at)
        } else if self.gives_up_at(thread.at) {
            return None;
        } else {
            None
        };
        let stay = self.program.admits(guards[0], next, self.may_stop);
        let jump = self.program.admits(guards[1], next, self.may_stop);
        if !stay && !jump {
            return self.fail(thread.pc(), thread.at);
        }
        let jumps = jump && (jump_first || !stay);
        self.push(thread, jumps.into(), u32::from(stay && jump));
        Some(thread.jump(if jumps { target } else { thread.pc() + 1 }))
    }

    pub(super) fn begin_run(
        &mut self,
        thread: Thread,
        class: u32,
        max: u32,
        greedy: bool,
    ) -> Thread {
        let (end, left) = if greedy { self.run(class, thread.at, max) } else { (thread.at, max) };
        if left < max {
            self.fail(thread.pc(), end);
        }
        self.push(thread, (end - thread.at) as u32, left);
        thread.advance(end)
    }

    /// The next way to try, once the present one has failed.
    pub(super) fn backtrack(&mut self) -> Option<Thread> {
        loop {
            let frame = self.stack.pop()?;
            let thread = frame.thread();
            let next = match self.program.inst(thread.pc()) {
                Inst::Split { target, .. } if frame.left() > 0 => {
                    self.push(thread, 1 - frame.way(), 0);
                    Some(thread.jump(if frame.way() == 0 { target } else { thread.pc() + 1 }))
                }
                Inst::UpTo { class, greedy, .. } if frame.left() > 0 => {
                    self.resume_run(frame, class, greedy)
                }
                Inst::Keyword { list, .. } => self
                    .program
                    .keyword
                    .and_then(|keyword| keyword(self, thread, list, frame.way())),
                Inst::Call(_) | Inst::Ahead { .. } if self.depth > 0 => {
                    self.subroutine(Event::Failed, thread)
                }
                _ => None,
            };
            if next.is_some() {
                return next;
            }
        }
    }

    fn resume_run(&mut self, frame: Frame, class: u32, greedy: bool) -> Option<Thread> {
        let thread = frame.thread();
        let tried = thread.at + frame.way() as usize;
        let end = if greedy {
            // The run has taken whole members, each of which is narrow or a valid character.
            match self.bytes.get(..tried)? {
                [before @ .., last] if self.program.class(class).narrow.contains(*last) => {
                    before.len()
                }
                taken => taken.iter().rposition(|&byte| !utf8::is_continuation(byte))?,
            }
        } else {
            match self.run(class, tried, 1) {
                (_, 0) => return self.fail(thread.pc(), tried),
                (end, _) => end,
            }
        };
        self.push(thread, (end - thread.at) as u32, frame.left() - 1);
        Some(thread.advance(end))
    }
}
