//! Plans direct code: functions made of the steps that the runtime's `Cursor` offers.
//!
//! A pattern is planned from its end to its start, so each node knows what follows it. Where that
//! proves that only one of a node's ways can matter, the node is *atomic*: it becomes a plain step, and
//! nothing backtracks into it. Any other node gets the rest of the pattern as a continuation, and calls
//! that once for each of its ways.
//!
//! | Stage | File | Gives |
//! |---|---|---|
//! | Prove nodes atomic | `follow`, `atomic` | answers for the planner |
//! | Turn nodes into steps | `planner`, `choice`, `common_run`, `repeat`, `records` | a [`Draft`](draft::Draft) |
//! | Merge the code for whole matches and prefixes | `share` | a smaller draft |
//! | Decide how each step is carried out | `finish`, `stretches` | the [`Code`] |

mod atomic;
mod choice;
mod common_run;
mod draft;
mod dump;
mod finish;
mod follow;
mod planner;
mod records;
mod repeat;
mod share;
mod step;
pub(super) mod stretches;

use super::{keywords::Tries, plan::Storage};
use crate::ir::{ByteSet, Class, Facts};
pub(super) use dump::quoted;
use planner::Planner;
use std::collections::BTreeMap;
pub(super) use step::{Case, Edge, Function, OpenRun, Step};

/// The direct code of a pattern, with nothing left to decide.
pub(super) struct Code {
    /// Matches from a position on, ending anywhere. Searches run it too.
    pub prefix: Body,
    /// Matches from a position to the end of the input, unless `prefix` does that too when told to.
    pub whole: Option<Body>,
    /// After a failed attempt, gives the position from which a search goes on.
    pub resume: Option<Body>,
    /// What each [`Function`] stands for.
    pub functions: Vec<Body>,
    /// The function of each rule that is called.
    pub rules: BTreeMap<usize, Function>,
    /// The classes that need a table.
    pub wide_classes: Vec<WideClass>,
    /// What can go wrong in a whole match.
    pub whole_risk: Risk,
    /// What can go wrong in a prefix, and so in an attempt of a search.
    pub prefix_risk: Risk,
    /// Whether it has a [`Step::Speculate`] anywhere, so that another tier must judge its misses.
    pub speculates: bool,
    /// How many runs memoise their failures.
    pub memoised_runs: usize,
    /// How many of those an earlier step may enter again and again.
    pub reentered_runs: usize,
    /// The members of its [`Step::LeadingRun`], if it has one of single bytes.
    pub leading_run: Option<ByteSet>,
}

/// One function.
pub(super) struct Body {
    pub steps: Vec<Step>,
    /// Whether it reaches a [`Step::EndIfWhole`], and so must be told if the match is to be whole.
    pub is_generic: bool,
}

/// A class with members beyond ASCII.
#[derive(Clone, PartialEq)]
pub(super) struct WideClass {
    pub class: Class,
    /// The bytes that a run of it may skip with vectors, without decoding them.
    pub skipped: ByteSet,
}

/// The likeliest reason for which direct code gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Risk {
    /// None: each step runs a bounded number of times, so the time is linear without being watched.
    None,
    /// It loops or backtracks, and may run out of fuel.
    Backtracks,
    /// It also recurses, and may run out of stack.
    Recurses,
    /// It tries only the preferred way through an ambiguous loop, which may fail.
    Speculates,
}

impl Risk {
    pub fn may_give_up(self) -> bool {
        self != Self::None
    }
}

/// Plans the simplified pattern of `facts`, unless its code would be too large.
pub(super) fn plan(facts: &Facts<'_>, tries: &Tries, storage: Storage) -> Option<Code> {
    let mut draft = Planner::new(facts, tries, storage.restored()).draft()?;
    share::share(&mut draft);
    Some(finish::finish(&draft, storage.slots().is_some(), facts.pattern.unit))
}
