use crate::html::{
    Tag,
    tree::{Id, Tree},
};
use core::ops::Range;

/// The sections of a table whose children count as the table's own: a bit for each of [`Tag::SECTIONS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Through(pub u8);

impl Through {
    /// None.
    pub const NOTHING: Self = Self(0);

    /// The same in `tree`. In XML other than XHTML, a `tbody` is an element like any other.
    #[inline(always)]
    pub(super) fn within(self, tree: &Tree<'_>) -> Self {
        if tree.is_data { Self::NOTHING } else { self }
    }

    #[inline(always)]
    pub(in crate::html) fn contains(self, tag: Tag) -> bool {
        self.0 != 0
            && Tag::SECTIONS
                .iter()
                .zip(0..)
                .any(|(&section, bit)| section == tag && self.0 >> bit & 1 != 0)
    }
}

/// A position among the children of an element.
#[derive(Clone, Copy, Debug)]
pub struct At {
    /// The next node, which may be blank.
    pub(in crate::html) node: Id,
    /// Where the children end.
    pub(in crate::html) end: Id,
    pub(in crate::html) parent: Id,
    pub(in crate::html) through: Through,
}

impl At {
    /// The position just before the node `id`.
    #[inline(always)]
    pub(super) fn before(tree: &Tree<'_>, id: Id) -> Self {
        let parent = tree.node(id).parent;
        Self { node: id, end: tree.node(parent).end, parent, through: Through::NOTHING }
    }

    #[inline(always)]
    pub(super) fn on_to(self, node: Id) -> Self {
        Self { node, ..self }
    }

    /// The nodes of the next child.
    #[inline(always)]
    pub(in crate::html) fn child(self, tree: &Tree<'_>) -> Option<Range<Id>> {
        let mut at = self.node;
        while at < self.end {
            let node = tree.node(at);
            if !node.is_element() {
                match text_child(tree, at) {
                    Ok(end) => return Some(at..end),
                    Err(end) => at = end,
                }
            } else if self.through.contains(node.tag) {
                at += 1;
            } else {
                return Some(at..node.end);
            }
        }
        None
    }
}

/// Whether the node `id` is an element, or the first of the texts and comments that make one child.
#[inline(always)]
pub(super) fn begins_child(tree: &Tree<'_>, id: Id) -> bool {
    let node = tree.node(id);
    if node.is_element() {
        return true;
    }
    let before = tree.node(id - 1);
    (before.is_element() || before.parent != node.parent) && text_child(tree, id).is_ok()
}

/// Where the text and comments from `first` on end. Fails if they are no child.
fn text_child(tree: &Tree<'_>, first: Id) -> Result<Id, Id> {
    let end = tree.end_of_text(first);
    if (first..end).all(|id| tree.is_blank(tree.node(id))) { Err(end) } else { Ok(end) }
}
