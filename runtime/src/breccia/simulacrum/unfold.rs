//! Lays out the graph that jointers make as a tree.

use super::{Audience, Entry, graph::Graph};
use crate::breccia::{
    Fractum,
    limits::{self, Limit},
};
use alloc::{vec, vec::Vec};
use std::collections::{HashMap, HashSet};

pub fn unfold<'i>(
    graph: &Graph<'i>,
    document: Fractum<'i>,
    audience: Audience,
) -> Result<Vec<Entry<'i>>, Limit> {
    let mut unfolder = Unfolder { graph, audience, joined: 0 };
    let root = Entry {
        fractum: document,
        depth: 0,
        indent: 0,
        is_private: graph.is_private(document),
        is_joined: false,
        is_cycle: false,
    };
    let mut pending = Vec::from_iter(unfolder.shows(&root).then_some(root));
    let (mut entries, mut path, mut on_path) = (Vec::new(), Vec::new(), HashSet::new());
    // The depth of the last entry that no jointer brought, which is an ancestor or a sibling.
    let mut written_depth = 0;
    while let Some(mut entry) = pending.pop() {
        for left in path.drain(entry.depth..) {
            on_path.remove(&left);
        }
        if !entry.is_joined {
            written_depth = entry.depth;
        }
        limits::JOINED_DEPTH.check(entry.depth.saturating_sub(written_depth))?;
        entry.is_cycle = !on_path.insert(entry.fractum);
        if !entry.is_cycle {
            path.push(entry.fractum);
            pending.extend(unfolder.children(entry)?.into_iter().rev());
        }
        entries.push(entry);
    }
    Ok(entries)
}

struct Unfolder<'g, 'i> {
    graph: &'g Graph<'i>,
    audience: Audience,
    /// The fracta reached through jointers so far, duplicates too.
    joined: usize,
}

impl<'i> Unfolder<'_, 'i> {
    fn shows(&self, entry: &Entry<'i>) -> bool {
        self.audience == Audience::Authors || !entry.is_private
    }

    /// The children that `parent` has once every jointer among them, gained ones too, has run.
    fn children(&mut self, parent: Entry<'i>) -> Result<Vec<Entry<'i>>, Limit> {
        let (graph, own) = (self.graph, parent.fractum);
        // The fractum that first gave each content. Its own children are no duplicates of each other.
        let mut givers = HashMap::new();
        if own.children().any(|child| graph.joins.contains_key(&child)) {
            givers.extend(own.children().map(|child| (graph.content(child), own)));
        }
        let (mut children, mut joined) = (Vec::new(), HashSet::new());
        // Each giver, its children yet to be taken, and the jointer by which it gives them.
        let mut open = vec![(own, own.children(), None::<Entry<'i>>)];
        while let Some((giver, rest, jointer)) = open.last_mut() {
            let Some(fractum) = rest.next() else {
                open.pop();
                continue;
            };
            let child = Entry {
                fractum,
                depth: parent.depth + 1,
                indent: jointer.map_or_else(
                    || parent.indent + fractum.indent() - own.indent(),
                    |jointer| jointer.indent,
                ),
                is_private: jointer.unwrap_or(parent).is_private || graph.is_private(fractum),
                is_joined: parent.is_joined || jointer.is_some(),
                is_cycle: false,
            };
            self.joined += usize::from(child.is_joined);
            limits::JOINED.check(self.joined)?;
            if !self.shows(&child) {
                continue;
            }
            if jointer.is_none() || givers.entry(graph.content(fractum)).or_insert(*giver) == giver
            {
                children.push(child);
            }
            if let Some(&referent) = graph.joins.get(&fractum)
                && referent != own
                && joined.insert(referent)
            {
                open.push((referent, referent.children(), Some(child)));
            }
        }
        Ok(children)
    }
}
