//! Turns nodes into steps, from the end of the pattern to its start. Choices and repetitions have files
//! of their own.

use super::{
    Edge, Function, Step,
    draft::Draft,
    follow::{Follow, sets_of},
    records,
    step::fuse,
};
use crate::{
    engine::{intern, keywords::Tries, leading_run::LeadingRun},
    ir::{Class, Facts, Next, Node, Width},
};
use std::ops::Range;

/// The most functions. More would take long to compile, and much stack to run in a debug build.
const MOST_FUNCTIONS: usize = 600;
/// The most nodes that are planned. Unrolling plans a node several times, and nested counts multiply,
/// so without this the planner itself could take exponential time.
const MOST_NODES: usize = 6000;
/// A long row of fields may have this many times as much, since only the machine could find its captures otherwise. A
/// large choice of rules may not: its DFAs refuse a candidate sooner than its arms do in turn.
const ALLOWANCE_FOR_FIELDS: usize = 2;

/// The code from some point to the end of its function.
#[derive(Clone)]
pub(super) struct Continuation {
    /// Its steps, last first.
    pub steps: Vec<Step>,
    /// What is known about it. That may include code after the function, which its steps do not run.
    pub follow: Follow,
}

impl Continuation {
    pub fn new(step: Option<Step>, follow: Follow) -> Self {
        Self { steps: step.into_iter().collect(), follow }
    }

    /// The continuation that accepts any position.
    pub fn empty(facts: &Facts<'_>) -> Self {
        Self::new(None, Follow::always(facts))
    }
}

/// Plans one pattern. Its methods fail only when the code grows too large.
pub(super) struct Planner<'f> {
    pub facts: &'f Facts<'f>,
    pub tries: &'f Tries,
    /// The capture sites that backtracking restores, so that no step need clear them.
    pub restored: Range<usize>,
    functions: Vec<Vec<Step>>,
    nodes: usize,
    /// The factor on the limits.
    allowance: usize,
}

impl<'f> Planner<'f> {
    pub fn new(facts: &'f Facts<'f>, tries: &'f Tries, restored: Range<usize>) -> Self {
        let is_row_of_fields = facts.pattern.names.iter().any(Option::is_some)
            && !matches!(facts.pattern.root, Node::Choice(_));
        let allowance = if is_row_of_fields { ALLOWANCE_FOR_FIELDS } else { 1 };
        Self { facts, tries, restored, functions: Vec::new(), nodes: 0, allowance }
    }

    /// Plans the pattern twice: the end of the input after it can prove other nodes atomic than
    /// anything after it does.
    pub fn draft(mut self) -> Option<Draft> {
        let pattern = self.facts.pattern;
        let at_end = Continuation::new(Some(Step::Guard(Next::END)), Follow::needing(Next::END));
        let whole = self.group(&pattern.root, at_end)?;
        let mut prefix = self.expand(&pattern.root, Continuation::empty(self.facts))?.steps;
        let rules = pattern.rules.iter().map(|rule| self.first_way(rule)).collect::<Option<_>>()?;
        let mut resume = None;
        if let Some(run) = LeadingRun::of(&pattern.root, pattern.unit)
            && !self.label_leading_run(&mut prefix, &run)
        {
            resume = Some(self.resume(&run)?);
        }
        let prefix = self.function(prefix)?;
        Some(Draft { functions: self.functions, rules, whole, prefix, resume })
    }

    /// Makes the first of `steps` that consumes a [`Step::LeadingRun`], if it is all of `run`. It then
    /// finds where a search resumes as a side effect.
    fn label_leading_run(&self, steps: &mut [Step], run: &LeadingRun) -> bool {
        let consumes = |step: &&mut Step| !step.is_edge() && !matches!(step, Step::Look(_));
        if let Some(first) = steps.iter_mut().rfind(consumes)
            && let Step::Run { class, min, max } = first.clone()
            && *first == self.run(&run.class, min, run.max)
        {
            *first = Step::LeadingRun { class, min, max };
            return true;
        }
        false
    }

    /// The function that scans `run` again to find where a search resumes. It fails where
    /// [`LeadingRun`]'s argument does not hold: if the tests before the run fail, or its count cuts it off.
    fn resume(&mut self, run: &LeadingRun) -> Option<Function> {
        let mut steps: Vec<_> = run.looks.iter().copied().map(Step::Look).collect();
        steps.push(self.run(&run.class, 0, run.max));
        if run.max.is_some() {
            let condition = self.function(vec![Step::One(run.class.clone())])?;
            steps.push(Step::Lookahead { negated: true, condition });
        }
        steps.reverse();
        self.function(steps)
    }

    /// The function made of `steps`, which come last first. Equal functions are one.
    pub fn function(&mut self, steps: Vec<Step>) -> Option<Function> {
        if let [Step::Call(function)] = steps[..] {
            return Some(function);
        }
        let steps = records::find(fuse(steps.into_iter().rev()), &self.functions);
        let index = intern(&mut self.functions, steps);
        (index < self.allowance * MOST_FUNCTIONS).then_some(Function(index))
    }

