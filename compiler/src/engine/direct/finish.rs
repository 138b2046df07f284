//! Makes the decisions that need the whole of the direct code, so that whatever runs it has none left:
//! which runs memoise, which captures stay in locals, how stretches are tested and how choices dispatch.

use super::{Body, Case, Code, Function, Step, WideClass, draft::Draft, step::Arm, stretches};
use crate::{
    engine::{frequency, intern},
    ir::{ByteSet, Class, Unit},
};
use automatch_runtime::scan::MAX_RANGES;
use std::collections::BTreeMap;

/// Up to this many arms are simply tried in turn. Each begins by testing the next byte itself, so a
/// switch would save one test at most.
const MOST_ARMS_IN_TURN: usize = 2;
/// An arm that can begin with many bytes is called from many cases of a switch, and is inlined at each.
/// Beyond this many calls for each arm, the switch would add more code than it saves time.
const MOST_CALLS_PER_ARM: usize = 3;

pub(super) fn finish(draft: &Draft, uses_slots: bool, unit: Unit) -> Code {
    let mut finisher = Finisher {
        draft,
        uses_slots,
        memoised: draft.runs_to_memoise(),
        called: Vec::new(),
        rules: BTreeMap::new(),
        classes: Vec::new(),
    };
    let prefix = finisher.body(draft.prefix);
    let whole = (draft.whole != draft.prefix).then(|| finisher.body(draft.whole));
    let resume = draft.resume.map(|resume| finisher.body(resume));
    let mut functions = Vec::new();
    while let Some(&called) = finisher.called.get(functions.len()) {
        functions.push(finisher.body(called));
    }
    let wide_class = |class| WideClass { skipped: skipped_bytes(&class, unit), class };
    // In valid UTF-8, a class with every character beyond ASCII needs no table.
    let needs_table = |class: &Class| !(class.wide.is_all() && unit == Unit::Char);
    Code {
        prefix,
        whole,
        resume,
        functions,
        rules: finisher.rules,
        wide_classes: finisher.classes.into_iter().filter(needs_table).map(wide_class).collect(),
        whole_risk: draft.risk(draft.whole),
        prefix_risk: draft.risk(draft.prefix),
        speculates: draft.speculates(),
        memoised_runs: finisher.memoised.len(),
        reentered_runs: finisher.memoised.iter().filter(|run| draft.is_reentered(run)).count(),
        leading_run: draft.leading_run(),
    }
}

struct Finisher<'d> {
    draft: &'d Draft,
    uses_slots: bool,
    memoised: Vec<&'d Step>,
    /// The draft's functions that finished steps call. A function's place here is its new number.
    called: Vec<Function>,
    rules: BTreeMap<usize, Function>,
    /// The classes met so far that have members beyond ASCII.
    classes: Vec<Class>,
}

impl Finisher<'_> {
    fn body(&mut self, function: Function) -> Body {
        let drafted = &self.draft.functions[function.0];
        let mut steps = Vec::new();
        for step in drafted {
            if let Step::Fixed(sets) = step {
                steps.extend(stretches::split(sets));
            } else {
                steps.push(self.step(step, drafted));
            }
        }
        debug_assert!(
            !steps.iter().rev().skip(1).any(Step::is_last),
            "a step with a continuation must end its function: {steps:?}"
        );
        Body { steps, is_generic: self.draft.reaches(function, |step| *step == Step::EndIfWhole) }
    }

    /// Finishes `drafted`, which is one of the `steps` of a function.
    fn step(&mut self, drafted: &Step, steps: &[Step]) -> Step {
        let mut step = drafted.clone();
        if let Step::Open(edge) | Step::Close(edge) = &mut step {
            edge.is_local = self.is_local(edge.site, steps);
        }
        if let Step::GreedyRun { run, .. } | Step::UngreedyRun(run) = &mut step {
            run.memo = self.memoised.iter().position(|&run| run == drafted);
        }
        if let Step::Choice(arms) = drafted
            && let Some(switch) = switch(arms)
        {
            step = switch;
        }
        if let Step::Recurse(rule) = step {
            self.rules.insert(rule, Function(intern(&mut self.called, self.draft.rules[rule])));
        }
        for function in step.functions_mut() {
            *function = Function(intern(&mut self.called, *function));
        }
        if let Some(class) = step.class().filter(|class| !class.wide.is_empty()) {
            intern(&mut self.classes, class.clone());
        }
        step
    }

    /// Whether the capture at `site` can be recorded in one go at its end, from a local variable. For
    /// that, `steps` must hold both edges of each of its occurrences. A log keeps captures in the order
    /// that they open, so there no other capture may come between the two.
    fn is_local(&self, site: usize, steps: &[Step]) -> bool {
        let mut is_open = false;
        for step in steps {
            if let Step::Open(edge) | Step::Close(edge) = step
                && edge.site == site
            {
                let opens = matches!(step, Step::Open(_));
                if opens == is_open {
                    return false;
                }
                is_open = opens;
            } else if is_open && !self.uses_slots && self.draft.may_capture(step) {
                return false;
            }
        }
        !is_open
    }
}

/// A switch on the next byte that tries the same arms in the same order as `arms` would, but for those
/// that cannot match before that byte. There is none where it would not pay.
fn switch(arms: &[Arm]) -> Option<Step> {
    if arms.len() <= MOST_ARMS_IN_TURN {
        return None;
    }
    let mut cases = vec![Case { bytes: ByteSet::ALL, arms: Vec::new() }];
    for arm in arms {
        // Each case that the arm's bytes cut through is split in two, so the cases stay disjoint.
        for index in 0..cases.len() {
            let case = &mut cases[index];
            let (inside, outside) = (case.bytes & arm.bytes, case.bytes & !arm.bytes);
            if !inside.is_empty() {
                let others = Case { bytes: outside, arms: case.arms.clone() };
                case.bytes = inside;
                case.arms.push(arm.code);
                if !outside.is_empty() {
                    cases.push(others);
                }
            }
        }
    }
    cases.retain(|case| !case.arms.is_empty());
    let calls: usize = cases.iter().map(|case| case.arms.len()).sum();
    let at_end = arms.iter().filter(|arm| arm.end).map(|arm| arm.code).collect();
    (calls <= MOST_CALLS_PER_ARM * arms.len()).then_some(Step::Switch { cases, at_end })
}

/// The commonest of [`Class::sure_bytes`], in no more ranges than vectors can test.
fn skipped_bytes(class: &Class, unit: Unit) -> ByteSet {
    // Among any bytes, a first byte does not vouch for the ones after it.
    if unit == Unit::Byte {
        return class.counted_bytes();
    }
    let later = ByteSet::range(0x80, 0xBF);
    let sure = class.sure_bytes() & !later;
    let mut ranges: Vec<_> =
        sure.ranges().map(|(first, last)| ByteSet::range(first, last)).collect();
    ranges.sort_by(|&a, &b| frequency::of(b).total_cmp(&frequency::of(a)));
    ranges.into_iter().take(MAX_RANGES - 1).fold(later, |all, range| all | range)
}
