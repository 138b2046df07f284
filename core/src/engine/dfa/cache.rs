//! Each thread's lazily built states. They outlast a search, so that the next one finds them warm.

use super::{Lazy, Nfas};
use alloc::boxed::Box;

/// The states of one pattern, taken from this thread's cache until the search is over. Another search for the
/// same pattern that begins meanwhile builds its own, as does every search without `std`.
pub struct Borrowed {
    key: usize,
    exchange: Exchange,
    states: Option<Box<Lazy>>,
}

/// Caches some states under a key, and gives those that were cached there.
type Exchange = fn(usize, Option<Box<Lazy>>) -> Option<Box<Lazy>>;

impl Borrowed {
    /// The states with this `key` in the cache that `exchange` reaches.
    #[inline]
    pub fn new(key: usize, exchange: Exchange) -> Self {
        Self { key, exchange, states: exchange(key, None) }
    }

    /// The states for the automata of generated code, which are known by their address.
    #[inline(never)]
    pub(in crate::engine) fn of_static(nfas: Option<&'static Nfas<'static>>) -> Self {
        Self::new(nfas.map_or(0, |nfas| core::ptr::from_ref(nfas).addr()), thread::exchange)
    }

    #[inline]
    pub(in crate::engine) fn get(&mut self) -> &mut Lazy {
        self.states.get_or_insert_default()
    }
}

impl Drop for Borrowed {
    #[inline(always)]
    fn drop(&mut self) {
        give_back(self.key, self.exchange, self.states.take());
    }
}

#[inline(never)]
fn give_back(key: usize, exchange: Exchange, states: Option<Box<Lazy>>) {
    // A panic may have left the states half built.
    if !thread::is_panicking() {
        exchange(key, states);
    }
}

#[cfg(feature = "std")]
mod thread {
    use super::{Box, Lazy};
    use alloc::vec::Vec;
    use core::cell::Cell;

    /// The states of each pattern that has needed any, in order of the address of its automata.
    type Cached = Vec<(usize, Option<Box<Lazy>>)>;

    std::thread_local! {
        static CACHED: Cell<Cached> = const { Cell::new(Vec::new()) };
    }

    /// Caches `states`, and gives those that were cached. There are none while the thread is being torn down.
    #[inline(never)]
    pub fn exchange(address: usize, states: Option<Box<Lazy>>) -> Option<Box<Lazy>> {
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
    use super::{Box, Lazy};

    pub fn exchange(_: usize, _: Option<Box<Lazy>>) -> Option<Box<Lazy>> {
        None
    }

    pub fn is_panicking() -> bool {
        false
    }
}
