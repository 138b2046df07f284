//! Conditions and recursive blocks. A program reaches them through a pointer, so that one without any
//! need not link this.

use super::{Frame, Inst, Machine, Thread};

/// What has happened at an instruction that concerns a subroutine.
#[derive(Clone, Copy)]
pub enum Event {
    /// It is to be run.
    Reached,
    /// It is a choice with this point, and has run at this position before.
    Revisited(u32),
    /// It is a call, and its subroutine has no way left.
    Failed,
}

/// The type of [`Machine::subroutines`].
pub type Subroutines = fn(&mut Machine<'_>, Event, Thread) -> Option<Thread>;

impl Machine<'_> {
    #[inline]
    pub(super) fn subroutine(&mut self, event: Event, thread: Thread) -> Option<Thread> {
        self.program.subroutines?(self, event, thread)
    }

    /// Where the machine goes on after `event`.
    pub fn subroutines(machine: &mut Machine<'_>, event: Event, thread: Thread) -> Option<Thread> {
        match (event, machine.program.inst(thread.pc())) {
            (Event::Revisited(point), _) => machine.revisit(thread, point),
            (Event::Failed, call) => machine.leave(thread, call, None),
            (_, Inst::Call(target)) => Some(machine.call(thread, target, false)),
            (_, Inst::Ahead { target, .. }) => Some(machine.call(thread, target, true)),
            (_, Inst::Back(class)) => Some(
                thread.advance(machine.program.class(class).step_back(machine.bytes, thread.at)?),
            ),
            (_, Inst::Memo { point }) => {
                if !machine.memo.first_visit(thread.point(point), thread.at) {
                    return machine.revisit(thread, point);
                }
                machine.stack.push(Frame::new(thread, 0, 0));
                Some(thread.advance(thread.at))
            }
            _ => machine.finish(thread.at),
        }
    }

    fn call(&mut self, caller: Thread, target: u32, is_condition: bool) -> Thread {
        self.depth += 1;
        self.conditions += usize::from(is_condition);
        self.push(caller, 0, 0);
        Thread::start(target, caller.at)
    }

    /// Goes on from a choice that has run at this position before.
    fn revisit(&mut self, thread: Thread, point: u32) -> Option<Thread> {
        let end = self.memo.end(thread.point(point), thread.at)?;
        self.finish(end)
    }

    /// Ends the innermost subroutine at `end`, which every choice on its path now leads to.
    fn finish(&mut self, end: usize) -> Option<Thread> {
        loop {
            let frame = self.stack.pop()?;
            let thread = frame.thread();
            match self.program.inst(thread.pc()) {
                Inst::Split { point, .. }
                | Inst::UpTo { point, .. }
                | Inst::Keyword { point, .. }
                | Inst::Memo { point } => {
                    self.memo.succeed(thread.point(point), thread.at, frame.way(), end);
                }
                call => return self.leave(thread, call, Some(end)),
            }
        }
    }

    /// Goes back to `caller` with the outcome of its subroutine.
    fn leave(&mut self, caller: Thread, call: Inst, end: Option<usize>) -> Option<Thread> {
        self.depth -= 1;
        if let Inst::Ahead { negated, .. } = call {
            self.conditions -= 1;
            let holds = end.is_some() != negated;
            return if holds {
                Some(caller.advance(caller.at))
            } else {
                self.fail(caller.pc(), caller.at)
            };
        }
        let end = end?;
        self.record(caller, call);
        Some(caller.advance(end))
    }
}
