//! Plans choices.

use super::{
    Step,
    common_run::CommonRun,
    planner::{Continuation, Planner},
    step::Arm,
};
use crate::{
    engine::keywords,
    ir::{Class, Next, Node},
};

/// With fewer keywords in a row, comparing each is as quick as a trie, and takes less room.
const LEAST_KEYWORDS: usize = 24;

impl Planner<'_> {
    /// Puts the choice `node` before `rest`, with a trie for each long row of keywords among its arms.
    pub(super) fn choice(&mut self, node: &Node, mut rest: Continuation) -> Option<Continuation> {
        let arms = node.children();
        let rows = Vec::from_iter(keywords::rows(arms, LEAST_KEYWORDS));
        if 1 < rows.len() && rows.len() < arms.len() {
            let group = |row: &[Node]| match row {
                [arm] => arm.clone(),
                _ => Node::Choice(row.to_vec()),
            };
            let grouped = Node::Choice(rows.into_iter().map(group).collect());
            return self.arms(&grouped, self.is_deterministic(node, &rest.follow), rest);
        }
        if rows.len() < arms.len()
            && let Some(trie) = self.tries.of(arms)
        {
            let continuation = self.function(rest.steps)?;
            rest.steps = vec![Step::Keyword { trie, continuation }];
            rest.follow = rest.follow.preceded_by(self.facts, node);
            return Some(rest);
        }
        self.arms(node, self.is_deterministic(node, &rest.follow), rest)
    }

    /// Puts a function for each arm of the choice `node` before `rest`.
    ///
    /// If the choice `is_atomic`, the first arm that matches stands, and `rest` follows the choice.
    /// Otherwise each arm ends in `rest`, so that a failure there backtracks into the next arm.
    pub(super) fn arms(
        &mut self,
        node: &Node,
        is_atomic: bool,
        rest: Continuation,
    ) -> Option<Continuation> {
        let Continuation { mut steps, follow } = rest;
        let arms = node.children();
        // Tests are cheaper to repeat in each arm than to call. They take constant time and hold no
        // further choice, so retrying them cannot multiply the work, and needs no fuel.
        let only_tests = steps.iter().all(|step| {
            matches!(
                step,
                Step::Guard(_)
                    | Step::Look(_)
                    | Step::After { .. }
                    | Step::Progress
                    | Step::Arrived
            )
        });
        let after = match (is_atomic, only_tests) {
            (true, _) => Vec::new(),
            (false, true) => std::mem::take(&mut steps),
            (false, false) => vec![Step::Call(self.function(std::mem::take(&mut steps))?)],
        };
        let clear = self.clear(node);
        let mut planned = Vec::new();
        for (index, arm) in arms.iter().enumerate() {
            let mut after = after.clone();
            // An arm that consumes nothing was told apart from the later ones by what follows it. So it
            // must test that, or it would stand where a later arm is the right one.
            if is_atomic && index + 1 < arms.len() && self.facts.nullable(arm) {
                after.extend(self.guard(&follow));
            }
            let mut rest =
                self.prepend(arm, Continuation { steps: after, follow: follow.clone() })?;
            rest.steps.extend(clear.clone());
            let Next { class, end } = rest.follow.next;
            planned.push(Arm { bytes: class.first_bytes(), end, code: self.function(rest.steps)? });
        }
        let mut choice = vec![Step::Choice(planned)];
        // Such choices in a row would try exponentially many combinations, so each pays on entry.
        if !is_atomic && !only_tests {
            choice.push(Step::Turn);
        }
        if let Some(CommonRun { members, stops }) = CommonRun::of(node) {
            let stop = Step::Guard(Next { class: Class::of_bytes(stops), end: false });
            let condition =
                self.function(vec![stop, self.run(&Class::of_bytes(members), 0, None)])?;
            choice.push(Step::Lookahead { negated: false, condition });
        }
        steps.push(Step::Call(self.function(choice)?));
        Some(Continuation { steps, follow: follow.preceded_by(self.facts, node) })
    }

    /// The steps that empty the slots of the captures within `node`, but for those that backtracking restores. Every
    /// arm begins with them, so that these slots need no undoing.
    fn clear(&self, node: &Node) -> Vec<Step> {
        if self.restored == (0..usize::MAX) {
            return Vec::new();
        }
        // Sites are numbered in order, so any between these lie within the node too.
        let sites = node.sites();
        let (Some(&first), Some(&last)) = (sites.iter().min(), sites.iter().max()) else {
            return Vec::new();
        };
        let before = first..self.restored.start.min(last + 1);
        let after = self.restored.end.max(first)..last + 1;
        [before, after].into_iter().filter(|sites| !sites.is_empty()).map(Step::Clear).collect()
    }
}
