//! The types of a schema's fields, beside strings, numbers and dates.

use super::{Date, prelude::*, syntax::compare};
use core::{fmt, ops::Index, slice};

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
    pub fn iter(&self) -> slice::Iter<'_, (String, T)> {
        self.list.iter()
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
    type Item = &'e (String, T);
    type IntoIter = slice::Iter<'e, (String, T)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug> fmt::Debug for Entries<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().map(|(name, value)| (name, value))).finish()
    }
}

/// A simple value whose type the schema leaves to the document: a formula's result, or one that is
/// a number or a date only under some pre-condition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A string.
    Text(String),
    /// What a `number` tag or a formula made a number.
    Number(f64),
    /// What a `date` tag has checked.
    Date(Date),
}

impl Value {
    /// The string, if it is one.
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The number, if it is one.
    #[must_use]
    pub fn as_f64(&self) -> Option<f64> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }

    /// The date, if it is one.
    #[must_use]
    pub fn as_date(&self) -> Option<Date> {
        if let Self::Date(date) = *self { Some(date) } else { None }
    }
}

impl PartialEq<f64> for Value {
    fn eq(&self, number: &f64) -> bool {
        self.as_f64() == Some(*number)
    }
}

impl PartialEq<&str> for Value {
    fn eq(&self, text: &&str) -> bool {
        self.as_str() == Some(text)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Date(date) => date.fmt(f),
        }
    }
}
