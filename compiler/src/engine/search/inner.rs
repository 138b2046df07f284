//! Plans a search for a part that lies inside every match, at a distance that varies.

use super::{
    Start,
    finder::{self, ATTEMPT, Rated},
    frequency,
    openings::{self, Opening},
};
use crate::ir::{ByteSet, Facts, Node, Width};

/// How many parts of a sequence, and how many arms of a choice, are considered.
const MOST_PARTS: usize = 8;
const MOST_ARMS: usize = 8;

/// A part, and what comes before it.
struct Inner {
    openings: Vec<Opening>,
    lead: Width,
    in_lead: ByteSet,
}

struct Planner<'f> {
    facts: &'f Facts<'f>,
    first: ByteSet,
    skips_runs: bool,
}

/// The best such search and its cost, for a pattern of `parts` that begins with one of `first`. If it
/// `skips_runs`, a failed attempt rules out its whole first run.
pub(super) fn plan(
    facts: &Facts<'_>,
    parts: &[&Node],
    first: ByteSet,
    skips_runs: bool,
) -> Option<(f64, Start)> {
    let planner = Planner { facts, first, skips_runs };
    let inner = match parts {
        [Node::Choice(arms)] if arms.len() <= MOST_ARMS => {
            let arms = arms.iter().map(|arm| planner.best(&super::parts(arm), true));
            arms.collect::<Option<Vec<_>>>()?.into_iter().reduce(|a, b| Inner {
                openings: openings::level([a.openings, b.openings].concat()),
                lead: Width { min: a.lead.min.min(b.lead.min), max: a.lead.max.max(b.lead.max) },
                in_lead: a.in_lead | b.in_lead,
            })?
        }
        _ => planner.best(parts, false)?,
    };
    let (cost, finder) = planner.rate(&inner)?;
    Some((cost, Start::Before { finder, first, lead: inner.lead, in_lead: inner.in_lead }))
}

impl Planner<'_> {
    /// The best place among `parts` that follows one of varying width, or with `from_start`, the start.
    fn best(&self, parts: &[&Node], from_start: bool) -> Option<Inner> {
        let (mut lead, mut in_lead, mut is_new) = (Width::ZERO, ByteSet::EMPTY, from_start);
        let places = parts.iter().enumerate().filter_map(|(index, part)| {
            let place = is_new.then_some((index, lead, in_lead));
            let width = self.facts.width(part);
            (lead, in_lead, is_new) = (
                lead.plus(width),
                in_lead | self.facts.alphabet(part).all_bytes(),
                !width.is_fixed(),
            );
            place
        });
        let rated = places.take(MOST_PARTS).filter_map(|(index, lead, in_lead)| {
            let inner = Inner { openings: openings::of(&parts[index..]), lead, in_lead };
            Some((self.rate(&inner)?.0, inner))
        });
        rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, inner)| inner)
    }

    fn rate(&self, inner: &Inner) -> Option<(f64, finder::Finder)> {
        let Rated { finder, rate, scan } = finder::choose(&inner.openings)?;
        let run = 1.0 / (1.0 - frequency::of(inner.in_lead)).max(rate);
        let positions = run.min((inner.lead.max - inner.lead.min) as f64);
        let attempts =
            1.5 + positions * frequency::of(self.first) / if self.skips_runs { 4.0 } else { 1.0 };
        Some((scan + rate * attempts * ATTEMPT, finder))
    }
}
