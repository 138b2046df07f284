use super::Text;
use crate::engine::{Recorded, Span};
use core::{fmt, iter::FusedIterator, ops::Range};

/// One piece of the input that a `;` captured.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Capture<'a, T: ?Sized = str> {
    /// Its name, if it has one.
    pub name: Option<&'static str>,
    /// What it captured.
    pub text: &'a T,
    /// Where that lies in the input, in bytes.
    pub range: Range<usize>,
}

impl<T: ?Sized> Clone for Capture<'_, T> {
    fn clone(&self) -> Self {
        Self { range: self.range.clone(), ..*self }
    }
}

/// The captures of a match in the order they open, outer before inner.
pub struct Captures<'m, 'a, T: ?Sized = str> {
    pub(super) input: &'a T,
    pub(super) names: &'static [Option<&'static str>],
    pub(super) recorded: Recorded<'m>,
    pub(super) next: usize,
}

impl<T: ?Sized + Text> Captures<'_, '_, T> {
    #[inline(always)]
    fn next_site(&mut self) -> Option<(usize, Span)> {
        loop {
            let index = self.next;
            let found = match self.recorded {
                Recorded::Slots(spans) => spans.get(index)?.taken().map(|span| (index, span)),
                Recorded::Log(entries) => entries.get(index).map(|e| Some((e.site, e.span)))?,
            };
            self.next += 1;
            if found.is_some() {
                return found;
            }
        }
    }
}

impl<'a, T: ?Sized + Text> Iterator for Captures<'_, 'a, T> {
    type Item = Capture<'a, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (site, span) = self.next_site()?;
        Some(Capture {
            name: self.names[site],
            text: self.input.piece(span.range()),
            range: span.range(),
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = match self.recorded {
            Recorded::Slots(spans) => spans[self.next..].iter().filter_map(|s| s.taken()).count(),
            Recorded::Log(entries) => entries.len() - self.next,
        };
        (left, Some(left))
    }
}

impl<T: ?Sized + Text> ExactSizeIterator for Captures<'_, '_, T> {}

impl<T: ?Sized + Text> FusedIterator for Captures<'_, '_, T> {}

impl<T: ?Sized> Clone for Captures<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: ?Sized + Text> fmt::Debug for Captures<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The texts that a match captured under one name, in order.
pub struct Named<'m, 'a, T: ?Sized = str> {
    pub(super) captures: Captures<'m, 'a, T>,
    pub(super) name: &'m str,
}

impl<'a, T: ?Sized + Text> Iterator for Named<'_, 'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        loop {
            let (site, span) = self.captures.next_site()?;
            if self.captures.names[site] == Some(self.name) {
                return Some(self.captures.input.piece(span.range()));
            }
        }
    }
}

impl<T: ?Sized + Text> FusedIterator for Named<'_, '_, T> {}

impl<T: ?Sized> Clone for Named<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { captures: self.captures.clone(), name: self.name }
    }
}

impl<T: ?Sized + Text> fmt::Debug for Named<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
