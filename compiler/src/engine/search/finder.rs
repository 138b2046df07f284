//! Chooses one of the runtime's finders for a set of openings, and makes its tables.

use super::{
    frequency,
    openings::{self, Opening},
};
use crate::{engine::intern, ir::ByteSet};
use automatch_runtime::scan::hashed;
use std::collections::BTreeSet;

/// Rough times in nanoseconds: a probe for each byte of the haystack, and trying a candidate.
const BYTE_PROBE: f64 = 0.003;
const SET_PROBE: f64 = 0.006;
const HASH_PROBE: f64 = 0.6;
pub(super) const ATTEMPT: f64 = 12.0;

/// Text is far from random: each probe after the first passes this many times as often as its
/// bytes occur, and twice that beside another probe.
const CORRELATION: f64 = 1.5;

/// The data of the runtime's finder of the same name.
#[derive(Clone, Debug)]
pub(in crate::engine) enum Finder {
    Literal(Vec<(u8, u8, u8)>),
    Sets(Vec<(u8, [u8; 32])>),
    AsciiSets(Vec<(u8, [u8; 32])>),
    Buckets(Vec<(u8, [u8; 32])>),
    Stretch(u8, [u8; 32]),
    Hashed(u8, Vec<u8>),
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
    counts: (usize, usize),
    probe: f64,
) -> Option<(Vec<usize>, f64)> {
    let (mut picked, mut rates, mut rate) =
        (Vec::<usize>::new(), vec![1.0; shares.len()], f64::INFINITY);
    while picked.len() < counts.1 {
        let with = |offset: usize| {
            let beside = picked.iter().any(|other| other.abs_diff(offset) == 1);
            let factor =
                if picked.is_empty() { 1.0 } else { CORRELATION * f64::from(1 + u8::from(beside)) };
            let pass = |share: f64| (share * factor).min(share.sqrt());
            let rates: Vec<f64> =
                rates.iter().zip(shares).map(|(rate, row)| rate * pass(row[offset])).collect();
            (rates.iter().sum::<f64>(), offset, rates)
        };
        let unpicked = usable.iter().copied().filter(|offset| !picked.contains(offset));
        let Some(best) = unpicked.map(with).min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        if picked.len() >= counts.0 && (rate - best.0) * ATTEMPT < probe {
            break;
        }
        picked.push(best.1);
        (rate, rates) = (best.0, best.2);
    }
    (picked.len() >= counts.0).then_some((picked, rate))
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
        pick(&[shares(merged)], &usable, (usable.len().clamp(1, 2), 3), BYTE_PROBE)?;
    let probe = |&offset: &usize| {
        as_masked_byte(merged[offset]).map(|(ignored, value)| (offset as u8, ignored, value))
    };
    let finder = Finder::Literal(picked.iter().filter_map(probe).collect());
    Some(Rated { finder, rate, scan: BYTE_PROBE * picked.len() as f64 })
}

fn sets(merged: &Opening) -> Option<Rated> {
    probe_sets(merged, (1, 3), Finder::Sets)
}

/// The finder for openings that hold only among ASCII.
pub(super) fn ascii_sets(openings: &[Opening]) -> Option<Rated> {
    openings.first()?;
    probe_sets(&openings::merge(openings), (4, 4), Finder::AsciiSets)
}

fn probe_sets(
    merged: &Opening,
    counts: (usize, usize),
    finder: fn(Vec<(u8, [u8; 32])>) -> Finder,
) -> Option<Rated> {
    let (picked, rate) =
        pick(&[shares(merged)], &Vec::from_iter(0..merged.len()), counts, SET_PROBE)?;
    let finder =
        finder(picked.iter().map(|&offset| (offset as u8, set_table(merged[offset]))).collect());
    Some(Rated { finder, rate, scan: SET_PROBE * picked.len() as f64 })
}

