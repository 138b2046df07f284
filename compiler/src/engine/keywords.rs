//! Long choices of literals, as the runtime's `Keywords`. Direct code and the machine share them.
//!
//! A DFA would find the preferred keyword too, but cannot say which others match once that has failed.

use crate::{
    engine::intern,
    ir::{ByteSet, Class, Node},
};
use automatch_runtime::{engine::Keywords, text::utf8};
use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

/// How many steps building may take for each character of the keywords, and beyond that. It takes one, unless
/// some keywords ignore case and others do not, which doubles the states at each letter.
const EFFORT_PER_SYMBOL: usize = 4;
const EFFORT: usize = 50_000;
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

/// The tries of one pattern, each of which is built once however often it is asked for.
#[derive(Default)]
pub(in crate::engine) struct Tries(RefCell<Vec<Built>>);

struct Built {
    arms: Vec<Node>,
    trie: Option<Rc<Trie>>,
}

impl Tries {
    /// The trie of `arms`, if they are all keywords and can have one.
    pub fn of(&self, arms: &[Node]) -> Option<Rc<Trie>> {
        let mut built = self.0.borrow_mut();
        if let Some(known) = built.iter().find(|known| known.arms == arms) {
            return known.trie.clone();
        }
        if !arms.iter().all(Node::is_keyword) {
            return None;
        }
        let trie = Trie::new(arms).map(Rc::new);
        built.push(Built { arms: arms.to_vec(), trie: trie.clone() });
        trie
    }
}

/// `arms` in parts: each row of at least `least` keywords, and every other arm on its own. Only neighbours
/// are grouped, so the order of preference stays as it is.
pub(in crate::engine) fn rows(arms: &[Node], least: usize) -> impl Iterator<Item = &[Node]> {
    arms.chunk_by(|a, b| a.is_keyword() && b.is_keyword())
        .flat_map(move |row| row.chunks(if row.len() >= least { row.len() } else { 1 }))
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
            | Node::Atomic(_)
            | Node::Capture(..)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => unreachable!("{arm:?} is no keyword"),
        }
    }
}

/// The classes that `symbols` are made of, which do not overlap, each with the numbers of the symbols that hold
/// it. It fails if raw bytes and characters beyond ASCII meet, since those overlap as bytes.
fn atoms(symbols: &[Class]) -> Option<BTreeMap<Vec<usize>, Class>> {
    if symbols.iter().any(Class::has_raw_bytes) && symbols.iter().any(|it| !it.wide.is_empty()) {
        return None;
    }
    let mut holders = BTreeMap::<Class, Vec<usize>>::new();
    for (number, symbol) in symbols.iter().enumerate() {
        let narrow = symbol.narrow.iter().map(|byte| Class::of_bytes(ByteSet::of(byte)));
        let wide = symbol.wide.char_ranges().flat_map(|(first, last)| first..=last);
        for member in narrow.chain(wide.map(|c| Class::of_ranges([(c, c)]))) {
            holders.entry(member).or_default().push(number);
        }
    }
    let mut atoms = BTreeMap::<_, Class>::new();
    for (member, holders) in holders {
        let atom = atoms.entry(holders).or_default();
        *atom = atom.union(&member);
    }
    Some(atoms)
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
    /// Fails if the trie would be too large.
    fn new(arms: &[Node]) -> Option<Self> {
        let mut symbols =
            Symbols { classes: Vec::new(), numbers: BTreeMap::new(), of_bytes: [None; _] };
        let mut words = vec![Vec::new(); arms.len()];
        arms.iter().zip(&mut words).for_each(|(arm, word)| symbols.spell(arm, word));
        let atoms = atoms(&symbols.classes)?;

        // No symbol has either of these sets, so they only keep the first two columns free.
        let mut sets = vec![ByteSet::EMPTY, ByteSet::ALL];
        let paths: Vec<_> =
            atoms.values().map(|atom| paths(atom, &mut sets)).collect::<Option<_>>()?;
        let mut columns = [UNUSED; 256];
        for (set, column) in sets.iter().zip(0..=u8::MAX).skip(2) {
            set.iter().for_each(|byte| columns[usize::from(byte)] = column);
        }
        let mut paths_of_symbols = vec![Vec::new(); symbols.classes.len()];
        for (holders, paths) in atoms.keys().zip(&paths) {
            holders.iter().for_each(|&symbol| paths_of_symbols[symbol].push(paths));
        }

        let mut rows = Rows(vec![Vec::new()]);
        let mut effort = EFFORT + EFFORT_PER_SYMBOL * words.iter().map(Vec::len).sum::<usize>();
        let mut open = Vec::new();
        for (word, rank) in words.iter().zip(1..) {
            open.push((0, 0));
            while let Some((row, spelled)) = open.pop() {
                effort = effort.checked_sub(1)?;
                if spelled == word.len() {
                    // Of two equal keywords the earlier is preferred, and the later can add nothing.
                    rows.follow(row, RANK, Some(rank));
                    continue;
                }
                for paths in &paths_of_symbols[word[spelled]] {
                    open.push((rows.extend(row, paths), spelled + 1));
                }
            }
        }
        Some(Self { columns, cells: rows.overlap()? })
    }

    pub fn borrow(&self) -> Keywords<'_> {
        Keywords { columns: &self.columns, cells: &self.cells }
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
