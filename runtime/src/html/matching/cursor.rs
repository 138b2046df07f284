//! The steps that match in one way or not at all.

use super::{At, Through, log::Entry, loops::Loops, memo::Memo};
use crate::html::{
    Tag, Value,
    tree::{Id, Tree},
    value::Held,
};
use alloc::vec::Vec;

/// The tag of an element in a pattern.
#[derive(Clone, Copy, Debug)]
pub enum Name<'n> {
    /// `_`.
    Any,
    /// A tag's number, and its name as the pattern has it.
    Is(Tag, &'n str),
    /// A namespace, and a name without its prefix.
    In(&'n str, &'n str),
}

/// The state of a pattern's code, but for its position.
pub struct Cursor<'d> {
    pub(super) tree: &'d Tree<'d>,
    /// What has been captured so far.
    pub(super) log: Vec<Entry<'d>>,
    /// Where the innermost repetition's present turn begins in the log.
    pub(super) turn: usize,
    /// The positions that repetitions may go back to, each with the length of the log there.
    pub(super) stack: Vec<(Id, usize)>,
    /// Where the log has variables that are used again, each with a number that no other has had.
    pub(super) ties: Vec<(usize, u64)>,
    pub(super) last_tie: u64,
    pub(super) memo: Memo,
    pub(super) loops: Loops,
    /// For each expectation, the furthest position at which it has failed. Empty unless a search is explained.
    pub(super) misses: Vec<Option<At>>,
}

impl<'d> Cursor<'d> {
    pub(super) fn new(tree: &'d Tree<'d>) -> Self {
        let (log, turn, stack, ties, last_tie, memo, loops, misses) = Default::default();
        Self { tree, log, turn, stack, ties, last_tie, memo, loops, misses }
    }

    #[inline(always)]
    pub(super) fn value(&self, within: Id, held: Held<'d>) -> Value<'d> {
        Value { tree: self.tree, within, held }
    }

    /// A function without steps.
    #[inline(always)]
    pub fn pass(&self, at: At) -> Option<At> {
        Some(at)
    }

    /// Goes into the next child, which must be an element with this name.
    #[inline(always)]
    pub fn enter(&self, at: At, name: Name<'_>, through: Through) -> Option<At> {
        let child = at.child(self.tree)?;
        let element = self.tree.node(child.start);
        let fits = match name {
            Name::Any => element.is_element(),
            Name::Is(tag, _) if tag != element.tag => false,
            Name::Is(tag, name) => {
                (tag != Tag::Other && !self.tree.is_xml) || self.tree.is_named(element, name)
            }
            Name::In(namespace, local) => {
                element.is_element() && self.tree.is_named_in(child.start, namespace, local)
            }
        };
        let through = through.within(self.tree);
        fits.then_some(At { node: child.start + 1, end: child.end, parent: child.start, through })
    }

    /// Whether no child is left.
    #[inline]
    pub fn is_end(&self, at: At) -> bool {
        at.child(self.tree).is_none()
    }

    /// Goes on behind the element, among children that look `through` some sections.
    #[inline(always)]
    pub fn leave(&self, at: At, through: Through) -> At {
        let through = through.within(self.tree);
        let mut parent = self.tree.node(at.parent).parent;
        while through.contains(self.tree.node(parent).tag) {
            parent = self.tree.node(parent).parent;
        }
        At { node: at.end, end: self.tree.node(parent).end, parent, through }
    }

    /// An attribute of the element.
    #[inline]
    pub fn attribute(&self, at: At, name: &str) -> Option<Value<'d>> {
        let written = self.tree.attribute(self.tree.node(at.parent), name)?;
        Some(self.value(at.parent, Held::Attribute(written)))
    }

    /// An attribute of the element, by its namespace and its name without a prefix.
    pub fn attribute_in(&self, at: At, namespace: &str, local: &str) -> Option<Value<'d>> {
        let written = self.tree.attribute_in(at.parent, namespace, local)?;
        Some(self.value(at.parent, Held::Attribute(written)))
    }

    /// All that is in the element.
    #[inline]
    pub fn content(&self, at: At) -> Value<'d> {
        self.value(at.parent, Held::Content)
    }

    /// The next child, and the position behind it.
    #[inline]
    pub fn child(&self, at: At) -> Option<(Value<'d>, At)> {
        let nodes = at.child(self.tree)?;
        Some((
            self.value(self.tree.node(nodes.start).parent, Held::Child(nodes.clone())),
            at.on_to(nodes.end),
        ))
    }

    /// The same, if that is text.
    #[inline]
    pub fn text(&self, at: At) -> Option<(Value<'d>, At)> {
        self.child(at).filter(|(child, _)| !self.tree.node(child.nodes().start).is_element())
    }

    /// The children that are left.
    #[inline]
    pub fn rest(&self, at: At) -> Value<'d> {
        self.value(at.parent, Held::Run(at.node..at.end, at.through))
    }
}
