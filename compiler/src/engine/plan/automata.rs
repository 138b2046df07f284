//! Decides whether a pattern gets DFAs, and whether they are built with the program.
//!
//! They are the floor under a search: whatever the text, it is never much slower than they are. They also cost
//! build time and program size, so a pattern goes without where its attempts cannot waste much.

use super::Forced;
use crate::{
    engine::{
        dfa::{Dfas, Nfas, Obstacle},
        direct::Code,
        frequency,
        prefilter::{self, Weakness},
    },
    ir::{Facts, Node},
};
use automatch_runtime::engine::{Dfa, Ends};

/// An attempt that reads no more bytes than this, and cannot backtrack far, fails about as fast as a DFA.
const SHORT_ATTEMPT: usize = 64;

/// The finite automata of a pattern.
pub(in crate::engine) enum Automata {
    /// A test has forced another tier.
    Forced,
    /// Direct code tries every way, and its attempts cannot waste much.
    NotNeeded,
    /// They would help, but cannot be had.
    Impossible(Need, Obstacle),
    /// DFAs that are built with the program.
    Built(Need, Dfas),
    /// DFAs would be too large for that, or need conditions, so searches build them from these NFAs.
    Lazy(Need, Nfas),
}

/// Why a pattern needs automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Need {
    /// It has no direct code, so all else would be left to the machine.
    NoCode,
    /// Its direct code speculates, so that every miss would be left to the machine.
    Speculation,
    /// Its matches end where the input does and have no greatest length, so a search should run backwards.
    EndAnchor,
    /// Its direct code does for whole matches, but a search may make too many attempts.
    SlowSearch(Weakness),
    /// Its prefilter looks good, but a text could be full of candidates whose attempts fail late.
    Precaution,
    /// The same for attempts that only scan, and pass a field of their own before any that they share. It takes
    /// an odd text for dozens of those to overlap, which is worth small tables, but not the code of a lazy DFA.
    Overlap,
}

impl Need {
    fn of(facts: &Facts<'_>, code: Option<&Code>, weakness: Option<Weakness>) -> Option<Self> {
        let Some(code) = code else { return Some(Self::NoCode) };
        let root = &facts.pattern.root;
        let (is_anchored, width) = (Facts::begins_at_start(root), facts.width(root));
        if code.speculates {
            Some(Self::Speculation)
        } else if !is_anchored && Facts::ends_at_end(root) && width.max > SHORT_ATTEMPT {
            Some(Self::EndAnchor)
        } else if seldom_fails(facts) {
            None
        } else if let Some(weakness) = weakness {
            Some(Self::SlowSearch(weakness))
        } else if !prefilter::may_fail_late(&root.parts()) || is_tame(facts) {
            None
        } else if code.prefix_risk.may_give_up() {
            (width.max > SHORT_ATTEMPT && has_repetition(root)).then_some(Self::Precaution)
        } else {
            let parts = root.parts();
            let first_long = parts.iter().position(|part| facts.width(part).max > SHORT_ATTEMPT);
            let is_soon = first_long.is_some_and(|index| !is_tame_at(facts, &parts, index));
            let need = if is_soon { Self::Precaution } else { Self::Overlap };
            (!is_anchored && attempts_overlap(facts)).then_some(need)
        }
    }

    /// Whether whole matches need a DFA too.
    fn covers_whole_matches(self) -> bool {
        matches!(self, Self::NoCode | Self::Speculation)
    }

    /// The most entries of a table that is built with the program. Macros run unoptimised, so these are set
    /// by the time that it takes to reach them, and by their room: more where every call depends on them.
    fn most_entries(self) -> usize {
        match self {
            Self::NoCode | Self::Speculation => Dfa::MATCHED.into(),
            Self::EndAnchor | Self::SlowSearch(_) => 2048,
            Self::Precaution | Self::Overlap => 512,
        }
    }

    /// The most states of an NFA, each of which takes eight bytes of the program.
    fn most_states(self) -> usize {
        match self {
            Self::NoCode | Self::Speculation => Nfas::MOST_STATES,
            Self::EndAnchor | Self::SlowSearch(_) => Nfas::MOST_STATES / 4,
            Self::Precaution | Self::Overlap => Nfas::MOST_STATES / 16,
        }
    }
}

/// Whether nearly every attempt is sure to match by its first character, as in a tokenizer. A DFA could save
/// little there, and keeping it ready would slow each match.
fn seldom_fails(facts: &Facts<'_>) -> bool {
    const SURE_SHARE: f64 = 0.9;
    let root = &facts.pattern.root;
    let (first, sure) = (facts.next(root, &facts.anything()).class, facts.sure(root));
    // Text in another script is made of the wide members alone.
    first.wide == sure.wide
        && frequency::of(sure.narrow) >= SURE_SHARE * frequency::of(first.narrow)
}

