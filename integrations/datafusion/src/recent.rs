//! What a function gave for the batches that are being worked on.
//!
//! DataFusion's optimiser copies a call into each use of its result, so `r['a'], r['b']` over `strmatch(…) AS r` becomes
//! two calls. It does that after it has merged equal expressions, and a function cannot forbid it. The copies get the very
//! same array one after another, so all but the first are answered from here.

use crate::source::Shared;
use datafusion_common::{
    Result,
    arrow::array::{Array, ArrayRef},
};
use std::{
    ptr,
    sync::{Arc, Mutex, MutexGuard, PoisonError, Weak},
    thread::{self, ThreadId},
};

/// The most results that are kept. Each thread needs one for each pattern in a projection.
const MOST_RESULTS: usize = 256;

/// The last result of each pattern on each thread, the oldest first.
#[derive(Default)]
pub(crate) struct Recent(Mutex<Vec<Entry>>);

struct Entry {
    thread: ThreadId,
    pattern: Shared,
    /// While this exists, the array cannot be changed in place and no other can get its address.
    input: Weak<dyn Array>,
    output: ArrayRef,
}

impl Recent {
    /// The result of `pattern` for `input`, which `compute` gives unless it is known.
    pub fn get(
        &self,
        pattern: &Shared,
        input: &ArrayRef,
        compute: impl FnOnce() -> Result<ArrayRef>,
    ) -> Result<ArrayRef> {
        let has_pattern = |entry: &Entry| Arc::ptr_eq(&entry.pattern, pattern);
        let has_input = |entry: &Entry| ptr::addr_eq(entry.input.as_ptr(), Arc::as_ptr(input));
        let thread = thread::current().id();

        let mut entries = self.lock();
        if let Some(known) = entries.iter().find(|entry| has_pattern(entry) && has_input(entry)) {
            return Ok(known.output.clone());
        }
        let is_past = |entry: &mut Entry| {
            entry.input.strong_count() == 0 || (entry.thread == thread && has_pattern(entry))
        };
        let past = Vec::from_iter(entries.extract_if(.., is_past));
        // Other threads need not wait while those are freed, or while this one matches.
        drop(entries);
        drop(past);

        let output = compute()?;
        let (pattern, input) = (pattern.clone(), Arc::downgrade(input));
        let mut entries = self.lock();
        if entries.len() == MOST_RESULTS {
            entries.remove(0);
        }
        entries.push(Entry { thread, pattern, input, output: output.clone() });
        Ok(output)
    }

    /// The list is whole between any two statements, so a panic elsewhere leaves it usable.
    fn lock(&self) -> MutexGuard<'_, Vec<Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use datafusion_common::arrow::array::NullArray;

    fn array(len: usize) -> ArrayRef {
        Arc::new(NullArray::new(len))
    }

    #[test]
    fn a_result_serves_only_its_own_pattern_and_array_and_goes_with_the_next_batch() {
        let recent = Recent::default();
        let [a, b] = [(); 2].map(|()| Arc::new(automatch::strmatch! { any }) as Shared);
        let get = |pattern, input, len| recent.get(pattern, input, || Ok(array(len))).unwrap();
        let (first, second) = (array(1), array(1));

        let kept = Arc::downgrade(&get(&a, &first, 10));
        assert_eq!(get(&b, &first, 20).len(), 20);
        assert_eq!(get(&a, &first, 30).len(), 10);
        assert_eq!(get(&a, &second, 40).len(), 40);
        assert_eq!(kept.strong_count(), 0);
    }
}
