//! Decides how a text is searched.

use super::{Automata, Forced, captures};
use crate::{
    engine::{
        direct::{Code, Risk},
        prefilter::{self, Finder, Gate, Options, Prefilter, Rated},
    },
    ir::{ByteSet, Facts, Node},
};
use automatch_runtime::engine::Edge;

/// How many times cheaper a prefilter for ASCII must be, to make up for being useless in other scripts.
const LEAST_GAIN_FOR_ASCII: f64 = 2.0;
/// Nor does it replace one that costs less than this, which is a good deal quicker than a DFA in any script.
const LEAST_COST_FOR_ASCII: f64 = 0.4;
/// Hardly an input is shorter than this, so a lesser bound is not worth its test.
const LEAST_TESTED_LENGTH: usize = 8;
/// A pattern with so many named captures is taken to describe a whole record, such as a line of a log.
const LEAST_FIELDS: usize = 3;

/// A search makes an attempt at each position that the prefilter passes. If those waste too much, and the
/// pattern has automata, these take over. The machine makes any attempt that direct code gives up on.
pub(in crate::engine) struct SearchStrategy {
    pub prefilter: Rated,
    /// The prefilters that it was preferred to, for the dump.
    pub rejected: Vec<Rated>,
    /// For a pattern that takes a record apart, the bytes that it can begin with. If the input begins with one, the
    /// first attempt is made there, before the prefilter is set up.
    pub record_starts: Option<ByteSet>,
    /// Whether the prefilter's candidates are just the members of the pattern's leading run. Its verdicts
    /// then also tell where that run ends, which direct code need not scan again.
    pub knows_leading_run: bool,
    /// Whether direct code may give up on an attempt. Without any, it does so at once.
    pub may_give_up: bool,
    /// No shorter input is searched. It is 0 where the prefilter would find that out as soon.
    pub shortest: usize,
    /// The greatest length of a match, if every match ends where the input does. A search begins there.
    pub longest_at_end: Option<usize>,
    /// What the input must end in, if every match ends where the input does and is not empty.
    pub last_bytes: Option<ByteSet>,
    /// What a short input must hold, if a search should test that first.
    pub gate: Option<Gate>,
    /// The edges of all captures, if the pattern has automata and the ends of a match tell where each lies.
    pub edges: Option<Vec<Edge>>,
    /// Whether a search that needs no captures begins with its automata. Where attempts are many and each
    /// may backtrack or give up, a short input would be over before the search had learnt that.
    pub dfas_lead: bool,
    /// Whether a match can be empty, so that an iteration must step past it.
    pub nullable: bool,
    /// Whether an attempt reads only a few bytes beyond its match, or at all if it fails.
    pub is_frugal: bool,
}

impl SearchStrategy {
    /// Whether a match can begin only at the start of the input.
    pub fn is_anchored(&self) -> bool {
        matches!(self.prefilter.prefilter, Prefilter::Anchored)
    }

