//! Sorts what an input may hold into the sets that a pattern treats alike, and gives each a symbol:
//! the byte that stands for it in regex-automata's automata.

use crate::ir::{ByteSet, Class, Look, NamedClass, Node, Pattern, Unit, Wide};

/// Characters below this have their column in a table, if a class has many ranges. They are those of
/// one and two bytes, which the runtime decodes without a branch.
const TABLED: u32 = 0x800;
/// With up to this many ranges, a binary search is quick enough to spare the 2 KiB of that table.
const FEW_RANGES: usize = 8;
/// Each large class that is looked up in its own table doubles the columns listed for a stretch.
const MOST_TABLES: usize = 3;

/// The data of the runtime's `Alphabet`.
pub(in crate::engine) struct Encoded {
    pub columns: Vec<u8>,
    pub stretches: Vec<u8>,
    pub tables: Vec<Wide>,
    pub later: Vec<u8>,
}

pub(in crate::engine) struct Alphabet {
    unit: Unit,
    /// The members beyond ASCII of each set in the pattern.
    wides: Vec<Wide>,
    /// The members of each column, and its symbol.
    pub columns: Vec<(Class, u8)>,
    /// The symbol at which the automata give up: over bytes, if a class is Unicode's, all beyond ASCII.
    pub unknown: Option<u8>,
}

impl Alphabet {
    /// Fails if there are more sets than symbols, or two ideas of what a word is.
    pub(super) fn new(pattern: &Pattern) -> Option<Self> {
        let has_words = |kind| {
            pattern
                .any(&|node| matches!(node, Node::Look(Look::Word { ascii, .. }) if *ascii == kind))
        };
        let word = match (has_words(true), has_words(false)) {
            (true, true) => return None,
            (false, false) => Class::EMPTY,
            (ascii, _) => NamedClass::word(ascii),
        };
        let line_ends = b"\n\r".map(|byte| Class::of_bytes(ByteSet::of(byte)));
        let mut sets = [&line_ends[..], std::slice::from_ref(&word)].concat();
        pattern.root.walk(&mut |node| {
            for set in Self::sets(node, pattern.unit) {
                crate::engine::intern(&mut sets, set);
            }
        });

        // Among any bytes, a character beyond ASCII is no single step.
        let is_known = pattern.unit == Unit::Char || sets.iter().all(|set| set.wide.is_empty());
        let mut parts =
            vec![if is_known { Class::any(pattern.unit) } else { Class::of_bytes(ByteSet::ASCII) }];
        for set in &sets {
            for index in 0..parts.len() {
                let inside = parts[index].intersection(set);
                if !inside.is_empty() && inside != parts[index] {
                    parts.push(parts[index].without(set));
                    parts[index] = inside;
                }
            }
        }

        // regex-automata's tests of position look at the symbols.
        let mut word_symbols = (0..=255).filter(|&byte| is_word(byte));
        let mut other_symbols =
            (0..=255).filter(|&byte| !is_word(byte) && !b"\n\r".contains(&byte));
        let mut columns = Vec::new();
        for part in parts {
            let symbol = match &part {
                _ if line_ends.contains(&part) => part.narrow.single(),
                _ if part.is_disjoint(&word) => other_symbols.next(),
                _ => word_symbols.next(),
            };
            columns.push((part, symbol?));
        }
        let unknown = if is_known { None } else { Some(other_symbols.next()?) };
        columns.extend(unknown.map(|symbol| (Class::of_bytes(!ByteSet::ASCII), symbol)));
        let mut wides = Vec::new();
        for set in sets {
            crate::engine::intern(&mut wides, set.wide);
        }
        Some(Self { unit: pattern.unit, wides, columns, unknown })
    }

    /// The set for each step of a literal or a class.
    fn sets(node: &Node, unit: Unit) -> Vec<Class> {
        match node {
            Node::Literal(bytes) if unit == Unit::Char && !bytes.is_ascii() => {
                String::from_utf8_lossy(bytes).chars().map(|c| Class::of_ranges([(c, c)])).collect()
            }
            Node::Literal(bytes) => {
                bytes.iter().map(|&byte| Class::of_bytes(ByteSet::of(byte))).collect()
            }
            Node::Class(class) => vec![class.clone()],
            Node::Look(_)
            | Node::Seq(_)
            | Node::Choice(_)
            | Node::Repeat { .. }
            | Node::NonEmpty(_)
            | Node::Capture(..)
            | Node::Ahead { .. }
            | Node::Call(_) => Vec::new(),
        }
    }

