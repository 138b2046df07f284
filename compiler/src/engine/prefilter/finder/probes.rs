//! The finders that need only an outline: for bytes or sets at fixed offsets, and for a row of one set.

use super::{ByteProbe, Finder, Probes, Rated, SetProbe, passing, skim};
use crate::{
    engine::{
        frequency::{self, Haystack},
        prefilter::{nibbles, openings::Opening},
    },
    ir::ByteSet,
};

/// Rough times in nanoseconds for each byte of the haystack. A probe for a byte is one vector comparison,
/// and one for a set is two shuffles.
const BYTE_PROBE: f64 = 0.004;
const FOLDED_PROBE: f64 = 0.005;
pub(super) const SET_PROBE: f64 = 0.011;
/// Only the probes that skim cost time for each byte. The others are there for a text in which those
/// turn out to be common, and each adds a little to the time for a candidate.
const MOST_PROBES: usize = 6;
/// A probe that passes more often than this is not worth that.
const USELESS: f64 = 0.92;
/// The longest row that [`Finder::Stretch`] finds, and the furthest that [`Finder::AsciiSets`] looks.
const VECTOR: usize = 16;

/// Offsets to probe, the most telling first.
struct Picked {
    offsets: Vec<usize>,
    /// For each: the share of positions that pass it and those before it.
    rates: Vec<f64>,
}

/// Picks up to `most` of the offsets whose set is `usable`, unless there is none.
fn pick(
    outline: &[ByteSet],
    usable: impl Fn(ByteSet) -> bool,
    most: usize,
    haystack: &Haystack,
) -> Option<Picked> {
    struct Spare {
        offset: usize,
        share: f64,
        /// How often it would pass, given those that have been picked.
        passes: f64,
    }
    let mut spare = Vec::new();
    for (offset, &set) in outline.iter().enumerate().filter(|&(_, &set)| usable(set)) {
        let share = haystack.share(set);
        spare.push(Spare { offset, share, passes: share });
    }
    let mut picked = Picked { offsets: Vec::new(), rates: Vec::new() };
    while picked.offsets.len() < most
        && let Some(best) = {
            // Where two bytes of a phrase have matched, its other letters mostly do, and its numbers do not.
            let wants_digit = matches!(picked.offsets.len(), 2 | 4);
            let rank =
                |it: &Spare| it.passes - f64::from(wants_digit && is_digit(outline[it.offset]));
            (0..spare.len()).min_by(|&a, &b| rank(&spare[a]).total_cmp(&rank(&spare[b])))
        }
    {
        let Spare { offset, passes, .. } = spare.remove(best);
        if passes > USELESS && !picked.offsets.is_empty() {
            break;
        }
        picked.offsets.push(offset);
        picked.rates.push(picked.rates.last().unwrap_or(&1.0) * passes);
        for other in &mut spare {
            let given = passing_given(outline, other.offset, other.share, offset);
            other.passes = other.passes.max(given);
        }
    }
    (!picked.offsets.is_empty()).then_some(picked)
}

/// How often the probe at `offset`, whose bytes have this `share`, passes where that at `known` has.
fn passing_given(outline: &[ByteSet], offset: usize, share: f64, known: usize) -> f64 {
    let (first, second) = (outline[offset.min(known)], outline[offset.max(known)]);
    match offset.abs_diff(known) {
        // Where a byte or class is common at all, it comes in rows: digits, padding, a script's lead byte.
        1 | 2 if first == second => share.powf(0.25),
        _ if first == second => share.sqrt(),
        1 if frequency::is_common_pair(first, second) => share.sqrt(),
        1 => passing(share, 2.5),
        _ => passing(share, 1.5),
    }
}

impl Picked {
    fn rate<P>(
        self,
        shortest: usize,
        time: f64,
        probe: impl Fn(usize) -> P,
        finder: fn(Probes<P>) -> Finder,
    ) -> Rated {
        let (skimming, scan) = skim(&self.rates, time);
        let probes = self.offsets.into_iter().map(probe).collect();
        let finder = finder(Probes { probes, skimming, shortest: shortest as u8 });
        Rated { finder, rate: self.rates[self.rates.len() - 1], scan }
    }
}

