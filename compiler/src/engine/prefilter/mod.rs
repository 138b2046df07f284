//! Prefilters: scans that tell a search at which positions a match can begin.
//!
//! A prefilter may pass positions at which no match begins, but must never pass over one at which a match
//! does. So the choice among them decides speed alone, and rests on estimates: costs are in nanoseconds
//! for each byte of a typical haystack, whose bytes are as common as [`Haystack`] says.

mod describe;
mod finder;
mod gate;
mod inner;
pub(super) mod nibbles;
mod openings;
mod outline;
mod preamble;

use super::{frequency::Haystack, leading_run::LeadingRun};
use crate::ir::{ByteSet, Facts, Look, NamedClass, Next, Node};
use automatch_runtime::scan::{self, MAX_OFFSET};
use finder::ATTEMPT;
pub(super) use finder::{ByteProbe, Finder, Probes, SetProbe};
pub(super) use gate::Gate;
use openings::Encodings;
use outline::Cover;
pub(super) use preamble::{Preamble, Stage};

/// How many bytes of each opening a finder gets. A hash takes eight at each of eight offsets.
const DEPTH: usize = 15;
/// The cost from which a search may turn out slower than a DFA, which takes a load for each byte.
pub(super) const SLOW: f64 = 0.8;
/// What a position costs at the most, since a DFA takes over where attempts are slower.
pub(super) const DFA_BYTE: f64 = 2.5;
/// The cost of trying every position. An attempt costs a little less where nothing has to be found first.
const EVERYWHERE: f64 = 0.85 * ATTEMPT;
/// A match of at least so many bytes fills much of a line.
const LONG_MATCH: usize = 48;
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
    /// The bytes that a match can begin with, or if `is_behind`, that it can begin after.
    pub first: ByteSet,
    pub is_behind: bool,
    /// All of a match that comes before the part.
    pub preamble: Preamble,
    /// How many of the preamble's last bytes the finder probes too. Its candidates lie that much earlier.
    /// It is no more than the preamble's least width, so that they never lie before the input.
    pub probed: usize,
    /// Whether the part may also be the end of the input, which no finder passes.
    pub or_end: bool,
}

