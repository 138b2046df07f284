//! The plan in a line for each tier, as `automatch explain --tier` shows it.

use super::{Automata, NoCode, Plan, Storage, Tier};
use crate::engine::{dfa::Obstacle, direct::Risk};
use std::fmt::{self, Display};

/// Says which tiers run the pattern, and why.
impl Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "tier:     {}", self.tier())?;
        match &self.direct {
            Ok(code) => writeln!(f, "direct:   a whole match {}", code.whole_risk),
            Err(why) => writeln!(f, "direct:   none: {why}"),
        }?;
        writeln!(f, "DFA:      {}", self.automata)?;
        writeln!(f, "machine:  {}", self.machine)?;
        writeln!(f, "search:   {}", self.search.prefilter.prefilter)?;
        write!(f, "captures: {}", self.storage)
    }
}

impl Display for Tier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Direct => "direct code",
            Self::Dfa => "DFA",
            Self::Machine => "memoised machine",
        })
    }
}

impl Display for Risk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::None => "takes a bounded number of passes, and never hands over",
            Self::Backtracks => {
                "has loops or retries, and hands over if its work outgrows the input"
            }
            Self::Recurses => {
                "hands over when recursion gets deep, or when its work outgrows the input"
            }
            Self::Speculates => {
                "tries the first way through an ambiguous repetition, and hands over if that fails"
            }
        })
    }
}

impl Display for NoCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Forced => "another tier is forced",
            Self::TooLarge => "it would be too large",
            Self::Order => {
                "only the machine tries the ways of this loop in the regex crate's order"
            }
        })
    }
}

impl Display for Automata {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Forced => "none: another tier is forced",
            Self::NotNeeded => {
                "none: direct code tries every way, and a search has few places to try"
            }
            Self::Impossible(_, Obstacle::TooLarge) => "none: it would be too large",
            Self::Impossible(_, Obstacle::Recursion) => "none: the pattern has recursion",
            Self::Built(_, dfas) => return dfas.fmt(f),
            Self::Lazy(..) => {
                "cannot be built ahead, so each thread builds the states that it meets"
            }
        })
    }
}

impl Display for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Slots(0) => write!(f, "none"),
            Self::Slots(count) | Self::Last { sites: count, .. } => {
                write!(f, "{count}, kept without allocating")
            }
            Self::Log(_) => write!(f, "kept in a list on the heap"),
        }
    }
}