fn stretch(merged: &Opening) -> Option<Rated> {
    let mut set = ByteSet::EMPTY;
    let rated = merged.iter().zip(1..).map(|(&next, length)| {
        set |= next;
        let share = frequency::of(set);
        (share * (share * CORRELATION).min(share.sqrt()).powi(length - 1), length, set)
    });
    let (rate, length, set) = rated.skip(1).min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(Rated {
        finder: Finder::Stretch(length as u8, set_table(set)),
        rate,
        scan: SET_PROBE * 2.0,
    })
}

fn buckets(openings: &[Opening]) -> Option<Rated> {
    if openings.len() < 2 {
        return None;
    }
    // Openings are sorted, so those that share a bucket tend to begin alike.
    let count = openings.len().min(8);
    let bounds = |bucket: usize| bucket * openings.len() / count;
    let buckets: Vec<_> = (0..count)
        .map(|bucket| openings::merge(&openings[bounds(bucket)..bounds(bucket + 1)]))
        .collect();
    let passing =
        |bucket: &Opening| bucket.iter().map(|&set| frequency::of(crossed(set))).collect();
    let shares: Vec<_> = buckets.iter().map(passing).collect();
    let (picked, rate) = pick(&shares, &Vec::from_iter(0..buckets[0].len()), (2, 4), SET_PROBE)?;
    let probe = |&offset: &usize| {
        let mut table = [0; 32];
        for (bit, bucket) in buckets.iter().enumerate() {
            for (high, lows) in rows(bucket[offset]) {
                mark(&mut table, bit, high, lows);
            }
        }
        (offset as u8, table)
    };
    let finder = Finder::Buckets(picked.iter().map(probe).collect());
    Some(Rated { finder, rate, scan: SET_PROBE * picked.len() as f64 })
}

fn hash(openings: &[Opening]) -> Option<Rated> {
    /// Eight buckets do for fewer openings, and more keys would crowd the table.
    const LEAST_OPENINGS: usize = 24;
    const MOST_KEYS: usize = 20_000;
    let length = openings[0].len().min(8);
    if openings.len() < LEAST_OPENINGS || length < 2 {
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
            if keys.len() + words.len() > MOST_KEYS {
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
        finder: Finder::Hashed(length as u8, table),
        rate: rate + chance,
        scan: HASH_PROBE,
    })
}

/// Each high half that members have, with a bit for each low half that goes with it.
fn rows(set: ByteSet) -> impl Iterator<Item = (usize, u16)> {
    (0..16)
        .map(move |high| (high, (set.0[high / 4] >> (high % 4 * 16)) as u16))
        .filter(|&(_, lows)| lows != 0)
}

/// What one bit of a nibble table lets pass for `set`: each of its high halves with each low one.
fn crossed(set: ByteSet) -> ByteSet {
    if set.len() == 1 {
        return set;
    }
    let lows = u64::from(rows(set).fold(0, |all, (_, lows)| all | lows));
    let mut crossed = ByteSet::EMPTY;
    rows(set).for_each(|(high, _)| crossed.0[high / 4] |= lows << (high % 4 * 16));
    crossed
}

fn mark(table: &mut [u8; 32], bit: usize, high: usize, lows: u16) {
    table[16 + high] |= 1 << bit;
    (0..16).filter(|low| lows >> low & 1 != 0).for_each(|low| table[low] |= 1 << bit);
}

/// A nibble table with a bit for each different row. Beyond eight, it lets other bytes pass too.
pub(super) fn set_table(set: ByteSet) -> [u8; 32] {
    let (mut table, mut different) = ([0; 32], Vec::new());
    for (high, lows) in rows(set) {
        mark(&mut table, intern(&mut different, lows).min(7), high, lows);
    }
    table
}

/// Whether [`set_table`] lets only the members of `set` pass.
pub(super) fn is_exact(set: ByteSet) -> bool {
    rows(set).map(|(_, lows)| lows).collect::<BTreeSet<_>>().len() <= 8
}
