//! Chooses one of the runtime's finders, and makes its tables.

mod buckets;
mod hashed;
mod probes;

use super::{nibbles, openings::Opening};
use crate::engine::frequency::Haystack;
pub(super) use probes::{ascii_sets, rarest_pair};

/// The rough time in nanoseconds for a candidate that fails, most of which goes on a mispredicted branch.
pub(super) const ATTEMPT: f64 = 12.0;
/// The same for a block that passes the skim, and is then judged by the other probes.
const ALARM: f64 = 12.0;
/// A finder that costs less than this for each byte waits for memory, so that no other could do better.
const NEGLIGIBLE: f64 = 0.035;

/// No finder for several openings costs less than a skim with two probes for sets.
pub(super) const LEAST_FOR_OPENINGS: f64 = LOOP + 2.0 * probes::SET_PROBE;
/// The time for each byte of a loop without any probe.
const LOOP: f64 = 0.008;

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

/// The data of the runtime's `Probes`.
#[derive(Clone, Debug)]
pub(in crate::engine) struct Probes<P> {
    /// The most telling come first.
    pub probes: Vec<P>,
    pub skimming: u8,
    pub shortest: u8,
}

/// The data of one of the runtime's finders.
#[derive(Clone, Debug)]
pub(in crate::engine) enum Finder {
    /// Single bytes, perhaps in either case, as in a vectorised substring search.
    Literal(Probes<ByteProbe>),
    /// Sets of bytes.
    Sets(Probes<SetProbe>),
    /// The same, at offsets that hold only while characters are one byte long.
    AsciiSets(Probes<SetProbe>),
    /// Eight groups of alternatives, with a bit of each table for each group, as in Teddy.
    Buckets(Probes<SetProbe>),
    /// So many members of one set in a row.
    Stretch { length: u8, table: nibbles::Table },
    /// The hashes of a few bytes of each of many literals.
    Hashed { step: u8, gram: u8, grams: Vec<u8>, keys: Vec<u8> },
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
        self.scan + feared(self.rate) * ATTEMPT
    }
}

/// A `rate` of candidates, with an allowance for a text in which a few rare bytes are common. `/1` is rare in
/// prose, and stands five times in each name of a browser. A finder with more probes has less to fear.
pub(super) fn feared(rate: f64) -> f64 {
    const SURPRISE: f64 = 8.0;
    const MOST_SURPRISE: f64 = 0.004;
    rate + (SURPRISE * rate).min(MOST_SURPRISE)
}

fn cheapest(finders: impl IntoIterator<Item = Option<Rated>>) -> Option<Rated> {
    finders.into_iter().flatten().min_by(|a, b| a.cost().total_cmp(&b.cost()))
}

/// The cheapest finder for needles that have this `outline` and one of these `openings`. There is none if a
/// needle can be empty. Finders that need the openings take long to plan, so they are left out if they could not cost less
/// than a `rival`.
pub(super) fn choose(
    outline: &Opening,
    openings: impl FnOnce() -> Vec<Opening>,
    haystack: &Haystack,
    rival: f64,
) -> Option<Rated> {
    let by_outline = cheapest([
        probes::literal(outline, false, haystack),
        probes::literal(outline, true, haystack),
        probes::sets(outline, haystack),
        probes::stretch(outline, haystack),
    ])?;
    let is_negligible =
        by_outline.cost() < NEGLIGIBLE && matches!(by_outline.finder, Finder::Literal(_));
    if is_negligible || rival <= LEAST_FOR_OPENINGS {
        return Some(by_outline);
    }
    let openings = &openings();
    let by_probes = cheapest([Some(by_outline), buckets::plan(openings, haystack)])?;
    hashed::plan(openings, haystack, by_probes.cost()).or(Some(by_probes))
}

/// How often a probe passes whose bytes make up `share` of the text, where another probe has passed. Text is
/// far from random, so that is `affinity` times as often as elsewhere. The square root keeps a common byte
/// from passing more often than always.
fn passing(share: f64, affinity: f64) -> f64 {
    (share * affinity).min(share.sqrt())
}

/// How many of the probes should skim, and the time for each byte that this takes. `rates` has the share of
/// positions that pass the first probe, the first two, and so on.
fn skim(rates: &[f64], probe: f64) -> (u8, f64) {
    /// A skim widens where it has too many alarms, but never narrows. So it begins as if it would have so many
    /// times fewer.
    const HOPE: f64 = 6.0;
    /// The runtime's limit.
    const WIDEST: usize = 4;
    let most = rates.len().min(WIDEST);
    let time = |width: usize, alarm: f64| {
        let alarms = if width < rates.len() { rates[width - 1].min(1.0 / 64.0) } else { 0.0 };
        LOOP + probe * width as f64 + alarms * alarm
    };
    // A short line is over before a finder could learn that one byte is common in it.
    let best = |alarm: f64| {
        let quickest =
            (most.min(2)..=most).min_by(|&a, &b| time(a, alarm).total_cmp(&time(b, alarm)));
        quickest.unwrap_or(most)
    };
    (best(ALARM / HOPE) as u8, time(best(ALARM), ALARM))
}
