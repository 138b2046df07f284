//! Builds the runtime's `Keywords`.
//!
//! A DFA would find the preferred keyword too, but cannot say which others match once that has failed.

use crate::{
    engine::intern,
    ir::{ByteSet, Class, Node},
};
use automatch_runtime::text::utf8;
use std::collections::BTreeMap;

/// With fewer arms, comparing each is as quick, and takes less room.
pub(super) const LEAST_ARMS: usize = 24;
/// The most members of a class in a keyword. Case folding gives no more.
const MOST_MEMBERS: usize = 4;
/// A cell has so many bits for a state or a rank.
const VALUE_BITS: u32 = 24;
/// The column of ranks, and that of the bytes that no keyword has.
const RANK: u8 = 0;
const UNUSED: u8 = 1;

/// The data of the runtime's `Keywords`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Trie {
    pub columns: [u8; 256],
    pub cells: Vec<u8>,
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

/// The characters that keywords are made of. A class counts as one.
struct Symbols {
    classes: Vec<Class>,
    numbers: BTreeMap<Class, usize>,
    /// The same for single bytes, which make up nearly all of a long list.
    of_bytes: [Option<usize>; 256],
}

impl Symbols {
    fn number(&mut self, class: &Class) -> usize {
        *self.numbers.entry(class.clone()).or_insert_with(|| {
            self.classes.push(class.clone());
            self.classes.len() - 1
        })
    }

    /// Adds the number of each character of `arm` to `word`.
    fn spell(&mut self, arm: &Node, word: &mut Vec<usize>) {
        match arm {
            Node::Literal(bytes) => {
                let mut at = 0;
                while let Some(&byte) = bytes.get(at) {
                    if !byte.is_ascii()
                        && let Some((c, width)) = utf8::decode(bytes, at)
                    {
                        word.push(self.number(&Class::of_ranges([(c, c)])));
                        at += width;
                        continue;
                    }
                    let known = self.of_bytes[usize::from(byte)];
                    let number =
                        known.unwrap_or_else(|| self.number(&Class::of_bytes(ByteSet::of(byte))));
                    self.of_bytes[usize::from(byte)] = Some(number);
                    word.push(number);
                    at += 1;
                }
            }
            Node::Class(class) => word.push(self.number(class)),
            Node::Seq(nodes) => nodes.iter().for_each(|node| self.spell(node, word)),
            Node::Look(_)
            | Node::Choice(_)
            | Node::Repeat { .. }
            | Node::NonEmpty(_)
            | Node::Capture(..)
            | Node::Ahead { .. }
            | Node::Call(_) => unreachable!("{arm:?} is no keyword"),
        }
    }
}

/// The columns that lead through each member of `symbol`. The bytes of each column are in `sets`.
fn paths(symbol: &Class, sets: &mut Vec<ByteSet>) -> Option<Vec<Vec<u8>>> {
    let wide = symbol.wide.char_ranges().flat_map(|(first, last)| first..=last);
    let wide = wide.map(|c| c.to_string().bytes().map(ByteSet::of).collect());
    let members = (!symbol.narrow.is_empty()).then(|| vec![symbol.narrow]).into_iter().chain(wide);
    let mut columns = |member: Vec<_>| {
        member.into_iter().map(|set| u8::try_from(intern(sets, set)).ok()).collect()
    };
    members.map(&mut columns).collect()
}

impl Trie {
    /// Fails if the keywords are too many, or if two of their characters overlap without being equal.
    pub(in crate::engine) fn new(arms: &[Node]) -> Option<Self> {
        let mut symbols =
            Symbols { classes: Vec::new(), numbers: BTreeMap::new(), of_bytes: [None; _] };
        let mut words = vec![Vec::new(); arms.len()];
        arms.iter().zip(&mut words).for_each(|(arm, word)| symbols.spell(arm, word));
        symbols.classes.iter().try_fold(Class::EMPTY, |seen, symbol| {
            (seen.mixes_with(symbol) && seen.is_disjoint(symbol)).then(|| seen.union(symbol))
        })?;

        // No symbol has either of these sets, so they only keep the first two columns free.
        let mut sets = vec![ByteSet::EMPTY, ByteSet::ALL];
        let paths = symbols.classes.iter().map(|symbol| paths(symbol, &mut sets));
        let paths: Vec<_> = paths.collect::<Option<_>>()?;
        let mut columns = [UNUSED; 256];
        for (set, column) in sets.iter().zip(0..=u8::MAX).skip(2) {
            set.iter().for_each(|byte| columns[usize::from(byte)] = column);
        }

        let mut rows = Rows(vec![Vec::new()]);
        for (word, rank) in words.iter().zip(1..) {
            let row = word.iter().fold(0, |row, &symbol| rows.extend(row, &paths[symbol]));
            // Of two equal keywords the earlier is preferred, and the later can add nothing.
            rows.follow(row, RANK, Some(rank));
        }
        Some(Self { columns, cells: rows.overlap()? })
    }
}

/// A trie with a row of its own for each state: the columns that it has, and their values.
struct Rows(Vec<Vec<(u8, usize)>>);

impl Rows {
    /// The row that each of `paths` leads to from `from`.
    fn extend(&mut self, from: usize, paths: &[Vec<u8>]) -> usize {
        let mut target = None;
        for path in paths {
            let mut row = from;
            for (index, &column) in path.iter().enumerate() {
                row = self.follow(row, column, target.filter(|_| index + 1 == path.len()));
            }
            target = Some(row);
        }
        target.unwrap_or(from)
    }

    /// The value of `column` in `row`. If there is none yet, it becomes `value` or a new row.
    fn follow(&mut self, row: usize, column: u8, value: Option<usize>) -> usize {
        if let Some(&(_, known)) = self.0[row].iter().rfind(|&&(other, _)| other == column) {
            return known;
        }
        let value = value.unwrap_or_else(|| {
            self.0.push(Vec::new());
            self.0.len() - 1
        });
        self.0[row].push((column, value));
        value
    }

    /// Lays the rows over one another so that no two share a cell or a start, and gives the cells.
    fn overlap(&self) -> Option<Vec<u8>> {
        /// How far behind the furthest start a row is tried. Gaps that lie further back stay empty.
        const WINDOW: usize = 64;
        let (mut is_taken, mut is_start, mut starts) = (Vec::new(), Vec::new(), Vec::new());
        let (mut first_free, mut furthest) = (0, 0_usize);
        for row in &self.0 {
            let mut start = first_free.max(furthest.saturating_sub(WINDOW));
            is_taken.resize(furthest + 2 * 256 + 1, false);
            is_start.resize(is_taken.len(), false);
            while is_start[start] {
                start += 1;
            }
            first_free = start;
            while is_start[start]
                || row.iter().any(|&(column, _)| is_taken[start + usize::from(column)])
            {
                start += 1;
            }
            row.iter().for_each(|&(column, _)| is_taken[start + usize::from(column)] = true);
            is_start[start] = true;
            starts.push(start);
            furthest = furthest.max(start);
        }

        let count = is_taken.iter().rposition(|&is_taken| is_taken).map_or(0, |last| last + 1);
        let mut cells = vec![0; 4 * count];
        for (row, start) in self.0.iter().zip(&starts) {
            for &(column, value) in row {
                let value = if column == RANK { value } else { starts[value] };
                let cell = u32::try_from(value).ok().filter(|value| value >> VALUE_BITS == 0)?;
                let index = 4 * (start + usize::from(column));
                cells[index..index + 4]
                    .copy_from_slice(&(cell << 8 | u32::from(column)).to_le_bytes());
            }
        }
        Some(cells)
    }
}
