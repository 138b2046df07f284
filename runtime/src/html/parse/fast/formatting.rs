//! Formatting elements, which go on beyond the blocks that close them.

use super::{Builder, Outcome, TagToken, Unusual, stack::Open};
use crate::html::{
    Tag,
    tree::{Id, Node, attributes::Attributes},
};
use alloc::vec::Vec;

/// In the list of formatting elements, hides those before it. It is the root, which is always open.
pub(super) const MARKER: Id = 0;
/// What a copy of an element costs beside its text, and what sorting attributes costs for each byte.
const COPY_COST: usize = 40;
const SORT_COST: usize = 8;

impl Builder<'_> {
    #[inline(always)]
    fn is_open(&self, id: Id) -> bool {
        self.tree.node(id).end == 0
    }

    /// Opens again the formatting elements that a block has closed.
    #[inline(always)]
    pub fn reconstruct(&mut self) -> Outcome {
        if self.formatting.last().is_none_or(|&last| self.is_open(last)) {
            Ok(())
        } else {
            self.reopen()
        }
    }

    #[cold]
    fn reopen(&mut self) -> Outcome {
        let first =
            self.formatting.iter().rposition(|&id| self.is_open(id)).map_or(0, |open| open + 1);
        for index in first..self.formatting.len() {
            let copy = self.copy(self.formatting[index])?;
            self.push(copy, copy.tag);
            self.formatting[index] = self.current.id;
            self.check_depth()?;
        }
        Ok(())
    }

    fn copy(&mut self, id: Id) -> Result<Node, Unusual> {
        let copy = self.tree.node(id).reopened();
        self.spend(COPY_COST + copy.range().len()).map(|()| copy)
    }

    pub fn clear_to_marker(&mut self) {
        while self.formatting.pop().is_some_and(|id| id != MARKER) {}
    }

    /// The indexes of the entries with `tag` after the last marker, last first.
    #[inline(always)]
    fn entries(&self, tag: Tag) -> impl Iterator<Item = usize> {
        let visible = self.formatting.iter().enumerate().rev().take_while(|&(_, &id)| id != MARKER);
        visible.filter(move |&(_, &id)| self.tree.node(id).tag == tag).map(|(index, _)| index)
    }

    fn entry_of(&self, element: Id) -> Option<usize> {
        self.formatting.iter().rposition(|&id| id == element)
    }

    fn depth_of(&self, element: Id) -> Option<usize> {
        self.find(|open| open.id == element, |_| false)
    }

    #[inline(always)]
    pub fn start_formatting(&mut self, token: TagToken) -> Outcome {
        if self.formatting.last().is_some_and(|&last| last != MARKER) || token.tag == Tag::Nobr {
            self.before_formatting(token)?;
        }
        self.open(token);
        self.formatting.push(self.current.id);
        Ok(())
    }

    #[inline(never)]
    fn before_formatting(&mut self, token: TagToken) -> Outcome {
        self.spend(self.formatting.len())?;
        let link = self.entries(Tag::A).next().filter(|_| token.tag == Tag::A);
        if let Some(link) = link.map(|index| self.formatting[index]) {
            let before = self.tree.nodes.len();
            self.adopt(Tag::A)?;
            // If it was out of reach, it goes all the same.
            if self.tree.nodes.len() == before {
                self.entry_of(link).map(|index| self.formatting.remove(index));
                self.depth_of(link).into_iter().for_each(|depth| self.remove(depth));
            }
        }
        self.reconstruct()?;
        if token.tag == Tag::Nobr && self.in_scope(Tag::Nobr).is_some() {
            self.adopt(Tag::Nobr)?;
            self.reconstruct()?;
        }
        if self.entries(token.tag).nth(2).is_some() { self.forget_fourth(token) } else { Ok(()) }
    }

    /// No more than three elements with the same tag and attributes are remembered.
    #[cold]
    fn forget_fourth(&mut self, token: TagToken) -> Outcome {
        let sorted = |tag| {
            let mut all = Attributes::of(tag).distinct();
            all.sort_unstable();
            all
        };
        let own = &self.source[token.range()];
        let (own_sorted, mut cost, mut same) = (sorted(own), 0, (0, 0));
        for index in self.entries(token.tag) {
            let other = &self.source[self.tree.node(self.formatting[index]).range()];
            cost += if other == own { 0 } else { SORT_COST * other.len() };
            if other == own || sorted(other) == own_sorted {
                same = (same.0 + 1, index);
            }
        }
        if let (3.., earliest) = same {
            self.formatting.remove(earliest);
        }
        self.spend(cost)
    }

    /// The standard's adoption agency: the end tag of a formatting element that may have blocks open in it.
    pub fn adopt(&mut self, tag: Tag) -> Outcome {
        if self.current.tag == tag && self.entry_of(self.current.id).is_none() {
            self.pop();
            return Ok(());
        }
        for _ in 0..8 {
            self.spend(self.formatting.len())?;
            let Some(entry) = self.entries(tag).next() else {
                self.end_other(TagToken::implied(tag));
                break;
            };
            let element = self.formatting[entry];
            if !self.is_open(element) {
                self.formatting.remove(entry);
                break;
            }
            let Some(depth) = self.find(|open| open.id == element, |tag| tag.is(Tag::SCOPE)) else {
                break;
            };
            let Some(block) =
                (depth..=self.around.len()).find(|&depth| self.open_at(depth).tag.is(Tag::SPECIAL))
            else {
                self.close_from(depth);
                self.formatting.remove(entry);
                break;
            };
            self.lift(depth, block)?;
        }
        Ok(())
    }

    /// Moves the block at the depth `block` out of the formatting element at `depth`, and wraps its
    /// content in a copy of that.
    fn lift(&mut self, depth: usize, block: usize) -> Outcome {
        self.is_in_order = false;
        self.spend(self.around.len())?;
        self.around.push(self.current);
        let (element, old) = (self.around[depth], self.around[block]);

        // Of what lay between the two, the three innermost formatting elements move with the block.
        let mut moved = Vec::new();
        for (between, count) in (depth + 1..block).rev().zip(1..) {
            let between = self.around[between];
            match self.entry_of(between.id) {
                Some(entry) if count > 3 => _ = self.formatting.remove(entry),
                Some(_) => moved.push(between),
                None => {}
            }
        }
        let inner = self.around.split_off(block + 1);
        for closed in self.around.split_off(depth).into_iter().filter(|open| open.id != old.id) {
            self.mark_closed(closed.id);
        }
        self.current = self.around.pop().unwrap_or(Open::ROOT);
        for between in moved.iter().rev() {
            let copy = self.copy(between.id)?;
            self.push(copy, copy.tag);
            let entry = self.entry_of(between.id).ok_or(Unusual)?;
            self.formatting[entry] = self.current.id;
        }
        let innermost = self.current.id;

        // The block becomes a new node, and its old one the copy. So its children need not move.
        self.push(self.tree.node(old.id).reopened(), old.tag);
        self.form = self.form.map(|form| if form == old.id { self.current.id } else { form });
        let mut copy = self.copy(element.id)?;
        copy.parent = self.current.id;
        self.tree.nodes[old.id as usize] = copy;
        self.fostered.retain(|&(node, _)| node != old.id);
        self.spend(self.fostered.len())?;
        self.around.push(self.current);
        self.around.push(Open { id: old.id, tag: element.tag, ..self.current });
        self.around.extend(inner);
        self.current = self.around.pop().unwrap_or(Open::ROOT);

        let entry = self.entry_of(element.id).ok_or(Unusual)?;
        if moved.is_empty() {
            self.formatting[entry] = old.id;
        } else {
            self.formatting.remove(entry);
            self.formatting.insert(self.entry_of(innermost).ok_or(Unusual)? + 1, old.id);
        }
        Ok(())
    }
}
