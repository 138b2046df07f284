//! Long lists of words. A program reaches this through a pointer, so that one without any need not link it.

use super::{Machine, Thread};
use crate::text::utf8;

/// The type of [`Machine::keyword`].
pub type Keyword = fn(&mut Machine<'_>, Thread, u32, u32) -> Option<Thread>;

impl Machine<'_> {
    /// Consumes the first word of `list` that comes next and whose rank is above `tried`.
    pub fn keyword(
        machine: &mut Machine<'_>,
        thread: Thread,
        list: u32,
        tried: u32,
    ) -> Option<Thread> {
        let (program, bytes) = (machine.program, machine.bytes);
        let (found, mut read) = program.keywords[list as usize].find(bytes, thread.at, tried);
        if tried == 0 && found.is_none_or(|(_, end)| end < read) {
            while program.utf8 && bytes.get(read).copied().is_some_and(utf8::is_continuation) {
                read -= 1;
            }
            machine.fail(thread.pc(), read);
        }
        let (rank, end) = found?;
        machine.push(thread, rank, 1);
        Some(thread.advance(end))
    }
}
