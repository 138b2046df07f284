use super::{Id, Node};
use crate::html::MOST_DEPTH;
use alloc::{vec, vec::Vec};

/// A tree whose nodes can move. It is for the markup that does not come in the order of its tree.
pub(in crate::html) struct Linked {
    /// Their `parent` and `end` mean nothing.
    pub nodes: Vec<Node>,
    links: Vec<Links>,
}

/// The root, which is nobody's child or sibling, stands for none.
#[derive(Clone, Copy, Default)]
struct Links {
    parent: Option<Id>,
    previous: Id,
    next: Id,
    first: Id,
    last: Id,
}

impl Linked {
    /// A tree in which none of `nodes` has a parent yet. The first is the root.
    pub fn new(nodes: Vec<Node>) -> Self {
        Self { links: vec![Links::default(); nodes.len()], nodes }
    }

    /// A tree in which each of `nodes` has the parent that it names, and siblings keep their order.
    pub fn of_parents(nodes: Vec<Node>) -> Self {
        let mut linked = Self::new(nodes);
        for id in 1..linked.nodes.len() {
            linked.append(linked.nodes[id].parent, id as Id);
        }
        linked
    }

    pub fn add(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        self.links.push(Links::default());
        self.nodes.len() as Id - 1
    }

    fn at(&mut self, id: Id) -> &mut Links {
        &mut self.links[id as usize]
    }

    pub fn parent(&self, id: Id) -> Option<Id> {
        self.links[id as usize].parent
    }

    pub fn first_child(&self, id: Id) -> Option<Id> {
        Some(self.links[id as usize].first).filter(|&first| first != 0)
    }

    pub fn next_sibling(&self, id: Id) -> Option<Id> {
        Some(self.links[id as usize].next).filter(|&next| next != 0)
    }

    /// Makes `previous` and `next` neighbours among the children of `parent`.
    fn join(&mut self, parent: Id, previous: Id, next: Id) {
        *(if previous == 0 { &mut self.at(parent).first } else { &mut self.at(previous).next }) =
            next;
        *(if next == 0 { &mut self.at(parent).last } else { &mut self.at(next).previous }) =
            previous;
    }

    pub fn detach(&mut self, id: Id) {
        if let Links { parent: Some(parent), previous, next, .. } = *self.at(id) {
            self.join(parent, previous, next);
            self.at(id).parent = None;
        }
    }

    fn insert(&mut self, parent: Id, id: Id, next: Id) {
        self.detach(id);
        let previous = if next == 0 { self.at(parent).last } else { self.at(next).previous };
        self.at(id).parent = Some(parent);
        self.join(parent, previous, id);
        self.join(parent, id, next);
    }

    pub fn append(&mut self, parent: Id, id: Id) {
        self.insert(parent, id, 0);
    }

    pub fn insert_before(&mut self, sibling: Id, id: Id) {
        if let Some(parent) = self.parent(sibling) {
            self.insert(parent, id, sibling);
        }
    }

    /// The nodes in the order that they begin, nested no deeper than the limit.
    pub fn flatten(self) -> Vec<Node> {
        let mut flat: Vec<Node> = Vec::with_capacity(self.nodes.len());
        // The open elements: where each is here, and in `flat`.
        let mut open: Vec<(Id, usize)> = Vec::new();
        let mut at = 0;
        loop {
            let mut node = self.nodes[at as usize];
            if node.is_element()
                && open.len() > MOST_DEPTH
                && let Some((_, full)) = open.pop()
            {
                flat[full].end = flat.len() as Id;
            }
            (node.parent, node.end) =
                (open.last().map_or(0, |&(_, parent)| parent as Id), flat.len() as Id + 1);
            flat.push(node);
            if let Some(first) = self.first_child(at) {
                open.push((at, flat.len() - 1));
                at = first;
                continue;
            }
            at = loop {
                match (self.next_sibling(at), self.parent(at)) {
                    (Some(next), _) => break next,
                    (_, Some(parent)) => at = parent,
                    _ => return flat,
                }
                if let Some((_, done)) = open.pop_if(|(element, _)| *element == at) {
                    flat[done].end = flat.len() as Id;
                }
            };
        }
    }
}
