use super::Id;
use crate::hooman::{Date, Pos};

/// A stretch of the text that a tree or a document keeps all its strings in.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::hooman) struct Span {
    pub start: u32,
    pub len: u32,
}

impl Span {
    #[inline]
    pub fn of(self, text: &str) -> &str {
        &text[self.start as usize..][..self.len as usize]
    }
}

/// How a simple value was written, or what has been made of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::hooman) enum Kind {
    #[default]
    Line,
    Guillemots,
    Number,
    Date(Date),
}

/// A variable. Links to children and siblings use the root for none.
#[derive(Clone, Debug, Default)]
pub(in crate::hooman) struct Node {
    pub name: Span,
    pub value: Span,
    pub tag: Span,
    pub kind: Kind,
    /// Its name, in the file that owns it.
    pub at: Pos,
    /// The line and column at which its value begins.
    pub value_at: (u32, u32),
    pub parent: Id,
    /// How many children it has that are not pruned.
    pub live: u32,
    /// It stays among its siblings, so that a redefinition takes its old place.
    pub is_pruned: bool,
    /// A line below it could not be read, so what it lacks proves nothing.
    pub is_damaged: bool,
    /// The `structure` supplied it.
    pub is_default: bool,
    pub(super) is_reordered: bool,
    /// In a finished tree, whether it has many children, named 1, 2, 3 and so on in that order.
    pub(super) is_list: bool,
    /// In a finished tree, where its children begin among the document's links.
    pub(super) first: Id,
    pub(super) last: Id,
    pub(super) next: Id,
    /// How many children it has, pruned or not.
    pub(super) listed: u32,
    /// Its entry in the tree's lookups, if it lists more than a few.
    pub(super) lookup: u32,
}

impl Node {
    /// Where a fault in its value is shown.
    pub fn value_pos(&self) -> Pos {
        self.at.of_value(self.value_at)
    }
}
