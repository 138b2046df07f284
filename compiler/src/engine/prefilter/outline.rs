//! The *outline* of a match: for each of its first offsets, all the bytes that any match may have there.
//!
//! It says less than the openings do, since it forgets which bytes go together. But it never grows, so it
//! reaches as far as the shortest match, whatever choices and classes lie on the way.

use super::openings::{Encodings, Opening};
use crate::ir::{ByteSet, Node};
use automatch_runtime::scan::MAX_OFFSET;

/// How many nodes may be visited beyond twice the pattern's own. Nested counts would multiply without it.
const EFFORT: usize = 2000;

/// A bit for each offset at which a node may begin. Those beyond the outline drop out at the top.
type Offsets = u32;
const _: () = assert!(Offsets::BITS as usize == MAX_OFFSET + 1);

/// Which matches an outline covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cover {
    All,
    /// Those in which each member of a class is one byte long.
    Narrow,
}

/// The outline of `nodes` in turn.
pub(super) fn of(nodes: &[&Node], cover: Cover, encodings: &Encodings) -> Opening {
    Tracer::new(nodes, cover, Way::Forward, Offsets::BITS as usize, encodings).outline(nodes)
}

/// The same for the last bytes of `nodes`, up to `most` of them. The last set is that of the last byte.
pub(super) fn of_end(nodes: &[&Node], most: usize, encodings: &Encodings) -> Opening {
    let mut sets = Tracer::new(nodes, Cover::All, Way::Backward, most, encodings).outline(nodes);
    sets.reverse();
    sets
}

/// From which end of a match the offsets count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Forward,
    Backward,
}

impl Way {
    /// Folds `items` in the order in which the offsets meet them.
    fn fold<T>(
        self,
        items: &[T],
        start: Offsets,
        step: impl FnMut(Offsets, &T) -> Offsets,
    ) -> Offsets {
        match self {
            Self::Forward => items.iter().fold(start, step),
            Self::Backward => items.iter().rfold(start, step),
        }
    }
}

struct Tracer<'e> {
    sets: Opening,
    effort: usize,
    cover: Cover,
    way: Way,
    encodings: &'e Encodings,
}

impl<'e> Tracer<'e> {
    fn new(nodes: &[&Node], cover: Cover, way: Way, most: usize, encodings: &'e Encodings) -> Self {
        let effort = EFFORT + 2 * nodes.iter().map(|node| node.size()).sum::<usize>();
        Self { sets: vec![ByteSet::EMPTY; most], effort, cover, way, encodings }
    }

    fn outline(mut self, nodes: &[&Node]) -> Opening {
        let ends = self.way.fold(nodes, 1, |offsets, node| self.trace(node, offsets));
        self.stop(ends);
        self.sets
    }

    /// Ends the outline at the first of `offsets`, from which on nothing is known.
    fn stop(&mut self, offsets: Offsets) -> Offsets {
        self.sets.truncate(offsets.trailing_zeros() as usize);
        0
    }

    fn step(&mut self, set: ByteSet, offsets: Offsets) -> Offsets {
        let mut left = offsets;
        while let Some(all) = self.sets.get_mut(left.trailing_zeros() as usize) {
            *all |= set;
            left &= left - 1;
        }
        offsets << 1
    }

    /// Adds what `node` holds if it begins at one of `offsets`, and gives those at which it may end.
    fn trace(&mut self, node: &Node, offsets: Offsets) -> Offsets {
        if offsets.trailing_zeros() as usize >= self.sets.len() {
            return 0;
        }
        if self.effort == 0 {
            return self.stop(offsets);
        }
        self.effort -= 1;
        match node {
            Node::Literal(bytes) => self
                .way
                .fold(bytes, offsets, |offsets, &byte| self.step(ByteSet::of(byte), offsets)),
            Node::Class(class) if class.wide.is_empty() || self.cover == Cover::Narrow => {
                self.step(class.narrow, offsets)
            }
            Node::Class(class) => self.encodings.of(class).iter().fold(0, |ends, encoding| {
                ends | self.way.fold(encoding, offsets, |offsets, &set| self.step(set, offsets))
            }),
            // Leaving out a test only lets more positions pass.
            Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => offsets,
            Node::Seq(_) | Node::NonEmpty(_) | Node::Atomic(_) | Node::Capture(..) => {
                self.way.fold(node.children(), offsets, |offsets, node| self.trace(node, offsets))
            }
            Node::Choice(arms) => arms.iter().fold(0, |ends, arm| ends | self.trace(arm, offsets)),
            Node::Repeat { body, counts, .. } => {
                // After so many repetitions, further ones lead to no offset that is new.
                let required = counts.min.min(Offsets::BITS);
                let mut ends = (0..required).fold(offsets, |offsets, _| self.trace(body, offsets));
                let mut new = ends;
                for _ in 0..counts.spare().unwrap_or(u32::MAX) {
                    new = self.trace(body, new) & !ends;
                    ends |= new;
                    if new == 0 {
                        break;
                    }
                }
                ends
            }
            Node::Call(_) => self.stop(offsets),
        }
    }
}