impl Inner {
    /// Lends its preamble, as the runtime takes it, to `read`.
    pub fn with_preamble<R>(&self, read: impl FnOnce(&scan::Preamble<'_>) -> R) -> R {
        debug_assert!(self.probed <= self.preamble.merged().width.min);
        // Widths beyond 32 bits would not compile for every target. A looser bound is safe.
        let bound = |most: usize| if u32::try_from(most).is_ok() { most } else { usize::MAX };
        let stages = self.preamble.0.iter().rev().map(|stage| scan::Stage {
            table: nibbles::table(stage.set),
            bytes: bound(stage.width.max),
            chars: if stage.chars < stage.width.max { bound(stage.chars) } else { usize::MAX },
        });
        read(&scan::Preamble {
            min: self.preamble.merged().width.min.min(i32::MAX as usize),
            probed: self.probed,
            or_end: self.or_end,
            has_last_byte: self.preamble.0.last().is_some_and(|stage| stage.width.min > 0),
            stages: &Vec::from_iter(stages),
        })
    }
}

/// A prefilter, and the cost of a search with it.
#[derive(Clone)]
pub(super) struct Rated {
    pub prefilter: Prefilter,
    pub cost: f64,
}

/// The prefilters that a pattern could have.
pub(super) struct Options {
    /// Those that suit any text, cheapest first. There is at least one.
    pub rated: Vec<Rated>,
    /// Why a search may be slow even with the cheapest, if it may.
    pub weakness: Option<Weakness>,
    /// For such a search, one that suits ASCII, and passes every position in other scripts.
    pub for_ascii: Option<Rated>,
    /// What a short input must hold, if a search should test that first.
    pub gate: Option<Gate>,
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

/// What rating the prefilters of one pattern needs to know.
struct Survey<'f> {
    facts: &'f Facts<'f>,
    haystack: Haystack,
    encodings: Encodings,
    /// The bytes that a match can begin with.
    first: ByteSet,
    /// Whether a failed attempt rules out its whole leading run.
    skips_runs: bool,
}

/// Rates each kind of prefilter. If the pattern `backtracks`, an attempt may take several passes.
pub(super) fn options(facts: &Facts<'_>, backtracks: bool) -> Options {
    let root = &facts.pattern.root;
    let (parts, haystack) = (root.parts(), Haystack::suited_to(root));
    let is_anchored = Facts::begins_at_start(root);
    // An anchor lets a search fail as soon as a gate could, unless the attempt backtracks. A long match leaves a
    // finder so few positions in a line that it is as quick.
    let needs_gate = if is_anchored {
        backtracks
    } else {
        !Facts::ends_at_end(root) && facts.width(root).min < LONG_MATCH
    };
    let gate = needs_gate.then(|| gate::choose(&parts, &haystack)).flatten();
    if is_anchored {
        let rated = vec![Rated { prefilter: Prefilter::Anchored, cost: 0.0 }];
        return Options { rated, weakness: None, for_ascii: None, gate };
    }
    let next = facts.next(root, &facts.anything());
    let survey = Survey {
        facts,
        haystack,
        encodings: Encodings::default(),
        first: next.class.first_bytes(),
        skips_runs: LeadingRun::of(root, facts.pattern.unit).is_some(),
    };
    let rate = |found: finder::Rated, place: fn(Finder) -> Prefilter| Rated {
        cost: found.cost(),
        prefilter: place(found.finder),
    };

    let mut rated = vec![Rated { prefilter: Prefilter::Everywhere, cost: EVERYWHERE }];
    rated.extend(survey.finder(&parts, &[], f64::INFINITY).map(|found| rate(found, Prefilter::At)));
    if let Some(behind) = parts.first().and_then(|part| byte_behind(part, &next)) {
        rated.extend(
            survey
                .finder(&parts, &[behind], f64::INFINITY)
                .map(|found| rate(found, Prefilter::After)),
        );
    }
    rated.extend(survey.inner(&parts, least_cost(&rated, f64::INFINITY)));
    // The sort is stable, so of two that cost the same, the simpler wins.
    rated.sort_by(|a, b| a.cost.total_cmp(&b.cost));

    let weakness = survey.weakness(&rated[0], backtracks).filter(|_| may_fail_late(&parts));
    let for_ascii = survey.finder_among_ascii(&parts).map(|found| rate(found, Prefilter::At));
    Options { rated, weakness, for_ascii, gate }
}

/// The least cost among `rated` and a `rival`.
fn least_cost(rated: &[Rated], rival: f64) -> f64 {
    rated.iter().map(|rated| rated.cost).fold(rival, f64::min)
}

impl Survey<'_> {
    /// The cheapest finder for the start of `parts`, or for the bytes `behind` that.
    fn finder(&self, parts: &[&Node], behind: &[ByteSet], rival: f64) -> Option<finder::Rated> {
        let from_behind = |mut opening: Vec<ByteSet>| {
            opening.splice(..0, behind.iter().copied());
            opening.truncate(MAX_OFFSET + 1);
            opening
        };
        let outline = from_behind(outline::of(parts, Cover::All, &self.encodings));
        let openings =
            || openings::of(parts, DEPTH, &self.encodings).into_iter().map(from_behind).collect();
        finder::choose(&outline, openings, &self.haystack, rival)
    }

    /// The finder for the start of `parts` that takes each character for one byte, if any may be longer.
    fn finder_among_ascii(&self, parts: &[&Node]) -> Option<finder::Rated> {
        let root = &self.facts.pattern.root;
        let is_mixed = |node: &Node| matches!(node, Node::Class(class) if !class.wide.is_empty() && !class.narrow.is_empty());
        if !root.any(&is_mixed) || self.haystack.is_abroad {
            return None;
        }
        let mut outline = outline::of(parts, Cover::Narrow, &self.encodings);
        outline.truncate(self.facts.width(root).min);
        finder::ascii_sets(&outline, &self.haystack)
    }

