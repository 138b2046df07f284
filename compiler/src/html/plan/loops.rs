//! The steps of a loop: a repeated group whose turns can end in several places.
//!
//! Within one, every step with several ways defers them to the loop, which knows its functions by their places in
//! a list. So a function can lead back to an earlier one without naming it, and without recursion. The runtime's
//! `matching/loops.rs` says why.

use super::{Context, Function, Looks, Planner, Repetition, Step, Subject, Test, then};
use crate::html::ast::{Part, Site};
use std::ops::Range;

/// A deferring step as a function, and the places of its two ways, which may lead back to it.
struct Fork {
    head: Function,
    first: usize,
    second: usize,
}

impl<'f> Planner<'f> {
    fn innermost(&mut self) -> &mut Vec<Option<Function>> {
        self.loops.last_mut().expect("only the parts of a loop defer their ways")
    }

    /// Takes a place among the functions of the innermost loop.
    fn reserve(&mut self) -> usize {
        self.innermost().push(None);
        self.innermost().len() - 1
    }

    fn fill(&mut self, place: usize, steps: Vec<Step>) -> Function {
        let function = self.function(steps);
        *self.innermost()[place].insert(function)
    }

    /// The step of `part` that defers `ways`. It has a memo for each count of turns that have taken no child yet.
    fn defer(&mut self, part: &Part, context: Context<'f>, ways: Range<usize>) -> Vec<Step> {
        let ways = ways.start as u16..ways.end as u16;
        vec![Step::Defer { memo: self.memos(part, context.turns + 1), ways }]
    }

    fn fork(&mut self, part: &Part, context: Context<'f>) -> Fork {
        let (first, second) = (self.reserve(), self.reserve());
        let steps = self.defer(part, context, first..second + 1);
        Fork { head: self.function(steps), first, second }
    }

    /// The step that runs `repetition` as a loop, and then `rest`.
    pub(super) fn whole_loop(
        &mut self,
        repetition: Repetition<'_>,
        context: Context<'f>,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        self.loops.push(Vec::new());
        let start = self.reserve();
        let steps = self.deferred_repetition(repetition, context, rest);
        self.fill(start, steps);
        let functions = self.loops.pop().into_iter().flatten();
        vec![Step::RunLoop {
            functions: functions.map(|place| place.expect("each is filled")).collect(),
        }]
    }

    pub(super) fn deferred_repetition(
        &mut self,
        repetition: Repetition<'_>,
        context: Context<'f>,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        let Repetition { part, body, at_least_once } = repetition;
        let Fork { head, first: again, second: done } = self.fork(part, context);
        self.fill(done, rest);
        let turn = if body.is_fixed() {
            vec![Step::Turn(self.unit(body, context.repeated())), Step::Call(head)]
        } else {
            let within = Context { turns: context.turns + 1, ..context.repeated() };
            then(
                vec![Step::BeginTurn],
                self.part(body, within, vec![Step::EndTurn, Step::Call(head)]),
            )
        };
        let turn = self.fill(again, turn);
        vec![Step::Call(if at_least_once { turn } else { head })]
    }

    pub(super) fn deferred_run(
        &mut self,
        part: &Part,
        site: Option<&Site>,
        context: Context<'f>,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        let Fork { head, first: done, second: longer } = self.fork(part, context);
        let capture = site.map(|site| self.capture(part, Subject::Skipped, site, context));
        self.fill(done, then(Vec::from_iter(capture), rest));
        let child = Step::Test(Subject::Child, Test::Any, self.expect(part, Looks::Child, context));
        self.fill(longer, vec![child, Step::Call(head)]);
        site.map(|_| Step::BeginRun).into_iter().chain([Step::Call(head)]).collect()
    }

    pub(super) fn deferred_choice(
        &mut self,
        part: &Part,
        context: Context<'f>,
        ways: Vec<Vec<Step>>,
    ) -> Vec<Step> {
        let first = self.innermost().len();
        let places = first..first + ways.len();
        for steps in ways {
            let place = self.reserve();
            self.fill(place, steps);
        }
        self.defer(part, context, places)
    }
}
