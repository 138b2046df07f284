//! The plan: everything that is decided about a pattern, as plain data.
//!
//! [`Plan::new`] is a list of decisions, each of which sees only those before it. They end in a strategy
//! for whole matches and one for searches. `automatch explain --plan` shows each with its reason.

mod automata;
mod captures;
mod dump;
mod search;
mod summary;
mod whole;

use super::{
    direct::{self, Code},
    keywords::Tries,
    machine::{self, Assembled},
    prefilter,
};
use crate::{
    ir::{self, Facts, Marked, Pattern},
    limits::Limit,
};
pub(crate) use captures::Runner;
pub(super) use {
    automata::Automata, captures::Storage, search::SearchStrategy, whole::WholeStrategy,
};

/// A way to run a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    /// Generated Rust.
    Direct,
    /// Tables of DFAs.
    Dfa,
    /// The memoised machine.
    Machine,
}

/// A plan that a test asks for, in place of the best one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Forced {
    /// Direct code without automata, and the second best prefilter.
    Direct,
    /// Automata without direct code.
    Dfa,
    /// Direct code beside a lazy DFA, and a prefilter for a place inside the match if there is one.
    Lazy,
    /// The machine alone, at every position. On long texts the other plans are held against this one.
    Machine,
}

/// Everything that is decided about a pattern before Rust is written.
pub struct Plan {
    /// Where the captures are kept.
    pub(super) storage: Storage,
    /// The machine's program. Every pattern has one: it is the last resort, and it explains failures.
    pub machine: Assembled,
    pub(super) direct: Result<Code, NoCode>,
    pub(super) automata: Automata,
    /// How `is_match`, `full_match` and `parse` use all that.
    pub(super) whole: WholeStrategy,
    /// How `find_iter` and the calls built on it do. `prefix_match` is one attempt of a search.
    pub(super) search: SearchStrategy,
}

/// Why a pattern has no direct code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NoCode {
    /// A test has forced another tier.
    Forced,
    TooLarge,
    /// Only the machine can try the ways of a regex's loop in that crate's order.
    Order,
}

impl Plan {
    /// Plans `pattern`. `needs_log` if its captures must be kept in order even where none repeats.
    /// If it has been `marked`, errors name those blocks. A `forced` plan is followed as far as the pattern allows.
    pub(crate) fn new(
        pattern: &Pattern,
        marked: Option<&Marked>,
        needs_log: bool,
        forced: Option<Forced>,
    ) -> Result<Self, Limit> {
        // Simplifying may write a repetition out, which would hide that its captures repeat.
        let storage = Storage::choose(pattern, needs_log);
        Self::of_simplified(&ir::simplify(pattern)?, marked, storage, forced)
    }

    /// Plans a regex of `compat` that was `written` so, and has the `meaning` of another pattern. If there is a program
    /// that is more `exact`, the meaning is right only about where a match begins, and the machine finds the rest.
    pub(crate) fn for_regex(
        written: &Pattern,
        meaning: &Pattern,
        exact: Option<&Pattern>,
        runner: Runner,
    ) -> Result<Self, Limit> {
        let (storage, simplified) =
            (Storage::choose_for_last(written, runner), &ir::simplify(meaning)?);
        let Some(exact) = exact else {
            return Self::of_simplified(simplified, None, storage, None);
        };
        let machine = machine::assemble(exact, &[], &Tries::default())?;
        Ok(Self::around(&Facts::new(simplified), storage, machine, Err(NoCode::Order), None))
    }

    pub(super) fn of_simplified(
        pattern: &Pattern,
        marked: Option<&Marked>,
        storage: Storage,
        forced: Option<Forced>,
    ) -> Result<Self, Limit> {
        let facts = &Facts::new(pattern);
        let tries = &Tries::default();
        let machine = match marked {
            Some(marked) => {
                machine::assemble(&ir::simplify(&marked.pattern)?, &marked.blocks, tries)
            }
            None => machine::assemble(pattern, &[], tries),
        }?;
        let direct = plan_direct_code(facts, tries, storage, forced);
        Ok(Self::around(facts, storage, machine, direct, forced))
    }

    /// Takes the decisions that follow from the machine's program and the direct code.
    fn around(
        facts: &Facts<'_>,
        storage: Storage,
        machine: Assembled,
        direct: Result<Code, NoCode>,
        forced: Option<Forced>,
    ) -> Self {
        let code = direct.as_ref().ok();
        let prefilters = prefilter::options(facts, whole::may_give_up(code));
        let mut automata = Automata::choose(facts, code, prefilters.weakness, forced);
        if matches!(direct, Err(NoCode::Order)) {
            automata.make_inexact();
        }
        let whole = WholeStrategy::choose(facts, code, &automata);
        let search = SearchStrategy::choose(facts, code, &automata, prefilters, forced);
        Self { storage, machine, direct, automata, whole, search }
    }

    /// The tier that answers first.
    pub fn tier(&self) -> Tier {
        if self.direct.is_ok() {
            Tier::Direct
        } else if self.automata.exist() {
            Tier::Dfa
        } else {
            Tier::Machine
        }
    }

    /// The automaton for whole matches in Graphviz's language: the DFA if the pattern has one, and
    /// otherwise the machine's program.
    pub fn graphviz(&self) -> String {
        if let Some(dfas) = self.automata.dfas()
            && !dfas.whole.is_empty()
        {
            return dfas.graphviz();
        }
        self.machine.graphviz()
    }
}

/// Direct code is the fastest tier and can express every node, so a pattern gets it unless it is too large.
fn plan_direct_code(
    facts: &Facts<'_>,
    tries: &Tries,
    storage: Storage,
    forced: Option<Forced>,
) -> Result<Code, NoCode> {
    match forced {
        None | Some(Forced::Direct | Forced::Lazy) => {
            direct::plan(facts, tries, storage).ok_or(NoCode::TooLarge)
        }
        Some(Forced::Dfa | Forced::Machine) => Err(NoCode::Forced),
    }
}
