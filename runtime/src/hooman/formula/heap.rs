//! Limits the engine's memory without ever refusing it an allocation.
//!
//! QuickJS has a limit of its own, at which `malloc` gives null. Its hundreds of paths for that case
//! are seldom run, and some are wrong: `Function.prototype.bind` frees a half-made object, which
//! crashes the process. A script chooses which allocation meets the limit, so no list of mended
//! paths would be enough. Nor can the allocation be granted and the script interrupted afterwards,
//! since one call of a built-in function can ask for gigabytes.
//!
//! So an allocation that is too much does not return. The engine is abandoned where it stands, none
//! of its code runs again, not even to clean up, and its blocks are freed from the list kept here.
//!
//! Nor is an engine that finishes trusted to free everything. Some built-in functions lose a
//! reference, as `drop` on an iterator does for each object that it skips. QuickJS asserts at its end
//! that no object is left, so it is built without assertions, and the same list frees the rest.

use super::escape;
use alloc::rc::Rc;
use core::{
    cell::{Cell, RefCell},
    mem,
};
use rquickjs::{
    Runtime,
    allocator::{Allocator, RustAllocator},
};
use std::{collections::HashSet, io};

/// The memory of one engine.
pub(super) struct Heap {
    /// QuickJS takes small objects from blocks of 4 KiB, so there are few of these.
    blocks: RefCell<HashSet<*mut u8>>,
    used: Cell<usize>,
    ceiling: Cell<usize>,
}

/// No block can be larger than this, so a ceiling that is no higher keeps sizes from overflowing.
const NO_CEILING: usize = isize::MAX as usize;

impl Heap {
    /// Lets the engine take `bytes` more than it has now.
    pub fn allow(&self, bytes: usize) {
        // A thirty-second is added for the headers and unused ends of blocks, which are not the
        // script's doing.
        let ceiling = self.used.get().saturating_add(bytes).saturating_add(bytes / 32);
        self.ceiling.set(ceiling.min(NO_CEILING));
    }

    fn has_room(&self, bytes: usize) -> bool {
        bytes <= self.ceiling.get().saturating_sub(self.used.get())
    }

    /// Frees every block that the engine has not.
    ///
    /// # Safety
    ///
    /// The engine must never run again.
    unsafe fn clear(&self) {
        for block in self.blocks.take() {
            // SAFETY: The block is live and from this allocator, and nothing will use it.
            unsafe { RustAllocator.dealloc(block) };
        }
    }
}

/// Gives `work` a new engine, whose memory is unlimited until [`Heap::allow`] is called. If the
/// engine outgrows that, `work` never goes on, and `when_full` is called. `memory` is the most that
/// will be allowed, which decides the size of the stack.
///
/// Whatever `work` owns at that moment is leaked, so it should borrow all that is large. It is
/// `Send` because the engine's values are not: it can then borrow no place that would keep one.
pub(super) fn with_engine(
    memory: usize,
    work: impl FnOnce(rquickjs::Result<&Runtime>, &Heap) + Send,
    when_full: &dyn Fn(),
) -> io::Result<()> {
    let heap = Rc::new(Heap {
        blocks: RefCell::default(),
        used: Cell::new(0),
        ceiling: NO_CEILING.into(),
    });
    let run = |escape: &dyn Fn()| {
        // SAFETY: Only the lifetime changes. The runtime, which alone holds the reference, is
        // dropped or abandoned within this closure.
        let escape = unsafe { mem::transmute::<&dyn Fn(), &'static dyn Fn()>(escape) };
        match Runtime::new_with_alloc(Metered { heap: Rc::clone(&heap), escape }) {
            Ok(runtime) => {
                work(Ok(&runtime), &heap);
                // The work is done and reported, so cleaning up must not count as its failure.
                heap.allow(usize::MAX);
            }
            Err(error) => work(Err(error), &heap),
        }
        // SAFETY: The runtime is dropped, and `work` had no place in which to keep a handle to it.
        unsafe { heap.clear() };
    };
    let after_escape = || {
        // SAFETY: The engine is abandoned.
        unsafe { heap.clear() };
        when_full();
    };
    // SAFETY: The skipped frames are those of QuickJS, of rquickjs and of `work`. Their destructors
    // only free memory, and nothing but the abandoned engine points into them.
    unsafe { escape::run(memory, run, &after_escape) }
}

/// The allocator that QuickJS calls.
struct Metered {
    heap: Rc<Heap>,
    /// It does not return.
    escape: &'static dyn Fn(),
}

impl Metered {
    /// Gives the block that `allocate` makes, if the heap may grow by `growth` and the system agrees.
    fn grant(&self, growth: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
        let block = if self.heap.has_room(growth) { allocate() } else { core::ptr::null_mut() };
        if block.is_null() {
            (self.escape)();
            unreachable!("an abandoned engine is not resumed");
        }
        block
    }

    /// Records a live block of `RustAllocator`.
    unsafe fn enter(&self, block: *mut u8) -> *mut u8 {
        self.heap.blocks.borrow_mut().insert(block);
        // SAFETY: The caller vouches for the block.
        self.heap.used.update(|used| used + unsafe { Self::usable_size(block) });
        block
    }

    /// Forgets a block, which had `size` bytes.
    fn remove(&self, block: *mut u8, size: usize) {
        self.heap.blocks.borrow_mut().remove(&block);
        self.heap.used.update(|used| used - size);
    }
}

// SAFETY: Every block comes from `RustAllocator` and goes back to it, with the same promises from
// the caller. This only keeps count.
unsafe impl Allocator for Metered {
    fn alloc(&mut self, size: usize) -> *mut u8 {
        let block = self.grant(size, || RustAllocator.alloc(size));
        // SAFETY: The block is new.
        unsafe { self.enter(block) }
    }

    fn calloc(&mut self, count: usize, size: usize) -> *mut u8 {
        // `RustAllocator` gives null for no bytes, which would pass for a full heap.
        let size = count.saturating_mul(size).max(1);
        let block = self.grant(size, || RustAllocator.calloc(1, size));
        // SAFETY: The block is new.
        unsafe { self.enter(block) }
    }

    unsafe fn dealloc(&mut self, block: *mut u8) {
        // SAFETY: The caller vouches for the block.
        unsafe {
            self.remove(block, Self::usable_size(block));
            RustAllocator.dealloc(block);
        }
    }

    unsafe fn realloc(&mut self, old: *mut u8, size: usize) -> *mut u8 {
        if old.is_null() {
            return self.alloc(size);
        }
        // SAFETY: The caller vouches for the old block. It stays on the list until the new one is
        // certain, so that an escape frees it.
        unsafe {
            let old_size = Self::usable_size(old);
            let new =
                self.grant(size.saturating_sub(old_size), || RustAllocator.realloc(old, size));
            self.remove(old, old_size);
            self.enter(new)
        }
    }

    unsafe fn usable_size(block: *mut u8) -> usize {
        // SAFETY: The caller vouches for the block.
        unsafe { RustAllocator::usable_size(block) }
    }
}
