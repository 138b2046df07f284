use super::{At, Cursor, Expectation, Explanation, MatchMap, Search, Seek, explain};
use crate::html::Searchable;
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};
use core::{fmt, iter::FusedIterator};
use std::sync::{Mutex, OnceLock, PoisonError};

/// How many patterns one value can combine by itself.
const PARTS: usize = 8;

/// The generated code of one alternative at the top of a pattern.
pub struct Alternative {
    /// The nodes that it can match.
    pub seek: Seek,
    /// The names of its variables, by number.
    pub names: &'static [&'static str],
    /// What its steps ask of a page, by number.
    pub expectations: &'static [Expectation<'static>],
    /// Matches the node at a position.
    pub run: for<'d> fn(&mut Cursor<'d>, At) -> Option<At>,
}

/// Alternatives in a row, behind a thin pointer.
type Part = &'static &'static [&'static Alternative];

/// A compiled HML pattern, as `hml_pattern!` makes it.
#[derive(Clone, Copy)]
pub struct Pattern {
    /// Those that are not in use are empty, and come last.
    parts: [Part; PARTS],
}

impl Pattern {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(alternatives: Part) -> Self {
        let mut parts: [Part; PARTS] = [&(&[] as &[_]); PARTS];
        parts[0] = alternatives;
        Self { parts }
    }

    /// The pattern that tries this one at each element, and then `other`.
    ///
    /// Up to eight combine without allocating or locking. For more, this keeps a list of them until the
    /// program ends: one for each different combination, however often it is made.
    #[must_use]
    pub fn or(mut self, other: Self) -> Self {
        let used =
            |pattern: &Self| pattern.parts.iter().take_while(|part| !part.is_empty()).count();
        let (own, more) = (used(&self), used(&other));
        let Some(free) = self.parts.get_mut(own..own + more) else {
            return Self::__new(intern(self.alternatives().chain(other.alternatives()).collect()));
        };
        free.copy_from_slice(&other.parts[..more]);
        self
    }

    /// The matches in a [`&Document`](crate::html::Document) or a [`&Value`](crate::html::Value), in the order that their
    /// elements begin. Elements within a match are tried too.
    pub fn matches<'d>(&self, within: impl Searchable<'d>) -> Matches<'d> {
        let seek = self.alternatives().map(|alternative| alternative.seek).reduce(Seek::or);
        Matches {
            pattern: *self,
            seek: seek.unwrap_or(Seek::Elements),
            search: Search::new(&within.into(), self.alternatives().count()),
        }
    }

    /// Tells why the pattern does not match more: which elements came closest, and the part that failed in each.
    #[must_use]
    pub fn explain<'d>(&self, within: impl Searchable<'d>) -> Explanation {
        let all = Vec::from_iter(self.alternatives());
        let expectations = Vec::from_iter(all.iter().map(|alternative| alternative.expectations));
        let seek = all.iter().map(|alternative| alternative.seek).reduce(Seek::or);
        explain(
            &within.into(),
            seek.unwrap_or(Seek::Elements),
            &expectations,
            |index, cursor, at| (all[index].run)(cursor, at),
        )
    }

    pub(super) fn alternatives(&self) -> impl Iterator<Item = &'static Alternative> {
        self.parts.iter().flat_map(|part| part.iter().copied())
    }

    #[inline]
    fn alternative(&self, mut index: usize) -> Option<&'static Alternative> {
        for part in self.parts {
            match index.checked_sub(part.len()) {
                Some(later) => index = later,
                None => return Some(part[index]),
            }
        }
        None
    }
}

/// A pattern is `Copy`, so nothing can free a list that it points to. Each is made only once.
#[cold]
fn intern(alternatives: Vec<&'static Alternative>) -> Part {
    static MADE: Mutex<BTreeMap<Vec<usize>, Part>> = Mutex::new(BTreeMap::new());
    let key =
        alternatives.iter().map(|&alternative| core::ptr::from_ref(alternative).addr()).collect();
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    made.entry(key).or_insert_with(|| Box::leak(Box::new(&*alternatives.leak())))
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variables = Vec::from_iter(self.alternatives().map(|alternative| alternative.names));
        f.debug_struct("Pattern").field("variables", &variables).finish_non_exhaustive()
    }
}

/// The iterator of [`Pattern::matches`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Matches<'d> {
    pattern: Pattern,
    seek: Seek,
    pub(super) search: Search<'d>,
}

impl Matches<'_> {
    /// Leaves the values of the next match in the search, and gives its alternative.
    pub(super) fn advance(&mut self) -> Option<&'static Alternative> {
        let index = self.search.next(self.seek, |index, cursor, at| {
            let alternative = self.pattern.alternative(index)?;
            (alternative.run)(cursor, at).map(|_| alternative.names.len())
        })?;
        self.pattern.alternative(index)
    }
}

impl<'d> Iterator for Matches<'d> {
    type Item = MatchMap<'d>;

    #[inline]
    fn next(&mut self) -> Option<MatchMap<'d>> {
        let names = self.advance()?.names;
        let (tree, values) = (self.search.cursor.tree, core::mem::take(&mut self.search.values));
        Some(MatchMap { tree, pattern: self.pattern, names, values, texts: OnceLock::new() })
    }
}

impl FusedIterator for Matches<'_> {}

impl fmt::Debug for Matches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("pattern", &self.pattern).finish_non_exhaustive()
    }
}
