use super::Pattern;
use crate::html::{Value, tree::Tree};
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};
use core::{
    fmt,
    iter::{FusedIterator, Zip},
    ops::Index,
    slice,
};
use std::sync::OnceLock;

/// The values of the variables in one match.
///
/// Indexing by a name gives that variable's [text](Value::text), which is empty if the match lacks it.
/// It panics if no part of the pattern has such a variable.
#[derive(Clone)]
pub struct MatchMap<'d> {
    pub(super) tree: &'d Tree<'d>,
    pub(super) pattern: Pattern,
    pub(super) names: &'static [&'static str],
    pub(super) values: Vec<Option<Value<'d>>>,
    /// The texts that indexing has had to make.
    pub(super) texts: OnceLock<Box<[OnceLock<String>]>>,
}

impl<'d> MatchMap<'d> {
    /// The value of the variable `name`, if this match has one.
    #[must_use]
    #[inline]
    pub fn get(&self, name: &str) -> Option<&Value<'d>> {
        self.entry(name).map(|(_, value)| value)
    }

    /// Whether this match has a value for the variable `name`.
    #[must_use]
    pub fn contains_key(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// The names and values, in the order that the pattern first has them.
    pub fn iter(&self) -> Variables<'_, 'd> {
        Variables(self.names.iter().zip(&self.values))
    }

    /// How many variables have a value.
    #[must_use]
    pub fn len(&self) -> usize {
        self.iter().count()
    }

    /// Whether none has.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    fn entry(&self, name: &str) -> Option<(usize, &Value<'d>)> {
        let index = self.names.iter().position(|&known| is_same(known, name))?;
        Some((index, self.values[index].as_ref()?))
    }
}

/// Names are short, so a loop is quicker than a call of `memcmp`.
#[inline]
fn is_same(one: &str, other: &str) -> bool {
    one.len() == other.len() && one.bytes().zip(other.bytes()).all(|(one, other)| one == other)
}

impl Index<&str> for MatchMap<'_> {
    type Output = str;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &str {
        let Some((index, value)) = self.entry(name) else {
            let is_known =
                self.pattern.alternatives().any(|alternative| alternative.names.contains(&name));
            assert!(is_known, "there is no variable `{name}` in this {:?}", self.pattern);
            return "";
        };
        if let Some(text) = self.texts.get().and_then(|texts| texts[index].get()) {
            return text;
        }
        match value.text() {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self
                .texts
                .get_or_init(|| self.values.iter().map(|_| OnceLock::new()).collect())[index]
                .get_or_init(|| text),
        }
    }
}

impl<'m, 'd> IntoIterator for &'m MatchMap<'d> {
    type Item = (&'static str, &'m Value<'d>);
    type IntoIter = Variables<'m, 'd>;

    fn into_iter(self) -> Variables<'m, 'd> {
        self.iter()
    }
}

impl fmt::Debug for MatchMap<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// The iterator of [`MatchMap::iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Variables<'m, 'd>(
    Zip<slice::Iter<'static, &'static str>, slice::Iter<'m, Option<Value<'d>>>>,
);

impl<'m, 'd> Iterator for Variables<'m, 'd> {
    type Item = (&'static str, &'m Value<'d>);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|(&name, value)| Some((name, value.as_ref()?)))
    }
}

impl FusedIterator for Variables<'_, '_> {}
