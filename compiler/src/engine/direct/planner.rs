//! Plans sequences, choices and captures.

use super::{
    Arm, Code, Function, MOST_FUNCTIONS, Step,
    follow::{Follow, sets_of},
    keywords::{self, LEAST_ARMS, Trie},
    records,
    step::fuse,
};
use crate::{
    engine::{intern, search},
    ir::{Class, Facts, Next, Node},
};

/// The most nodes that are planned. Unrolling plans a node several times.
const MOST_NODES: usize = 6000;

/// The code from some point to the end of its function.
#[derive(Clone)]
pub(super) struct Rest {
    /// Its steps, last first.
    pub steps: Vec<Step>,
    pub follow: Follow,
}

impl Rest {
    pub fn new(step: Option<Step>, follow: Follow) -> Self {
        Self { steps: step.into_iter().collect(), follow }
    }
}

/// Its methods fail only when the code grows too large.
pub(super) struct Planner<'f> {
    pub facts: &'f Facts<'f>,
    slots: bool,
    functions: Vec<Vec<Step>>,
    nodes: usize,
}

impl<'f> Planner<'f> {
    pub fn new(facts: &'f Facts<'f>, slots: bool) -> Self {
        Self { facts, slots, functions: Vec::new(), nodes: 0 }
    }

    pub fn code(mut self) -> Option<Code> {
        let pattern = self.facts.pattern;
        let at_end = Rest::new(Some(Step::Before(Next::END)), Follow::needing(Next::END));
        let whole = self.unit(&pattern.root, at_end)?;
        let mut prefix =
            self.open(&pattern.root, Rest::new(None, Follow::always(self.facts)))?.steps;
        let rules = pattern.rules.iter().map(|rule| self.first_way(rule)).collect::<Option<_>>()?;
        let resume = match search::leading_run(&pattern.root) {
            Some(run) if !self.mark_lead(&mut prefix, &run) => Some(self.resume(&run)?),
            _ => None,
        };
        let prefix = self.function(prefix)?;
        Some(Code { functions: self.functions, rules, whole, prefix, resume })
    }

    /// Makes the first of `steps` that consumes a [`Step::Lead`], if it is all of `run`.
    fn mark_lead(&self, steps: &mut [Step], run: &search::LeadingRun) -> bool {
        let Some(first) =
            steps.iter_mut().rfind(|step| !step.is_edge() && !matches!(step, Step::Look(_)))
        else {
            return false;
        };
        match first.clone() {
            Step::Run { class, min, max } if *first == self.run(&run.class, min, run.max) => {
                *first = Step::Lead { class, min, max }
            }
            _ => return false,
        }
        true
    }

    /// A match that failed from the start of a run would fail from within it too, if the run ended
    /// of itself: each later start offers only ends that have been tried.
    fn resume(&mut self, run: &search::LeadingRun) -> Option<Function> {
        let mut steps: Vec<_> = run.looks.iter().copied().map(Step::Look).collect();
        steps.push(self.run(&run.class, 0, run.max));
        if run.max.is_some() {
            let condition = self.function(vec![Step::One(run.class.clone())])?;
            steps.push(Step::Ahead { negated: true, condition });
        }
        steps.reverse();
        self.function(steps)
    }

    /// The function made of `steps`, which come last first.
    pub fn function(&mut self, steps: Vec<Step>) -> Option<Function> {
        if let [Step::Call(function)] = steps[..] {
            return Some(function);
        }
        let steps = records::find(fuse(steps.into_iter().rev()), &self.functions);
        let index = intern(&mut self.functions, steps);
        (index < MOST_FUNCTIONS).then_some(Function(index))
    }

    /// A function that ends where the first way through `node` that passes `last` does.
    pub fn unit(&mut self, node: &Node, last: Rest) -> Option<Function> {
        let steps = self.open(node, last)?.steps;
        self.function(steps)
    }

    fn first_way(&mut self, node: &Node) -> Option<Function> {
        self.unit(node, Rest::new(None, Follow::always(self.facts)))
    }

