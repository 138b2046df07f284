//! The captures within recursive blocks, read off the memo.

use super::{Frame, Inst, Log, Machine, Stack, Thread};

impl Machine<'_> {
    /// Logs the captures of a call that succeeded. They were not kept, since a remembered success skips
    /// them, but the memo has the way taken at each of its choices.
    pub fn replay(machine: &Machine<'_>, target: u32, at: usize, log: &mut Log) {
        let mut thread = Thread::start(target, at);
        let mut callers = Stack::default();
        loop {
            let at = thread.at;
            let way = |point| {
                let success = machine.memo.success(thread.point(point), at);
                success.expect("each choice of a call that succeeded is remembered").way
            };
            thread = match machine.program.inst(thread.pc()) {
                Inst::Literal { from, to } => thread.advance(at + (to - from) as usize),
                Inst::Class { class, count } => thread.advance(machine.run(class, at, count).0),
                Inst::UpTo { point, .. } => thread.advance(at + way(point) as usize),
                Inst::Keyword { list, point, .. } => {
                    let keywords = machine.program.keywords[list as usize];
                    let (found, _) = keywords.find(machine.bytes, at, way(point) - 1);
                    thread.advance(found.expect("the keyword has matched here before").1)
                }
                Inst::Split { target, point, .. } if way(point) == 1 => thread.jump(target),
                Inst::Jump(target) => thread.jump(target),
                Inst::Open(site) => {
                    log.open_for_good(site, at);
                    thread.advance(at)
                }
                Inst::Close(_) => {
                    log.close_for_good(at);
                    thread.advance(at)
                }
                Inst::Enter => thread.enter(),
                Inst::Call(target) => {
                    callers.push(Frame::new(thread, 0, 0));
                    Thread::start(target, at)
                }
                Inst::Return | Inst::Match => match callers.pop() {
                    Some(caller) => caller.thread().advance(at),
                    None => return,
                },
                Inst::Split { .. }
                | Inst::Memo { .. }
                | Inst::Look(_)
                | Inst::Back(_)
                | Inst::Progress
                | Inst::Ahead { .. } => thread.advance(at),
            };
        }
    }
}
