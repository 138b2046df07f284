//! The document while it can still change.

mod node;

use super::{
    Pos,
    faults::{self, Files},
    prelude::*,
};
use alloc::collections::BinaryHeap;
use core::{
    hash::BuildHasher,
    iter,
    ops::{Index, IndexMut},
};
use hashbrown::HashTable;
pub(super) use node::{Kind, Node, Span};
use std::hash::RandomState;

/// The index of a node.
pub(super) type Id = u32;

pub(super) const ROOT: Id = 0;
/// The `hooman` branch. It is no child of the root, which keeps it out of every walk of the data.
pub(super) const HEADER: Id = 1;
/// A branch with more children than this is not searched one by one.
pub(super) const FEW: u32 = 12;

/// What keeps a branch with many children from taking quadratic time.
#[derive(Clone, Default)]
struct Lookup {
    /// Each child with its hash, so that growing reads no nodes.
    names: HashTable<(u32, Id)>,
    /// The numbered children, from the first `+` on. Pruned ones leave when they reach the top.
    numbers: Option<BinaryHeap<(u64, Id)>>,
}

/// The main text, or one inclusion of another.
#[derive(Clone, Copy)]
pub(super) struct File {
    pub name: Span,
    pub from: Pos,
    /// Its entry in the draft's sources, which all inclusions of one text share.
    pub source: usize,
    /// The parent of its own `version`, `classifier` and `locked`.
    pub header: Id,
    /// Whether it was read as lines of Hooman.
    pub has_variables: bool,
}

#[derive(Clone, Default)]
pub(super) struct Tree {
    pub text: String,
    pub nodes: Vec<Node>,
    pub files: Vec<File>,
    lookups: Vec<Lookup>,
    hasher: RandomState,
}

impl Tree {
    pub fn new() -> Self {
        let mut tree = Self::default();
        tree.detached("", Pos::START);
        tree.detached("hooman", Pos::START);
        tree[HEADER].is_pruned = true;
        tree
    }

    #[inline]
    pub fn store(&mut self, text: &str) -> Span {
        let span = Span { start: self.text.len() as u32, len: text.len() as u32 };
        self.text.push_str(text);
        span
    }

    #[inline]
    pub fn store_lower(&mut self, text: &str) -> Span {
        let span = self.store(text);
        self.text[span.start as usize..].make_ascii_lowercase();
        span
    }

    #[inline]
    pub fn name(&self, id: Id) -> &str {
        self[id].name.of(&self.text)
    }

    #[inline]
    pub fn value(&self, id: Id) -> &str {
        self[id].value.of(&self.text)
    }

    /// What a message calls the variable.
    pub fn subject(&self, id: Id) -> String {
        let upwards = iter::successors(Some(id), |&id| (id != ROOT).then(|| self[id].parent));
        faults::subject(&faults::path(upwards.map(|id| self.name(id))))
    }

    /// Makes a node that is nobody's child.
    pub fn detached(&mut self, name: &str, at: Pos) -> Id {
        let name = self.store(name);
        self.nodes.push(Node { name, at, ..Node::default() });
        self.nodes.len() as Id - 1
    }

    #[inline]
    fn listed(&self, parent: Id) -> impl Iterator<Item = Id> {
        let some = |id| (id != ROOT).then_some(id);
        iter::successors(some(self[parent].first), move |&id| some(self[id].next))
    }

    #[inline]
    pub fn children(&self, parent: Id) -> impl Iterator<Item = Id> {
        self.listed(parent).filter(|&id| !self[id].is_pruned)
    }

    /// The child whose name is `name`, which is in lower case.
    #[inline]
    pub fn child(&self, parent: Id, name: &str) -> Option<Id> {
        self.find(parent, name).ok().filter(|&id| !self[id].is_pruned)
    }

    /// The child, pruned or not, or else the name's hash if it took one to look.
    #[inline]
    fn find(&self, parent: Id, name: &str) -> Result<Id, u32> {
        let is_it = |id| self[id].name.len as usize == name.len() && self.name(id) == name;
        if self[parent].listed <= FEW {
            return self.listed(parent).find(|&id| is_it(id)).ok_or(0);
        }
        let hash = self.hasher.hash_one(name) as u32;
        let names = &self.lookups[self[parent].lookup as usize].names;
        let found = names.find(spread(hash), |&(other, id)| other == hash && is_it(id));
        found.map(|&(_, id)| id).ok_or(hash)
    }

