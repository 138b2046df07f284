//! Each thread's lazily built states for run-time patterns.
//!
//! Generated code caches them for good, under the address of its tables. A run-time pattern goes away, so its
//! states must too. They are dropped at once in the thread that drops the pattern. Any other thread drops them when it
//! next caches states for a new plan, or when it ends.

use automatch_runtime::engine::{Borrowed, Lazy};
use std::{
    cell::RefCell,
    collections::BTreeMap,
    sync::{
        Arc, Weak,
        atomic::{AtomicUsize, Ordering},
    },
};

struct Entry {
    /// It dangles once the pattern is gone.
    owner: Weak<()>,
    states: Option<Box<Lazy>>,
}

thread_local! {
    static CACHED: RefCell<BTreeMap<usize, Entry>> = const { RefCell::new(BTreeMap::new()) };
}

/// Keeps the cached states of a pattern's plans alive.
pub(crate) struct Lease(Option<Arc<()>>);

/// What the states of one plan are cached under.
#[derive(Clone, Copy)]
pub(super) struct Key<'p> {
    /// No other plan has had this number.
    number: usize,
    lease: &'p Lease,
}

impl Lease {
    pub fn new() -> Self {
        Self(Some(Arc::default()))
    }

    /// A key for one more plan.
    pub(super) fn key(&self) -> Key<'_> {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        Key { number: NEXT.fetch_add(1, Ordering::Relaxed), lease: self }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        // Only a cache holds weak references.
        if self.0.take().is_some_and(|owner| Arc::weak_count(&owner) > 0) {
            with_cache(drop_orphans);
        }
    }
}

impl Key<'_> {
    pub fn borrow(self) -> Borrowed {
        with_cache(|cached| {
            if !cached.contains_key(&self.number) {
                drop_orphans(cached);
                let owner = self.lease.0.as_ref().map(Arc::downgrade).unwrap_or_default();
                cached.insert(self.number, Entry { owner, states: None });
            }
        });
        Borrowed::new(self.number, exchange)
    }
}

/// There is no cache while the thread is being torn down.
fn with_cache<R>(change: impl FnOnce(&mut BTreeMap<usize, Entry>) -> R) -> Option<R> {
    CACHED.try_with(|cached| change(&mut cached.borrow_mut())).ok()
}

fn drop_orphans(cached: &mut BTreeMap<usize, Entry>) {
    cached.retain(|_, entry| entry.owner.strong_count() > 0);
}

/// States that come back to a thread which has no entry for them are dropped.
fn exchange(number: usize, states: Option<Box<Lazy>>) -> Option<Box<Lazy>> {
    with_cache(|cached| std::mem::replace(&mut cached.get_mut(&number)?.states, states))?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn states_go_with_their_pattern() {
        let entries = || with_cache(|cached| cached.len()).unwrap();
        let (here, elsewhere) = (Lease::new(), Lease::new());
        drop((here.key().borrow(), elsewhere.key().borrow()));
        assert_eq!(entries(), 2);
        drop(here);
        assert_eq!(entries(), 1);

        std::thread::spawn(|| drop(elsewhere)).join().unwrap();
        let later = Lease::new();
        drop(later.key().borrow());
        assert_eq!(entries(), 1);
    }
}
