//! Each thread's lazily built states. They outlast a search, so that the next one finds them warm.

use super::{Lazy, Nfas};
use alloc::boxed::Box;

/// The states of one pattern, taken from this thread's cache until the search is over. Another search for the
/// same pattern that begins meanwhile builds its own, as does every search without `std`.
pub(in crate::engine) struct Borrowed {
    nfas: &'static Nfas<'static>,
    states: Option<Box<Lazy>>,
}

impl Borrowed {
    #[inline]
    pub fn new(nfas: &'static Nfas<'static>) -> Self {
        Self { nfas, states: thread::exchange(nfas, None) }
    }

    #[inline]
    pub fn get(&mut self) -> &mut Lazy {
        self.states.get_or_insert_default()
    }
}

impl Drop for Borrowed {
    #[inline(always)]
    fn drop(&mut self) {
        give_back(self.nfas, self.states.take());
    }
}

#[inline(never)]
fn give_back(nfas: &'static Nfas<'static>, states: Option<Box<Lazy>>) {
    // A panic may have left the states half built.
    if !thread::is_panicking() {
        thread::exchange(nfas, states);
    }
}

#[cfg(feature = "std")]
mod thread {
    use super::{Box, Lazy, Nfas};
    use alloc::vec::Vec;
    use core::cell::Cell;

    /// The states of each pattern that has needed any, in order of the address of its automata.
    type Cached = Vec<(usize, Option<Box<Lazy>>)>;

    std::thread_local! {
        static CACHED: Cell<Cached> = const { Cell::new(Vec::new()) };
    }

    /// Caches `states`, and gives those that were cached. There are none while the thread is being torn down.
    #[inline(never)]
    pub fn exchange(nfas: &'static Nfas<'static>, states: Option<Box<Lazy>>) -> Option<Box<Lazy>> {
        let address = core::ptr::from_ref(nfas).addr();
        let exchange = |cell: &Cell<Cached>| {
            let mut cached = cell.take();
            let index = cached.partition_point(|&(other, _)| other < address);
            if cached.get(index).is_none_or(|&(other, _)| other != address) {
                cached.insert(index, (address, None));
            }
            let earlier = core::mem::replace(&mut cached[index].1, states);
            cell.set(cached);
            earlier
        };
        CACHED.try_with(exchange).ok()?
    }

    pub use std::thread::panicking as is_panicking;
}

#[cfg(not(feature = "std"))]
mod thread {
    use super::{Box, Lazy, Nfas};

    pub fn exchange(_: &'static Nfas<'static>, _: Option<Box<Lazy>>) -> Option<Box<Lazy>> {
        None
    }

    pub fn is_panicking() -> bool {
        false
    }
}
