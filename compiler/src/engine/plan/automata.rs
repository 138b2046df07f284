//! Decides whether a pattern gets DFAs.
//!
//! They cost build time and program size, and the time is linear without them. So a pattern gets them only
//! where the other tiers are expected to be slow.

use super::Tier;
use crate::{
    engine::{
        dfa::{self, Dfas, Nfas, Obstacle},
        direct::Code,
        prefilter::Weakness,
    },
    ir::Pattern,
};

/// The finite automata of a pattern.
pub(in crate::engine) enum Automata {
    /// A test has forced another tier.
    Forced,
    /// Direct code tries every way, and the prefilter leaves a search few places to try.
    NotNeeded,
    /// They would help, but cannot be had.
    Impossible(Need, Obstacle),
    /// DFAs that are built with the program.
    Built(Need, Dfas),
    /// DFAs would be too large for that, so a long search builds the states that it meets from these NFAs.
    Lazy(Need, Nfas),
}

/// Why a pattern needs automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Need {
    /// It has no direct code, so all else would be left to the machine.
    NoCode,
    /// Its direct code speculates, so that every miss would be left to the machine.
    Speculation,
    /// Its direct code does for whole matches, but a search may make too many attempts.
    SlowSearch(Weakness),
}

impl Automata {
    pub(super) fn choose(
        pattern: &Pattern,
        code: Option<&Code>,
        weakness: Option<Weakness>,
        forced: Option<Tier>,
    ) -> Self {
        if matches!(forced, Some(Tier::Direct | Tier::Machine)) {
            return Self::Forced;
        }
        let need = match (code, weakness) {
            (None, _) => Need::NoCode,
            (Some(code), _) if code.speculates => Need::Speculation,
            (Some(_), Some(weakness)) => Need::SlowSearch(weakness),
            (Some(_), None) => return Self::NotNeeded,
        };
        match dfa::build(pattern, matches!(need, Need::SlowSearch(_))) {
            Ok(dfas) => Self::Built(need, dfas),
            Err(Obstacle::NotRegular) => Self::Impossible(need, Obstacle::NotRegular),
            Err(Obstacle::TooLarge) => match Nfas::of_simplified(pattern) {
                Some(nfas) => Self::Lazy(need, nfas),
                None => Self::Impossible(need, Obstacle::TooLarge),
            },
        }
    }

    pub fn dfas(&self) -> Option<&Dfas> {
        if let Self::Built(_, dfas) = self { Some(dfas) } else { None }
    }

    pub fn nfas(&self) -> Option<&Nfas> {
        if let Self::Lazy(_, nfas) = self { Some(nfas) } else { None }
    }
}
