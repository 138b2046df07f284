//! Leaves the engine in the middle of a call, for good.
//!
//! Rust cannot unwind through QuickJS's C frames, so they have to be left behind. Both ways of
//! doing that have one interface: `spawn` starts the engine's thread, and on that `run` gives its
//! work a function that never returns. One of the two makes the stack.

// The default, `fallback.rs`, serves the targets on which corosensei cannot switch stacks.
#[cfg_attr(
    any(
        target_arch = "x86_64",
        target_arch = "x86",
        all(
            unix,
            any(target_arch = "aarch64", target_arch = "riscv64", target_arch = "loongarch64")
        ),
        all(target_os = "linux", target_arch = "arm")
    ),
    path = "coroutine.rs"
)]
mod fallback;

pub(super) use fallback::{ENDS_THREAD, run, spawn};
