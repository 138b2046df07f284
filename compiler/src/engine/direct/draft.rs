//! Direct code as the planner leaves it, and what can be learnt by following its calls.

use super::{Function, Risk, Step};
use crate::{engine::intern, ir::ByteSet};
use automatch_runtime::engine::RUN_MEMOS;

/// Direct code that has yet to be finished. Some of its functions may no longer be called.
pub(super) struct Draft {
    pub functions: Vec<Vec<Step>>,
    /// The function of each rule.
    pub rules: Vec<Function>,
    pub whole: Function,
    pub prefix: Function,
    pub resume: Option<Function>,
}

impl Draft {
    fn steps(&self) -> impl Iterator<Item = &Step> {
        self.functions.iter().flatten()
    }

    /// Whether a step that `entry` may run passes `test`.
    pub fn reaches(&self, entry: Function, test: impl Fn(&Step) -> bool) -> bool {
        let mut seen = vec![false; self.functions.len()];
        let mut stack = vec![entry];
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
        let captures = |callee| self.reaches(callee, Step::is_edge);
        step.is_edge() || step.callees(&self.rules).into_iter().any(captures)
    }

    pub fn risk(&self, entry: Function) -> Risk {
        if !self.reaches(entry, Step::may_give_up) {
            Risk::None
        } else if self.reaches(entry, |step| matches!(step, Step::Speculate(_))) {
            Risk::Speculates
        } else if self.reaches(entry, |step| matches!(step, Step::Recurse(_))) {
            Risk::Recurses
        } else {
            Risk::Backtracks
        }
    }

    pub fn speculates(&self) -> bool {
        self.steps().any(|step| matches!(step, Step::Speculate(_)))
    }

    /// The endless runs that are to memoise the stretch from which they have failed. That keeps
    /// `any(..) "a" any(..) "b" any(..) "c"` from trying every combination, and the attempts of a search from
    /// reading one stretch again and again. It only saves fuel; the time would be linear without it.
    ///
    /// A memo is sound if the continuation depends on nothing but the position. [`Step::Progress`] also
    /// depends on where its repetition began, and [`Step::Arrived`] on where its lookbehind stands, so code that has
    /// either gets no memos.
    pub fn runs_to_memoise(&self) -> Vec<&Step> {
        let mut runs = Vec::new();
        if self.steps().any(|step| matches!(step, Step::Progress | Step::Arrived)) {
            return runs;
        }
        let is_endless_run =
            |step: &&Step| matches!(step, Step::GreedyRun { max: None, .. } | Step::UngreedyRun(_));
        for run in self.steps().filter(is_endless_run) {
            let reaches_run = |from: Function| self.reaches(from, |step| step == run);
            if runs.len() < RUN_MEMOS && (reaches_run(self.whole) || reaches_run(self.prefix)) {
                intern(&mut runs, run);
            }
        }
        runs
    }

    /// Whether an earlier step of one attempt may enter `run` again and again.
    pub fn is_reentered(&self, run: &Step) -> bool {
        let reaches_run = |from: Function| self.reaches(from, |step| step == run);
        let mut backtracking = self.steps().filter(|step| step.may_give_up());
        backtracking.any(|step| step.callees(&self.rules).into_iter().any(reaches_run))
    }

    /// The members of the run that a match begins with, if all are single bytes.
    pub fn leading_run(&self) -> Option<ByteSet> {
        self.functions[self.prefix.0].iter().find_map(|step| {
            let Step::LeadingRun { class, .. } = step else { return None };
            class.wide.is_empty().then_some(class.narrow)
        })
    }
}