    /// The child called `name` in any case, and whether it had to be made.
    #[inline]
    pub fn enter(&mut self, parent: Id, name: &str, at: Pos) -> (Id, bool) {
        let name = self.store_lower(name);
        let id = match self.find(parent, name.of(&self.text)) {
            Ok(id) => {
                self.text.truncate(name.start as usize);
                if !self[id].is_pruned {
                    return (id, false);
                }
                (self[id].is_pruned, self[id].at) = (false, at);
                id
            }
            Err(hash) => self.append(Node { name, at, parent, ..Node::default() }, hash),
        };
        self[parent].live += 1;
        if self[parent].listed > FEW {
            let (lookup, number) = (self[parent].lookup as usize, number(self.name(id)));
            if let Some(numbers) = &mut self.lookups[lookup].numbers {
                numbers.extend(number.map(|number| (number, id)));
            }
        }
        (id, true)
    }

    #[inline]
    fn append(&mut self, node: Node, hash: u32) -> Id {
        let (id, parent) = (self.nodes.len() as Id, node.parent);
        self.nodes.push(node);
        self.link(parent, id);
        self[parent].listed += 1;
        if self[parent].listed == FEW + 1 {
            let mut names = HashTable::new();
            for id in self.listed(parent) {
                insert(&mut names, self.hasher.hash_one(self.name(id)) as u32, id);
            }
            self[parent].lookup = self.lookups.len() as u32;
            self.lookups.push(Lookup { names, numbers: None });
        } else if self[parent].listed > FEW {
            let lookup = self[parent].lookup as usize;
            insert(&mut self.lookups[lookup].names, hash, id);
        }
        id
    }

    #[inline]
    fn link(&mut self, parent: Id, id: Id) {
        match core::mem::replace(&mut self[parent].last, id) {
            ROOT => self[parent].first = id,
            last => self[last].next = id,
        }
    }

    /// Puts the children of `parent`, which are those of `order`, into that order.
    pub fn reorder(&mut self, parent: Id, order: impl Iterator<Item = Id>) {
        self[parent].last = ROOT;
        for id in order {
            self[id].next = ROOT;
            self.link(parent, id);
        }
    }

    /// The highest number among the names of the children, or 0.
    pub fn highest(&mut self, parent: Id) -> u64 {
        let numbered = |tree: &Self, id| Some((number(tree.name(id))?, id));
        if self[parent].listed <= FEW {
            let highest = self.children(parent).filter_map(|id| numbered(self, id)).max();
            return highest.map_or(0, |(number, _)| number);
        }
        let lookup = self[parent].lookup as usize;
        let mut numbers = self.lookups[lookup]
            .numbers
            .take()
            .unwrap_or_else(|| self.children(parent).filter_map(|id| numbered(self, id)).collect());
        while numbers.peek().is_some_and(|&(_, id)| self[id].is_pruned) {
            numbers.pop();
        }
        self.lookups[lookup].numbers.insert(numbers).peek().map_or(0, |&(number, _)| number)
    }

    pub fn prune(&mut self, id: Id) {
        let Node { name, at, parent, next, .. } = self[id];
        self[id] = Node { name, at, parent, next, is_pruned: true, ..Node::default() };
        self[parent].live -= 1;
    }
}

/// The number that a name spells, or the greatest one if it is greater still.
fn number(name: &str) -> Option<u64> {
    name.bytes().try_fold(0_u64, |number, byte| {
        byte.is_ascii_digit()
            .then(|| number.saturating_mul(10).saturating_add((byte - b'0').into()))
    })
}

/// The table takes bits from both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

fn insert(names: &mut HashTable<(u32, Id)>, hash: u32, id: Id) {
    names.insert_unique(spread(hash), (hash, id), |&(hash, _)| spread(hash));
}

impl Index<Id> for Tree {
    type Output = Node;

    #[inline]
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }
}

impl IndexMut<Id> for Tree {
    #[inline]
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id as usize]
    }
}

impl Files for Tree {
    fn file(&self, index: u32) -> (&str, Pos) {
        let file = &self.files[index as usize];
        (file.name.of(&self.text), file.from)
    }
}
