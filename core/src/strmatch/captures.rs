use super::{Text, View};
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
    /// For each site, how many of those after it lie within it. It may stop short of the last.
    pub(super) nesting: &'static [usize],
    pub(super) view: View<'m, 'a, T>,
    /// How many pieces or entries have been passed, and how many there are in all.
    pub(super) next: usize,
    pub(super) count: usize,
}

impl<'a, T: ?Sized + Text> Iterator for Captures<'_, 'a, T> {
    type Item = Capture<'a, T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (site, text) = match &mut self.view {
                View::Pieces(pieces) => (self.next, pieces.get(self.next)?.somewhere()),
                View::Log(entries) => {
                    let entry = entries.next()?;
                    (entry.site, Some(self.input.piece(entry.span.range())))
                }
            };
            self.next += 1;
            if let Some(text) = text {
                let range = self.input.range_of(text);
                return Some(Capture { name: self.names[site], text, range });
            }
        }
    }

    /// Without a cursor to keep, the loop over a match's slots can be unrolled.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, mut folded: B, mut f: F) -> B {
        let View::Pieces(pieces) = self.view else {
            for capture in self {
                folded = f(folded, capture);
            }
            return folded;
        };
        for (text, &name) in pieces.iter().zip(self.names).skip(self.next) {
            if let Some(text) = text.somewhere() {
                folded = f(folded, Capture { name, text, range: self.input.range_of(text) });
            }
        }
        folded
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = match self.view {
            View::Pieces(pieces) => {
                pieces[self.next..].iter().filter_map(|text| text.somewhere()).count()
            }
            View::Log(_) => self.count - self.next,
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
        self.captures.find(|capture| capture.name == Some(self.name)).map(|capture| capture.text)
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
