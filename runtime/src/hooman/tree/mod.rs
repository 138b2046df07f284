//! The document while it can still change.

mod finish;
mod lookup;
mod node;

use super::{
    Pos,
    faults::{self, Files},
    prelude::*,
};
use core::{
    iter,
    ops::{Index, IndexMut},
};
pub(super) use lookup::position;
use lookup::{Absent, Lookup, number};
pub(super) use node::{Kind, Node, Span};

/// The index of a node.
pub(super) type Id = u32;

pub(super) const ROOT: Id = 0;
/// The `hooman` branch. It is no child of the root, which keeps it out of every walk of the data.
pub(super) const HEADER: Id = 1;
/// A branch with more children than this is not searched one by one.
pub(super) const FEW: u32 = 12;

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
    /// The nodes that have had children. One that was pruned in between is here again.
    branches: Vec<Id>,
    lookups: Vec<Lookup>,
}

impl Tree {
    pub fn new() -> Self {
        let mut tree = Self::default();
        tree.detached("", Pos::START);
        tree.detached("hooman", Pos::START);
        tree[HEADER].is_pruned = true;
        tree
    }

    /// Once the nodes are about to outgrow their room, makes enough for the `left` bytes of a text,
    /// judging by the `read` ones. Doubling would copy them over and over.
    #[inline]
    pub fn reserve(&mut self, read: usize, left: usize) {
        const FIRST: usize = 256;
        const MOST: u64 = 1 << 20;
        let made = self.nodes.len();
        if self.nodes.capacity() - made < 2 {
            let guess = if made < FIRST / 2 {
                FIRST.min(left / 8)
            } else {
                (made as u64 * left as u64 / read.max(1) as u64).min(MOST) as usize
            };
            // A guess that falls just short must not double the room, nor lead to many small steps.
            self.nodes.reserve_exact(guess.min(left / 2).max(made / 4) + 2);
        }
    }

    #[inline]
    pub fn store(&mut self, text: &str) -> Span {
        let span = Span { start: self.text.len() as u32, len: text.len() as u32 };
        self.text.push_str(text);
        span
    }

    /// Stores how a new node's name was `written`, right behind that name. serde may need the
    /// capitals to find a field, and there they cost the other nodes no room.
    pub fn keep_spelling(&mut self, id: Id, written: &str) {
        let Span { start, len } = self[id].name;
        if (start + len) as usize == self.text.len() {
            self.text.push_str(written);
        }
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

    #[inline]
    fn lookup(&self, parent: Id) -> Option<&Lookup> {
        (self[parent].listed > FEW).then(|| &self.lookups[self[parent].lookup as usize])
    }

    /// The child, pruned or not.
    #[inline(always)]
    fn find(&self, parent: Id, name: &str) -> Result<Id, Absent> {
        let is_it = |id| self[id].name.len as usize == name.len() && self.name(id) == name;
        match self.lookup(parent) {
            Some(lookup) => lookup.find(name, is_it),
            None => self.listed(parent).find(|&id| is_it(id)).ok_or(Absent::default()),
        }
    }

    /// The child called `name`, which is in lower case, and whether it had to be made.
    #[inline(always)]
    pub fn enter(&mut self, parent: Id, name: &str, at: Pos) -> (Id, bool) {
        let id = match self.find(parent, name) {
            Ok(id) if !self[id].is_pruned => return (id, false),
            Ok(id) => {
                (self[id].is_pruned, self[id].at) = (false, at);
                id
            }
            Err(absent) => self.append(parent, name, at, absent),
        };
        self[parent].live += 1;
        if self.lookup(parent).is_some_and(|lookup| lookup.numbers.is_some()) {
            let (lookup, number) = (self[parent].lookup as usize, number(name));
            let numbers = self.lookups[lookup].numbers.get_or_insert_default();
            numbers.extend(number.map(|number| (number, id)));
        }
        (id, true)
    }

    #[inline(always)]
    fn append(&mut self, parent: Id, name: &str, at: Pos, absent: Absent) -> Id {
        let (id, stored) = (self.nodes.len() as Id, self.store(name));
        self.nodes.push(Node { name: stored, at, parent, ..Node::default() });
        if self[parent].listed == 0 {
            self.branches.push(parent);
        }
        self.link(parent, id);
        self[parent].listed += 1;
        if self[parent].listed == FEW + 1 {
            let mut lookup = Lookup::default();
            self.listed(parent).for_each(|id| lookup.insert(self.name(id), id, Absent::default()));
            self[parent].lookup = self.lookups.len() as u32;
            self.lookups.push(lookup);
        } else if self[parent].listed > FEW {
            let lookup = self[parent].lookup as usize;
            self.lookups[lookup].insert(name, id, absent);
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
        (self[parent].last, self[parent].is_reordered) = (ROOT, true);
        for id in order {
            self[id].next = ROOT;
            self.link(parent, id);
        }
    }

    /// The highest number among the names of the children, or 0.
    pub fn highest(&mut self, parent: Id) -> u64 {
        let numbered = |tree: &Self, id| Some((number(tree.name(id))?, id));
        match self.lookup(parent) {
            None => {
                let highest = self.children(parent).filter_map(|id| numbered(self, id)).max();
                return highest.map_or(0, |(number, _)| number);
            }
            Some(lookup) if lookup.is_all_counted() && self[parent].live == self[parent].listed => {
                return self[parent].live.into();
            }
            Some(_) => {}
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
