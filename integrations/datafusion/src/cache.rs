//! The compiled form of the patterns that queries have used lately.
//!
//! DataFusion hands a function its literal again at each step of planning and with each batch. Ballista sends only the
//! function's name and arguments to an executor, so a plan cannot carry the compiled pattern either.

use crate::source::Shared;
use automatch::dynamic::{Error, Pattern};
use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

/// The most patterns that are kept. It is far more than one query has, and still quick to search for each batch.
const MOST_PATTERNS: usize = 256;
/// The most bytes that their sources may have together, since the size of a compiled pattern grows with that.
const MOST_BYTES: usize = 4 << 20;

/// What a pattern steps by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Char,
    Byte,
}

/// The entries, with the one that was used last in front.
#[derive(Default)]
pub(crate) struct Cache(Mutex<VecDeque<Arc<Entry>>>);

struct Entry {
    source: String,
    unit: Unit,
    /// It is filled outside the cache's lock, so only the threads that need this pattern wait for it.
    compiled: OnceLock<Result<Shared, Error>>,
}

impl Cache {
    /// The pattern that `source` compiles to. It has no loader, so it reads no file.
    pub fn get(&self, source: &str, unit: Unit) -> Result<Shared, Error> {
        let compile = || match unit {
            Unit::Char => Ok(Arc::new(Pattern::new(source)?) as Shared),
            Unit::Byte => Ok(Arc::new(Pattern::new_bytes(source)?) as Shared),
        };
        // Such a source is refused at once, and would only push all others out.
        if source.len() > MOST_BYTES {
            return compile();
        }
        self.entry(source, unit).compiled.get_or_init(compile).clone()
    }

    fn entry(&self, source: &str, unit: Unit) -> Arc<Entry> {
        // The queue is whole between any two statements, so a panic elsewhere leaves it usable.
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = entries.iter().position(|entry| entry.unit == unit && entry.source == source);
        let entry = known.and_then(|index| entries.remove(index)).unwrap_or_else(|| {
            Arc::new(Entry { source: source.to_owned(), unit, compiled: OnceLock::new() })
        });
        entries.push_front(entry.clone());
        let mut bytes = 0;
        let fitting = entries.iter().take(MOST_PATTERNS).take_while(|entry| {
            bytes += entry.source.len();
            bytes <= MOST_BYTES
        });
        let kept = fitting.count();
        entries.truncate(kept);
        entry
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_kept(cache: &Cache, pattern: &Shared) -> bool {
        Arc::ptr_eq(pattern, &cache.get("digit", Unit::Char).unwrap())
    }

    #[test]
    fn a_pattern_is_compiled_once_for_as_long_as_it_is_in_use() {
        let cache = Cache::default();
        let digit = cache.get("digit", Unit::Char).unwrap();
        assert!(!Arc::ptr_eq(&digit, &cache.get("digit", Unit::Byte).unwrap()));
        for other in 0..2 * MOST_PATTERNS {
            cache.entry(&other.to_string(), Unit::Char);
            assert!(is_kept(&cache, &digit));
        }
        assert_eq!(cache.0.lock().unwrap().len(), MOST_PATTERNS);
    }

    #[test]
    fn large_sources_push_the_oldest_out() {
        let cache = Cache::default();
        let digit = cache.get("digit", Unit::Char).unwrap();
        for letter in ["a", "b"] {
            cache.entry(&letter.repeat(MOST_BYTES / 2), Unit::Char);
        }
        assert!(!is_kept(&cache, &digit));
    }
}
