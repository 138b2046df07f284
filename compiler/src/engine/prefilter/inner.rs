//! Plans a search for a part that lies inside every match, at a distance that varies.
//!
//! What comes before that part is the *preamble*. A match has the part at some candidate of the finder,
//! and only bytes of the preamble between its start and there. So scanning back from each candidate over
//! such bytes, within the preamble's bounds, passes every position at which a match can begin.

use super::{
    Inner, Prefilter, Rated,
    finder::{self, ATTEMPT},
    openings::{self, Opening},
};
use crate::{
    engine::frequency,
    ir::{ByteSet, Facts, Node, Width},
};

/// How many parts of a sequence are rated. Each takes the macro a search for openings and finders.
const MOST_PARTS: usize = 8;
/// How many arms of a choice may each bring a part of their own. The finder has as many buckets.
const MOST_ARMS: usize = 8;
/// The attempts that a candidate costs at the least: its own, and half of one for scanning back.
const ATTEMPTS_PER_CANDIDATE: f64 = 1.5;
/// How many positions a failed attempt rules out if it begins with a run: about the length of a word.
pub(super) const RUN_LENGTH: f64 = 4.0;

/// A place within the pattern: what comes there, and what comes before.
struct Place {
    openings: Vec<Opening>,
    preamble: Width,
    in_preamble: ByteSet,
}

impl Place {
    /// A place that covers both, for a choice.
    fn or(self, other: Self) -> Self {
        Self {
            openings: openings::level([self.openings, other.openings].concat()),
            preamble: Width {
                min: self.preamble.min.min(other.preamble.min),
                max: self.preamble.max.max(other.preamble.max),
            },
            in_preamble: self.in_preamble | other.in_preamble,
        }
    }
}

struct Planner<'f> {
    facts: &'f Facts<'f>,
    first: ByteSet,
    skips_runs: bool,
}

/// The best such search, for a pattern of `parts` that begins with one of `first`. If it `skips_runs`,
/// a failed attempt rules out its whole leading run.
pub(super) fn plan(
    facts: &Facts<'_>,
    parts: &[&Node],
    first: ByteSet,
    skips_runs: bool,
) -> Option<Rated> {
    let planner = Planner { facts, first, skips_runs };
    let place = match parts {
        [Node::Choice(arms)] if arms.len() <= MOST_ARMS => {
            let places = arms.iter().map(|arm| planner.best(&arm.parts(), true));
            places.collect::<Option<Vec<_>>>()?.into_iter().reduce(Place::or)?
        }
        _ => planner.best(parts, false)?,
    };
    planner.rate(&place)
}

impl Planner<'_> {
    /// The best place among `parts` that follows one of varying width, or with `from_start`, the start.
    /// Any other place lies at a fixed offset from one of those, whose finder can probe it.
    fn best(&self, parts: &[&Node], from_start: bool) -> Option<Place> {
        let mut places = Vec::new();
        let mut preamble = Width::ZERO;
        let mut in_preamble = ByteSet::EMPTY;
        let mut is_new = from_start;
        for (index, part) in parts.iter().enumerate() {
            if is_new {
                places.push(Place {
                    openings: openings::of(&parts[index..]),
                    preamble,
                    in_preamble,
                });
                if places.len() == MOST_PARTS {
                    break;
                }
            }
            let width = self.facts.width(part);
            preamble = preamble.plus(width);
            in_preamble |= self.facts.alphabet(part).all_bytes();
            is_new = !width.is_fixed();
        }
        let rated = places.into_iter().filter_map(|place| Some((self.rate(&place)?.cost, place)));
        rated.min_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, place)| place)
    }

    fn rate(&self, place: &Place) -> Option<Rated> {
        let Place { preamble, in_preamble, .. } = *place;
        let finder::Rated { finder, rate, scan } = finder::choose(&place.openings)?;
        // The scan back ends at a byte that the preamble cannot hold, or at the candidate before.
        let scanned = 1.0 / (1.0 - frequency::of(in_preamble)).max(rate);
        let positions = scanned.min((preamble.max - preamble.min) as f64);
        let ruled_out = if self.skips_runs { RUN_LENGTH } else { 1.0 };
        let attempts = ATTEMPTS_PER_CANDIDATE + positions * frequency::of(self.first) / ruled_out;
        let inner = Inner { finder, first: self.first, preamble, in_preamble };
        Some(Rated { prefilter: Prefilter::Before(inner), cost: scan + rate * attempts * ATTEMPT })
    }
}
