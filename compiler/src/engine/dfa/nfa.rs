//! Thompson's construction, from the end of a spelled pattern to its start.

use super::{factor, look_around::Test};
use crate::{
    engine::intern,
    ir::{ByteSet, Class, Counts, Node},
};
use automatch_runtime::engine::{self as runtime, State};
use std::collections::BTreeMap;

/// The runtime has a bit of a word for each condition.
const MOST_CONDITIONS: usize = u64::BITS as usize;
/// The number of the set with every column but the edge of the input. Those of classes follow it.
const ANY_COLUMN: u32 = 0;

/// The data of the runtime's `Nfa`, but for its sets.
#[derive(Clone)]
pub(in crate::engine) struct Nfa {
    pub states: Vec<u8>,
    pub looks: Vec<u8>,
    pub anchored: u32,
    pub unanchored: u32,
}

impl Nfa {
    pub(super) fn borrow<'t>(&'t self, sets: &'t [u8]) -> runtime::Nfa<'t> {
        let Self { states, looks, anchored, unanchored } = self;
        runtime::Nfa { states, sets, looks, anchored: *anchored, unanchored: *unanchored }
    }
}

/// What the states of a pattern's automata name by number.
pub(super) struct Named {
    /// Each class, and the number of its set.
    pub classes: BTreeMap<Class, u32>,
    pub tests: Vec<Test>,
    pub conditions: Vec<Node>,
    /// Whether look-around at one character is among the tests.
    has_sides: bool,
}

impl Named {
    pub fn new(has_sides: bool) -> Self {
        Self { classes: BTreeMap::new(), tests: Vec::new(), conditions: Vec::new(), has_sides }
    }
}

/// How an automaton comes to the start of a match.
#[derive(Clone, Copy)]
pub(super) enum Reading<'n> {
    /// It begins there.
    Anchored,
    /// It begins at the end of a match, and its pattern is reversed.
    Backward,
    /// It skips any number of steps first.
    Unanchored,
    /// It skips this node any number of times first.
    Skipping(&'n Node),
}

/// An NFA that can still grow.
#[derive(Default)]
pub(super) struct Builder {
    states: Vec<State>,
    anchored: u32,
    unanchored: u32,
}

/// Fails if the NFA would have more than `most` states.
pub(super) fn build(
    root: &Node,
    reading: Reading<'_>,
    named: &mut Named,
    most: usize,
) -> Option<Builder> {
    let mut states = Vec::new();
    let mut translator = Translator { states: &mut states, named, most };
    let anchored = translator.pattern(root)?;
    let mut unanchored = anchored;
    if let Reading::Unanchored | Reading::Skipping(_) = reading {
        unanchored = translator.add(State::Fail)?;
        let skip = match reading {
            Reading::Skipping(node) => translator.node(node, Entry::both(unanchored))?.stale,
            Reading::Anchored | Reading::Backward | Reading::Unanchored => {
                translator.add(State::Step { set: ANY_COLUMN, next: unanchored })?
            }
        };
        states[unanchored as usize] = State::Split { first: anchored, second: skip };
    }
    Some(Builder { states, anchored, unanchored })
}

/// Adds each condition that has been `named` to `forward`, and gives their first states.
pub(super) fn add_conditions(
    forward: &mut Builder,
    named: &mut Named,
    most: usize,
) -> Option<Vec<u32>> {
    let mut starts = Vec::new();
    // A condition may name further ones.
    while let Some(condition) = named.conditions.get(starts.len()).cloned() {
        let mut translator = Translator { states: &mut forward.states, named, most };
        starts.push(translator.pattern(&factor::in_any_order(condition))?);
    }
    (starts.len() <= MOST_CONDITIONS).then_some(starts)
}

impl Builder {
    /// The columns before which a match from `start` is possible, given the columns of each of `sets`.
    pub fn first_columns(&self, start: u32, sets: &[ByteSet]) -> ByteSet {
        let (mut columns, mut stack) = (ByteSet::EMPTY, vec![start]);
        let mut seen = vec![false; self.states.len()];
        while let Some(state) = stack.pop() {
            match self.states[state as usize] {
                _ if std::mem::replace(&mut seen[state as usize], true) => {}
                State::Step { set, .. } => columns |= sets[set as usize],
                State::Split { first, second } => stack.extend([first, second]),
                State::Look { next, .. } | State::Ahead { next, .. } => stack.push(next),
                State::Match => return ByteSet::ALL,
                State::Fail => {}
            }
        }
        columns
    }