    /// What makes `best` slow, on a typical haystack or on one that is likely enough.
    fn weakness(&self, best: &Rated, backtracks: bool) -> Option<Weakness> {
        if best.cost > SLOW {
            return Some(Weakness::ManyCandidates);
        }
        if let Prefilter::Before(inner) = &best.prefilter
            && backtracks
            && inner.preamble.0.iter().any(|stage| {
                stage.width.max == usize::MAX && self.haystack.share(stage.set) > NEARLY_EVERYTHING
            })
        {
            let cost = self.haystack.share(inner.first) * ATTEMPT / inner::RUN_LENGTH;
            return (cost > SLOW).then_some(Weakness::EndlessPreamble);
        }
        let is_script = |node: &Node| matches!(node, Node::Class(class) if !class.wide.is_empty() && !class.wide.is_all());
        let probes_sets = matches!(best.prefilter.finder(), Some(Finder::Sets(_)));
        (probes_sets && self.facts.pattern.root.any(&is_script)).then_some(Weakness::OtherScripts)
    }
}

/// The bytes that a match of `root` can end in, unless it can be empty.
pub(super) fn last_bytes(root: &Node) -> Option<ByteSet> {
    outline::of_end(&[root], 1, &Encodings::default()).pop()
}

/// Whether an attempt can get some way and then fail. One that fails at once, or hardly ever, wastes
/// nothing that a DFA could save. A part of two nodes or fewer is a literal, a class or a run.
pub(super) fn may_fail_late(parts: &[&Node]) -> bool {
    parts.iter().skip(1).any(|part| !Facts::never_fails(part))
        || parts.iter().any(|part| part.size() > 2)
}

/// The bytes that break a line for `look`, which tests for the start or the end of one.
fn line_breaks(look: Look) -> ByteSet {
    let only_lf = matches!(look, Look::LfStart | Look::LfEnd);
    if only_lf { ByteSet::of(b'\n') } else { ByteSet::from_iter(*b"\r\n") }
}

/// If `part` tests for the start of a line: what comes before, unless the input begins there.
fn line_break_behind(part: &Node) -> Option<ByteSet> {
    let Node::Look(look @ (Look::LfStart | Look::LineStart)) = *part else { return None };
    Some(line_breaks(look))
}

/// What the byte before a match must be, if the match begins with `part` and has `first` next.
fn byte_behind(part: &Node, first: &Next) -> Option<ByteSet> {
    if let Node::Behind { body, negated } = part {
        let class = body.as_class()?;
        let ending_wide =
            if class.wide.is_empty() { ByteSet::EMPTY } else { ByteSet::range(0x80, 0xBF) };
        return Some(if *negated { !class.narrow } else { class.narrow | ending_wide });
    }
    let Node::Look(look) = *part else { return None };
    match look {
        Look::LineStart | Look::LfStart => Some(line_breaks(look)),
        // With a word character after the test, the one before it is none, and so no ASCII one.
        Look::Word { ascii, .. } if look.fails_within_words() && !first.end => {
            let word = NamedClass::word(ascii);
            first.class.without(&word).is_empty().then_some(!word.narrow)
        }
        Look::Start | Look::End | Look::LineEnd | Look::LfEnd | Look::Word { .. } => None,
    }
}

impl Prefilter {
    pub fn finder(&self) -> Option<&Finder> {
        match self {
            Self::Anchored | Self::Everywhere => None,
            Self::At(finder) | Self::After(finder) | Self::Before(Inner { finder, .. }) => {
                Some(finder)
            }
        }
    }

    /// Whether the candidates are just the positions that hold a member of `set`.
    pub fn finds_just(&self, set: ByteSet) -> bool {
        // A finder for a longer needle leaves out the last positions, where a run would then seem to stop.
        let Self::At(Finder::Sets(Probes { probes, shortest: 1, .. })) = self else { return false };
        probes[..] == [SetProbe { offset: 0, table: nibbles::table(set) }] && nibbles::is_exact(set)
    }
}
