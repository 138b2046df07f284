//! Plans direct code: functions made of the steps that the runtime's `Cursor` offers.
//!
//! A pattern is planned from its end to its start, so each node knows what follows it. Where that
//! shows that only one of a node's ways can matter, the node becomes a plain step that is never
//! returned to. Otherwise it takes what follows as a function, and tries that after each way.

mod follow;
mod keywords;
mod planner;
mod records;
mod repeat;
mod share;
mod step;

use super::Absent;
use crate::ir::{ByteSet, Facts};
use automatch_runtime::engine::RUN_MEMOS;
pub(super) use keywords::Trie;
use planner::Planner;
use std::fmt;
pub(super) use step::{Arm, Function, Step};

/// More functions than this would take long to compile, and much stack to run.
const MOST_FUNCTIONS: usize = 600;

/// The direct code of a pattern.
pub(super) struct Code {
    pub functions: Vec<Vec<Step>>,
    /// The function of each rule.
    pub rules: Vec<Function>,
    pub whole: Function,
    pub prefix: Function,
    /// What the runtime's `Engine::resume` runs.
    pub resume: Option<Function>,
}

/// With `slots`, the code clears the slots of the captures that it does not take.
pub(super) fn plan(facts: &Facts<'_>, slots: bool) -> Result<Code, Absent> {
    let mut code = Planner::new(facts, slots).code().ok_or(Absent::TooLarge)?;
    if let Some(shared) = share::share(code.whole, code.prefix, &mut code.functions) {
        (code.whole, code.prefix) = (shared, shared);
    }
    Ok(code)
}

impl Code {
    /// Whether a step that `entry` may run passes `test`.
    fn any_step(&self, entry: Function, test: impl Fn(&Step) -> bool) -> bool {
        let (mut seen, mut stack) = (vec![false; self.functions.len()], vec![entry]);
        while let Some(Function(index)) = stack.pop() {
            if !std::mem::replace(&mut seen[index], true) {
                for step in &self.functions[index] {
                    if test(step) {
                        return true;
                    }
                    stack.extend(step.callees(&self.rules));
                }
            }
        }
        false
    }

    /// Whether `step`, or a function that it runs, begins or ends a capture.
    pub fn may_capture(&self, step: &Step) -> bool {
        step.is_edge()
            || step
                .callees(&self.rules)
                .into_iter()
                .any(|callee| self.any_step(callee, Step::is_edge))
    }

    /// Whether `function` must be told whether the match is to be whole.
    pub fn is_generic(&self, function: Function) -> bool {
        self.any_step(function, |step| *step == Step::EndIfWhole)
    }

    /// The endless runs that may be entered again and again, so that they had best remember where they
    /// failed. What follows them must depend on nothing but the position.
    pub fn runs_to_remember(&self) -> Vec<&Step> {
        let steps = || self.functions.iter().flatten();
        let mut runs = Vec::new();
        if !steps().any(|step| *step == Step::Progress) {
            for run in steps().filter(|step| {
                matches!(step, Step::GiveBack { max: None, .. } | Step::TakeMore { .. })
            }) {
                let reaches = |from: Function| self.any_step(from, |step| step == run);
                let is_retried = || {
                    steps()
                        .filter(|step| step.may_give_up())
                        .any(|step| step.callees(&self.rules).into_iter().any(reaches))
                };
                if runs.len() < RUN_MEMOS
                    && (reaches(self.whole) || reaches(self.prefix))
                    && is_retried()
                {
                    super::intern(&mut runs, run);
                }
            }
        }
        runs
    }

    /// Whether the time that `entry` takes needs watching.
    pub fn may_give_up(&self, entry: Function) -> bool {
        self.any_step(entry, Step::may_give_up)
    }

    /// Whether the code passes over ways that might match, so that another tier must judge misses.
    pub fn guesses(&self) -> bool {
        self.functions.iter().flatten().any(|step| matches!(step, Step::FirstWay(_)))
    }

    /// The set of the run that a match begins with, if a search can tell the code where it stops.
    pub fn lead(&self) -> Option<ByteSet> {
        self.functions[self.prefix.0].iter().find_map(|step| match step {
            Step::Lead { class, .. } if class.wide.is_empty() => Some(class.narrow),
            _ => None,
        })
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let why = if self.any_step(self.whole, |step| matches!(step, Step::FirstWay(_))) {
            "tries the first way through an ambiguous repetition, and hands over if that fails"
        } else if !self.rules.is_empty() {
            "hands over when recursion gets deep, or when its work outgrows the input"
        } else if self.may_give_up(self.whole) {
            "has loops or retries, and hands over if its work outgrows the input"
        } else {
            "takes a bounded number of passes, and never hands over"
        };
        write!(f, "a whole match {why}")
    }
}
