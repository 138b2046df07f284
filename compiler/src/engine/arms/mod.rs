//! Plans an enum. Each arm gets the plan that it would have alone, and this adds what tells which arms are worth
//! trying.
//!
//! | Stage | File | Gives |
//! |---|---|---|
//! | Reduce each arm to what a walk can follow without backtracking | `skeleton` | a list of tokens |
//! | Pick the bytes that tell those apart | `selector` | the probes for whole matches, and for any in a large enum |
//! | Merge them where they begin alike | `tree` | the decision tree for the prefixes of a small one |
//! | Find the bytes that a lexer is sure to skip | `blanks` | their set |
//! | Pick a few bytes that each match of an arm holds | `clues`, `sieve` | the sieve's tables |
//! | Join the arms into one pattern, for searches | `union` | its IR |
//! | Prove that earlier arms leave an arm nothing | `shadows` | a warning |

mod blanks;
mod clues;
mod dump;
mod moves;
mod selector;
mod shadows;
mod sieve;
mod skeleton;
mod tree;
mod union;

use super::{Forced, Plan, plan::Storage};
use crate::{
    ir::{self, ByteSet, Facts, Marked, Node, Pattern},
    limits::Limit,
};
pub(super) use {
    moves::Move,
    selector::{Selector, Spot, Table},
    sieve::Tables,
    tree::{Decision, Tree},
};

/// The most steps of direct code that a lexer's loop is given inline. A literal counts as one. rustc's time
/// grows faster than the size of a function, and a larger enum is seldom a lexer.
const MOST_INLINED_STEPS: usize = 1200;

/// An arm, as the front end hands it over.
pub(crate) struct Arm<'p> {
    pub pattern: &'p Pattern,
    /// The same with the blocks of `std` marked, if it has any.
    pub marked: Option<&'p Marked>,
    /// Whether its captures must be kept in order even where none repeats.
    pub needs_log: bool,
    /// Whether its tokens are dropped.
    pub is_skipped: bool,
}

/// How one arm is matched.
pub enum ArmPlan {
    /// By comparing with these bytes, which is all that the arm is. Lists of thousands of words are built from
    /// such arms, so they get no engine.
    Literal(Vec<u8>),
    /// By an engine of its own.
    Engine(Box<Plan>),
}

/// Everything that is decided about an enum before Rust is written, but for the plan of its union.
pub struct EnumPlan {
    /// The plan of each arm.
    pub arms: Vec<ArmPlan>,
    /// Whether a prefix is the longest match of any arm, rather than that of the first.
    pub longest: bool,
    /// Tells which arms may match at a position.
    pub(super) selector: Selector,
    /// Tries the arms that may match at a position in their order, if they are few enough to be inlined.
    pub(super) contest: Option<Tree>,
    /// The bytes that `tokens` skips without a contest.
    pub(super) blanks: ByteSet,
    pub(super) sieve: Option<Tables>,
    /// The simplified arms.
    patterns: Vec<Pattern>,
}

impl EnumPlan {
    /// Plans `arms`. A `forced` plan is followed in each, and also varies what they share.
    ///
    /// # Errors
    ///
    /// The number of an arm, and the limit that it exceeds.
    pub(crate) fn new(
        arms: &[Arm<'_>],
        longest: bool,
        forced: Option<Forced>,
    ) -> Result<Self, (usize, Limit)> {
        let (mut plans, mut patterns) = (Vec::new(), Vec::new());
        for (index, Arm { pattern, marked, needs_log, .. }) in arms.iter().enumerate() {
            let storage = Storage::choose(pattern, *needs_log);
            let pattern = ir::simplify(pattern).map_err(|limit| (index, limit))?;
            if let Node::Literal(bytes) = &pattern.root
                && pattern.names.is_empty()
            {
                plans.push(ArmPlan::Literal(bytes.clone()));
            } else {
                let plan = Plan::of_simplified(&pattern, *marked, storage, forced);
                plans.push(ArmPlan::Engine(Box::new(plan.map_err(|limit| (index, limit))?)));
            }
            patterns.push(pattern);
        }

        let skeleton = |pattern| match forced {
            Some(Forced::Machine) => skeleton::Skeleton::default(),
            _ => skeleton::of(&Facts::new(pattern)),
        };
        let skeletons = Vec::from_iter(patterns.iter().map(skeleton));
        let steps: usize = plans.iter().map(ArmPlan::steps).sum();
        let is_inlined = steps <= MOST_INLINED_STEPS && forced != Some(Forced::Lazy);
        let sieve = match forced {
            None | Some(Forced::Direct) => Tables::if_worthwhile(&patterns),
            Some(Forced::Dfa | Forced::Lazy) => Some(Tables::always_used(&patterns)),
            Some(Forced::Machine) => None,
        };
        Ok(Self {
            arms: plans,
            longest,
            selector: Selector::new(&skeletons),
            contest: is_inlined.then(|| tree::of(&skeletons)),
            blanks: blanks::of(&patterns, |arm| arms[arm].is_skipped, longest),
            sieve,
            patterns,
        })
    }

    /// The choice of all arms without their captures. Its matches begin where those of the enum may.
    pub(crate) fn union(&self) -> Pattern {
        union::of(&self.patterns)
    }

    /// The arms that may match the whole of `input`, in order. They are those that generated code would try.
    pub fn candidates(&self, input: &[u8]) -> Vec<usize> {
        let mut arms = self.selector.candidates(input, self.arms.len());
        if let Some(sieve) = &self.sieve {
            sieve.sift(input, &mut arms);
        }
        arms
    }
}

impl ArmPlan {
    /// Roughly how much code a prefix takes.
    fn steps(&self) -> usize {
        let Self::Engine(plan) = self else { return 1 };
        let of_code = |code: &super::direct::Code| {
            code.functions.iter().chain([&code.prefix]).map(|body| body.steps.len()).sum()
        };
        plan.direct.as_ref().map_or(1, of_code)
    }
}
