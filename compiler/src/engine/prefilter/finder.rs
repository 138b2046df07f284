//! Chooses one of the runtime's finders for a set of openings, and makes its tables.

use super::{
    nibbles,
    openings::{self, Opening},
};
use crate::{engine::frequency, ir::ByteSet};
use automatch_runtime::scan::hashed;
use std::{collections::BTreeSet, ops::RangeInclusive};

/// Rough times in nanoseconds for each byte of the haystack. A probe for a byte is one vector comparison,
/// and one for a set is two shuffles. A hash is scalar: a multiplication and a load at every position.
const BYTE_PROBE: f64 = 0.003;
const SET_PROBE: f64 = 0.006;
const HASH_PROBE: f64 = 0.6;
/// The rough time for a candidate that fails, most of which goes on a mispredicted branch.
pub(super) const ATTEMPT: f64 = 12.0;

/// Text is far from random: each probe after the first passes this many times as often as its
/// bytes occur, and twice that beside another probe.
const CORRELATION: f64 = 1.5;

/// With fewer openings, eight buckets tell them apart well enough, and scan a great deal faster.
const LEAST_HASHED_OPENINGS: usize = 24;
/// More keys would fill a quarter of the hash table's bits, and pass as many positions by chance.
const MOST_HASHED_KEYS: usize = 20_000;

/// A test of the byte at `offset` from a position for being `value`, once the `ignored` bits are set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) struct ByteProbe {
    pub offset: u8,
    pub ignored: u8,
    pub value: u8,
}

/// A test of the byte at `offset` from a position for passing a nibble table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) struct SetProbe {
    pub offset: u8,
    pub table: nibbles::Table,
}

/// The data of the runtime's finder of the same name. The runtime has compiled each for certain numbers
/// of probes only, which the functions below keep to.
#[derive(Clone, Debug)]
pub(in crate::engine) enum Finder {
    /// Single bytes, as in a vectorised substring search.
    Literal(Vec<ByteProbe>),
    /// Sets of bytes.
    Sets(Vec<SetProbe>),
    /// The same, at offsets that hold only while characters are one byte long.
    AsciiSets(Vec<SetProbe>),
    /// Eight groups of alternatives, with a bit of each table for each group, as in Teddy.
    Buckets(Vec<SetProbe>),
    /// So many members of one set in a row.
    Stretch { length: u8, table: nibbles::Table },
    /// A bitmap of the hashes of the first bytes of many literals.
    Hashed { length: u8, table: Vec<u8> },
}

/// A finder, and what it is thought to do on a typical haystack.
pub(super) struct Rated {
    pub finder: Finder,
    /// The share of positions that are candidates.
    pub rate: f64,
    /// The time for each byte, candidates aside.
    pub scan: f64,
}

impl Rated {
    pub fn cost(&self) -> f64 {
        self.scan + self.rate * ATTEMPT
    }
}

/// The cheapest finder, unless a match can be empty.
pub(super) fn choose(openings: &[Opening]) -> Option<Rated> {
    openings.first().filter(|opening| !opening.is_empty())?;
    let merged = openings::merge(openings);
    let all =
        [literal(&merged), sets(&merged), stretch(&merged), buckets(openings), hash(openings)];
    all.into_iter().flatten().min_by(|a, b| a.cost().total_cmp(&b.cost()))
}

/// Picks the offsets to probe one at a time, while each pays for itself. `shares` has a row for each
/// alternative: how often a probe at each offset would pass. Gives the rate of candidates too.
fn pick(
    shares: &[Vec<f64>],
    usable: &[usize],
    counts: RangeInclusive<usize>,
    probe: f64,
) -> Option<(Vec<usize>, f64)> {
    let mut picked = Vec::<usize>::new();
    let mut rates = vec![1.0; shares.len()];
    let mut rate = f64::INFINITY;
    while picked.len() < *counts.end() {
        let with = |offset: usize| {
            let beside = picked.iter().any(|other| other.abs_diff(offset) == 1);
            let factor =
                if picked.is_empty() { 1.0 } else { CORRELATION * f64::from(1 + u8::from(beside)) };
            // The square root keeps a common byte from passing more often than always.
            let pass = |share: f64| (share * factor).min(share.sqrt());
            let rates: Vec<f64> =
                rates.iter().zip(shares).map(|(rate, row)| rate * pass(row[offset])).collect();
            (rates.iter().sum::<f64>(), offset, rates)
        };
        let unpicked = usable.iter().copied().filter(|offset| !picked.contains(offset));
        let best = unpicked.map(with).min_by(|(a, ..), (b, ..)| a.total_cmp(b));
        let Some((lower_rate, offset, lower_rates)) = best else { break };
        if picked.len() >= *counts.start() && (rate - lower_rate) * ATTEMPT < probe {
            break;
        }
        picked.push(offset);
        rate = lower_rate;
        rates = lower_rates;
    }
    (picked.len() >= *counts.start()).then_some((picked, rate))
}

fn shares(opening: &Opening) -> Vec<f64> {
    opening.iter().copied().map(frequency::of).collect()
}

/// The bits to ignore and the value to find, for one byte or two that differ in one bit.
fn as_masked_byte(set: ByteSet) -> Option<(u8, u8)> {
    let mut members = set.iter();
    let first = members.next()?;
    let last = members.next().unwrap_or(first);
    (set.len() <= 2 && (first ^ last).count_ones() <= 1).then_some((first ^ last, last))
}

