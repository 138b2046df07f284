//! Where a value lies in the source.

use super::{Held, Value};
use crate::html::tree::Id;
use alloc::borrow::Cow;
use core::ops::Range;

impl Value<'_> {
    /// Where it lies in [the document's source](crate::html::Document::source), in bytes.
    ///
    /// An element's range has its tags, and that of its whole content does not. An element without a start tag,
    /// such as an implied `tbody`, begins with its content. A value that the source does not hold in one piece
    /// gets the range of what it came from: its tag, its element's content or its entity reference. The first
    /// call on a document indexes all of it.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        let around = self.tree.span(self.within);
        let of_nodes = |nodes: Range<Id>| {
            let is_element = self.tree.node(nodes.start).is_element();
            let last = if is_element { nodes.start } else { nodes.end - 1 };
            cover(self.tree.span(nodes.start).outer, self.tree.span(last).outer)
        };
        let range = match &self.held {
            Held::Child(nodes) => Some(of_nodes(nodes.clone())),
            Held::Run(..) | Held::Record(_) => self.child_nodes().map(of_nodes).reduce(cover),
            Held::List(items) => items.iter().map(Self::range).reduce(cover),
            Held::Attribute(written) => {
                let tag = around.outer.start..around.inner.start.max(around.outer.start);
                Some(self.tree.range_of(written).unwrap_or(if tag.is_empty() {
                    around.outer
                } else {
                    tag
                }))
            }
            Held::Piece(Cow::Borrowed(text)) => {
                self.tree.range_of(text).or(Some(around.inner.clone()))
            }
            Held::Piece(Cow::Owned(_)) | Held::Content => Some(around.inner.clone()),
        };
        range.unwrap_or_else(|| {
            // An empty run lies before the next child, and an empty list at the end of its element.
            let next = Some(self.nodes().end)
                .filter(|&next| self.is_run() && next < self.tree.node(self.within).end);
            let at = next.map_or(around.inner.end, |next| self.tree.span(next).outer.start);
            at..at
        })
    }

    /// The line on which its [range](Self::range) begins, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.tree.position(self.range().start).line
    }

    /// The column at which its [range](Self::range) begins, in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.tree.position(self.range().start).column
    }
}

/// The least range that holds both. The standard may have put nodes in another order than the source's.
fn cover(one: Range<usize>, other: Range<usize>) -> Range<usize> {
    one.start.min(other.start)..one.end.max(other.end)
}
