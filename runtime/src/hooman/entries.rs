use super::{prelude::*, syntax::compare};
use core::{fmt, iter::FusedIterator, ops::Index, slice};

/// The variables that a `*` stands for, each with its name, in document order.
#[derive(Clone, PartialEq, Eq)]
pub struct Entries<T> {
    list: Vec<(String, T)>,
    /// Indices into `list`, sorted by name.
    sorted: Vec<u32>,
}

impl<T> Entries<T> {
    pub(super) fn new(list: Vec<(String, T)>) -> Self {
        let mut sorted = Vec::from_iter(0..list.len() as u32);
        sorted.sort_unstable_by(|&one, &other| {
            compare(&list[one as usize].0, &list[other as usize].0)
        });
        Self { list, sorted }
    }

    /// The value with this name, in any case.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&T> {
        let (name, entry) = (name.to_ascii_lowercase(), |index: u32| &self.list[index as usize]);
        let found = self.sorted.binary_search_by(|&index| compare(&entry(index).0, &name));
        found.ok().map(|at| &entry(self.sorted[at]).1)
    }

    /// How many there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// The names, in lower case, and their values.
    pub fn iter(&self) -> EntriesIter<'_, T> {
        EntriesIter(self.list.iter())
    }

    /// The values alone.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &T> + ExactSizeIterator + Clone {
        self.iter().map(|(_, value)| value)
    }
}

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

/// Panics if no entry has the name.
impl<T> Index<&str> for Entries<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, name: &str) -> &T {
        let Some(value) = self.get(name) else { panic!("there is no entry `{name}`") };
        value
    }
}

impl<T> IntoIterator for Entries<T> {
    type Item = (String, T);
    type IntoIter = vec::IntoIter<(String, T)>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.into_iter()
    }
}

impl<'e, T> IntoIterator for &'e Entries<T> {
    type Item = (&'e str, &'e T);
    type IntoIter = EntriesIter<'e, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug> fmt::Debug for Entries<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// The iterator of [`Entries::iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct EntriesIter<'e, T>(slice::Iter<'e, (String, T)>);

impl<T> Clone for EntriesIter<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'e, T> Iterator for EntriesIter<'e, T> {
    type Item = (&'e str, &'e T);

    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.0.nth(n).map(|(name, value)| (name.as_str(), value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> DoubleEndedIterator for EntriesIter<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|(name, value)| (name.as_str(), value))
    }
}

impl<T> ExactSizeIterator for EntriesIter<'_, T> {}

impl<T> FusedIterator for EntriesIter<'_, T> {}
