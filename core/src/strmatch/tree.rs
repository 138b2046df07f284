//! The captures of a match, nested as they are in the input.

use super::{Capture, Captures, Text, View};
use alloc::vec::Vec;
use core::{fmt, iter, ops::Deref};

/// The captures of a match as a tree, from [`Captures::tree`].
///
/// It is one flat list, so making, cloning and dropping it take no stack however deep it is.
pub struct CaptureTree<'a, T: ?Sized = str> {
    /// The captures in the order they open, each with how many of those after it lie within it.
    nodes: Vec<(Capture<'a, T>, usize)>,
}

/// One capture of a [`CaptureTree`]. It derefs to the [`Capture`], with its `name`, `text` and `range`.
pub struct CaptureNode<'t, 'a, T: ?Sized = str> {
    capture: &'t Capture<'a, T>,
    within: &'t [(Capture<'a, T>, usize)],
}

impl<'a, T: ?Sized + Text> Captures<'_, 'a, T> {
    /// The captures that are left, each with those inside it as its children. A recursive pattern gives its
    /// nesting back so.
    #[must_use]
    pub fn tree(mut self) -> CaptureTree<'a, T> {
        let mut nodes: Vec<(Capture<'a, T>, usize)> = Vec::with_capacity(self.len());
        // The index of each capture that is open, and the extent at which its last child has been read.
        let mut open: Vec<(usize, usize)> = Vec::new();
        loop {
            let next = self.next_with_extent();
            while let Some((index, _)) =
                open.pop_if(|(_, last)| next.as_ref().is_none_or(|it| it.1.start < *last))
            {
                nodes[index].1 = nodes.len() - index - 1;
            }
            let Some((capture, extent)) = next else { return CaptureTree { nodes } };
            open.push((nodes.len(), extent.end));
            nodes.push((capture, 0));
        }
    }

    /// The next capture, and how much is left to read after it and after all within it.
    fn next_with_extent(&mut self) -> Option<(Capture<'a, T>, Extent)> {
        let before = self.view;
        let capture = self.next()?;
        let (start, within) = match (before, self.view) {
            (View::Log(mut before), View::Log(after)) => {
                (after.size(), before.next()?.inside.size())
            }
            _ => (self.count - self.next, self.nesting.get(self.next - 1).copied().unwrap_or(0)),
        };
        Some((capture, Extent { start, end: start - within }))
    }
}

/// How many sites, or how many bytes of a log, are left after a capture itself and after all within it.
struct Extent {
    start: usize,
    end: usize,
}

/// The outermost of `nodes`.
fn outermost<'t, 'a, T: ?Sized>(
    mut nodes: &'t [(Capture<'a, T>, usize)],
) -> impl Iterator<Item = CaptureNode<'t, 'a, T>> {
    iter::from_fn(move || {
        let ((capture, count), rest) = nodes.split_first()?;
        let within;
        (within, nodes) = rest.split_at(*count);
        Some(CaptureNode { capture, within })
    })
}

impl<'a, T: ?Sized> CaptureTree<'a, T> {
    /// The captures that lie within no other, in order.
    pub fn roots(&self) -> impl Iterator<Item = CaptureNode<'_, 'a, T>> {
        outermost(&self.nodes)
    }
}

impl<'t, 'a, T: ?Sized> CaptureNode<'t, 'a, T> {
    /// The captures directly within this one, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        outermost(self.within)
    }
}

impl<'a, T: ?Sized> Deref for CaptureNode<'_, 'a, T> {
    type Target = Capture<'a, T>;

    fn deref(&self) -> &Capture<'a, T> {
        self.capture
    }
}

impl<T: ?Sized> Clone for CaptureTree<'_, T> {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes.clone() }
    }
}

impl<T: ?Sized> Clone for CaptureNode<'_, '_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for CaptureNode<'_, '_, T> {}

/// Only the roots, since a deep tree would overflow the stack.
impl<T: ?Sized + Text> fmt::Debug for CaptureTree<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.roots()).finish()
    }
}

impl<T: ?Sized + Text> fmt::Debug for CaptureNode<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("CaptureNode").field("name", &self.name).field("text", &self.text))
            .field("range", &self.range)
            .field("children", &self.children().count())
            .finish()
    }
}
