//! What keeps a branch with many children from taking quadratic time.

use super::Id;
use crate::hooman::prelude::*;
use alloc::collections::BinaryHeap;
use core::hash::BuildHasher;
use hashbrown::HashTable;
use std::hash::RandomState;

/// Finds the children of one branch, pruned or not.
#[derive(Clone, Default)]
pub(super) struct Lookup {
    /// Those that came with the names 1, 2, 3 and so on, as `+` gives them. They need no hashing.
    pub counted: Vec<Id>,
    /// The others, each with its hash, so that growing reads no nodes.
    named: HashTable<(u32, Id)>,
    hasher: RandomState,
    /// The numbered children, once `counted` no longer tells the highest. Pruned ones leave when
    /// they reach the top.
    pub numbers: Option<BinaryHeap<(u64, Id)>>,
}

/// A name that was not found, with its hash if it took one to look.
#[derive(Clone, Copy, Default)]
pub(super) struct Absent(Option<u32>);

impl Lookup {
    pub fn is_all_counted(&self) -> bool {
        self.named.is_empty()
    }

    #[inline]
    pub fn find(&self, name: &str, is_it: impl Fn(Id) -> bool) -> Result<Id, Absent> {
        if let Some(&id) = position(name).and_then(|position| self.counted.get(position)) {
            return Ok(id);
        }
        if self.named.is_empty() {
            return Err(Absent(None));
        }
        let hash = self.hasher.hash_one(name) as u32;
        let found = self.named.find(spread(hash), |&(other, id)| other == hash && is_it(id));
        found.map(|&(_, id)| id).ok_or(Absent(Some(hash)))
    }

    #[inline]
    pub fn insert(&mut self, name: &str, id: Id, Absent(hash): Absent) {
        if position(name) == Some(self.counted.len()) {
            return self.counted.push(id);
        }
        let hash = hash.unwrap_or_else(|| self.hasher.hash_one(name) as u32);
        self.named.insert_unique(spread(hash), (hash, id), |&(hash, _)| spread(hash));
    }
}

/// The table takes bits from both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// The number that a name spells, or the greatest one if it is greater still.
#[inline]
pub(super) fn number(name: &str) -> Option<u64> {
    name.bytes().try_fold(0_u64, |number, byte| {
        byte.is_ascii_digit()
            .then(|| number.saturating_mul(10).saturating_add((byte - b'0').into()))
    })
}

/// Where `name` would stand in a list that is named 1, 2, 3 and so on.
#[inline]
pub(in crate::hooman) fn position(name: &str) -> Option<usize> {
    let number = number(name).filter(|_| !name.starts_with('0'))?;
    usize::try_from(number.checked_sub(1)?).ok()
}