    /// The automaton with the tables of its tests of position.
    pub fn finish(self, looks: Vec<u8>) -> Nfa {
        let mut states = Vec::with_capacity(8 * self.states.len());
        self.states.iter().for_each(|state| states.extend_from_slice(&state.encode()));
        Nfa { states, looks, anchored: self.anchored, unanchored: self.unanchored }
    }
}

/// Where to go on: `fresh` if nothing has been consumed within the innermost [`Node::NonEmpty`].
#[derive(Clone, Copy)]
struct Entry {
    fresh: u32,
    stale: u32,
}

impl Entry {
    fn both(state: u32) -> Self {
        Self { fresh: state, stale: state }
    }
}

struct Translator<'t> {
    states: &'t mut Vec<State>,
    named: &'t mut Named,
    most: usize,
}

impl Translator<'_> {
    fn add(&mut self, state: State) -> Option<u32> {
        self.states.push(state);
        (self.states.len() <= self.most).then_some(self.states.len() as u32 - 1)
    }

    fn pattern(&mut self, root: &Node) -> Option<u32> {
        let last = self.add(State::Match)?;
        Some(self.node(root, Entry::both(last))?.stale)
    }

    fn node(&mut self, node: &Node, next: Entry) -> Option<Entry> {
        if let Some(test) =
            Test::of(node).filter(|_| self.named.has_sides || matches!(node, Node::Look(_)))
        {
            let look = intern(&mut self.named.tests, test) as u32;
            return self.test(next, |next| State::Look { look, next });
        }
        match node {
            Node::Class(class) => {
                let unused = ANY_COLUMN + 1 + self.named.classes.len() as u32;
                let set = *self.named.classes.entry(class.clone()).or_insert(unused);
                self.add(State::Step { set, next: next.stale }).map(Entry::both)
            }
            Node::Ahead { body, negated } => {
                let condition = intern(&mut self.named.conditions, Node::clone(body)) as u32;
                self.test(next, |next| State::Ahead { condition, negated: *negated, next })
            }
            Node::Seq(nodes) => nodes.iter().try_rfold(next, |next, node| self.node(node, next)),
            Node::Choice(arms) => {
                let Some((last, others)) = arms.split_last() else {
                    return self.add(State::Fail).map(Entry::both);
                };
                let last = self.node(last, next)?;
                others.iter().try_rfold(last, |later, arm| {
                    let arm = self.node(arm, next)?;
                    self.split([arm, later])
                })
            }
            Node::Repeat { body, counts, greedy } => self.repeat(body, counts, *greedy, next),
            Node::NonEmpty(body) => {
                let fresh = self.add(State::Fail)?;
                Some(Entry::both(self.node(body, Entry { fresh, ..next })?.fresh))
            }
            Node::Call(_) => None,
            Node::Look(_) | Node::Behind { .. } | Node::Atomic(_) => {
                unreachable!("each is a test, or has been left out")
            }
            Node::Literal(_) | Node::Capture(..) => unreachable!("spelling leaves none"),
        }
    }

    fn repeat(&mut self, body: &Node, counts: &Counts, greedy: bool, next: Entry) -> Option<Entry> {
        let ordered = |more, stop| if greedy { [more, stop] } else { [stop, more] };
        let mut entry = next;
        if let Some(spare) = counts.spare() {
            for _ in 0..spare {
                let more = self.node(body, entry)?;
                entry = self.split(ordered(more, next))?;
            }
        } else {
            let again = self.add(State::Fail)?;
            let more = self.node(body, Entry::both(again))?;
            let [first, second] = ordered(more, next).map(|way| way.stale);
            self.states[again as usize] = State::Split { first, second };
            entry = if counts.min > 0 {
                more
            } else if next.fresh == next.stale {
                Entry::both(again)
            } else {
                self.split(ordered(more, next))?
            };
        }
        // An endless loop runs the last required repetition too.
        let required = counts.min.saturating_sub(counts.max.is_none().into());
        (0..required).try_fold(entry, |next, _| self.node(body, next))
    }

    /// A state that consumes nothing before `next`.
    fn test(&mut self, next: Entry, state: impl Fn(u32) -> State) -> Option<Entry> {
        let stale = self.add(state(next.stale))?;
        let fresh = if next.fresh == next.stale { stale } else { self.add(state(next.fresh))? };
        Some(Entry { fresh, stale })
    }

    fn split(&mut self, [a, b]: [Entry; 2]) -> Option<Entry> {
        let stale = self.add(State::Split { first: a.stale, second: b.stale })?;
        if a.fresh == a.stale && b.fresh == b.stale {
            return Some(Entry::both(stale));
        }
        Some(Entry { fresh: self.add(State::Split { first: a.fresh, second: b.fresh })?, stale })
    }
}
