//! Each thread's lazily built states. They outlast a search, so that the next one finds them warm.

use super::{Lazy, Nfas};
use alloc::boxed::Box;

/// Lends `run` the states of `nfas`: this thread's, or where it has none, those in `own`.
#[inline(always)]
pub(in crate::engine) fn with_states<R>(
    nfas: &'static Nfas<'static>,
    own: &mut Option<Box<Lazy>>,
    run: impl FnOnce(&mut Lazy) -> R,
) -> R {
    // The states leave the list while they are in use, so no borrow of it is held across other code.
    let mut states = own.take().or_else(|| thread::take(nfas)).unwrap_or_default();
    let result = run(&mut states);
    *own = thread::keep(nfas, states);
    result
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

    /// Exchanges `states` for the cached ones. It does nothing while the thread is being torn down.
    #[inline(never)]
    fn exchange(nfas: &'static Nfas<'static>, states: &mut Option<Box<Lazy>>) {
        let address = core::ptr::from_ref(nfas).addr();
        let _ = CACHED.try_with(|cell| {
            let mut cached = cell.take();
            let index = cached.partition_point(|&(other, _)| other < address);
            if cached.get(index).is_none_or(|&(other, _)| other != address) {
                cached.insert(index, (address, None));
            }
            core::mem::swap(&mut cached[index].1, states);
            cell.set(cached);
        });
    }

    #[inline(always)]
    pub fn take(nfas: &'static Nfas<'static>) -> Option<Box<Lazy>> {
        let mut states = None;
        exchange(nfas, &mut states);
        states
    }

    /// Caches `states`, or gives them back.
    #[inline(always)]
    pub fn keep(nfas: &'static Nfas<'static>, states: Box<Lazy>) -> Option<Box<Lazy>> {
        let mut states = Some(states);
        exchange(nfas, &mut states);
        states
    }
}

#[cfg(not(feature = "std"))]
mod thread {
    use super::{Box, Lazy, Nfas};

    pub fn take(_: &'static Nfas<'static>) -> Option<Box<Lazy>> {
        None
    }

    pub fn keep(_: &'static Nfas<'static>, states: Box<Lazy>) -> Option<Box<Lazy>> {
        Some(states)
    }
}
