//! Sorts what an input may hold into the sets that a pattern treats alike, and gives each a symbol:
//! the byte that stands for it in regex-automata's automata.

use crate::ir::{ByteSet, Class, Look, NamedClass, Node, Pattern, Unit};

/// Characters below this have their column in a table, if a class has many ranges.
const TABLED: u32 = 0x800;
const FEW_RANGES: usize = 8;

pub(in crate::engine) struct Alphabet {
    unit: Unit,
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
        let ascii_word =
            Class::of_bytes(ByteSet::from_iter((0..0x80).filter(|&byte| is_word(byte))));
        let word = match (has_words(true), has_words(false)) {
            (true, true) => return None,
            (true, _) => ascii_word,
            (_, true) => NamedClass::Word.class(),
            _ => Class::EMPTY,
        };
        let line_ends = b"\n\r".map(|byte| Class::of_bytes(ByteSet::of(byte)));
        let mut sets = [&line_ends[..], std::slice::from_ref(&word)].concat();
        pattern.root.walk(&mut |node| {
            for set in Self::units(node, pattern.unit) {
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
        Some(Self { unit: pattern.unit, columns, unknown })
    }

    /// The set for each step of a literal or a class.
    fn units(node: &Node, unit: Unit) -> Vec<Class> {
        match node {
            Node::Literal(bytes) if unit == Unit::Char && !bytes.is_ascii() => {
                String::from_utf8_lossy(bytes).chars().map(|c| Class::of_ranges([(c, c)])).collect()
            }
            Node::Literal(bytes) => {
                bytes.iter().map(|&byte| Class::of_bytes(ByteSet::of(byte))).collect()
            }
            Node::Class(class) => vec![class.clone()],
            _ => Vec::new(),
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
        Self::units(node, self.unit).iter().map(of).collect()
    }

    /// The `columns` and `stretches` of the runtime's `Alphabet`.
    pub fn encode(&self) -> (Vec<u8>, Vec<u8>) {
        let mut stretches = Vec::new();
        for ((part, _), column) in self.columns.iter().zip(0_u8..) {
            stretches.extend(
                part.narrow
                    .ranges()
                    .map(|(first, last)| (u32::from(first), u32::from(last), column)),
            );
            stretches.extend(part.wide.ranges().iter().map(|&(first, last)| (first, last, column)));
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
        let (mut columns, mut later) = (Vec::new(), Vec::new());
        for (first, last, column) in stretches {
            columns.resize(tabled.min(last + 1) as usize, column);
            if last >= tabled {
                later.extend((first << 8 | u32::from(column)).to_le_bytes());
            }
        }
        (columns, later)
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