    pub(super) fn choose(
        facts: &Facts<'_>,
        code: Option<&Code>,
        automata: &Automata,
        prefilters: Options,
        forced: Option<Forced>,
    ) -> Self {
        let Options { rated: mut rejected, for_ascii, gate, .. } = prefilters;
        let has_fields = facts.pattern.names.iter().flatten().count() >= LEAST_FIELDS;
        let mut kinds = rejected.iter().map(|rated| &rated.prefilter);
        let wanted = match forced {
            None if automata.exist() && hashes_in_vain(&rejected[0]) => {
                kinds.position(|kind| matches!(kind, Prefilter::Everywhere))
            }
            None if has_fields => without_long_scan_back(&rejected),
            None | Some(Forced::Dfa) => None,
            Some(Forced::Direct) => (rejected.len() > 1).then_some(1),
            Some(Forced::Lazy) => kinds.position(|kind| matches!(kind, Prefilter::Before(_))),
            Some(Forced::Machine) => kinds.position(|kind| matches!(kind, Prefilter::Everywhere)),
        };
        let mut prefilter = rejected.remove(wanted.unwrap_or(0));
        let has_shortcuts = forced != Some(Forced::Machine);

        // In other scripts this one passes every position, so it needs automata to turn to.
        if let Some(for_ascii) = for_ascii
            && automata.exist()
            && wanted.is_none()
            && prefilter.cost > LEAST_COST_FOR_ASCII
            && for_ascii.cost < prefilter.cost / LEAST_GAIN_FOR_ASCII
        {
            rejected.insert(0, std::mem::replace(&mut prefilter, for_ascii));
        }

        let root = &facts.pattern.root;
        let ends_at_end = has_shortcuts && Facts::ends_at_end(root);
        let width = facts.width(root);
        // Lengths beyond 31 bits would not compile for every target. A looser bound is safe.
        let fits = |length: &usize| i32::try_from(*length).is_ok();
        let leading_run = code.and_then(|code| code.leading_run);
        let is_record =
            has_shortcuts && code.is_some() && prefilter.prefilter.finder().is_some() && has_fields;
        Self {
            record_starts: is_record
                .then(|| facts.next(root, &facts.anything()).class.first_bytes()),
            knows_leading_run: leading_run.is_some_and(|set| prefilter.prefilter.finds_just(set)),
            may_give_up: code.is_none_or(|code| code.prefix_risk.may_give_up()),
            shortest: Some(width.min)
                .filter(|&min| min >= LEAST_TESTED_LENGTH)
                .filter(fits)
                .unwrap_or(0),
            longest_at_end: Some(width.max).filter(|_| ends_at_end).filter(fits),
            last_bytes: ends_at_end.then(|| prefilter::last_bytes(root)).flatten(),
            gate: gate.filter(|_| has_shortcuts),
            edges: (automata.exist() && automata.are_exact())
                .then(|| captures::fixed_edges(facts))
                .flatten(),
            dfas_lead: automata.exist()
                && match code.map(|code| code.prefix_risk) {
                    None | Some(Risk::Speculates) => prefilter.cost > prefilter::DFA_BYTE,
                    Some(Risk::Backtracks) => prefilter.cost > 2.0 * prefilter::DFA_BYTE,
                    Some(Risk::None | Risk::Recurses) => false,
                },
            nullable: facts.nullable(root),
            is_frugal: code.is_some_and(|code| !code.prefix_risk.may_give_up()) && is_frugal(facts),
            prefilter,
            rejected,
        }
    }
}

/// Whether the pattern is a few short parts, perhaps with a run at its end, as names and keywords are.
fn is_frugal(facts: &Facts<'_>) -> bool {
    const SHORT: usize = 64;
    let mut parts = facts.pattern.root.parts();
    let is_run = |part: &mut &Node| matches!(part, Node::Repeat { body, counts, .. } if body.as_class().is_some() && counts.min as usize <= SHORT);
    parts.pop_if(is_run);
    !facts
        .pattern
        .root
        .any(&|node| matches!(node, Node::Ahead { body, .. } if facts.width(body).max > SHORT))
        && parts.iter().all(|part| facts.width(part).max <= SHORT)
}

/// If the best of the prefilters for a record scans back over many parts: a good one for its start. Their costs assume
/// that candidates are rare, but in a log nearly every line has one.
fn without_long_scan_back(rated: &[Rated]) -> Option<usize> {
    const MANY_STAGES: usize = 5;
    const GOOD_COST: f64 = 0.15;
    let Prefilter::Before(inner) = &rated[0].prefilter else { return None };
    let is_good =
        |other: &Rated| matches!(other.prefilter, Prefilter::At(_)) && other.cost < GOOD_COST;
    rated.iter().position(is_good).filter(|_| inner.preamble.0.len() >= MANY_STAGES)
}

/// Whether a hash would take longer than a DFA, as it does for a list with very short words in it. Most of that
/// time goes on positions that it refuses in the end, so a search would never notice and turn to the DFA.
fn hashes_in_vain(best: &Rated) -> bool {
    matches!(best.prefilter.finder(), Some(Finder::Hashed { gram: 2, .. }))
        && best.cost > prefilter::DFA_BYTE
}