/// The bits in which the first two members of `set` differ, and the later of them.
fn masked(set: ByteSet) -> (u8, u8) {
    let mut members = set.iter();
    let first = members.next().unwrap_or(0);
    let last = members.next().unwrap_or(first);
    (first ^ last, last)
}

fn is_digit(set: ByteSet) -> bool {
    set.single().is_some_and(|byte| byte.is_ascii_digit())
}

/// Whether `set` is two bytes that differ in one bit, as the cases of a letter do.
fn is_pair(set: ByteSet) -> bool {
    set.len() == 2 && masked(set).0.count_ones() == 1
}

fn byte_probe(outline: &[ByteSet], offset: usize) -> ByteProbe {
    let (ignored, value) = masked(outline[offset]);
    ByteProbe { offset: offset as u8, ignored, value }
}

/// The finder for single bytes, or if `folded`, also for two that differ in one bit.
pub(super) fn literal(outline: &Opening, folded: bool, haystack: &Haystack) -> Option<Rated> {
    if folded && !outline.iter().copied().any(is_pair) {
        return None;
    }
    let usable = |set: ByteSet| set.len() == 1 || (folded && is_pair(set));
    let time = if folded { FOLDED_PROBE } else { BYTE_PROBE };
    let picked = pick(outline, usable, MOST_PROBES, haystack)?;
    Some(picked.rate(outline.len(), time, |offset| byte_probe(outline, offset), Finder::Literal))
}

/// The two most telling probes for bytes, or the only one twice, and the share of positions that pass them.
pub(in crate::engine::prefilter) fn rarest_pair(
    outline: &Opening,
    haystack: &Haystack,
) -> Option<(f64, [ByteProbe; 2])> {
    let Picked { offsets, rates } =
        pick(outline, |set| set.len() == 1 || is_pair(set), 2, haystack)?;
    let probes = [offsets.first()?, offsets.last()?].map(|&offset| byte_probe(outline, offset));
    Some((*rates.last()?, probes))
}

fn set_probe(outline: &[ByteSet], offset: usize) -> SetProbe {
    SetProbe { offset: offset as u8, table: nibbles::table(outline[offset]) }
}

pub(super) fn sets(outline: &Opening, haystack: &Haystack) -> Option<Rated> {
    if outline.iter().all(|set| set.len() == 1) {
        return None;
    }
    let picked = pick(outline, |_| true, MOST_PROBES, haystack)?;
    Some(picked.rate(outline.len(), SET_PROBE, |offset| set_probe(outline, offset), Finder::Sets))
}

/// The finder for an outline that holds only among ASCII.
pub(in crate::engine::prefilter) fn ascii_sets(
    outline: &[ByteSet],
    haystack: &Haystack,
) -> Option<Rated> {
    // It does not skim, so each of its probes costs time for each byte.
    const PROBES: usize = 4;
    let outline = &outline[..outline.len().min(VECTOR)];
    let picked = pick(outline, |_| true, PROBES, haystack)?;
    let scan = SET_PROBE * (picked.offsets.len() + 3) as f64;
    let probe = |offset| set_probe(outline, offset);
    Some(Rated { scan, ..picked.rate(outline.len(), SET_PROBE, probe, Finder::AsciiSets) })
}

/// The length for which a row of the bytes that a match can have up to there is rarest.
pub(super) fn stretch(outline: &Opening, haystack: &Haystack) -> Option<Rated> {
    let mut set = ByteSet::EMPTY;
    let rated = outline.iter().take(VECTOR).zip(1..).map(|(&next, length)| {
        set |= next;
        let share = haystack.share(set);
        (share * share.powf(0.25).min(0.8).max(share).powi(length - 1), length, set)
    });
    let (rate, length, set) = rated.skip(1).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let finder = Finder::Stretch { length: length as u8, table: nibbles::table(set) };
    Some(Rated { finder, rate, scan: 4.0 * SET_PROBE })
}
