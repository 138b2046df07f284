//! Leaves the engine in the middle of a call, for good.
//!
//! Rust cannot unwind through QuickJS's C frames, so they have to be left behind. Both ways of
//! doing that have one interface: `run(work, after_escape)` gives `work` a function that never
//! returns, and calls `after_escape` if that was used.

use crate::hooman::limits;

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

pub(super) use fallback::{ENDS_THREAD, run};

/// The engine's stack. Beyond JavaScript's share, it holds our frames and the C functions that do
/// not check their depth.
pub(super) const STACK: usize = limits::SCRIPT_STACK + (4 << 20);
