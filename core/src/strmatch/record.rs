//! What a generated match holds besides its fields, and how the fields are read from it.

use super::{Captures, List, Named, Outcome, Stored, Text, Unconverted, View, Wording};
use crate::{
    engine::{Entries, Entry, Span},
    text::misplaced,
};
use core::{
    cell::Cell,
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    ops::Range,
    str::FromStr,
};

/// Where a failed conversion is noted, if anyone is asking.
pub type Report<'r> = Option<&'r Cell<Option<Unconverted>>>;

/// A piece of the input.
pub struct Part<'a, T: ?Sized> {
    input: &'a T,
    text: &'a T,
}

impl<'a, T: ?Sized + Text> Part<'a, T> {
    /// Its text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self) -> &'a T {
        self.text
    }

    /// Where it lies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn range(&self) -> Range<usize> {
        self.input.range_of(self.text)
    }
}

/// A match and its captures.
pub struct Record<'a, T: ?Sized, S> {
    /// The matched text.
    pub part: Part<'a, T>,
    stored: S,
}

impl<'a, T: ?Sized + Text, S: Stored<'a, T>> Record<'a, T, S> {
    /// The match at `span` of `input`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(input: &'a T, span: Span, recorder: S::Recorder) -> Self {
        Self { part: Part { input, text: input.piece(span.range()) }, stored: S::new(recorder) }
    }

    /// The captures, given the name of each site and how many later sites it holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures(
        &self,
        names: &'static [Option<&'static str>],
        nesting: &'static [usize],
    ) -> Captures<'_, 'a, T> {
        let (view, count) = (self.stored.view(), self.stored.count());
        Captures { input: self.part.input, names, nesting, view, next: 0, count }
    }

    /// The texts captured under `name`, given the name of each site.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn named<'m>(
        &'m self,
        names: &'static [Option<&'static str>],
        name: &'m str,
    ) -> Named<'m, 'a, T> {
        Named { captures: self.captures(names, &[]), name }
    }

    /// The whole match, to read fields from.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scope<'m>(&'m self, report: Report<'m>) -> Scope<'m, 'a, T> {
        Scope { part: self.part, site: 0, view: self.stored.view(), index: &[], report }
    }
}

/// A match or a capture, with the captures inside it.
pub struct Scope<'m, 'a, T: ?Sized> {
    /// Its text.
    pub part: Part<'a, T>,
    /// Its site, if it is a capture.
    site: usize,
    view: View<'m, 'a, T>,
    /// What [`Entries::index`] has made of a log, or nothing.
    index: &'m [u16],
    report: Report<'m>,
}

impl<'m, 'a, T: ?Sized + Text> Scope<'m, 'a, T> {
    /// The whole `input`, with the captures of one match.
    #[inline(always)]
    pub fn of_input(input: &'a T, stored: &'m impl Stored<'a, T>, report: Report<'m>) -> Self {
        Self { part: Part { input, text: input }, site: 0, view: stored.view(), index: &[], report }
    }

