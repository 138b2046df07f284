//! The captures of a match.
//!
//! While a choice is open, the edges of captures wait on the stack above it. Within a subroutine none
//! is kept, since a remembered success would skip them; a call that succeeded is replayed instead.

use super::{Frame, Inst, Log, Machine, Thread};

impl Machine<'_> {
    /// Keeps the edge of a capture, or a call that has ended.
    #[inline]
    pub(super) fn record(&mut self, event: Thread, inst: Inst) {
        if self.depth > 0 || self.trace.is_some() {
            return;
        }
        let is_settled = self.stack.is_empty();
        match (inst, self.stack.top_mut()) {
            (Inst::Open(site), _) if is_settled => self.log.open_for_good(site, event.at),
            (Inst::Close(_), _) if is_settled => self.log.close_for_good(event.at),
            (Inst::Close(site), Some(top))
                if top.way() == 0 && self.program.inst(top.thread().pc()) == Inst::Open(site) =>
            {
                // A short capture with no choice inside takes one frame, whose way is its length plus one.
                match u16::try_from(event.at - top.thread().at + 1) {
                    Ok(way) => *top = Frame::new(top.thread(), way.into(), 0),
                    Err(_) => self.stack.push(Frame::new(event, 0, 0)),
                }
            }
            _ => self.stack.push(Frame::new(event, 0, 0)),
        }
    }

    /// The captures of the attempt that has just succeeded.
    pub(super) fn captures(&mut self) -> Log {
        let mut log = core::mem::replace(&mut self.log, Log::new(true));
        for frame in self.stack.frames() {
            let (pc, at) = (frame.thread().pc(), frame.at);
            match (self.program.inst(pc), frame.way() as usize, self.program.replay) {
                (Inst::Open(site), way, _) => {
                    log.open_for_good(site, at);
                    if way > 0 {
                        log.close_for_good(at + way - 1);
                    }
                }
                (Inst::Close(_), ..) => log.close_for_good(at),
                (Inst::Call(target), _, Some(replay)) => replay(self, target, at, &mut log),
                _ => {}
            }
        }
        log
    }
}
