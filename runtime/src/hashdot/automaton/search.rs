//! Walks the trie, along every path that a link allows. No node is visited twice.

use super::{Automaton, NONE, key};
use crate::hashdot::{Argument, HashDot};
use alloc::{borrow::Cow, vec::Vec};
use core::cell::Cell;

/// A tag or an argument of a link.
pub(in crate::hashdot) enum Symbol<'t> {
    Tag(Cow<'t, str>),
    Value(Cow<'t, str>),
    Variable,
    Group,
    End,
}

/// A place in a link.
pub(in crate::hashdot) trait Cursor<'t>: Copy {
    fn next(&mut self) -> Symbol<'t>;

    /// Passes the arguments that are left of the current hashdot.
    fn skip_arguments(&mut self);
}

/// The nodes that are yet to be visited. Only many open forks take it to the heap.
struct Pending<C> {
    near: [Option<(u32, C)>; 16],
    len: usize,
    far: Vec<(u32, C)>,
}

impl<C: Copy> Pending<C> {
    #[inline]
    fn push(&mut self, node: u32, cursor: C) {
        match self.near.get_mut(self.len) {
            _ if node == NONE => {}
            Some(free) => (*free, self.len) = (Some((node, cursor)), self.len + 1),
            None => self.far.push((node, cursor)),
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<(u32, C)> {
        self.far.pop().or_else(|| {
            self.len = self.len.checked_sub(1)?;
            self.near[self.len]
        })
    }
}

impl Automaton<'_> {
    /// The first pattern that `dots` begin with and that `accept` takes, or [`NONE`]. If it takes
    /// none it is shown them all.
    pub fn first(&self, dots: &[HashDot<'_>], accept: impl FnMut(u32) -> bool) -> u32 {
        self.first_with_reach(dots, accept).0
    }

    /// The same, and on how many hashdots the answer depends. The end of the link counts as one.
    pub(in crate::hashdot) fn first_with_reach(
        &self,
        dots: &[HashDot<'_>],
        mut accept: impl FnMut(u32) -> bool,
    ) -> (u32, usize) {
        let reach = Cell::new(0);
        let cursor = InLink { dots, arguments: &[], passed: 0, reach: &reach };
        (self.search(cursor, |pattern, _| accept(pattern)), reach.get())
    }

    /// As [`first`](Self::first). `accept` is also told whether the link ends with the pattern.
    pub(in crate::hashdot) fn search<'t>(
        &self,
        cursor: impl Cursor<'t>,
        mut accept: impl FnMut(u32, bool) -> bool,
    ) -> u32 {
        let mut pending = Pending { near: [const { None }; _], len: 0, far: Vec::new() };
        let mut best = NONE;
        pending.push(0, cursor);
        while let Some((index, before)) = pending.pop() {
            let node = self.node(index);
            if node.least >= best {
                continue;
            }
            if node.group != NONE {
                let mut cursor = before;
                cursor.skip_arguments();
                pending.push(node.group, cursor);
            }
            let mut after = before;
            let mut symbol = after.next();
            if let Symbol::Variable | Symbol::Group = symbol {
                // A group of the link stays, to take further arguments.
                let cursor = if let Symbol::Group = symbol { before } else { after };
                pending.push(node.variable, cursor);
                let mut child = node.first_value;
                while child != NONE {
                    pending.push(child, cursor);
                    child = self.node(child).sibling;
                }
                if let Symbol::Group = symbol {
                    symbol = after.next();
                }
            }
            match &symbol {
                Symbol::Tag(tag) => pending.push(self.child(key(index, true), tag), after),
                Symbol::Value(value) => {
                    pending.push(node.variable, after);
                    if node.first_value != NONE {
                        pending.push(self.child(key(index, false), value), after);
                    }
                }
                _ => {}
            }
            if let Symbol::Tag(_) | Symbol::End = symbol {
                let is_whole = matches!(symbol, Symbol::End);
                let mut earlier = self.patterns(node).take_while(move |&pattern| pattern < best);
                best = earlier.find(|&pattern| accept(pattern, is_whole)).unwrap_or(best);
            }
        }
        best
    }
}

#[derive(Clone, Copy)]
struct InLink<'t> {
    dots: &'t [HashDot<'t>],
    arguments: &'t [Argument<'t>],
    /// How many tags have been read.
    passed: usize,
    /// The most that any copy of this cursor has passed.
    reach: &'t Cell<usize>,
}

impl<'t> Cursor<'t> for InLink<'t> {
    #[inline]
    fn next(&mut self) -> Symbol<'t> {
        match self.arguments.split_off_first() {
            Some(Argument::Value(value)) => Symbol::Value(Cow::Borrowed(value)),
            Some(Argument::Variable(_)) => Symbol::Variable,
            Some(Argument::Group(_)) => Symbol::Group,
            None => {
                let dot = self.dots.get(self.passed);
                self.passed += 1;
                self.reach.set(self.reach.get().max(self.passed));
                let Some(dot) = dot else { return Symbol::End };
                self.arguments = &dot.arguments;
                Symbol::Tag(Cow::Borrowed(&dot.tag))
            }
        }
    }

    fn skip_arguments(&mut self) {
        self.arguments = &[];
    }
}
