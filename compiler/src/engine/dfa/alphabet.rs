//! Sorts what an input may hold into the sets that a pattern treats alike, and gives each a column.

use super::{
    sides::{Neighbour, Sides},
    steps::Stepping,
};
use crate::{
    engine::intern,
    ir::{ByteSet, Class, Unit, Wide},
};
use automatch_runtime::engine::{self as runtime, CharTable};
use std::{collections::BTreeMap, ops::Range};

/// Characters below this have their column in a table, if a class has many ranges or only such members. They are those of
/// one and two bytes, which the runtime decodes without a branch.
const TABLED: u32 = 0x800;
/// Characters of three bytes end here.
const LISTED: u32 = 0x1_0000;
/// With up to this many ranges, a binary search is quick enough to spare the 2 KiB of that table.
const FEW_RANGES: usize = 8;
/// Each large class that is looked up in its own table doubles the columns listed for a stretch.
const MOST_TABLES: usize = 3;
/// Where Chinese, Japanese and Korean text has its characters: the usual punctuation, then kana and their
/// punctuation, ideographs and syllables, and the forms of full width. A large class cuts up most other blocks,
/// so those are listed only if they have a single column, or hold an alphabet that the pattern asks for.
const COMMON_BLOCKS: [Range<u32>; 5] =
    [0x2000..0x2040, 0x3000..0x3100, 0x4E00..0xA000, 0xAC00..0xD780, 0xFF00..0xFF80];
/// The most different blocks that are listed, which makes 4 KiB.
const MOST_LEAVES: usize = 64;
/// A set of columns has a bit for each of so many, the edge of the input included.
const MOST_COLUMNS: usize = 256;

/// The data of the runtime's `Alphabet`.
#[derive(Clone)]
pub(in crate::engine) struct Alphabet {
    pub columns: Vec<u8>,
    pub blocks: Vec<u8>,
    pub leaves: Vec<u8>,
    pub stretches: Vec<u8>,
    pub tables: Vec<Wide>,
    pub later: Vec<u8>,
    pub sides: Vec<u8>,
    pub side_count: u8,
    pub whole_chars: bool,
    partition: Partition,
}

/// The characters or bytes, cut wherever membership of any class changes.
#[derive(Clone)]
struct Partition {
    /// The first code of each interval, and then the one after the last.
    starts: Vec<u32>,
    /// The column of each interval.
    columns: Vec<u8>,
    count: usize,
}

fn ranges(class: &Class) -> impl Iterator<Item = (u32, u32)> {
    let narrow = class.narrow.ranges().map(|(first, last)| (first.into(), last.into()));
    narrow.chain(class.wide.ranges().iter().copied())
}

/// Whether `class` holds the ideographs, as far as a common one tells.
fn holds_ideographs(class: &Class) -> bool {
    class.wide.contains('中'.into())
}

impl Partition {
    /// Cuts the codes below `end`, unless that takes more than `most` columns.
    fn new(classes: &[&Class], end: u32, most: usize) -> Option<Self> {
        let mut starts = vec![0, end];
        for (first, last) in classes.iter().flat_map(|class| ranges(class)) {
            starts.extend_from_slice(&[first, last + 1]);
        }
        // The stable sort finds the sorted run that each class has added.
        starts.sort();
        starts.dedup();
        let mut partition = Self { starts, columns: Vec::new(), count: 0 };

        // Each class moves its members out of every part into a new one.
        let mut parts = vec![0; partition.starts.len() - 1];
        let mut moves = vec![(usize::MAX, 0)];
        for (mover, class) in classes.iter().enumerate() {
            for interval in partition.intervals(class).into_iter().flatten() {
                let part: usize = parts[interval];
                if moves[part].0 != mover {
                    moves[part] = (mover, moves.len());
                    moves.push((usize::MAX, 0));
                }
                parts[interval] = moves[part].1;
            }
        }
        let mut columns = vec![None; moves.len()];
        for part in parts {
            if columns[part].is_none() {
                columns[part] = u8::try_from(partition.count).ok();
                partition.count += 1;
            }
            partition.columns.push(columns[part]?);
        }
        (partition.count <= most).then_some(partition)
    }

    /// The numbers of the intervals in each range of `class`.
    fn intervals(&self, class: &Class) -> Vec<Range<usize>> {
        let mut next = 0;
        let mut pass = |code| {
            while self.starts[next] < code {
                next += 1;
            }
            next
        };
        ranges(class).map(|(first, last)| pass(first)..pass(last + 1)).collect()
    }

