//! What a generated match holds besides its fields, and how the fields are read from it.

use super::{Captures, Error, List, Named, Text, Wording};
use crate::engine::{Marks, Recorded, Span};
use core::{
    cell::Cell,
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    ops::Range,
    str::FromStr,
};

/// Where a failed conversion is explained, if anyone is asking.
pub type Report<'r> = Option<&'r Cell<Option<Error>>>;

/// A piece of the input.
pub struct Part<'a, T: ?Sized> {
    input: &'a T,
    span: Span,
}

impl<'a, T: ?Sized + Text> Part<'a, T> {
    /// Its text.
    #[inline(always)]
    pub fn text(&self) -> &'a T {
        self.input.piece(self.span.range())
    }

    /// Where it lies.
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }
}

/// A match and its captures.
pub struct Record<'a, T: ?Sized, M> {
    /// The matched text.
    pub part: Part<'a, T>,
    marks: M,
}

impl<'a, T: ?Sized + Text, M: Marks> Record<'a, T, M> {
    /// The match at `span` of `input`.
    #[inline(always)]
    pub fn new(input: &'a T, span: Span, marks: M) -> Self {
        Self { part: Part { input, span }, marks }
    }

    /// The captures, given the name of each site.
    #[inline(always)]
    pub fn captures(&self, names: &'static [Option<&'static str>]) -> Captures<'_, 'a, T> {
        Captures { input: self.part.input, names, recorded: self.marks.recorded(), next: 0 }
    }

    /// The texts captured under `name`, given the name of each site.
    #[inline(always)]
    pub fn named<'m>(
        &'m self,
        names: &'static [Option<&'static str>],
        name: &'m str,
    ) -> Named<'m, 'a, T> {
        Named { captures: self.captures(names), name }
    }

    /// The whole match, to read fields from.
    #[inline(always)]
    pub fn scope<'m>(&'m self, report: Report<'m>) -> Scope<'m, 'a, T> {
        Scope { part: self.part, recorded: self.marks.recorded(), first: 0, report }
    }
}

/// A match or a capture, with the captures inside it.
pub struct Scope<'m, 'a, T: ?Sized> {
    /// Its text.
    pub part: Part<'a, T>,
    recorded: Recorded<'m>,
    /// In a log, the index of the first capture inside.
    first: usize,
    report: Report<'m>,
}

impl<'a, T: ?Sized + Text> Scope<'_, 'a, T> {
    /// Its text.
    #[inline(always)]
    pub fn text(&self) -> &'a T {
        self.part.text()
    }

    #[inline(always)]
    fn inner(&self, span: Span, first: usize) -> Self {
        Self { part: Part { input: self.part.input, span }, first, ..*self }
    }

    /// The capture at `site`, which every match takes exactly once.
    #[inline(always)]
    pub fn certain(&self, site: usize) -> Self {
        match self.recorded {
            Recorded::Slots(spans) => self.inner(spans[site], 0),
            Recorded::Log(_) => self.first(&[site]).expect("every match has this capture"),
        }
    }

    /// The first capture at one of `sites`.
    #[inline(always)]
    pub fn first(&self, sites: &[usize]) -> Option<Self> {
        match self.recorded {
            Recorded::Slots(spans) => {
                sites.iter().find_map(|&site| spans[site].taken()).map(|span| self.inner(span, 0))
            }
            Recorded::Log(_) => self.all(sites).next(),
        }
    }

    /// Every capture at one of `sites`. Patterns with such fields keep a log.
    #[inline(always)]
    fn all(&self, sites: &[usize]) -> impl Iterator<Item = Self> {
        let entries = match self.recorded {
            Recorded::Log(entries) => &entries[self.first..],
            Recorded::Slots(_) => &[],
        };
        (entries.iter().zip(self.first + 1..))
            .take_while(|(entry, _)| entry.parent >= self.first)
            .filter(|(entry, _)| sites.contains(&entry.site))
            .map(|(entry, first)| self.inner(entry.span, first))
    }

    /// What `read` makes of every capture at one of `sites`.
    #[inline(always)]
    pub fn list<V>(&self, sites: &[usize], read: impl Fn(Self) -> Option<V>) -> Option<List<V>> {
        let mut list = List::with_capacity(self.all(sites).count());
        for scope in self.all(sites) {
            list.push(read(scope)?);
        }
        Some(list)
    }

    /// Converts its text for `field`, whose type is spelled `ty`. `why` words a failure.
    #[inline(always)]
    pub fn convert<V: FromStr>(
        &self,
        field: &'static str,
        ty: &'static str,
        why: Wording<V>,
    ) -> Option<V> {
        let error = match self.text().to_str().map(str::parse) {
            Some(Ok(value)) => return Some(value),
            Some(Err(error)) => Some(error),
            None => None,
        };
        if let Some(report) = self.report {
            let reason =
                error.map_or_else(|| Some("it is not UTF-8".into()), |error| why.0(&error));
            let (input, span) = (self.part.input.as_ref(), self.part.span);
            report.set(Some(Error::conversion(input, span, field, ty, reason.as_deref())));
        }
        None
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

impl<T: ?Sized, M: Clone> Clone for Record<'_, T, M> {
    fn clone(&self) -> Self {
        Self { part: self.part, marks: self.marks.clone() }
    }
}

impl<T: ?Sized, M: Copy> Copy for Record<'_, T, M> {}

/// Users derive these traits on matches, whose hidden field then stands for the matched text.
macro_rules! compare_by_text {
    ($name:ident $(<$marks:ident>)?, $($part:ident)?) => {
        impl<T: ?Sized + Text, $($marks)?> PartialEq for $name<'_, T, $($marks)?> {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl<T: ?Sized + Text, $($marks)?> Eq for $name<'_, T, $($marks)?> {}

        impl<T: ?Sized + Text, $($marks)?> PartialOrd for $name<'_, T, $($marks)?> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<T: ?Sized + Text, $($marks)?> Ord for $name<'_, T, $($marks)?> {
            fn cmp(&self, other: &Self) -> Ordering {
                self$(.$part)?.text().cmp(other$(.$part)?.text())
            }
        }

        impl<T: ?Sized + Text, $($marks)?> Hash for $name<'_, T, $($marks)?> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self$(.$part)?.text().hash(state);
            }
        }

        impl<T: ?Sized + Text, $($marks)?> fmt::Debug for $name<'_, T, $($marks)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self$(.$part)?.text().fmt(f)
            }
        }
    };
}

compare_by_text!(Part,);
compare_by_text!(Record<M>, part);
