//! The captures of a match.
//!
//! While a choice is open, the edges of captures wait on the stack above it. Within a subroutine none
//! is kept, since a remembered success would skip them; a call that succeeded is replayed instead.

use super::{Frame, Inst, Log, Machine, Thread, growth};
use crate::engine::Recorder;

impl Machine<'_> {
    /// Keeps the edge of a capture, or a call that has ended.
    #[inline]
    pub(super) fn record(&mut self, event: Thread, inst: Inst) {
        if self.depth > 0 || self.trace.is_some() {
            return;
        }
        match (inst, self.stack.last_mut()) {
            (Inst::Open(site), None) => open(&mut self.log, site, event.at),
            (Inst::Close(site), None) => self.log.close(site as usize, event.at),
            (Inst::Close(site), Some(top))
                if top.way() == 0 && self.program.inst(top.thread().pc) == Inst::Open(site) =>
            {
                // A short capture with no choice inside takes one frame, whose way is its length plus one.
                match u16::try_from(event.at - top.thread().at + 1) {
                    Ok(way) => *top = Frame::new(top.thread(), way.into(), 0),
                    Err(_) => growth::push(&mut self.stack, Frame::new(event, 0, 0)),
                }
            }
            _ => growth::push(&mut self.stack, Frame::new(event, 0, 0)),
        }
    }

    /// The captures of the attempt that has just succeeded.
    pub(super) fn captures(&mut self) -> Log {
        let mut log = core::mem::replace(&mut self.log, Log::new(true));
        for frame in &self.stack {
            let Thread { pc, at, .. } = frame.thread();
            match (self.program.inst(pc), frame.way() as usize, self.program.replay) {
                (Inst::Open(site), way, _) => {
                    open(&mut log, site, at);
                    if way > 0 {
                        log.close(site as usize, at + way - 1);
                    }
                }
                (Inst::Close(site), ..) => log.close(site as usize, at),
                (Inst::Call(target), _, Some(replay)) => replay(self, target, at, &mut log),
                _ => {}
            }
        }
        log
    }
}

/// One copy of [`Log::open`] serves the whole machine.
#[inline(never)]
pub(super) fn open(log: &mut Log, site: u32, at: usize) {
    log.open(site as usize, at);
}