    /// An atomic group: a function that ends where the first way through `node` that passes `exit` does.
    fn group(&mut self, node: &Node, exit: Continuation) -> Option<Function> {
        let steps = self.expand(node, exit)?.steps;
        self.function(steps)
    }

    fn first_way(&mut self, node: &Node) -> Option<Function> {
        self.group(node, Continuation::empty(self.facts))
    }

    /// Puts `node` before `rest`. If it backtracks inside but is atomic as a whole, it becomes a group,
    /// so that `rest` stays in this function and is not retried.
    pub fn prepend(&mut self, node: &Node, mut rest: Continuation) -> Option<Continuation> {
        // A capture's edges stay outside any group, where they can be locals.
        let needs_no_group =
            matches!(node, Node::Capture(..)) || self.is_deterministic(node, &rest.follow);
        if !needs_no_group && let Some(exit) = self.group_exit(node, &rest.follow) {
            rest.steps.push(Step::Call(self.group(node, exit)?));
            return Some(Continuation {
                follow: rest.follow.preceded_by(self.facts, node),
                ..rest
            });
        }
        self.expand(node, rest)
    }

    /// Puts the parts of `node` before `rest`.
    fn expand(&mut self, node: &Node, mut rest: Continuation) -> Option<Continuation> {
        self.nodes += 1;
        if self.nodes > self.allowance * MOST_NODES {
            return None;
        }
        let step = match node {
            Node::Seq(nodes) => {
                return nodes.iter().try_rfold(rest, |rest, node| self.prepend(node, rest));
            }
            Node::Capture(site, body) => {
                rest.steps.push(Step::Close(Edge::here(*site)));
                let mut rest = self.prepend(body, rest)?;
                rest.steps.push(Step::Open(Edge::here(*site)));
                return Some(rest);
            }
            Node::Choice(_) => return self.choice(node, rest),
            Node::Repeat { body, counts, greedy } => {
                let follow = rest.follow.preceded_by(self.facts, node);
                let steps = self.repeat(node, body, counts, *greedy, rest)?;
                return Some(Continuation { steps, follow });
            }
            Node::NonEmpty(body) => return self.non_empty(node, body, rest),
            Node::Literal(bytes) => Step::Fixed(sets_of(bytes)),
            Node::Class(class) => Self::one(class),
            Node::Look(look) => Step::Look(*look),
            Node::Ahead { body, negated } => {
                Step::Lookahead { negated: *negated, condition: self.first_way(body)? }
            }
            Node::Behind { body, negated } => self.lookbehind(body, *negated)?,
            Node::Atomic(body) => Step::Call(self.first_way(body)?),
            Node::Call(rule) => Step::Recurse(*rule),
        };
        rest.steps.push(step);
        Some(Continuation { follow: rest.follow.preceded_by(self.facts, node), ..rest })
    }

    /// A lookbehind runs forward from each position at which `body` could begin.
    fn lookbehind(&mut self, body: &Node, negated: bool) -> Option<Step> {
        if let Some(class) = body.as_class() {
            return Some(Step::After { negated, class });
        }
        let Width { min, max } = self.facts.width(body);
        let condition = if min == max {
            self.first_way(body)?
        } else {
            self.group(
                body,
                Continuation::new(Some(Step::Arrived), Follow::needing(self.facts.anything())),
            )?
        };
        Some(Step::Lookbehind { negated, min, max, condition })
    }

    /// The step for one member of `class`. One of single bytes can join a fixed stretch.
    pub fn one(class: &Class) -> Step {
        if class.wide.is_empty() {
            Step::Fixed(vec![class.narrow])
        } else {
            Step::One(class.clone())
        }
    }

    /// The test that `follow` would make first, unless anything passes it. It rejects only positions at
    /// which `follow` fails, so adding it never changes the answer.
    pub fn guard(&self, follow: &Follow) -> Option<Step> {
        (follow.next != self.facts.anything()).then(|| Step::Guard(follow.next.clone()))
    }

    /// Steps that run `steps`, and give up if they fail.
    pub fn speculate(&mut self, steps: Vec<Step>) -> Option<Vec<Step>> {
        Some(vec![Step::Speculate(self.function(steps)?)])
    }

    /// Puts the ways through `body` that consume something before `rest`. The code takes the first of
    /// them that passes the guard, so unless `node` is atomic, it speculates.
    fn non_empty(&mut self, node: &Node, body: &Node, rest: Continuation) -> Option<Continuation> {
        let Continuation { mut steps, follow } = rest;
        let mut exit = Continuation::new(self.guard(&follow), follow.clone());
        exit.steps.push(Step::Progress);
        exit.follow.always = false;
        steps.push(Step::NonEmpty(self.group(body, exit)?));
        if !self.is_atomic(node, &follow) {
            steps = self.speculate(steps)?;
        }
        Some(Continuation { steps, follow: follow.preceded_by(self.facts, node) })
    }
}
