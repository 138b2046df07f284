//! The finder for up to a few hundred alternatives, which it sorts into eight buckets.
//!
//! A bucket passes whatever combines the halves of its members' bytes, so it pays to put alike openings
//! together and to give a common one a bucket of its own.

use super::{Finder, Probes, Rated, SetProbe, passing, probes::SET_PROBE, skim};
use crate::{
    engine::{
        frequency::Haystack,
        prefilter::{
            nibbles::{self, Rectangle},
            openings::{self, Opening},
        },
    },
    ir::ByteSet,
};

/// With more openings, each bucket would pass nearly everything.
const MOST_OPENINGS: usize = 256;
const MOST_PROBES: usize = 8;
/// Openings are sorted as if so many probes skimmed.
const LIKELY_SKIMMING: usize = 3;
/// How much more often than elsewhere a probe passes where others have.
const AFFINITY: f64 = 2.0;

/// An opening or a bucket, as the probes see it.
#[derive(Clone)]
struct Row {
    sets: Vec<Rectangle>,
    /// How often each probe passes.
    passes: Vec<f64>,
}

impl Row {
    /// What its alarms and its candidates cost, in no particular unit.
    fn cost(&self) -> f64 {
        let skimmed: f64 = self.passes.iter().take(LIKELY_SKIMMING).product();
        skimmed * (1.0 + self.passes.iter().skip(LIKELY_SKIMMING).product::<f64>())
    }

    fn with(&self, other: &Self, haystack: &Haystack) -> Self {
        let mut row = self.clone();
        for index in 0..row.sets.len() {
            let both = row.sets[index].with(other.sets[index]);
            if both != row.sets[index] {
                (row.sets[index], row.passes[index]) = (both, pass(both.members(), haystack));
            }
        }
        row
    }
}

fn pass(set: ByteSet, haystack: &Haystack) -> f64 {
    passing(haystack.share(set), AFFINITY)
}

pub(super) fn plan(openings: &[Opening], haystack: &Haystack) -> Option<Rated> {
    let shortest = openings::shortest(openings);
    if !(2..=MOST_OPENINGS).contains(&openings.len()) || shortest == 0 {
        return None;
    }
    // Beyond its end, an opening passes anything.
    let at =
        |opening: &Opening, offset: usize| opening.get(offset).copied().unwrap_or(ByteSet::ALL);
    let depth = openings.iter().map(Vec::len).max()?;
    let passes = |opening| (0..depth).map(|offset| pass(at(opening, offset), haystack)).collect();
    let apart = Vec::from_iter(openings.iter().map(passes));
    let (offsets, _) = order(&apart, &Vec::from_iter(0..depth), shortest, f64::INFINITY);

    let row = |opening| {
        let sets =
            Vec::from_iter(offsets.iter().map(|&offset| Rectangle::around(at(opening, offset))));
        Row { passes: sets.iter().map(|set| pass(set.members(), haystack)).collect(), sets }
    };
    let buckets = sort_into_buckets(openings.iter().map(row).collect(), haystack);

    let passes = Vec::from_iter(buckets.iter().map(|bucket| bucket.passes.clone()));
    let (picked, rates) = order(&passes, &offsets, shortest, 0.9);
    let probe = |&index: &usize| {
        let mut table = [0; 32];
        for (bit, bucket) in buckets.iter().enumerate() {
            bucket.sets[index].add_to(&mut table, bit);
        }
        SetProbe { offset: offsets[index] as u8, table }
    };
    let (skimming, scan) = skim(&rates, SET_PROBE);
    let probes =
        Probes { probes: picked.iter().map(probe).collect(), skimming, shortest: shortest as u8 };
    Some(Rated { finder: Finder::Buckets(probes), rate: *rates.last()?, scan })
}

/// Picks the columns of `passes` that tell most, and gives their indexes and the rate of candidates after
/// each. The first has an offset below `shortest`, as the runtime needs. A later one must lower the
/// rate to `worth` times what it was.
fn order(
    passes: &[Vec<f64>],
    offsets: &[usize],
    shortest: usize,
    worth: f64,
) -> (Vec<usize>, Vec<f64>) {
    let (mut picked, mut rates) = (Vec::new(), Vec::<f64>::new());
    let mut alive = vec![1.0; passes.len()];
    while picked.len() < MOST_PROBES {
        // The first probe has no other to be near to, so this undoes its affinity.
        let is_first = picked.is_empty();
        let own = |pass: f64| if is_first { (pass / AFFINITY).max(pass * pass) } else { pass };
        let spare = (0..offsets.len())
            .filter(|&index| !picked.contains(&index) && (offsets[index] < shortest || !is_first));
        let rate = |index: usize| {
            // Neighbouring bytes tell less than their shares suggest.
            let is_beside =
                picked.iter().any(|&other: &usize| offsets[other].abs_diff(offsets[index]) == 1);
            let rate: f64 =
                alive.iter().zip(passes).map(|(alive, row)| alive * own(row[index])).sum();
            (if is_beside { 1.3 * rate } else { rate }, rate, index)
        };
        let Some((_, rate, index)) = spare.map(rate).min_by(|a, b| a.0.total_cmp(&b.0)) else {
            break;
        };
        if rates.last().is_some_and(|last| rate > worth * last) {
            break;
        }
        alive.iter_mut().zip(passes).for_each(|(alive, row)| *alive *= own(row[index]));
        picked.push(index);
        rates.push(rate);
    }
    (picked, rates)
}

/// Puts each row where it adds least, the commonest first.
fn sort_into_buckets(rows: Vec<Row>, haystack: &Haystack) -> Vec<Row> {
    let mut rows = Vec::from_iter(rows.into_iter().map(|row| (row.cost(), row)));
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut buckets: Vec<Row> = Vec::new();
    for (alone, row) in rows {
        let joined = buckets.iter().enumerate().map(|(index, bucket)| {
            let joined = bucket.with(&row, haystack);
            (joined.cost() - bucket.cost(), index, joined)
        });
        match joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((added, index, joined)) if added <= alone || buckets.len() == nibbles::BITS => {
                buckets[index] = joined;
            }
            Some(_) | None => buckets.push(row),
        }
    }
    buckets
}