    /// If every way through `node` that `follow` accepts ends at the same place, or the first one
    /// is sure to be accepted: the test to end such a way with.
    fn settled(&self, node: &Node, follow: &Follow) -> Option<Rest> {
        if follow.always || self.facts.width(node).is_fixed() {
            return Some(Rest::new(None, Follow::always(self.facts)));
        }
        let (test, follow) = follow.stop(self.facts, node, &self.facts.alphabet(node))?;
        Some(Rest::new(Some(test), follow))
    }

    /// Whether `node` need never be returned to when `follow` fails.
    pub fn is_single(&self, node: &Node, follow: &Follow) -> bool {
        self.settled(node, follow).is_some() || self.is_deterministic(node, follow)
    }

    /// The same, as shown part by part.
    fn is_deterministic(&self, node: &Node, follow: &Follow) -> bool {
        match node {
            Node::Literal(_)
            | Node::Class(_)
            | Node::Look(_)
            | Node::Ahead { .. }
            | Node::Call(_) => true,
            Node::Seq(nodes) => (nodes.iter())
                .try_rfold(follow.clone(), |follow, node| {
                    self.is_single(node, &follow).then(|| follow.behind(self.facts, node))
                })
                .is_some(),
            Node::Choice(arms) => {
                follow.tells_apart(self.facts, arms)
                    && arms.iter().all(|arm| self.is_single(arm, follow))
            }
            Node::Repeat { body, counts, .. } => {
                self.keeps_count(node, follow)
                    && self.is_single(body, &follow.within(self.facts, body, counts))
            }
            Node::NonEmpty(body) => follow.always || self.is_single(body, follow),
            Node::Capture(_, body) => self.is_single(body, follow),
        }
    }

    /// Puts `node` before `rest`, as a step that is never returned to if that is possible.
    pub fn prepend(&mut self, node: &Node, mut rest: Rest) -> Option<Rest> {
        let is_plain =
            matches!(node, Node::Capture(..)) || self.is_deterministic(node, &rest.follow);
        if !is_plain && let Some(last) = self.settled(node, &rest.follow) {
            rest.steps.push(Step::Call(self.unit(node, last)?));
            return Some(Rest { follow: rest.follow.behind(self.facts, node), ..rest });
        }
        self.open(node, rest)
    }

