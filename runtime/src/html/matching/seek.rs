//! Passes over the nodes at which a pattern cannot begin.

use super::at::begins_child;
use crate::html::{
    Tag,
    tree::{Id, Node, Tree},
};
use core::ops::Range;

/// The nodes at which a pattern can match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seek {
    /// The elements with this tag.
    Tag(Tag),
    /// Any element.
    Elements,
    /// Any element or text.
    Nodes,
}

impl Seek {
    /// The least that covers both.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Nodes, _) | (_, Self::Nodes) => Self::Nodes,
            _ => Self::Elements,
        }
    }

    /// The first of `nodes` that is worth trying.
    #[inline(always)]
    pub(super) fn first(self, tree: &Tree<'_>, mut nodes: Range<Id>) -> Option<Id> {
        let all = &tree.nodes[nodes.start as usize..nodes.end as usize];
        let passed = match self {
            Self::Tag(tag) => all.iter().position(|node| node.tag == tag),
            Self::Elements => all.iter().position(Node::is_element),
            Self::Nodes => return nodes.find(|&id| begins_child(tree, id)),
        };
        passed.map(|passed| nodes.start + passed as Id)
    }
}