fn literal(merged: &Opening) -> Option<Rated> {
    let usable: Vec<_> =
        (0..merged.len()).filter(|&offset| as_masked_byte(merged[offset]).is_some()).collect();
    // One rare byte may be common in the haystack at hand, and a second probe costs little.
    let (picked, rate) =
        pick(&[shares(merged)], &usable, usable.len().clamp(1, 2)..=3, BYTE_PROBE)?;
    let probe = |&offset: &usize| {
        as_masked_byte(merged[offset]).map(|(ignored, value)| ByteProbe {
            offset: offset as u8,
            ignored,
            value,
        })
    };
    let finder = Finder::Literal(picked.iter().filter_map(probe).collect());
    Some(Rated { finder, rate, scan: BYTE_PROBE * picked.len() as f64 })
}

fn sets(merged: &Opening) -> Option<Rated> {
    probe_sets(merged, 1..=3, Finder::Sets)
}

/// The finder for openings that hold only among ASCII.
pub(super) fn ascii_sets(openings: &[Opening]) -> Option<Rated> {
    openings.first()?;
    probe_sets(&openings::merge(openings), 4..=4, Finder::AsciiSets)
}

fn probe_sets(
    merged: &Opening,
    counts: RangeInclusive<usize>,
    finder: fn(Vec<SetProbe>) -> Finder,
) -> Option<Rated> {
    let (picked, rate) =
        pick(&[shares(merged)], &Vec::from_iter(0..merged.len()), counts, SET_PROBE)?;
    let probe =
        |&offset: &usize| SetProbe { offset: offset as u8, table: nibbles::table(merged[offset]) };
    let finder = finder(picked.iter().map(probe).collect());
    Some(Rated { finder, rate, scan: SET_PROBE * picked.len() as f64 })
}

/// The length for which a row of the bytes that a match can have up to there is rarest.
fn stretch(merged: &Opening) -> Option<Rated> {
    let mut set = ByteSet::EMPTY;
    let rated = merged.iter().zip(1..).map(|(&next, length)| {
        set |= next;
        let share = frequency::of(set);
        (share * (share * CORRELATION).min(share.sqrt()).powi(length - 1), length, set)
    });
    let (rate, length, set) = rated.skip(1).min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(Rated {
        finder: Finder::Stretch { length: length as u8, table: nibbles::table(set) },
        rate,
        scan: SET_PROBE * 2.0,
    })
}

fn buckets(openings: &[Opening]) -> Option<Rated> {
    if openings.len() < 2 {
        return None;
    }
    // Openings are sorted, so those that share a bucket tend to begin alike.
    let count = openings.len().min(nibbles::BITS);
    let bounds = |bucket: usize| bucket * openings.len() / count;
    let buckets: Vec<_> = (0..count)
        .map(|bucket| openings::merge(&openings[bounds(bucket)..bounds(bucket + 1)]))
        .collect();
    let passing = |bucket: &Opening| {
        bucket.iter().map(|&set| frequency::of(nibbles::rectangle(set))).collect()
    };
    let shares: Vec<_> = buckets.iter().map(passing).collect();
    let (picked, rate) = pick(&shares, &Vec::from_iter(0..buckets[0].len()), 2..=4, SET_PROBE)?;
    let probe = |&offset: &usize| {
        let mut table = [0; 32];
        for (bit, bucket) in buckets.iter().enumerate() {
            nibbles::add(&mut table, bit, bucket[offset]);
        }
        SetProbe { offset: offset as u8, table }
    };
    let finder = Finder::Buckets(picked.iter().map(probe).collect());
    Some(Rated { finder, rate, scan: SET_PROBE * picked.len() as f64 })
}

fn hash(openings: &[Opening]) -> Option<Rated> {
    // The runtime hashes one word, and a single byte is a set.
    let length = openings[0].len().min(8);
    if openings.len() < LEAST_HASHED_OPENINGS || length < 2 {
        return None;
    }
    let (mut keys, mut rate) = (BTreeSet::new(), 0.0);
    for opening in openings {
        let mut words = vec![0_u64];
        for &set in opening[..length].iter().rev() {
            let bytes: ByteSet = set.iter().map(|byte| byte | hashed::IGNORED).collect();
            words = bytes
                .iter()
                .flat_map(|byte| words.iter().map(move |word| word << 8 | u64::from(byte)))
                .collect();
            if keys.len() + words.len() > MOST_HASHED_KEYS {
                return None;
            }
        }
        keys.extend(words.into_iter().map(|word| hashed::bit(word, length as u8)));
        rate += shares(opening)[..length]
            .iter()
            .map(|share| (share * 2.0 * CORRELATION).min(1.0))
            .product::<f64>();
    }
    let mut table = vec![0; hashed::TABLE_SIZE];
    keys.iter().for_each(|bit| table[bit / 8] |= 1 << (bit % 8));
    let chance = keys.len() as f64 / (8 * table.len()) as f64;
    Some(Rated {
        finder: Finder::Hashed { length: length as u8, table },
        rate: rate + chance,
        scan: HASH_PROBE,
    })
}