    fn columns_of(&self, class: &Class) -> ByteSet {
        let mut words = [0; 4];
        for interval in self.intervals(class) {
            for &column in &self.columns[interval] {
                words[usize::from(column / 64)] |= 1 << (column % 64);
            }
        }
        ByteSet(words)
    }

    /// The first and last code of each interval, and its column.
    fn iter(&self) -> impl Iterator<Item = (u32, u32, u8)> {
        self.starts
            .windows(2)
            .zip(&self.columns)
            .map(|(pair, &column)| (pair[0], pair[1] - 1, column))
    }
}

impl Alphabet {
    /// The alphabet for numbered `classes`, and the columns of each by its number. Set 0 has every column
    /// that a step can consume. It fails if there would be too many columns.
    pub(super) fn new(
        classes: &BTreeMap<Class, u32>,
        sides: &Sides,
        stepping: Stepping,
        unit: Unit,
    ) -> Option<(Self, Vec<ByteSet>)> {
        let (end, beyond) = match stepping {
            Stepping::Chars => (char::MAX as u32 + 1, &[Neighbour::Broken, Neighbour::Edge][..]),
            Stepping::Bytes => (0x100, &[Neighbour::Edge][..]),
        };
        let members = sides.members();
        let mut all = Vec::from_iter(classes.keys());
        for (_, class) in &members {
            intern(&mut all, class);
        }
        let partition = Partition::new(&all, end, MOST_COLUMNS - beyond.len())?;

        let mut column_sides = vec![sides.of(Neighbour::Other); partition.count];
        for (side, class) in &members {
            partition
                .columns_of(class)
                .iter()
                .for_each(|column| column_sides[usize::from(column)] = *side);
        }
        column_sides.extend(beyond.iter().map(|&neighbour| sides.of(neighbour)));
        let mut sets = vec![ByteSet::range(0, (column_sides.len() - 2) as u8); classes.len() + 1];
        for (class, &number) in classes {
            sets[number as usize] = partition.columns_of(class);
        }

        let mut alphabet = Self {
            columns: Vec::new(),
            blocks: Vec::new(),
            leaves: Vec::new(),
            stretches: Vec::new(),
            tables: Vec::new(),
            later: Vec::new(),
            sides: column_sides,
            side_count: sides.count(),
            whole_chars: unit == Unit::Char || stepping == Stepping::Chars,
            partition,
        };
        let tabled = match stepping {
            Stepping::Bytes => end,
            Stepping::Chars => alphabet.list_later_columns(&all),
        };
        for (_, last, column) in alphabet.partition.iter().take_while(|&(first, ..)| first < tabled)
        {
            alphabet.columns.resize(tabled.min(last + 1) as usize, column);
        }
        let is_home = |class: &&Class| {
            let has_three_bytes = |&(first, _): &(u32, u32)| (TABLED..LISTED).contains(&first);
            class.narrow.is_empty()
                && (holds_ideographs(class)
                    || class.wide.ranges().first().is_some_and(has_three_bytes))
        };
        let home = Vec::from_iter(all.iter().copied().filter(is_home));
        if alphabet.later.len() > 1 && !home.is_empty() {
            alphabet.list_blocks(&home);
        }
        Some((alphabet, sets))
    }

    /// Fills in the columns of the characters that are not to be tabled, and gives the first of those.
    fn list_later_columns(&mut self, classes: &[&Class]) -> u32 {
        let wide_intervals = self.partition.starts.iter().filter(|&&start| start > 0x80).count();
        let asks_for_two_bytes = |class: &&Class| {
            class.narrow.is_empty()
                && class.wide.ranges().last().is_some_and(|&(_, last)| last < TABLED)
        };
        let tabled = if wide_intervals > FEW_RANGES || classes.iter().any(asks_for_two_bytes) {
            TABLED
        } else {
            0x80
        };
        let mut starts = vec![tabled];
        for wide in classes.iter().map(|class| &class.wide) {
            // The machine has the table of each class anyway, so a large one need not be listed again.
            if wide.ranges().len() > FEW_RANGES && self.tables.len() < MOST_TABLES {
                intern(&mut self.tables, wide.clone());
            } else if !self.tables.contains(wide) {
                let edges = wide.ranges().iter().flat_map(|&(first, last)| [first, last + 1]);
                starts.extend(edges.filter(|edge| (tabled..=char::MAX as u32).contains(edge)));
            }
        }
        starts.sort();
        starts.dedup();

        self.later = vec![0; starts.len() << self.tables.len()];
        // A column lies wholly inside or outside each table, so one member tells.
        let mut combinations = vec![None; self.partition.count];
        let mut stretch = 0;
        for (first, _, column) in self.partition.iter().filter(|&(_, last, _)| last >= tabled) {
            while starts.get(stretch + 1).is_some_and(|&start| start <= first) {
                stretch += 1;
            }
            let combination = *combinations[usize::from(column)].get_or_insert_with(|| {
                let code = first.max(tabled);
                self.tables
                    .iter()
                    .fold(0, |bits, table| 2 * bits + usize::from(table.contains(code)))
            });
            self.later[stretch << self.tables.len() | combination] = column;
        }
        self.stretches = starts.into_iter().flat_map(u32::to_le_bytes).collect();
        tabled
    }

