//! Prefilters: scans that tell a search at which positions a match can begin.
//!
//! A prefilter may pass positions at which no match begins, but must never pass over one at which a match
//! does. So the choice among them decides speed alone, and rests on estimates: costs are in nanoseconds
//! for each byte of a typical haystack, whose bytes are as common as [`frequency`] says.

mod describe;
mod finder;
mod inner;
mod nibbles;
mod openings;

use super::{frequency, leading_run::LeadingRun};
use crate::ir::{ByteSet, Facts, Look, NamedClass, Next, Node, Width};
use finder::ATTEMPT;
pub(super) use finder::{ByteProbe, Finder, SetProbe};

/// The cost from which a search may turn out slower than a DFA, which takes a load for each byte.
pub(super) const SLOW: f64 = 0.8;
/// The cost of trying every position. An attempt costs a little less where nothing has to be found first.
const EVERYWHERE: f64 = 0.85 * ATTEMPT;
/// A class that holds more of a typical haystack than this is taken never to end.
const NEARLY_EVERYTHING: f64 = 0.999;

/// Where a search tries to match. Each is the method of the same name on the runtime's `Starts`.
#[derive(Clone)]
pub(super) enum Prefilter {
    /// At the start of the input only.
    Anchored,
    /// At every position.
    Everywhere,
    /// At each candidate of a finder for the first bytes of a match.
    At(Finder),
    /// After each candidate of a finder that also probes the byte before a match.
    After(Finder),
    /// Before each candidate of a finder for a part inside the match.
    Before(Inner),
}

/// A prefilter that finds a part inside every match, and scans back to where the match can begin.
#[derive(Clone)]
pub(super) struct Inner {
    pub finder: Finder,
    /// The bytes that a match can begin with.
    pub first: ByteSet,
    /// The width of the *preamble*, which is all of a match that comes before the part.
    pub preamble: Width,
    /// The bytes that the preamble can hold.
    pub in_preamble: ByteSet,
}

/// A prefilter, and the cost of a search with it.
#[derive(Clone)]
pub(super) struct Rated {
    pub prefilter: Prefilter,
    pub cost: f64,
}

/// The prefilters that a pattern could have.
pub(super) struct Survey {
    /// Those that suit any text, cheapest first. There is at least one.
    pub rated: Vec<Rated>,
    /// Why a search may be slow even with the cheapest, if it may.
    pub weakness: Option<Weakness>,
    /// For such a search, one that suits ASCII, and passes every position in other scripts.
    pub for_ascii: Option<Rated>,
}

/// Why a search by attempts may turn out slower than a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Weakness {
    /// On a typical haystack, the prefilter passes too many positions.
    ManyCandidates,
    /// The preamble can hold nearly any text, so one candidate opens every position before it.
    EndlessPreamble,
    /// Probes for bytes cannot tell the members of a class from the rest of their script.
    OtherScripts,
}

/// Rates each kind of prefilter. If the pattern `backtracks`, an attempt may take several passes.
pub(super) fn survey(facts: &Facts<'_>, backtracks: bool) -> Survey {
    let root = &facts.pattern.root;
    let parts = root.parts();
    if parts.first() == Some(&&Node::Look(Look::Start)) {
        let rated = vec![Rated { prefilter: Prefilter::Anchored, cost: 0.0 }];
        return Survey { rated, weakness: None, for_ascii: None };
    }
    let rate = |found: finder::Rated, place: fn(Finder) -> Prefilter| Rated {
        cost: found.cost(),
        prefilter: place(found.finder),
    };
    let first = facts.next(root, &facts.anything());
    let openings = openings::of(&parts);

    let mut rated = vec![Rated { prefilter: Prefilter::Everywhere, cost: EVERYWHERE }];
    rated.extend(finder::choose(&openings).map(|found| rate(found, Prefilter::At)));
    if let Some(behind) = parts.first().and_then(|part| byte_behind(part, &first)) {
        let longer: Vec<_> =
            openings.iter().map(|opening| [&[behind], &opening[..]].concat()).collect();
        rated.extend(finder::choose(&longer).map(|found| rate(found, Prefilter::After)));
    }
    let skips_runs = LeadingRun::of(root).is_some();
    rated.extend(inner::plan(facts, &parts, first.class.first_bytes(), skips_runs));
    // The sort is stable, so of two that cost the same, the simpler wins.
    rated.sort_by(|a, b| a.cost.total_cmp(&b.cost));

    let weakness = weakness(&rated[0], root, backtracks).filter(|_| may_fail_late(&parts));
    let for_ascii = weakness
        .and_then(|_| finder::ascii_sets(&openings::among_ascii(&parts)))
        .map(|found| rate(found, Prefilter::At));
    Survey { rated, weakness, for_ascii }
}

/// What makes `best` slow, on a typical haystack or on one that is likely enough.
fn weakness(best: &Rated, root: &Node, backtracks: bool) -> Option<Weakness> {
    if best.cost > SLOW {
        return Some(Weakness::ManyCandidates);
    }
    if let Prefilter::Before(inner) = &best.prefilter
        && backtracks
        && inner.preamble.max == usize::MAX
        && frequency::of(inner.in_preamble) > NEARLY_EVERYTHING
    {
        let cost = frequency::of(inner.first) * ATTEMPT / inner::RUN_LENGTH;
        return (cost > SLOW).then_some(Weakness::EndlessPreamble);
    }
    let is_script = |node: &Node| matches!(node, Node::Class(class) if !class.wide.is_empty() && !class.wide.is_all());
    let probes_sets = matches!(best.prefilter.finder(), Some(Finder::Sets(_)));
    (probes_sets && root.any(&is_script)).then_some(Weakness::OtherScripts)
}

/// Whether an attempt can get some way and then fail. One that fails at once, or hardly ever, wastes
/// nothing that a DFA could save. A part of two nodes or fewer is a literal, a class or a run.
fn may_fail_late(parts: &[&Node]) -> bool {
    parts.iter().skip(1).any(|part| !Facts::never_fails(part))
        || parts.iter().any(|part| part.size() > 2)
}

/// What the byte before a match must be, if the match begins with `part` and has `first` next.
fn byte_behind(part: &Node, first: &Next) -> Option<ByteSet> {
    let Node::Look(look) = *part else { return None };
    match look {
        Look::LineStart => Some(ByteSet::from_iter(*b"\r\n")),
        Look::LfStart => Some(ByteSet::of(b'\n')),
        // With a word character after the test, the one before it is none, and so no ASCII one.
        Look::Word { ascii, .. } if look.fails_within_words() && !first.end => {
            let word = NamedClass::word(ascii);
            first.class.without(&word).is_empty().then_some(!word.narrow)
        }
        Look::Start | Look::End | Look::LineEnd | Look::LfEnd | Look::Word { .. } => None,
    }
}

impl Prefilter {
    fn finder(&self) -> Option<&Finder> {
        match self {
            Self::Anchored | Self::Everywhere => None,
            Self::At(finder) | Self::After(finder) | Self::Before(Inner { finder, .. }) => {
                Some(finder)
            }
        }
    }

    /// Whether the candidates are just the positions that hold a member of `set`.
    pub fn finds_just(&self, set: ByteSet) -> bool {
        let Self::At(Finder::Sets(probes)) = self else { return false };
        probes[..] == [SetProbe { offset: 0, table: nibbles::table(set) }] && nibbles::is_exact(set)
    }
}