/// Whether attempts have little to gain from a DFA, because no part reads the same text again and again.
fn is_tame(facts: &Facts<'_>) -> bool {
    let parts = facts.pattern.root.parts();
    (0..parts.len()).all(|index| is_tame_at(facts, &parts, index))
}

/// Whether the part at `index` is short, or a run that reads any text about once in a whole search.
///
/// A run that never gives back must be fenced for that, by a byte just before it that it cannot hold. One that
/// does must be endless, so that it remembers where it has failed, and have a literal after it to look for.
fn is_tame_at(facts: &Facts<'_>, parts: &[&Node], index: usize) -> bool {
    let literal = |index: usize| {
        if let Some(Node::Literal(bytes)) = parts.get(index) { &bytes[..] } else { &[] }
    };
    let part = parts[index];
    let is_last = parts[index + 1..].iter().all(|part| Facts::never_fails(part));
    let Node::Repeat { body, counts, .. } = part else {
        return facts.width(part).max <= SHORT_ATTEMPT || Facts::never_fails(part) && is_last;
    };
    let Some(held) = body.as_class().map(|class| class.all_bytes()) else { return false };
    let (before, after) = (literal(index.wrapping_sub(1)), literal(index + 1));
    // A search skips the leading run after a failure.
    let is_fenced = index == 0 || before.iter().any(|&byte| !held.contains(byte));
    match after {
        _ if is_last || facts.width(part).is_fixed() => true,
        [first, ..] if !held.contains(*first) => is_fenced,
        [_, _, ..] => counts.max.is_none(),
        _ => false,
    }
}

fn has_repetition(root: &Node) -> bool {
    root.any(&|node| matches!(node, Node::Repeat { .. }))
}

/// Whether a long repetition can run over the start of a later attempt, which may then run over it again.
fn attempts_overlap(facts: &Facts<'_>) -> bool {
    let root = &facts.pattern.root;
    let first = facts.next(root, &facts.anything()).class;
    root.any(&|node| {
        matches!(node, Node::Repeat { .. })
            && facts.width(node).max > SHORT_ATTEMPT
            && !facts.alphabet(node).is_disjoint(&first)
    })
}

impl Automata {
    pub(super) fn choose(
        facts: &Facts<'_>,
        code: Option<&Code>,
        weakness: Option<Weakness>,
        forced: Option<Forced>,
    ) -> Self {
        if matches!(forced, Some(Forced::Direct | Forced::Machine)) {
            return Self::Forced;
        }
        let is_lazy = forced == Some(Forced::Lazy);
        let need = Need::of(facts, code, weakness).or(is_lazy.then_some(Need::Precaution));
        let Some(need) = need else { return Self::NotNeeded };
        let nfas = match Nfas::of_simplified(facts, need.most_states()) {
            Ok(nfas) => nfas,
            Err(obstacle) => return Self::Impossible(need, obstacle),
        };
        match nfas.complete(need.covers_whole_matches(), need.most_entries()).filter(|_| !is_lazy) {
            Some(dfas) => Self::Built(need, dfas),
            None if need == Need::Overlap && !is_lazy => Self::NotNeeded,
            None => Self::Lazy(need, nfas),
        }
    }

    pub fn dfas(&self) -> Option<&Dfas> {
        if let Self::Built(_, dfas) = self { Some(dfas) } else { None }
    }

    pub fn nfas(&self) -> Option<&Nfas> {
        if let Self::Lazy(_, nfas) = self { Some(nfas) } else { None }
    }

    /// How they find both ends of a match, if there are any.
    pub fn ends(&self) -> Option<Ends> {
        self.dfas().map(|dfas| dfas.ends).or(self.nfas().map(|nfas| nfas.ends))
    }

    /// Whether each match of theirs is one of the pattern. If not, they only rule out where none is.
    pub fn are_exact(&self) -> bool {
        self.dfas()
            .map(|dfas| dfas.is_exact)
            .or(self.nfas().map(|nfas| nfas.is_exact))
            .unwrap_or(true)
    }

    /// Leaves the end of each match that they find to another tier.
    pub(super) fn make_inexact(&mut self) {
        match self {
            Self::Built(_, Dfas { is_exact, .. }) | Self::Lazy(_, Nfas { is_exact, .. }) => {
                *is_exact = false
            }
            Self::Forced | Self::NotNeeded | Self::Impossible(..) => {}
        }
    }

    pub fn exist(&self) -> bool {
        self.ends().is_some()
    }

    /// Whether one of them decides the whole matches that direct code gives up on.
    pub fn judge_whole_matches(&self) -> bool {
        matches!(self, Self::Built(need, _) | Self::Lazy(need, _) if need.covers_whole_matches())
    }
}
