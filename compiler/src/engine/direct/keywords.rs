//! Builds the runtime's `Keywords`.
//!
//! regex-automata would give the same automaton, but its subset construction is far slower in an
//! unoptimised macro, and its DFA cannot say which other keywords match once the first has failed.

use crate::{
    engine::intern,
    ir::{ByteSet, Class, Node},
};
use automatch_runtime::text::utf8;

/// With fewer arms, comparing each is as quick, and takes less room.
pub(super) const LEAST_ARMS: usize = 24;
/// The most members of a class in a keyword. Case folding gives no more.
const MOST_MEMBERS: usize = 4;
/// The most entries of a table. It is written into the generated code, and this makes 8 MiB.
const MOST_ENTRIES: usize = 4 << 20;

/// The data of the runtime's `Keywords`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Trie {
    pub columns: [u8; 256],
    pub table: Vec<u16>,
    pub stride: usize,
}

/// Whether `arm` is a literal, perhaps in any case.
pub(super) fn is_keyword(arm: &Node) -> bool {
    match arm {
        Node::Literal(_) => true,
        Node::Class(class) => {
            let wide: u32 = class.wide.ranges().iter().map(|(first, last)| last - first + 1).sum();
            class.narrow.len() + wide as usize <= MOST_MEMBERS
        }
        Node::Seq(nodes) => !nodes.is_empty() && nodes.iter().all(is_keyword),
        Node::Look(_)
        | Node::Choice(_)
        | Node::Repeat { .. }
        | Node::NonEmpty(_)
        | Node::Capture(..)
        | Node::Ahead { .. }
        | Node::Call(_) => false,
    }
}

/// Adds the number of each character of `arm` among `symbols` to `word`.
fn spell(arm: &Node, symbols: &mut Vec<Class>, word: &mut Vec<usize>) {
    match arm {
        Node::Literal(bytes) => {
            let mut at = 0;
            while let Some(&byte) = bytes.get(at) {
                let (symbol, width) = match utf8::decode(bytes, at) {
                    Some((c, width @ 2..)) => (Class::of_ranges([(c, c)]), width),
                    _ => (Class::of_bytes(ByteSet::of(byte)), 1),
                };
                word.push(intern(symbols, symbol));
                at += width;
            }
        }
        Node::Class(class) => word.push(intern(symbols, class.clone())),
        Node::Seq(nodes) => nodes.iter().for_each(|node| spell(node, symbols, word)),
        Node::Look(_)
        | Node::Choice(_)
        | Node::Repeat { .. }
        | Node::NonEmpty(_)
        | Node::Capture(..)
        | Node::Ahead { .. }
        | Node::Call(_) => unreachable!("{arm:?} is no keyword"),
    }
}

impl Trie {
    /// Fails if the keywords are too many, or if two of their characters overlap without being equal.
    pub(super) fn new(arms: &[Node]) -> Option<Self> {
        let (mut symbols, mut words) = (Vec::new(), vec![Vec::new(); arms.len()]);
        arms.iter().zip(&mut words).for_each(|(arm, word)| spell(arm, &mut symbols, word));
        symbols.iter().try_fold(Class::EMPTY, |seen, symbol| {
            (seen.mixes_with(symbol) && seen.is_disjoint(symbol)).then(|| seen.union(symbol))
        })?;

        // Column 0 holds ranks, and column 1 is for the bytes that no keyword has.
        let mut sets = vec![ByteSet::EMPTY, ByteSet::ALL];
        let mut paths_of = |symbol: &Class| -> Vec<Vec<usize>> {
            let wide = symbol.wide.char_ranges().flat_map(|(first, last)| first..=last);
            let wide = wide.map(|c| c.to_string().bytes().map(ByteSet::of).collect());
            let members =
                (!symbol.narrow.is_empty()).then(|| vec![symbol.narrow]).into_iter().chain(wide);
            members
                .map(|member: Vec<_>| {
                    member.into_iter().map(|set| intern(&mut sets, set)).collect()
                })
                .collect()
        };
        let paths: Vec<_> = symbols.iter().map(&mut paths_of).collect();
        let mut trie = Self { columns: [1; 256], table: vec![0; sets.len()], stride: sets.len() };
        for (column, set) in sets.iter().enumerate().skip(2) {
            let column = u8::try_from(column).ok()?;
            set.iter().for_each(|byte| trie.columns[usize::from(byte)] = column);
        }
        for (word, rank) in words.iter().zip(1..) {
            let row = word.iter().try_fold(0, |row, &symbol| trie.extend(row, &paths[symbol]))?;
            // Of two equal keywords the earlier is preferred, and the later can add nothing.
            let entry = &mut trie.table[usize::from(row) * trie.stride];
            if *entry == 0 {
                *entry = u16::try_from(rank).ok().filter(|&rank| rank < u16::MAX)?;
            }
        }
        Some(trie)
    }

    /// The row that each of `paths` leads to from `from`.
    fn extend(&mut self, from: u16, paths: &[Vec<usize>]) -> Option<u16> {
        let mut target = None;
        for path in paths {
            let (&last, before) = path.split_last()?;
            let row =
                before.iter().try_fold(from, |row, &column| self.follow(row, column, None))?;
            target = Some(self.follow(row, last, target)?);
        }
        target
    }

    /// The row after `row` in `column`. If there is none yet, it becomes `target` or a new one.
    fn follow(&mut self, row: u16, column: usize, target: Option<u16>) -> Option<u16> {
        let index = usize::from(row) * self.stride + column;
        if self.table[index] == 0 {
            let len = self.table.len();
            self.table[index] =
                target.or(u16::try_from(len / self.stride).ok().filter(|_| len < MOST_ENTRIES))?;
            if target.is_none() {
                self.table.extend_from_slice(&[0; 256][..self.stride]);
            }
        }
        Some(self.table[index])
    }
}
