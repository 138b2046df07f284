//! Decides how a text is searched.

use super::Automata;
use crate::{
    engine::{
        direct::Code,
        prefilter::{Prefilter, Rated, Survey},
    },
    ir::Facts,
};

/// How many times cheaper a prefilter for ASCII must be, to make up for being useless in other scripts.
const LEAST_GAIN_FOR_ASCII: f64 = 2.0;

/// A search makes an attempt at each position that the prefilter passes. If those waste too much, and the
/// pattern has automata, these take over. The machine makes any attempt that direct code gives up on.
pub(in crate::engine) struct SearchStrategy {
    pub prefilter: Rated,
    /// The prefilters that it was preferred to, for the dump.
    pub rejected: Vec<Rated>,
    /// Whether the prefilter's candidates are just the members of the pattern's leading run. Its verdicts
    /// then also tell where that run ends, which direct code need not scan again.
    pub knows_leading_run: bool,
    /// Whether direct code may give up on an attempt. Without any, it does so at once.
    pub may_give_up: bool,
    /// Whether a lazy DFA hands back to the prefilter whenever no match is under way.
    pub returns_to_prefilter: bool,
    /// Whether a match can be empty, so that an iteration must step past it.
    pub nullable: bool,
}

impl SearchStrategy {
    pub(super) fn choose(
        facts: &Facts<'_>,
        code: Option<&Code>,
        automata: &Automata,
        prefilters: Survey,
    ) -> Self {
        let Survey { rated: mut rejected, weakness, for_ascii } = prefilters;
        let mut prefilter = rejected.remove(0);

        // In other scripts this one passes every position, so it needs automata to turn to.
        let has_automata = automata.dfas().is_some() || automata.nfas().is_some();
        if let Some(for_ascii) = for_ascii
            && has_automata
            && for_ascii.cost < prefilter.cost / LEAST_GAIN_FOR_ASCII
        {
            rejected.insert(0, std::mem::replace(&mut prefilter, for_ascii));
        }

        // Only a strong prefilter outruns the DFA. One for an inner part may pass long rows of positions.
        let finds_starts = matches!(prefilter.prefilter, Prefilter::At(_) | Prefilter::After(_));
        let leading_run = code.and_then(|code| code.leading_run);
        Self {
            knows_leading_run: leading_run.is_some_and(|set| prefilter.prefilter.finds_just(set)),
            may_give_up: code.is_none_or(|code| code.prefix_risk.may_give_up()),
            returns_to_prefilter: weakness.is_none() && finds_starts,
            nullable: facts.nullable(&facts.pattern.root),
            prefilter,
            rejected,
        }
    }
}
