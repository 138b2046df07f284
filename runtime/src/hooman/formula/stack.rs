//! Sizes the engine's stack, so that its C code cannot run off the end.
//!
//! QuickJS checks its depth at each call of JavaScript, but not in every recursion of its own:
//! `instanceof` follows a chain of bound functions unchecked, and `next` a chain of iterator helpers.
//! Each level of such a recursion visits another object, so the memory limit bounds its depth. A
//! stack of a multiple of that limit therefore holds them all, the unknown ones too. It costs only
//! address space until it is used.

use crate::hooman::limits;
use std::io;

/// JavaScript's share, and room for our frames and for C functions that do not recurse.
const LEAST: usize = limits::SCRIPT_STACK + (4 << 20);

/// Calls `make` with the size of a stack for an engine that may use `memory` bytes.
pub(super) fn with_size<T>(memory: usize, make: impl Fn(usize) -> io::Result<T>) -> io::Result<T> {
    let spare = memory.saturating_mul(limits::STACK_PER_BYTE).min(limits::SPARE_STACK);
    // Where address space is short, ordinary formulas must still run.
    make(LEAST + spare).or_else(|_| make(LEAST))
}
