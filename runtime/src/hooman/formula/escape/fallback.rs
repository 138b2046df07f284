//! Escapes by putting the thread to sleep for good, which any target with threads can do.

use crate::hooman::formula::stack;
use std::{
    io,
    thread::{self, Builder, JoinHandle},
};

/// Whether [`run`] returns after an escape.
pub const ENDS_THREAD: bool = false;

/// Starts the thread for an engine that may use `memory` bytes, and runs on the thread's own stack.
pub fn spawn(
    thread: impl Fn() -> Builder,
    memory: usize,
    body: impl FnOnce() + Clone + Send + 'static,
) -> io::Result<JoinHandle<()>> {
    stack::with_size(memory, |size| thread().stack_size(size).spawn(body.clone()))
}

/// Runs `work`, and `after_escape` if the work calls the function that it is given.
///
/// # Safety
///
/// This asks nothing. It is `unsafe` only to have the signature of the version with a coroutine.
pub unsafe fn run(
    _memory: usize,
    work: impl FnOnce(&dyn Fn()),
    after_escape: &dyn Fn(),
) -> io::Result<()> {
    work(&|| {
        after_escape();
        loop {
            thread::park();
        }
    });
    Ok(())
}