    /// Puts the parts of `node` before `rest`.
    fn open(&mut self, node: &Node, mut rest: Rest) -> Option<Rest> {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return None;
        }
        let step = match node {
            Node::Seq(nodes) => {
                return nodes.iter().try_rfold(rest, |rest, node| self.prepend(node, rest));
            }
            Node::Capture(site, body) => {
                rest.steps.push(Step::Close { site: *site, back: 0 });
                let mut rest = self.prepend(body, rest)?;
                rest.steps.push(Step::Open { site: *site, back: 0 });
                return Some(rest);
            }
            Node::Choice(arms) if arms.len() >= LEAST_ARMS => return self.long_choice(node, rest),
            Node::Choice(_) => {
                return self.choice(node, self.is_deterministic(node, &rest.follow), rest);
            }
            Node::Repeat { body, counts, greedy } => {
                let follow = rest.follow.behind(self.facts, node);
                return Some(Rest {
                    steps: self.repeat(node, body, counts, *greedy, rest)?,
                    follow,
                });
            }
            Node::NonEmpty(body) => return self.non_empty(node, body, rest),
            Node::Literal(bytes) => Step::Fixed(sets_of(bytes)),
            Node::Class(class) => Self::one(class),
            Node::Look(look) => Step::Look(*look),
            Node::Ahead { body, negated } => {
                Step::Ahead { negated: *negated, condition: self.first_way(body)? }
            }
            Node::Call(rule) => Step::Recurse(*rule),
        };
        rest.steps.push(step);
        Some(Rest { follow: rest.follow.behind(self.facts, node), ..rest })
    }

    pub fn one(class: &Class) -> Step {
        if class.wide.is_empty() {
            Step::Fixed(vec![class.narrow])
        } else {
            Step::One(class.clone())
        }
    }

    /// The test that `follow` would make first, unless anything passes it.
    pub fn guard(&self, follow: &Follow) -> Option<Step> {
        (follow.next != self.facts.anything()).then(|| Step::Before(follow.next.clone()))
    }

    /// Steps that run `steps`, and give up if they fail.
    pub fn guess(&mut self, steps: Vec<Step>) -> Option<Vec<Step>> {
        Some(vec![Step::FirstWay(self.function(steps)?)])
    }

    fn non_empty(
        &mut self,
        node: &Node,
        body: &Node,
        Rest { mut steps, follow }: Rest,
    ) -> Option<Rest> {
        let mut last = Rest::new(self.guard(&follow), follow.clone());
        last.steps.push(Step::Progress);
        last.follow.always = false;
        steps.push(Step::NonEmpty(self.unit(body, last)?));
        if !self.is_single(node, &follow) {
            steps = self.guess(steps)?;
        }
        Some(Rest { steps, follow: follow.behind(self.facts, node) })
    }

    /// Puts a choice before `rest`, with a trie for each long stretch of keywords among its arms.
    fn long_choice(&mut self, node: &Node, mut rest: Rest) -> Option<Rest> {
        let arms = node.children();
        let stretches: Vec<_> =
            arms.chunk_by(|a, b| keywords::is_keyword(a) && keywords::is_keyword(b)).collect();
        if stretches.len() > 1 {
            let group = |arms: &[Node]| {
                if arms.len() >= LEAST_ARMS {
                    vec![Node::Choice(arms.to_vec())]
                } else {
                    arms.to_vec()
                }
            };
            let grouped = Node::Choice(stretches.into_iter().flat_map(group).collect());
            return self.choice(&grouped, self.is_deterministic(node, &rest.follow), rest);
        }
        let Some(trie) = Trie::new(arms) else {
            return self.choice(node, self.is_deterministic(node, &rest.follow), rest);
        };
        rest.steps = vec![Step::Keyword { trie: trie.into(), next: self.function(rest.steps)? }];
        Some(Rest { follow: rest.follow.behind(self.facts, node), ..rest })
    }

    /// Puts the choice `node` before the rest. If it is `decided`, the first arm that matches stands.
    pub fn choice(
        &mut self,
        node: &Node,
        decided: bool,
        Rest { mut steps, follow }: Rest,
    ) -> Option<Rest> {
        let arms = node.children();
        // A test is cheaper to repeat in each arm than to call, and retrying it costs nothing.
        let is_test = steps
            .iter()
            .all(|step| matches!(step, Step::Before(_) | Step::Look(_) | Step::Progress));
        let after = match (decided, is_test) {
            (true, _) => Vec::new(),
            (false, true) => std::mem::take(&mut steps),
            (false, false) => vec![Step::Call(self.function(std::mem::take(&mut steps))?)],
        };
        let clear = self.clear(node);
        let mut planned = Vec::new();
        for (index, arm) in arms.iter().enumerate() {
            let mut after = after.clone();
            if decided && index + 1 < arms.len() && self.facts.nullable(arm) {
                after.extend(self.guard(&follow));
            }
            let mut rest = self.prepend(arm, Rest { steps: after, follow: follow.clone() })?;
            rest.steps.extend(clear.clone());
            let Next { class, end } = rest.follow.next;
            planned.push(Arm { bytes: class.first_bytes(), end, code: self.function(rest.steps)? });
        }
        let mut choice = vec![Step::Choice(planned)];
        choice.extend((!decided && !is_test).then_some(Step::Turn));
        steps.push(Step::Call(self.function(choice)?));
        Some(Rest { steps, follow: follow.behind(self.facts, node) })
    }

    /// The step that clears the slots of the captures within `node`, which are numbered in a row.
    fn clear(&self, node: &Node) -> Option<Step> {
        let mut sites = Vec::new();
        node.walk(&mut |node| {
            if let Node::Capture(site, _) = node {
                sites.push(*site);
            }
        });
        self.slots.then_some(Step::Clear(*sites.first()?..sites.last()? + 1))
    }
}
