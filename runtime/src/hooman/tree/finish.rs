//! Makes a document of a tree. The nodes stay where they are, since touching fresh memory would cost
//! more than reading the text did.

use super::{FEW, File, HEADER, Id, Node, Tree};
use crate::hooman::{
    Document,
    prelude::*,
    record::{Record, Records, hash},
};

impl Tree {
    /// A tree with only the `hooman` branch and the files of this one.
    pub fn header(&self) -> Self {
        let mut copy = Self::new();
        for file in &self.files {
            let name = copy.store(file.name.of(&self.text));
            copy.files.push(File { name, ..*file });
        }
        copy.graft(HEADER, self, HEADER);
        copy
    }

    fn graft(&mut self, parent: Id, other: &Self, from: Id) {
        for child in other.children(from) {
            let Node { tag, kind, at, value_at, .. } = other[child];
            let (id, _) = self.enter(parent, other.name(child), at);
            (self[id].value, self[id].tag) =
                (self.store(other.value(child)), self.store(tag.of(&other.text)));
            (self[id].kind, self[id].value_at) = (kind, value_at);
            self.graft(id, other, child);
        }
    }

    pub fn finish(mut self) -> Document {
        let (mut links, mut hashes) = (Vec::with_capacity(self.nodes.len()), Vec::new());
        let mut branches = core::mem::take(&mut self.branches);
        branches.sort_unstable();
        branches.dedup();
        for id in branches {
            let Node { live, listed, .. } = self[id];
            if live == 0 {
                continue;
            }
            let start = links.len();
            let counted = self.lookup(id).map_or(&[][..], |lookup| &lookup.counted);
            // Only defaults can put a list out of the order that it was counted in.
            let is_list =
                live == listed && counted.len() == live as usize && !self[id].is_reordered;
            if is_list {
                links.extend(counted.iter().map(|child| child.to_le_bytes()));
            } else if live <= FEW {
                links.extend(self.children(id).map(Id::to_le_bytes));
            } else {
                hashes.clear();
                for child in self.children(id) {
                    links.push(child.to_le_bytes());
                    hashes.push(u64::from(hash(self.name(child))) << 32 | u64::from(child));
                }
                hashes.sort_unstable();
                links.extend(hashes.iter().map(|&keyed| (keyed as Id).to_le_bytes()));
            }
            (self[id].first, self[id].is_list) = (start as u32, is_list);
        }
        let Self { mut text, mut nodes, files, .. } = self;
        nodes.extend(files.iter().rev().map(|file| Node {
            name: file.name,
            at: file.from,
            ..Node::default()
        }));
        if nodes.len() < nodes.capacity() / 2 {
            nodes.shrink_to_fit();
        }
        if text.len() < text.capacity() / 4 {
            text.shrink_to_fit();
        }
        let records = Records::Built(nodes);
        Document { text: text.into(), records, links: links.into(), warnings: Vec::new() }
    }
}

impl Node {
    /// What a document reads of a node of a finished tree.
    #[inline(always)]
    pub fn record(&self) -> Record {
        let Self { name, value, tag, kind, at, value_at, parent, first, live, is_list, .. } = *self;
        let children = super::Span { start: first, len: live };
        Record { name, value, tag, kind, at, value_at, parent, children, is_list }
    }
}
