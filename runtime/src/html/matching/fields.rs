//! How values become the fields of a typed match, and the locals of `match_html!`.

use super::{MatchMap, Matches, Pattern};
use crate::html::{Value, value::Held};
use alloc::{borrow::Cow, vec::Vec};
use core::{fmt, iter::FusedIterator, str::FromStr};

/// Makes a typed match from the values of its variables.
type Build<'d, T> = fn(&[Option<Value<'d>>]) -> Option<T>;

/// The iterator of the `matches` of a struct that `hml_pattern!` has defined.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Records<'d, T> {
    matches: Matches<'d>,
    build: Build<'d, T>,
}

/// The iterator over what `build` makes of `matches`.
pub fn records<'d, T>(matches: Matches<'d>, build: Build<'d, T>) -> Records<'d, T> {
    Records { matches, build }
}

impl<T> Iterator for Records<'_, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        loop {
            self.matches.advance()?;
            if let found @ Some(_) = (self.build)(&self.matches.search.values) {
                return found;
            }
        }
    }
}

impl<T> FusedIterator for Records<'_, T> {}

impl<T> fmt::Debug for Records<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}

/// Reads a value as its text.
#[inline]
pub fn text<'d>(value: &Value<'d>) -> Option<Cow<'d, str>> {
    Some(value.text())
}

/// Reads a value as itself.
#[inline]
pub fn value<'d>(value: &Value<'d>) -> Option<Value<'d>> {
    Some(value.clone())
}

/// Reads a value as what its text converts to.
#[inline]
pub fn converted<T: FromStr>(value: &Value<'_>) -> Option<T> {
    value.text().parse().ok()
}

/// Whether the text of a value converts.
#[inline]
pub fn converts<T: FromStr>(value: &Value<'_>) -> bool {
    converted::<T>(value).is_some()
}

/// Reads each item of a list.
#[inline]
pub fn each<'d, T>(
    read: impl Fn(&Value<'d>) -> Option<T>,
) -> impl Fn(&Value<'d>) -> Option<Vec<T>> {
    move |list| list.items().iter().map(&read).collect()
}

/// The fields of a record. The last ones are left out if they are absent.
#[inline]
pub fn of<'v, 'd>(record: &'v Value<'d>) -> &'v [Option<Value<'d>>] {
    if let Held::Record(record) = &record.held { &record.fields } else { &[] }
}

/// One of the `values` of a match or a record, unless it is absent.
#[inline]
pub fn at<'v, 'd>(values: &'v [Option<Value<'d>>], index: usize) -> Option<&'v Value<'d>> {
    values.get(index)?.as_ref()
}

/// The list `name`, which is empty if the match lacks it.
pub fn list<'d>(map: &MatchMap<'d>, name: &str) -> Value<'d> {
    map.get(name).cloned().unwrap_or(Value {
        tree: map.tree,
        within: 0,
        held: Held::List(Vec::new()),
    })
}

/// What `match_html!` gives for the values of its body.
pub fn unless_empty<T>(values: Vec<T>) -> Option<Vec<T>> {
    Some(values).filter(|values| !values.is_empty())
}

/// A pattern that `match_html!` was given as a value, or by reference.
pub fn pattern(pattern: &Pattern) -> Pattern {
    *pattern
}
