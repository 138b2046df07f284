//! From a value to its element, and to the nodes around that.

use super::{Held, Value};
use crate::html::tree::{Id, Tree};
use alloc::{borrow::Cow, vec::Vec};
use core::ops::Range;

impl<'d> Value<'d> {
    /// The element that it stands for: the one that it holds, or whose whole content or attribute it is.
    pub(super) fn element(&self) -> Option<Id> {
        let id = match self.held {
            Held::Content | Held::Attribute(_) => self.within,
            Held::Child(_) | Held::Run(..) | Held::Record(_) => self.only_child()?,
            Held::Piece(_) | Held::List(_) => return None,
        };
        self.tree.node(id).is_element().then_some(id)
    }

    /// The element `id` as a value.
    pub(super) fn of_element(tree: &'d Tree<'d>, id: Id) -> Self {
        let node = tree.node(id);
        Self { tree, within: node.parent, held: Held::Child(id..node.end) }
    }

    /// The tag of its element: the one that it holds, or whose whole content or attribute it is. Text, a list
    /// and a run of several children have none.
    #[must_use]
    pub fn tag(&self) -> Option<Cow<'d, str>> {
        self.element().map(|id| self.tree.name(self.tree.node(id)))
    }

    /// The name and the decoded value of each attribute of [its element](Self::tag), in the order of the page.
    pub fn attrs(&self) -> impl Iterator<Item = (Cow<'d, str>, Cow<'d, str>)> + use<'d> {
        let tree = self.tree;
        self.element().map_or_else(Vec::new, |id| tree.attributes(tree.node(id))).into_iter()
    }

    /// The children of a document, of an element or of its whole content, or those that a run or a record has
    /// taken. Unlike a pattern, this gives blank text too. Comments are left out.
    pub fn children(&self) -> impl Iterator<Item = Self> + use<'d> {
        let nodes = self.nodes();
        let skipped = Id::from(matches!(self.held, Held::Child(_)));
        let is_text = skipped == 1 && !self.tree.node(nodes.start).is_element();
        self.siblings(if is_text { 0..0 } else { nodes.start + skipped..nodes.end })
    }

    /// The element around [its element](Self::tag), or else around what it holds. The outermost has none.
    #[must_use]
    pub fn parent(&self) -> Option<Self> {
        let parent = self.element().map_or(self.within, |id| self.tree.node(id).parent);
        self.tree.node(parent).is_element().then(|| Self::of_element(self.tree, parent))
    }

    /// The [children](Self::children) of its parent that come after [its element](Self::tag), or else after its
    /// text or its run.
    pub fn next_siblings(&self) -> impl Iterator<Item = Self> + use<'d> {
        let tree = self.tree;
        let last = match (self.element(), &self.held) {
            (Some(id), _) => Some(id..tree.node(id).end),
            (None, Held::Child(_) | Held::Run(..) | Held::Record(_)) => self.child_nodes().last(),
            (None, _) => None,
        };
        let nodes = match last {
            Some(last) => last.end..tree.node(tree.node(last.start).parent).end,
            // An empty run, or blank text.
            None if self.is_run() || matches!(self.held, Held::Child(_)) => {
                let end = tree.node(self.within).end;
                let next = Some(self.nodes().end).filter(|&next| next < end);
                next.map_or(0..0, |next| next..tree.node(tree.node(next).parent).end)
            }
            None => 0..0,
        };
        Self { tree, within: 0, held: Held::Content }.siblings(nodes)
    }

    /// The elements and texts in a row in `nodes`, through any sections of a table that this value looks through.
    fn siblings(&self, mut nodes: Range<Id>) -> impl Iterator<Item = Self> + use<'d> {
        let (tree, through) = (self.tree, self.through());
        core::iter::from_fn(move || {
            while !nodes.is_empty() {
                let (first, node) = (nodes.start, tree.node(nodes.start));
                if through.contains(node.tag) {
                    nodes.start += 1;
                    continue;
                }
                nodes.start = if node.is_element() { node.end } else { tree.end_of_text(first) };
                if node.is_element() || (first..nodes.start).any(|id| tree.node(id).is_text()) {
                    let held = Held::Child(first..nodes.start);
                    return Some(Self { tree, within: node.parent, held });
                }
            }
            None
        })
    }
}