    /// Its text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self) -> &'a T {
        self.part.text()
    }

    /// Its site.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn site(&self) -> usize {
        self.site
    }

    #[inline(always)]
    fn inner(&self, site: usize, text: &'a T) -> Self {
        Self { part: Part { text, ..self.part }, site, index: &[], ..*self }
    }

    /// The same, with an `index` by which a capture is found at once. That has a 0 for each site that will be asked for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn indexed(self, index: &'m mut [u16]) -> Self {
        match self.view {
            View::Log(entries) if entries.index(index) => Self { index, ..self },
            View::Log(_) | View::Pieces(_) => self,
        }
    }

    /// The capture at `site`, which every match takes exactly once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn certain(&self, site: usize) -> Self {
        match self.view {
            View::Pieces(pieces) => self.inner(site, pieces[site]),
            View::Log(_) => self.first(&[site]).unwrap_or_else(|| misplaced()),
        }
    }

    /// The capture at one of `sites`, of which there is one at most.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(&self, sites: &[usize]) -> Option<Self> {
        match self.view {
            View::Pieces(pieces) => {
                sites.iter().find_map(|&site| Some(self.inner(site, pieces[site].somewhere()?)))
            }
            View::Log(entries) => {
                let entry = if self.index.is_empty() {
                    self.entries(sites).next()
                } else {
                    sites.iter().find_map(|&site| entries.indexed(self.index[site]))
                };
                entry.map(|entry| self.entry(entry))
            }
        }
    }

    /// Every capture inside. Patterns with lists keep a log.
    #[inline(always)]
    fn inside(&self) -> Entries<'m> {
        match self.view {
            View::Log(entries) => entries,
            View::Pieces(_) => Entries::default(),
        }
    }

    /// Every capture at one of `sites`.
    #[inline(always)]
    fn entries(&self, sites: &[usize]) -> impl Iterator<Item = Entry<'m>> {
        self.inside().filter(|entry| entry.is_at(sites))
    }

    #[inline(always)]
    fn entry(&self, entry: Entry<'m>) -> Self {
        let text = self.part.input.piece(entry.span.range());
        Self { view: View::Log(entry.inside), ..self.inner(entry.site, text) }
    }

    /// What `read` makes of every capture at one of `sites`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn list<V>(&self, sites: &[usize], read: impl Fn(Self) -> Option<V>) -> Option<List<V>> {
        let mut list = List::with_capacity(self.inside().count_at(sites));
        for entry in self.entries(sites) {
            list.push(read(self.entry(entry))?);
        }
        Some(list)
    }

    /// Converts its text for `field`, whose type is spelled `ty`. `why` words a failure.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn convert<V: FromStr>(
        &self,
        field: &'static str,
        ty: &'static str,
        why: Wording,
    ) -> Option<V> {
        self.convert_with(field, ty, |text| text.to_str()?.parse::<V>().ok(), why)
    }

    /// The same by `function`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn convert_with<V, R: Outcome<V>>(
        &self,
        field: &'static str,
        ty: &'static str,
        function: impl FnOnce(&'a T) -> R,
        why: Wording,
    ) -> Option<V> {
        let value = function(self.text()).value();
        if let (None, Some(report)) = (&value, self.report) {
            let Range { start, end } = self.part.range();
            report.set(Some(Unconverted { span: Span { start, end }, field, ty, why }));
        }
        value
    }
}

/// Shows a match by its `fields`, or if it has none, by its `text`.
///
/// # Errors
///
/// Those of the formatter.
pub fn debug_match(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    text: &dyn fmt::Debug,
    fields: &[(&str, &dyn fmt::Debug)],
) -> fmt::Result {
    if fields.is_empty() {
        return f.debug_tuple(name).field(text).finish();
    }
    debug_variant(f, name, fields)
}

/// Shows a variant as `derive` would.
///
/// # Errors
///
/// Those of the formatter.
pub fn debug_variant(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    fields: &[(&str, &dyn fmt::Debug)],
) -> fmt::Result {
    let mut shown = f.debug_struct(name);
    for (name, value) in fields {
        shown.field(name, value);
    }
    shown.finish()
}

impl<T: ?Sized> Clone for Part<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Part<'_, T> {}

impl<T: ?Sized, S: Clone> Clone for Record<'_, T, S> {
    fn clone(&self) -> Self {
        Self { part: self.part, stored: self.stored.clone() }
    }
}

impl<T: ?Sized, S: Copy> Copy for Record<'_, T, S> {}

/// Users derive these traits on matches, whose hidden field then stands for the matched text.
macro_rules! compare_by_text {
    ($name:ident $(<$stored:ident>)?, $($part:ident)?) => {
        impl<T: ?Sized + Text, $($stored)?> PartialEq for $name<'_, T, $($stored)?> {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl<T: ?Sized + Text, $($stored)?> Eq for $name<'_, T, $($stored)?> {}

        impl<T: ?Sized + Text, $($stored)?> PartialOrd for $name<'_, T, $($stored)?> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<T: ?Sized + Text, $($stored)?> Ord for $name<'_, T, $($stored)?> {
            fn cmp(&self, other: &Self) -> Ordering {
                self$(.$part)?.text().cmp(other$(.$part)?.text())
            }
        }

        impl<T: ?Sized + Text, $($stored)?> Hash for $name<'_, T, $($stored)?> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self$(.$part)?.text().hash(state);
            }
        }

        impl<T: ?Sized + Text, $($stored)?> fmt::Debug for $name<'_, T, $($stored)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self$(.$part)?.text().fmt(f)
            }
        }
    };
}

compare_by_text!(Part,);
compare_by_text!(Record<S>, part);
