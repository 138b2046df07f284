//! Escapes by putting the thread to sleep for good, which any target with threads can do.

use std::{io, thread};

/// Whether [`run`] returns after an escape.
pub const ENDS_THREAD: bool = false;

/// Runs `work`, and `after_escape` if the work calls the function that it is given.
///
/// # Safety
///
/// This asks nothing. It is `unsafe` only to have the signature of the version with a coroutine.
pub unsafe fn run(work: impl FnOnce(&dyn Fn()), after_escape: &dyn Fn()) -> io::Result<()> {
    work(&|| {
        after_escape();
        loop {
            thread::park();
        }
    });
    Ok(())
}