    /// The symbols for each step of a literal or a class. Each has the unknown one, so that no state
    /// looks dead where it must give up.
    pub(super) fn symbols(&self, node: &Node) -> Vec<ByteSet> {
        let of = |set: &Class| {
            // A column lies wholly inside or outside the set, so its narrow members tell, if it has any.
            let is_inside = |part: &Class| {
                if part.narrow.is_empty() {
                    !part.is_disjoint(set)
                } else {
                    !(part.narrow & set.narrow).is_empty()
                }
            };
            self.columns
                .iter()
                .filter(|(part, _)| is_inside(part))
                .map(|&(_, symbol)| symbol)
                .chain(self.unknown)
                .collect()
        };
        Self::sets(node, self.unit).iter().map(of).collect()
    }

    pub fn encode(&self) -> Encoded {
        let mut stretches = Vec::new();
        for ((part, _), column) in self.columns.iter().zip(0_u8..) {
            stretches.extend(
                part.narrow
                    .ranges()
                    .map(|(first, last)| (u32::from(first), u32::from(last), column)),
            );
            stretches.extend(
                part.wide.char_ranges().map(|(first, last)| (first.into(), last.into(), column)),
            );
        }
        stretches.sort_unstable();
        let tabled = match self.unit {
            Unit::Byte => 0x100,
            Unit::Char
                if stretches.iter().filter(|stretch| stretch.0 >= 0x80).count() > FEW_RANGES =>
            {
                TABLED
            }
            Unit::Char => 0x80,
        };
        // The machine has the table of each class anyway, so a large one need not be listed again.
        let is_large = |wide: &&Wide| wide.ranges().len() > FEW_RANGES;
        let tables: Vec<_> =
            self.wides.iter().filter(is_large).take(MOST_TABLES).cloned().collect();
        let small = self.wides.iter().filter(|wide| !tables.contains(wide));
        let edges = small.flat_map(Wide::ranges).flat_map(|&(first, last)| [first, last + 1]);
        let mut starts: Vec<_> = edges
            .chain([tabled])
            .filter(|&edge| edge >= tabled && self.unit == Unit::Char)
            .collect();
        starts.sort_unstable();
        starts.dedup();

        let (mut columns, mut later) = (Vec::new(), vec![0; starts.len() << tables.len()]);
        let stretch_of = |code| starts.partition_point(|&start| start <= code) - 1;
        for (first, last, column) in stretches {
            columns.resize(tabled.min(last + 1) as usize, column);
            if last >= tabled && self.unit == Unit::Char {
                for stretch in stretch_of(first.max(tabled))..=stretch_of(last) {
                    later[tables.iter().fold(stretch, |row, table| {
                        2 * row + usize::from(table.contains(first))
                    })] = column;
                }
            }
        }
        let stretches = starts.into_iter().flat_map(u32::to_le_bytes).collect();
        Encoded { columns, stretches, tables, later }
    }
}

pub(super) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{engine::tables::OwnedTable, strmatch::compile_text};
    use automatch_runtime::engine;

    #[test]
    fn each_character_gets_the_column_that_holds_it() {
        // The last has more large classes than get a table.
        for pattern in [
            r#"word "é" '中'..'\u{E010}' '\u{10000}'..'\u{10FFFF}'"#,
            r#"'\u{900}'..'\u{D7FF}' !"𝄞""#,
            r#"regex(r"\pL\pN\p{Lu}\p{Han}\PS")"#,
        ] {
            let alphabet = Alphabet::new(&compile_text(pattern, "", None).unwrap().ir).unwrap();
            let Encoded { columns, stretches, tables, later } = &alphabet.encode();
            let owned = Vec::from_iter(tables.iter().map(OwnedTable::new));
            let tables = Vec::from_iter(owned.iter().map(OwnedTable::borrow));
            let tables = &Vec::from_iter(&tables);
            let built = engine::Alphabet { columns, stretches, tables, later, stride: 0 };
            for c in ('\u{80}'..'\u{21000}').chain([char::MAX]) {
                let column =
                    columns.get(c as usize).copied().unwrap_or_else(|| built.search(c.into()));
                assert!(
                    alphabet.columns[usize::from(column)].0.wide.contains(c.into()),
                    "{c:?} in {pattern}"
                );
            }
        }
    }
}
