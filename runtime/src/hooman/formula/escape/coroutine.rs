//! Escapes by running the work on a stack of its own, which is then thrown away.

use crate::hooman::formula::stack;
use corosensei::{Coroutine, CoroutineResult, Yielder, stack::DefaultStack};
use std::{
    io,
    thread::{Builder, JoinHandle},
};

/// Whether [`run`] returns after an escape.
pub const ENDS_THREAD: bool = true;

/// Starts the thread for an engine. Its own stack holds only a few frames.
pub fn spawn(
    thread: impl Fn() -> Builder,
    _memory: usize,
    body: impl FnOnce() + Clone + Send + 'static,
) -> io::Result<JoinHandle<()>> {
    thread().spawn(body)
}

/// Runs `work`, and then `after_escape` if the work called the function that it is given.
///
/// # Safety
///
/// When it escapes, the frames of `work` vanish without running their destructors. So nothing that
/// is used afterwards may point into them, or need one of those destructors to be sound.
pub unsafe fn run(
    memory: usize,
    work: impl FnOnce(&dyn Fn()),
    after_escape: &dyn Fn(),
) -> io::Result<()> {
    let stack = stack::with_size(memory, DefaultStack::new)?;
    let body = |yielder: &Yielder<(), ()>, ()| work(&|| yielder.suspend(()));
    // SAFETY: The coroutine is dropped in this call, and so before anything that it borrows.
    let mut coroutine = unsafe { Coroutine::with_stack_unchecked(stack, body) };
    if let CoroutineResult::Yield(()) = coroutine.resume(()) {
        // SAFETY: The caller vouches for the frames that are skipped.
        unsafe { coroutine.force_reset() };
        after_escape();
    }
    Ok(())
}
