//! The open elements, and where new nodes go.

use super::{Builder, Mode, Outcome, TagToken, Unusual};
use crate::html::{
    MOST_DEPTH, Tag,
    tree::{Id, Kind, Node, attributes::split_name},
};

/// An open element.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub id: Id,
    /// For an element that is not HTML's, one of the [`Tag::FOREIGN`] ones.
    pub tag: Tag,
    /// Whether it is, or lies in, a paragraph that a block would close.
    pub in_paragraph: bool,
}

impl Open {
    pub const ROOT: Self = Self { id: 0, tag: Tag::None, in_paragraph: false };
}

impl Builder<'_> {
    /// The open element at `depth`, where the root has 0.
    #[inline]
    pub fn open_at(&self, depth: usize) -> Open {
        self.around.get(depth).copied().unwrap_or(self.current)
    }

    /// The depth of the innermost element that is `wanted`, unless one that `hides` it lies within.
    #[inline]
    pub fn find(
        &self,
        wanted: impl Fn(Open) -> bool,
        hides: impl Fn(Tag) -> bool,
    ) -> Option<usize> {
        let mut all = (0..=self.around.len()).rev().map(|depth| (depth, self.open_at(depth)));
        all.find(|&(_, open)| wanted(open) || hides(open.tag))
            .filter(|&(_, open)| wanted(open))
            .map(|(depth, _)| depth)
    }

    pub fn in_scope(&self, tag: Tag) -> Option<usize> {
        self.find(|open| open.tag == tag, |tag| tag.is(Tag::SCOPE))
    }

    /// Whether the element `id` has the name of `token`, in any case.
    pub fn is_named(&self, id: Id, token: TagToken) -> bool {
        let node = self.tree.node(id);
        node.tag == token.tag
            && (token.tag != Tag::Other
                || self.tree.is_named(node, split_name(&self.source[token.range()]).0))
    }

    /// Adds a node without children to the current one.
    #[inline(always)]
    pub fn add(&mut self, mut node: Node) -> Id {
        node.end = self.tree.nodes.len() as Id + 1;
        self.add_to(self.current, node)
    }

    #[inline(always)]
    pub fn add_to(&mut self, parent: Open, mut node: Node) -> Id {
        let id = self.tree.nodes.len() as Id;
        node.parent = if self.fosters { self.foster_parent(parent, id) } else { parent.id };
        self.tree.nodes.push(node);
        id
    }

    #[cold]
    fn foster_parent(&mut self, parent: Open, child: Id) -> Id {
        let is_table =
            matches!(parent.tag, Tag::Table | Tag::Tbody | Tag::Tfoot | Tag::Thead | Tag::Tr);
        let last = || self.find(|open| matches!(open.tag, Tag::Table | Tag::Template), |_| false);
        let Some(last) = is_table.then(last).flatten().map(|depth| self.open_at(depth)) else {
            return parent.id;
        };
        self.is_in_order = false;
        if last.tag == Tag::Table {
            self.fostered.push((child, last.id));
        }
        last.id
    }

    /// Adds an element without content.
    #[inline(always)]
    pub fn void(&mut self, token: TagToken) -> Id {
        self.add(Node::new(Kind::Html, token.tag, token.range()))
    }

    #[inline(always)]
    pub fn open(&mut self, token: TagToken) {
        self.push(Node::new(Kind::Html, token.tag, token.range()), token.tag);
    }

    /// Opens an element that the source does not have.
    pub fn imply(&mut self, tag: Tag) -> Outcome {
        self.open(TagToken::implied(tag));
        self.check_depth()
    }

    /// After an element has been opened without a start tag: fails unless there is room for one more.
    pub fn check_depth(&self) -> Outcome {
        if self.around.len() < MOST_DEPTH { Ok(()) } else { Err(Unusual) }
    }

    #[inline(always)]
    pub fn push(&mut self, element: Node, tag: Tag) {
        let id = self.add_to(self.current, element);
        let in_paragraph = (tag == Tag::P)
            | (self.current.in_paragraph & !tag.is(Tag::SCOPE) & (tag != Tag::Button));
        self.around.push(self.current);
        self.current = Open { id, tag, in_paragraph };
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        self.mark_closed(self.current.id);
        self.current = self.around.pop().unwrap_or(Open::ROOT);
    }

    #[inline(always)]
    pub fn mark_closed(&mut self, id: Id) {
        let end = self.tree.nodes.len() as Id;
        let element = &mut self.tree.nodes[id as usize];
        element.end = end;
        element.set(self.closing);
    }

    /// Closes the element at `depth`, and those within it.
    #[inline]
    pub fn close_from(&mut self, depth: usize) {
        while self.around.len() >= depth.max(1) {
            self.pop();
        }
    }

    /// The same, if there is such an element. Tells whether there was.
    #[inline]
    pub fn close(&mut self, depth: Option<usize>) -> bool {
        depth.map(|depth| self.close_from(depth)).is_some()
    }

    /// Closes the element at `depth`, but leaves those within it open.
    pub fn remove(&mut self, depth: usize) {
        if depth < self.around.len() {
            let removed = self.around.remove(depth);
            self.mark_closed(removed.id);
            self.is_in_order = false;
        } else {
            self.pop();
        }
    }

    /// Closes the elements that need no end tag, up to any `kept` one.
    pub fn close_implied(&mut self, kept: Tag) {
        while self.current.tag.is(Tag::IMPLIED_END) && self.current.tag != kept {
            self.pop();
        }
    }

    #[inline(always)]
    pub fn close_paragraph(&mut self) {
        while self.current.in_paragraph {
            self.pop();
        }
    }

    /// Closes the current element as its end tag would, so that another can be opened within the limit.
    #[cold]
    pub fn make_room(&mut self) -> Outcome {
        let element = *self.tree.node(self.current.id);
        self.cut.push(self.current.id);
        if self.is_in_body(element.tag) {
            let range = element.range();
            self.end(TagToken {
                tag: element.tag,
                start: range.start,
                end: range.end,
                closes_itself: false,
            })?;
        }
        self.check_depth()
    }

    /// Whether `token` ends an element that [`Self::make_room`] has closed already.
    #[cold]
    pub fn ends_cut(&mut self, token: TagToken) -> Result<bool, Unusual> {
        if self.around.len() < MOST_DEPTH - 1 {
            self.cut.clear();
        } else if self.mode > Mode::Caption {
            return Err(Unusual);
        }
        let ends = self.around.len() < MOST_DEPTH
            && self.cut.last().is_some_and(|&cut| self.is_named(cut, token));
        Ok(self.cut.pop_if(|_| ends).is_some())
    }
}
