//! The tables of the runtime's `Sieve`.

use super::clues::{self, Clue, Clues};
use crate::ir::{ByteSet, Pattern};
use automatch_runtime::engine::arms::{self as runtime, Sieve};

/// Sifting a line takes about as long as so many arms take to refuse it.
const BREAK_EVEN: usize = 6;
/// The bits of the table for each gram in it. Fewer would raise false alarms, each of which is a mispredicted
/// branch. The most bits still fit into the first cache.
const BITS_PER_GRAM: usize = 128;
const MOST_BITS: usize = 1 << 17;

/// The data of the runtime's `Sieve`.
pub(in crate::engine) struct Tables {
    pub grams: Vec<u8>,
    pub buckets: Vec<u8>,
    pub clues: Vec<u8>,
    pub clueless: Vec<u8>,
    pub rare_cases: Vec<u8>,
    pub break_even: usize,
    /// The clues of each arm, for the dump.
    pub(super) of_arms: Vec<Option<Vec<Clue>>>,
}

impl Tables {
    /// The sieve for the simplified `patterns`, if enough of them have clues.
    pub(super) fn if_worthwhile(patterns: &[Pattern]) -> Option<Self> {
        let clues = (patterns.len() > BREAK_EVEN).then(|| clues::choose(patterns))?;
        (clues.of_arms.iter().flatten().count() > BREAK_EVEN).then(|| Self::new(clues, BREAK_EVEN))
    }

    /// One that every call consults, for tests.
    pub(super) fn always_used(patterns: &[Pattern]) -> Self {
        Self::new(clues::choose(patterns), 0)
    }

    fn new(Clues { of_arms, rare_cases }: Clues, break_even: usize) -> Self {
        let mut entries = Vec::new();
        let mut clueless = vec![0; 8 * of_arms.len().div_ceil(64)];
        for (arm, clues) in of_arms.iter().enumerate() {
            clueless[arm / 8] |= u8::from(clues.is_none()) << (arm % 8);
            for clue in clues.iter().flatten() {
                let encoded = clue.for_arm(arm);
                entries.extend(clue.grams().into_iter().map(|gram| (gram, encoded)));
            }
        }

        let bits = (BITS_PER_GRAM * entries.len()).next_power_of_two().clamp(64, MOST_BITS);
        let mut grams = vec![0; bits / 8];
        let mut lists = vec![Vec::new(); entries.len().next_power_of_two().max(2)];
        for (gram, clue) in entries {
            let (bit, bucket) = (Sieve::index(gram, bits), Sieve::index(gram, lists.len()));
            grams[bit / 8] |= 1 << (bit % 8);
            if lists[bucket].last() != Some(&clue) {
                lists[bucket].push(clue);
            }
        }
        let (mut buckets, mut clues, mut count) = (vec![0; 4], Vec::new(), 0_u32);
        for list in lists {
            count += list.len() as u32;
            buckets.extend_from_slice(&count.to_le_bytes());
            list.into_iter().for_each(|clue| clues.extend_from_slice(&clue.encode()));
        }
        let rare_cases = rare_cases.into_iter().flatten().collect();
        Self { grams, buckets, clues, clueless, rare_cases, break_even, of_arms }
    }

    /// Removes from `arms` those that have no clue in `input`, if there are enough of them for that to pay.
    pub(super) fn sift(&self, input: &[u8], arms: &mut Vec<usize>) {
        if arms.len() <= self.break_even {
            return;
        }
        let Self { grams, buckets, clues, clueless, rare_cases, break_even, .. } = self;
        let sieve = Sieve { grams, buckets, clues, clueless, rare_cases, break_even: *break_even };
        let words = clueless.len() / 8;
        let mut passed = vec![u64::MAX; words];
        sieve.sift(input, &mut passed, &mut vec![0; words]);
        arms.retain(|arm| passed[arm / 64] >> (arm % 64) & 1 != 0);
    }
}

impl Clue {
    /// Every gram that it may have, as the hash sees them.
    fn grams(&self) -> Vec<u32> {
        (0..Sieve::GRAM).fold(vec![0], |grams, offset| {
            let set = self.sets.get(self.gram + offset).copied().unwrap_or(ByteSet::ALL);
            let bytes = clues::folded(set).iter().map(|byte| u32::from(byte) << (8 * offset));
            bytes.flat_map(|byte| grams.iter().map(move |gram| gram | byte)).collect()
        })
    }

    /// Of each byte, the runtime compares the bits on which all members agree.
    fn for_arm(&self, arm: usize) -> runtime::Clue {
        let (mut value, mut mask) = (0, 0);
        for set in self.sets.iter().rev() {
            let (all, any) = set.iter().fold((u8::MAX, 0), |(all, any), it| (all & it, any | it));
            value = value << 8 | u64::from(all);
            mask = mask << 8 | u64::from(all | !any);
        }
        runtime::Clue { value, mask, before: self.gram as u32, arm: arm as u32 }
    }
}
