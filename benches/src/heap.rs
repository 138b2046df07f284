//! Counts what code allocates, but only on request.
//!
//! Counting takes atomic additions, which would slow most the engines that allocate most. So outside
//! [`measure`], an allocation costs only the test of a flag beyond the system's own work.

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, Stats};
use std::{
    alloc::{GlobalAlloc, Layout, System},
    sync::atomic::{AtomicBool, Ordering},
};

static IS_COUNTING: AtomicBool = AtomicBool::new(false);

#[global_allocator]
static ALLOCATOR: Switch = Switch;

struct Switch;

/// Makes a call on the counting allocator or on the plain one.
macro_rules! forward {
    ($($call:tt)*) => {
        if IS_COUNTING.load(Ordering::Relaxed) {
            INSTRUMENTED_SYSTEM.$($call)*
        } else {
            System.$($call)*
        }
    };
}

// SAFETY: Either way each call reaches `System` with its arguments unchanged, so a block may be
// allocated on one side of the switch and freed on the other.
#[expect(unsafe_code, reason = "an allocator cannot be written in safe code")]
unsafe impl GlobalAlloc for Switch {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { forward!(alloc(layout)) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { forward!(alloc_zeroed(layout)) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { forward!(realloc(block, layout, size)) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { forward!(dealloc(block, layout)) }
    }
}

/// What `run` allocates and frees. Nothing should be timed within it.
pub fn measure(run: impl FnOnce()) -> Stats {
    let region = Region::new(&INSTRUMENTED_SYSTEM);
    let was_counting = IS_COUNTING.swap(true, Ordering::Relaxed);
    run();
    IS_COUNTING.store(was_counting, Ordering::Relaxed);
    region.change()
}
