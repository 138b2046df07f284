use crate::hashdot::syntax::{Lexer, Raw};
use alloc::{borrow::Cow, string::String};
use core::{fmt, iter};

/// The values that a `::name` in `hashdot_match!` stands for.
///
/// It is a view of the URL, and reads the values each time it is asked.
#[derive(Clone, Copy)]
pub struct Values<'a>(Lexer<'a>);

/// The iterator of [`Values`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct ValuesIter<'a>(Lexer<'a>);

impl<'a> Values<'a> {
    /// The values from `at` to the next tag.
    #[inline]
    pub(super) fn new(url: &'a str, at: usize) -> Self {
        Self(Lexer::within_url(url, at))
    }

    /// The values, in order. Each is borrowed unless it has to be decoded.
    #[inline]
    pub fn iter(&self) -> ValuesIter<'a> {
        ValuesIter(self.0)
    }

    /// How many there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.raw().count()
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.raw().next().is_none()
    }

    /// The value at `index`.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Cow<'a, str>> {
        self.raw().nth(index).map(Raw::decode)
    }

    /// The values with `separator` between them.
    #[must_use]
    pub fn join(&self, separator: &str) -> String {
        let separators = iter::once("").chain(iter::repeat(separator));
        separators.zip(self).fold(String::new(), |all, (separator, value)| all + separator + &value)
    }

    fn raw(&self) -> impl Iterator<Item = Raw<'a>> + use<'a> {
        let mut lexer = self.0;
        iter::from_fn(move || lexer.next_value())
    }
}

impl<'a> Iterator for ValuesIter<'a> {
    type Item = Cow<'a, str>;

    #[inline]
    fn next(&mut self) -> Option<Cow<'a, str>> {
        self.0.next_value().map(Raw::decode)
    }
}

impl iter::FusedIterator for ValuesIter<'_> {}

impl<'a> IntoIterator for Values<'a> {
    type Item = Cow<'a, str>;
    type IntoIter = ValuesIter<'a>;

    fn into_iter(self) -> ValuesIter<'a> {
        self.iter()
    }
}

impl<'a> IntoIterator for &Values<'a> {
    type Item = Cow<'a, str>;
    type IntoIter = ValuesIter<'a>;

    fn into_iter(self) -> ValuesIter<'a> {
        self.iter()
    }
}

impl PartialEq for Values<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl Eq for Values<'_> {}

impl<T: AsRef<str>, const N: usize> PartialEq<[T; N]> for Values<'_> {
    fn eq(&self, other: &[T; N]) -> bool {
        self.iter().eq(other.iter().map(AsRef::as_ref))
    }
}

impl fmt::Debug for Values<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
