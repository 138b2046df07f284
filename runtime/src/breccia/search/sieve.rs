//! Tells which rows of a text have a key, without a pass over the text for each key.
//!
//! It is a suffix trie that is built only where keys lead. All positions start in one branch, and
//! a key that reaches a large branch splits it by the next byte. A position is thus moved at most
//! once for each byte of depth, however many keys are sought.

use super::starts::Starts;
use crate::breccia::pattern::clues::{Clue, ENDLESS, fold};
use alloc::{string::String, sync::Arc, vec, vec::Vec};
use core::ops::Range;
use std::{
    collections::{HashMap, hash_map::Entry},
    sync::{Mutex, PoisonError},
};

/// So few positions are compared with the key, and not split further.
const FEW: usize = 12;
/// Only so many bytes of a key count.
const DEEPEST: usize = 160;

pub struct Sieve {
    /// The folded text. Each line that is not blank follows a newline, and one more ends the last.
    text: String,
    /// The start of each row in `text`, and then that of its last newline.
    starts: Starts,
    trie: Mutex<Trie>,
}

struct Trie {
    /// Every position of the text, with those of each branch together.
    positions: Vec<u32>,
    branches: Vec<Branch>,
    /// The rows of the large branches at which keys have ended.
    rows: HashMap<usize, Arc<[u32]>>,
}

struct Branch {
    byte: u8,
    positions: Range<u32>,
    /// In the order of their bytes, and none until it is split.
    children: Range<u32>,
}

/// Branches keep their ranges narrow, so that more of them fit the cache.
fn wide(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// The rows that have one of the keys of a clue.
pub struct Candidates {
    lists: Vec<Arc<[u32]>>,
    end: usize,
    /// The most rows by which a match may start before its candidate.
    pub lead: usize,
}

impl Sieve {
    /// Takes the lines of each row.
    pub fn new(rows: impl Iterator<Item = impl IntoIterator<Item = impl AsRef<str>>>) -> Self {
        let (mut text, mut starts) = (String::from("\n"), Vec::new());
        for lines in rows {
            starts.push(text.len() as u32 - 1);
            for line in lines {
                line.as_ref().trim_ascii_start().chars().for_each(|c| fold(c, &mut text));
                if !text.ends_with('\n') {
                    text.push('\n');
                }
            }
        }
        starts.push(text.len() as u32 - 1);
        let trie = Mutex::new(Trie::new(text.as_bytes()));
        Self { text, starts: Starts::new(starts), trie }
    }

    /// The fewest of the rows `within` that one of `clues` leaves, if there is a clue.
    pub fn candidates(&self, clues: &[Clue], within: &Range<usize>) -> Option<Candidates> {
        let all = clues.iter().map(|clue| {
            let lists = Vec::from_iter(clue.keys.iter().map(|key| self.rows(key)));
            let count: usize = lists.iter().map(|rows| part(rows, within).len()).sum();
            let cost = if clue.lead == ENDLESS && count > 0 { ENDLESS } else { count };
            (cost, Candidates { lists, end: within.end, lead: clue.lead })
        });
        all.min_by_key(|(cost, _)| *cost).map(|(_, candidates)| candidates)
    }

    /// How often the text has the folded `key`. This is quicker than listing the rows.
    pub fn count(&self, key: &str) -> usize {
        self.seek(key, |positions, _| positions.len())
    }

    /// The rows in which the folded `key` starts, in order. A leading newline does not count.
    pub fn rows(&self, key: &str) -> Arc<[u32]> {
        self.seek(key, |positions, kept| {
            let list = || {
                let row = |&at: &u32| self.starts.part_at(at as usize) as u32;
                let mut rows = Vec::from_iter(positions.iter().map(row));
                rows.sort_unstable();
                rows.dedup();
                rows.into()
            };
            kept.map_or_else(list, |entry| entry.or_insert_with(list).clone())
        })
    }

    /// Gives `found` the positions of `key`, and if they are many, the place to keep their rows.
    fn seek<T>(
        &self,
        key: &str,
        found: impl FnOnce(&[u32], Option<Entry<'_, usize, Arc<[u32]>>>) -> T,
    ) -> T {
        let (text, key) = (self.text.as_bytes(), &key.as_bytes()[..key.len().min(DEEPEST)]);
        let trie = &mut *self.trie.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut branch, mut depth) = (0, 0);
        loop {
            let positions = &trie.positions[wide(&trie.branches[branch].positions)];
            if positions.len() <= FEW {
                let has_key = |at: &u32| text[*at as usize..].starts_with(key);
                return found(&Vec::from_iter(positions.iter().copied().filter(has_key)), None);
            }
            let Some(byte) = key.get(depth) else {
                return found(positions, Some(trie.rows.entry(branch)));
            };
            let children = trie.split(branch, depth, text);
            match trie.branches[children.clone()].binary_search_by_key(byte, |child| child.byte) {
                Ok(child) => (branch, depth) = (children.start + child, depth + 1),
                Err(_) => return found(&[], None),
            }
        }
    }
}

impl Trie {
    /// Every key splits the root. Doing so straight from the text spares a copy of all positions.
    fn new(text: &[u8]) -> Self {
        let root = Branch { byte: 0, positions: 0..text.len() as u32, children: 0..0 };
        let mut trie =
            Self { positions: vec![0; text.len()], branches: vec![root], rows: HashMap::new() };
        trie.distribute(0, 0.., text);
        trie
    }

    /// The children of `branch`, whose positions agree in their first `depth` bytes.
    fn split(&mut self, branch: usize, depth: usize, text: &[u8]) -> Range<usize> {
        if self.branches[branch].children.is_empty() {
            let unsorted = self.positions[wide(&self.branches[branch].positions)].to_vec();
            // No key has this byte, so the end of the text matches none.
            let byte = |&at: &u32| *text.get(at as usize + depth).unwrap_or(&0xFF);
            let bytes = Vec::from_iter(unsorted.iter().map(byte));
            self.distribute(branch, unsorted, &bytes);
        }
        wide(&self.branches[branch].children)
    }

    /// Gives `branch` a child for each value in `bytes`, which come next at its `positions`.
    fn distribute(
        &mut self,
        branch: usize,
        positions: impl IntoIterator<Item = u32>,
        bytes: &[u8],
    ) {
        let (mut counts, mut next) = ([0; 256], [0; 256]);
        bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
        let (first, mut start) = (self.branches.len(), self.branches[branch].positions.start);
        for (byte, &count) in (0..=u8::MAX).zip(&counts).filter(|(_, count)| **count > 0) {
            self.branches.push(Branch { byte, positions: start..start + count, children: 0..0 });
            next[usize::from(byte)] = start;
            start += count;
        }
        for (&byte, at) in bytes.iter().zip(positions) {
            let next = &mut next[usize::from(byte)];
            self.positions[*next as usize] = at;
            *next += 1;
        }
        self.branches[branch].children = first as u32..self.branches.len() as u32;
    }
}

impl Candidates {
    /// The first from `row` on.
    pub fn next(&self, row: usize) -> Option<usize> {
        let firsts = self.lists.iter().filter_map(|rows| part(rows, &(row..self.end)).first());
        firsts.min().map(|&row| row as usize)
    }
}

/// Those of `rows` that are `within` a range.
pub fn part<'r>(rows: &'r [u32], within: &Range<usize>) -> &'r [u32] {
    let rows = &rows[rows.partition_point(|&row| (row as usize) < within.start)..];
    &rows[..rows.partition_point(|&row| (row as usize) < within.end)]
}