    /// Lists the columns of the characters of three bytes and of ASCII, block by block. The pattern asks for
    /// the classes of `home`.
    fn list_blocks(&mut self, home: &[&Class]) {
        const BLOCK: usize = runtime::Alphabet::BLOCK;
        let mut columns = Vec::new();
        for (_, last, column) in self.partition.iter().take_while(|&(first, ..)| first < LISTED) {
            columns.resize(LISTED.min(last + 1) as usize, column);
        }
        let unlisted = [runtime::Alphabet::UNLISTED; BLOCK];
        let mut leaves = vec![&unlisted];
        for (block, first) in columns.as_chunks::<BLOCK>().0.iter().zip((0..).step_by(BLOCK)) {
            let is_even = block[1..] == block[..BLOCK - 1];
            let is_asked_for = |class: &&Class| {
                !holds_ideographs(class)
                    && (first..first + BLOCK as u32)
                        .step_by(8)
                        .any(|code| class.wide.contains(code))
            };
            let is_wanted = match first {
                ..0x80 => true,
                0x80..TABLED | 0xD800..0xE000 => false,
                _ => {
                    is_even
                        || COMMON_BLOCKS.iter().any(|it| it.contains(&first))
                        || (first < 0x2000 && home.iter().any(is_asked_for))
                }
            };
            let is_listed = is_wanted && (leaves.len() < MOST_LEAVES || leaves.contains(&block));
            self.blocks.push(if is_listed { intern(&mut leaves, block) as u8 } else { 0 });
        }
        self.leaves = leaves.into_iter().flatten().copied().collect();
    }

    pub fn borrow<'t>(&'t self, tables: &'t [&'t CharTable<'t>]) -> runtime::Alphabet<'t> {
        runtime::Alphabet {
            columns: &self.columns,
            blocks: &self.blocks,
            leaves: &self.leaves,
            stretches: &self.stretches,
            tables,
            later: &self.later,
            sides: &self.sides,
            side_count: self.side_count,
            whole_chars: self.whole_chars,
        }
    }

    /// The characters or bytes whose column is one of `columns`.
    pub(super) fn members(&self, columns: ByteSet) -> Class {
        let narrow_end = if self.stretches.is_empty() { 0xFF } else { 0x7F };
        let inside = self.partition.iter().filter(|&(.., column)| columns.contains(column));
        let ranges = Vec::from_iter(inside.map(|(first, last, _)| (first, last)));
        let narrow = ranges.iter().flat_map(|&(first, last)| first..=last.min(narrow_end));
        Class {
            narrow: narrow.map(|code| code as u8).collect(),
            wide: if self.stretches.is_empty() { Wide::NONE } else { Wide::of_sorted(ranges) },
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::{engine::Nfas, ir::ByteSet, strmatch::compile_text};

    #[test]
    fn each_character_gets_the_column_that_holds_it() {
        // The last has more large classes than get a table.
        for pattern in [
            r#"word "é" '中'..'\u{E010}' '\u{10000}'..'\u{10FFFF}'"#,
            r#"'\u{900}'..'\u{D7FF}' !"𝄞""#,
            r#"regex(r"\pL\pN\p{Lu}\p{Han}\PS")"#,
        ] {
            let nfas = Nfas::new(&compile_text(pattern, "", None).unwrap().ir).unwrap();
            let members =
                Vec::from_iter((0..=255).map(|it| nfas.alphabet.members(ByteSet::of(it))));
            nfas.with_tables(|built| {
                for c in ('\u{80}'..'\u{21000}').chain([char::MAX]) {
                    let column = usize::from(built.alphabet.column(c.into()));
                    assert!(members[column].wide.contains(c.into()), "{c:?} in {pattern}");
                }
            });
        }
    }
}
