//! From simplified IR to regex-automata's NFAs.
//!
//! Going through regex-syntax's HIR would change the meaning: it has another rule for empty
//! repetitions, and it moves common prefixes out of choices, which reorders their ways.

use super::Alphabet;
use crate::ir::{self, Node};
use regex_automata::{
    nfa::thompson::{Builder, NFA, Transition},
    util::{look::Look, primitives::StateID},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Whole,
    Forward,
    Backward,
}

/// Where to go on: `fresh` if nothing has been consumed within the innermost [`Node::NonEmpty`].
#[derive(Clone, Copy)]
struct Entry {
    fresh: StateID,
    stale: StateID,
}

impl Entry {
    fn both(state: StateID) -> Self {
        Self { fresh: state, stale: state }
    }
}

/// Fails if the NFA would take more than `size` bytes.
pub(super) fn build(
    root: &Node,
    alphabet: &Alphabet,
    purpose: Purpose,
    size: usize,
) -> Option<NFA> {
    let mut nfa = Builder::new();
    let backward = purpose == Purpose::Backward;
    nfa.set_size_limit(Some(size)).ok()?;
    nfa.set_reverse(backward);
    nfa.start_pattern().ok()?;
    let mut last = nfa.add_match().ok()?;
    if purpose == Purpose::Whole {
        last = nfa.add_look(last, Look::End).ok()?;
    }
    let mut translator = Translator { nfa, backward, alphabet };
    let anchored = translator.node(root, Entry::both(last))?.stale;
    let mut nfa = translator.nfa;
    nfa.finish_pattern(anchored).ok()?;
    let unanchored = nfa.add_union(vec![anchored]).ok()?;
    let skip = nfa.add_range(Transition { start: 0, end: 0xFF, next: unanchored }).ok()?;
    nfa.patch(unanchored, skip).ok()?;
    nfa.build(anchored, unanchored).ok()
}

struct Translator<'a> {
    nfa: Builder,
    backward: bool,
    alphabet: &'a Alphabet,
}

impl Translator<'_> {
    /// `items` from the last that the automaton reads to the first.
    fn last_first<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items = Vec::from_iter(items);
        if !self.backward {
            items.reverse();
        }
        items
    }

    fn node(&mut self, node: &Node, next: Entry) -> Option<Entry> {
        match node {
            Node::Literal(_) | Node::Class(_) => {
                let mut next = next.stale;
                for symbols in self.last_first(self.alphabet.symbols(node)) {
                    let transitions =
                        symbols.ranges().map(|(start, end)| Transition { start, end, next });
                    next = self.nfa.add_sparse(transitions.collect()).ok()?;
                }
                Some(Entry::both(next))
            }
            Node::Look(look) => {
                let look = if self.backward { convert(*look).reversed() } else { convert(*look) };
                let stale = self.nfa.add_look(next.stale, look).ok()?;
                let fresh = if next.fresh == next.stale {
                    stale
                } else {
                    self.nfa.add_look(next.fresh, look).ok()?
                };
                Some(Entry { fresh, stale })
            }
            Node::Seq(nodes) => self
                .last_first(nodes)
                .into_iter()
                .try_fold(next, |next, node| self.node(node, next)),
            Node::Choice(arms) => {
                let arms =
                    arms.iter().map(|arm| self.node(arm, next)).collect::<Option<Vec<_>>>()?;
                self.union(&arms)
            }
            Node::Repeat { body, counts, greedy } => {
                let ordered = |more, stop| if *greedy { [more, stop] } else { [stop, more] };
                let mut entry = next;
                if let Some(spare) = counts.spare() {
                    for _ in 0..spare {
                        let more = self.node(body, entry)?;
                        entry = self.union(&ordered(more, next))?;
                    }
                } else {
                    let again = self.nfa.add_union(Vec::new()).ok()?;
                    let more = self.node(body, Entry::both(again))?;
                    for way in ordered(more, next) {
                        self.nfa.patch(again, way.stale).ok()?;
                    }
                    entry = if counts.min > 0 { more } else { self.union(&ordered(more, next))? };
                }
                let required = counts.min.saturating_sub(counts.max.is_none().into());
                (0..required).try_fold(entry, |next, _| self.node(body, next))
            }
            Node::NonEmpty(body) => {
                let fresh = self.nfa.add_fail().ok()?;
                Some(Entry::both(self.node(body, Entry { fresh, ..next })?.fresh))
            }
            Node::Capture(_, body) => self.node(body, next),
            Node::Ahead { .. } | Node::Call(_) => None,
        }
    }

    fn union(&mut self, ways: &[Entry]) -> Option<Entry> {
        let stale = self.nfa.add_union(ways.iter().map(|way| way.stale).collect()).ok()?;
        if ways.iter().all(|way| way.fresh == way.stale) {
            return Some(Entry::both(stale));
        }
        Some(Entry {
            fresh: self.nfa.add_union(ways.iter().map(|way| way.fresh).collect()).ok()?,
            stale,
        })
    }
}

/// The symbols of word characters are ASCII ones, whichever characters those are.
fn convert(look: ir::Look) -> Look {
    match look {
        ir::Look::Start => Look::Start,
        ir::Look::End => Look::End,
        ir::Look::LineStart => Look::StartCRLF,
        ir::Look::LineEnd => Look::EndCRLF,
        ir::Look::LfStart => Look::StartLF,
        ir::Look::LfEnd => Look::EndLF,
        ir::Look::Word { passing, .. } => match passing {
            ir::Look::WORD_START => Look::WordStartAscii,
            ir::Look::WORD_END => Look::WordEndAscii,
            0b0011 => Look::WordStartHalfAscii,
            0b0101 => Look::WordEndHalfAscii,
            0b1001 => Look::WordAsciiNegate,
            _ => Look::WordAscii,
        },
    }
}
