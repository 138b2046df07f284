//! Reads a window backwards, to find the first position from which a pattern could get to its end.
//!
//! It runs an NFA that is made from the machine's program and accepts more than that does: it ignores the order of
//! ways, tests of position, the outcome of conditions and large counts. So it may name a position whose attempt is
//! settled, but never passes over one that is open. The sets of its states are cached as a DFA.

use crate::{
    engine::{Inst, Program, ProgramClass},
    meter::{self, Work},
    scan::ByteSet,
};
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// A count is written out up to this, and beyond it taken for endless.
const LONGEST_COUNT: u32 = 16;
/// The cache is emptied when it takes this many words of 32 bits, which is a megabyte.
const MOST_WORDS: usize = 1 << 18;

/// A state of the NFA. One that consumes leads to the next in the list.
#[derive(Clone, Default)]
struct Node {
    consumes: ByteSet,
    /// The bytes that it may consume and yet stay.
    repeats: ByteSet,
    /// The nodes that lead here without consuming.
    free_from: Vec<u32>,
}

/// The nodes from which the rest of the window can be read to its end, in ascending order.
type State = Vec<u32>;

pub(super) struct Viable {
    /// There are none for a program that this cannot judge.
    nodes: Vec<Node>,
    /// The first state has every node, as at the end of a window.
    states: Vec<State>,
    numbers: BTreeMap<State, u32>,
    /// For each state and byte, one more than the number of the state before it, or 0 if that is not known yet.
    table: Vec<[u32; 256]>,
    words: usize,
}

impl Viable {
    pub fn new(program: &Program<'_>) -> Self {
        let (states, numbers, table) = Default::default();
        Self { nodes: nodes(program), states, numbers, table, words: usize::MAX }
    }

    /// The first position from `from` on at which an attempt could get to the end of `bytes`. It reads back as far as
    /// `floor`, and gives nothing if that was not enough to tell.
    pub fn earliest(&mut self, bytes: &[u8], floor: usize, from: usize) -> Option<usize> {
        if self.nodes.is_empty() {
            return None;
        }
        if self.words > MOST_WORDS {
            (self.states, self.numbers, self.table, self.words) = Default::default();
            self.number((0..self.nodes.len() as u32).collect());
        }
        let (mut state, mut at, mut earliest) = (0, bytes.len(), bytes.len());
        while at > floor && !self.states[state].is_empty() {
            at -= 1;
            state = match self.table[state][usize::from(bytes[at])] {
                0 if self.words > MOST_WORDS + self.nodes.len() => return None,
                0 => self.build(state, bytes[at]),
                known => known as usize - 1,
            };
            // Within a long loop the state stays, and then no load waits for the one before it.
            let stays = |byte: &&u8| self.table[state][usize::from(**byte)] as usize == state + 1;
            at -= bytes[floor..at].iter().rev().take_while(stays).count();
            if self.states[state].first() == Some(&0) {
                earliest = at;
            }
        }
        meter::work(Work::Prefilter, bytes.len() - at);
        (self.states[state].is_empty() || floor <= from).then_some(earliest)
    }

    /// The number of the state before `byte`, given that after it.
    fn build(&mut self, state: usize, byte: u8) -> usize {
        let mut todo = Vec::new();
        for &node in &self.states[state] {
            if self.nodes[node as usize].repeats.contains(byte) {
                todo.push(node);
            }
            if node > 0 && self.nodes[node as usize - 1].consumes.contains(byte) {
                todo.push(node - 1);
            }
        }
        let (mut seen, mut before) = (vec![false; self.nodes.len()], Vec::new());
        while let Some(node) = todo.pop() {
            if !core::mem::replace(&mut seen[node as usize], true) {
                before.push(node);
                todo.extend(&self.nodes[node as usize].free_from);
            }
        }
        before.sort_unstable();
        let number = self.number(before);
        self.table[state][usize::from(byte)] = number + 1;
        number as usize
    }

    fn number(&mut self, state: State) -> u32 {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.words += 256 + 2 * state.len();
            self.states.push(state.clone());
            self.table.push([0; 256]);
            self.states.len() as u32 - 1
        })
    }
}

/// The NFA of `program`. Its first node is where an attempt begins.
fn nodes(program: &Program<'_>) -> Vec<Node> {
    if program.may_look_ahead_from_behind() {
        return Vec::new();
    }
    // Each instruction has a row of nodes, and falls through to the first of the next.
    let (mut nodes, mut firsts) = (Vec::new(), Vec::new());
    for inst in program.insts() {
        firsts.push(nodes.len() as u32);
        let node = |consumes, repeats| Node { consumes, repeats, free_from: Vec::new() };
        let endless = |set| node(set, set);
        match inst {
            Inst::Literal { from, to } => {
                let bytes = program.pooled(from, to).iter();
                nodes.extend(bytes.map(|&byte| node(ByteSet::of(byte), ByteSet::EMPTY)));
            }
            Inst::Class { class, count: count @ ..=LONGEST_COUNT } => {
                let (narrow, wide) = bytes_of(&program.classes[class as usize]);
                nodes.resize(nodes.len() + count as usize, node(narrow | wide, wide));
            }
            Inst::Class { class, .. } | Inst::UpTo { class, .. } => {
                let (narrow, wide) = bytes_of(&program.classes[class as usize]);
                nodes.push(endless(narrow | wide));
            }
            Inst::Keyword { list, .. } => {
                nodes.push(endless(program.keywords[list as usize].alphabet()))
            }
            _ => nodes.push(Node::default()),
        }
    }
    // Every rule is taken to return to every call, by way of this node.
    let returned = nodes.len() as u32;
    nodes.push(Node::default());
    for (inst, pc) in program.insts().zip(0..) {
        let (own, next) = (firsts[pc], firsts.get(pc + 1).copied().unwrap_or(returned));
        let mut link = |from: u32, to: u32| nodes[to as usize].free_from.push(from);
        match inst {
            Inst::Literal { .. } | Inst::Class { .. } | Inst::Keyword { .. } | Inst::Match => {}
            Inst::Jump(target) => link(own, firsts[target as usize]),
            Inst::Split { target, .. } | Inst::Ahead { target, .. } => {
                link(own, firsts[target as usize]);
                link(own, next);
            }
            Inst::Call(target) => {
                link(own, firsts[target as usize]);
                link(returned, next);
            }
            Inst::Return => link(own, returned),
            Inst::UpTo { .. }
            | Inst::Back(_)
            | Inst::Look(_)
            | Inst::Memo { .. }
            | Inst::Open(_)
            | Inst::Close(_)
            | Inst::Enter
            | Inst::Progress => link(own, next),
        }
    }
    nodes
}

/// The members of `class` that are one byte long, and the bytes that its others may have.
fn bytes_of(class: &ProgramClass<'_>) -> (ByteSet, ByteSet) {
    (class.narrow, if class.wide.is_empty() { ByteSet::EMPTY } else { !ByteSet::ASCII })
}
