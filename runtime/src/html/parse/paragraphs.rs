//! The one rule in which `Document::parse` departs from the standard.

use crate::html::{
    Tag,
    tree::{Id, Kind, Linked, Node},
};
use alloc::vec::Vec;

/// Pairs each stray `</p>` with the last earlier sibling `p` that a start tag closed and that has no
/// partner yet, and moves what lies between them into that `p`.
pub(super) fn regroup(nodes: Vec<Node>) -> Vec<Node> {
    let mut tree = Linked::of_parents(nodes);
    // The paragraphs that wait for a partner, and whose parents have not ended.
    let mut waiting: Vec<Id> = Vec::new();
    for id in 0..tree.nodes.len() as Id {
        let node = tree.nodes[id as usize];
        if node.tag != Tag::P || node.kind() != Kind::Html {
            continue;
        }
        // Nothing has been renumbered, so the nodes still tell the tree as it was.
        let parent_of = |paragraph: Id| tree.nodes[paragraph as usize].parent;
        while waiting.pop_if(|last| tree.nodes[parent_of(*last) as usize].end <= id).is_some() {}
        if !node.has(Node::STRAY) {
            waiting.extend(node.has(Node::CLOSED_BY_START).then_some(id));
        } else if let Some(paragraph) = waiting.pop_if(|last| parent_of(*last) == node.parent) {
            while let Some(sibling) = tree.next_sibling(paragraph).filter(|&next| next != id) {
                tree.append(paragraph, sibling);
            }
            tree.detach(id);
        }
    }
    tree.flatten()
}
