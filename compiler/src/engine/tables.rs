//! Builds the runtime's [`CharTable`]s.

use crate::ir::Wide;
use automatch_runtime::engine::CharTable;
use std::collections::BTreeMap;

/// The index ends with the Basic Multilingual Plane, beyond which characters are rare and classes sparse.
const INDEXED_WORDS: usize = 0x1_0000 / 64;

/// The data of a [`CharTable`].
#[derive(Default)]
pub(super) struct OwnedTable {
    index: Vec<u8>,
    words: Vec<u8>,
    edges: Vec<u8>,
    planes: Vec<u8>,
}

impl OwnedTable {
    pub fn new(wide: &Wide) -> Self {
        let mut table = Self::default();
        if !wide.is_all() {
            let mut numbers = BTreeMap::new();
            for word in bitmap(wide) {
                let next = numbers.len();
                let number = *numbers.entry(word).or_insert(next);
                // Out of numbers, the index ends early and the ranges hold the rest.
                let Ok(short) = u8::try_from(number) else { break };
                if number == next {
                    table.words.extend(word.to_le_bytes());
                }
                table.index.push(short);
            }
        }
        for &(first, last) in wide.ranges() {
            if last as usize >= table.index.len() * 64 {
                table.add_edge(first);
                table.add_edge(last + 1);
            }
        }
        table
    }

    fn add_edge(&mut self, code: u32) {
        while self.planes.len() / 4 <= code as usize >> 16 {
            self.planes.extend((self.edges.len() as u32 / 2).to_le_bytes());
        }
        self.edges.extend((code as u16).to_le_bytes());
    }

    pub fn borrow(&self) -> CharTable<'_> {
        CharTable {
            index: &self.index,
            words: &self.words,
            edges: &self.edges,
            planes: &self.planes,
        }
    }
}

/// A bit for each character, up to the last word that is to be indexed and has one.
fn bitmap(wide: &Wide) -> Vec<u64> {
    let mut words = Vec::new();
    for &(first, last) in wide.ranges() {
        let (first, last) = (first as usize, last as usize);
        for word in first / 64..(last / 64 + 1).min(INDEXED_WORDS) {
            words.resize(word + 1, 0);
            let (low, high) = (first.saturating_sub(word * 64), (last - word * 64).min(63));
            words[word] |= (!0 << low) & (!0 >> (63 - high));
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{Class, NamedClass};

    #[test]
    fn tables_hold_just_the_members_of_their_class() {
        let mut random = fastrand::Rng::with_seed(1);
        // Scattered members need more words than the index can number.
        let scattered = (0..9000).map(|_| random.char('\u{80}'..'\u{2FFFF}')).map(|c| (c, c));
        let few = [
            ('é', 'é'),
            ('\u{FFF0}', '\u{10010}'),
            ('\u{1FF00}', '\u{1FFFF}'),
            ('\u{30000}', char::MAX),
        ];
        for class in [NamedClass::Word.class(), Class::of_ranges(scattered), Class::of_ranges(few)]
        {
            let table = OwnedTable::new(&class.wide);
            for c in '\u{80}'..'\u{32000}' {
                let member = class.step(c.encode_utf8(&mut [0; 4]).as_bytes(), 0).is_some();
                assert_eq!(table.borrow().contains(c), member, "{c:?}");
            }
        }
    }
}
