//! Plans repetitions. One of a class is a *run*, and any other is a *loop*.
//!
//! | The body is atomic | The count is possessive | The loop becomes |
//! |---|---|---|
//! | yes | yes | a plain step |
//! | yes | no | a step that calls the continuation for each count |
//! | no | either | if it is short, its body written out; otherwise a speculation on its first way |
//!
//! Trying every way through an ambiguous body would need a stack, which direct code does not have.

use super::{
    Function, OpenRun, Step,
    follow::Follow,
    planner::{Continuation, Planner},
};
use crate::{
    engine::frequency,
    ir::{ByteSet, Class, Counts, Node, Unit},
};

/// The longest stretch, in bytes, that a count is written out to. That is three templates; beyond it, a
/// scan is less code and no slower.
const LONGEST_STRETCH: usize = 48;
/// The most nodes that an ambiguous loop is written out to, so that it can try every way. Each copy may
/// add functions, which cost the user build time.
const MOST_UNROLLED: usize = 64;
/// How far past the first byte of a continuation a run looks for a rarer one. The scan tests both within
/// one vector of 16 bytes, so it advances by that much less.
const WIDEST_GAP: usize = 4;

impl Planner<'_> {
    /// The steps of the repetition `node` and of `rest`, last first.
    pub(super) fn repeat(
        &mut self,
        node: &Node,
        body: &Node,
        counts: &Counts,
        greedy: bool,
        rest: Continuation,
    ) -> Option<Vec<Step>> {
        debug_assert!(counts.is_range(), "simplifying leaves only plain ranges");
        // Whether a rule can be empty is only estimated, and may be estimated otherwise once simplified.
        debug_assert!(
            counts.is_exact() || !self.facts.pattern.rules.is_empty() || !self.facts.nullable(body),
            "simplifying makes every optional repetition consume something, so that loops end"
        );
        // An ungreedy repetition tries its least count first, and a continuation that cannot fail takes it.
        let stops_early = !greedy && rest.follow.always;
        let counts = &if stops_early { Counts::exactly(counts.min) } else { counts.clone() };
        if let Some(class) = body.as_class() {
            return self.repeat_class(node, &class, counts, greedy, rest);
        }
        let inner = rest.follow.within(self.facts, body, counts);
        let has_atomic_body = self.is_atomic(body, &inner);
        if self.unrolls(body, counts, has_atomic_body) {
            return self.unroll(node, body, counts, greedy, rest);
        }

        // Only the last required repetition is followed by anything but another, which may prove the earlier
        // ones atomic.
        if !has_atomic_body && counts.min > 1 && rest.follow.always {
            let times = |counts| body.clone().repeat(counts, greedy);
            let earlier = times(Counts::exactly(counts.min - 1));
            let last = times(Counts::range(1, counts.spare().map(|spare| spare + 1)));
            if self.is_deterministic(&earlier, &rest.follow.preceded_by(self.facts, &last)) {
                return Some(self.prepend(&Node::Seq(vec![earlier, last]), rest)?.steps);
            }
        }

        let is_possessive = self.is_possessive(node, &rest.follow);
        let Counts { min, max, .. } = *counts;
        let Continuation { mut steps, follow } = rest;
        let code = self.loop_body(body, inner)?;
        // A greedy loop that speculates tries only its greatest count. With a lesser one it could succeed
        // where another way through its body, which it has not tried, comes first.
        if is_possessive || (greedy && !has_atomic_body) {
            let ends_in_skip = !has_atomic_body && self.skips_to_end(body, counts, &follow);
            if ends_in_skip {
                steps.push(self.run(&self.facts.anything().class, 0, None));
            }
            steps.push(self.possessive_loop(body, min.max(ends_in_skip.into()), max, code));
        } else {
            let continuation = self.function(steps)?;
            let first = follow.next.class.first_bytes();
            steps = vec![if greedy {
                Step::GreedyLoop { min, max, first, body: code, continuation }
            } else {
                Step::UngreedyLoop { min, max, body: code, continuation }
            }];
        }
        if has_atomic_body { Some(steps) } else { self.speculate(steps) }
    }

    /// Whether a loop is better written out: an option, a short stretch whose copies fuse into templates,
    /// or a short ambiguous loop, which then need not speculate.
    fn unrolls(&self, body: &Node, counts: &Counts, has_atomic_body: bool) -> bool {
        let times = counts.max.map_or(usize::MAX, |max| max as usize);
        let width = self.facts.width(body);
        let is_stretch = counts.is_exact()
            && width.is_fixed()
            && width.max.max(1).saturating_mul(times) <= LONGEST_STRETCH;
        let is_short = body.size().saturating_mul(times) <= MOST_UNROLLED;
        times <= 1 || (is_short && (is_stretch || !has_atomic_body))
    }

    /// The first way through the body of a loop that lets the loop go on or end.
    fn loop_body(&mut self, body: &Node, inner: Follow) -> Option<Function> {
        let guard = self.guard(&inner);
        let mut steps = self.prepend(body, Continuation::new(guard.clone(), inner))?.steps;
        // If the guard is still the last step of this function, no step took it as a continuation. Then
        // it has nothing to backtrack into, and whatever comes next makes the same test.
        if guard.is_some() && steps.first() == guard.as_ref() {
            steps.remove(0);
        }
        self.function(steps)
    }

    /// Whether this is `{ any(,) … any(,) }(,)` at the end of the input, the idiom for "every
    /// occurrence". Its last skip first takes nothing, so the preferred way repeats as often as it can.
    /// When no further repetition matches, that skip grows to the end of the input: the next
    /// repetition's own first skip has already ruled out every position on the way.
    fn skips_to_end(&self, body: &Node, counts: &Counts, follow: &Follow) -> bool {
        let skip = Node::Class(self.facts.anything().class).repeat(Counts::range(0, None), false);
        matches!(body, Node::Seq(nodes) if nodes.first() == Some(&skip) && nodes.last() == Some(&skip))
            && counts.max.is_none()
            && follow.next.class.is_empty()
    }

    /// A scan does not count what it skips, so it serves only where the count does not matter.
    fn possessive_loop(&self, body: &Node, min: u32, max: Option<u32>, code: Function) -> Step {
        let plain = self.scannable(&self.plain(body)).narrow;
        if max.is_none() && min <= 1 && !plain.is_empty() {
            Step::SkippingLoop { plain, optional: min == 0, body: code }
        } else {
            Step::PossessiveLoop { min, max, body: code }
        }
    }

    /// What the first way through `node` is sure to consume, alone and without capturing it.
    fn plain(&self, node: &Node) -> Class {
        let first = |node| self.facts.next(node, &self.facts.anything()).class;
        match node {
            // A later arm gets a character only if no earlier arm can begin with it.
            Node::Choice(arms) => arms.iter().rfold(Class::EMPTY, |later, arm| {
                later.without(&first(arm)).union(&self.plain(arm))
            }),
            Node::Seq(nodes) => match &nodes[..] {
                [Node::Ahead { body, negated: true }, last] => {
                    self.plain(last).without(&first(body))
                }
                _ => Class::EMPTY,
            },
            Node::Literal(_) | Node::Class(_) => self.facts.sure(node),
            Node::Look(_)
            | Node::Repeat { .. }
            | Node::NonEmpty(_)
            | Node::Atomic(_)
            | Node::Capture(..)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => Class::EMPTY,
        }
    }

    /// Writes `x(2..4)` as `x x { x x(..1) | "" }`, which has the same ways in the same order.
    fn unroll(
        &mut self,
        node: &Node,
        body: &Node,
        counts: &Counts,
        greedy: bool,
        mut rest: Continuation,
    ) -> Option<Vec<Step>> {
        let spare = counts.spare().expect("only a bounded loop is written out");
        if spare > 0 {
            let more = match spare {
                1 => body.clone(),
                _ => Node::Seq(vec![
                    body.clone(),
                    body.clone().repeat(Counts::range(0, Some(spare - 1)), greedy),
                ]),
            };
            // An option that excludes what follows leaves nothing to retry, whichever comes first.
            let is_atomic =
                self.is_possessive(node, &rest.follow) && self.is_atomic(&more, &rest.follow);
            let choice = Node::Choice(if greedy || is_atomic {
                vec![more, Node::EMPTY]
            } else {
                vec![Node::EMPTY, more]
            });
            rest = self.arms(&choice, is_atomic, rest)?;
        }
        Some((0..counts.min).try_fold(rest, |rest, _| self.prepend(body, rest))?.steps)
    }

    /// In valid UTF-8, a run of a class with every character beyond ASCII is a run of bytes. That loses
    /// the count of its characters, so it is only for runs whose count does not matter.
    fn scannable(&self, class: &Class) -> Class {
        if self.facts.pattern.unit == Unit::Char && class.wide.is_all() {
            Class::of_bytes(class.narrow | !ByteSet::ASCII)
        } else {
            class.clone()
        }
    }

    /// A possessive run.
    pub(super) fn run(&self, class: &Class, min: u32, max: Option<u32>) -> Step {
        match max {
            Some(1) if min == 1 => Self::one(class),
            Some(max) if min == max && max as usize <= LONGEST_STRETCH && class.wide.is_empty() => {
                Step::Fixed(vec![class.narrow; max as usize])
            }
            None if min <= 1 => Step::Run { class: self.scannable(class), min, max },
            _ => Step::Run { class: class.clone(), min, max },
        }
    }

    /// The steps of a run and of `rest`. One that may backtrack takes its least count first, possessively.
    fn repeat_class(
        &mut self,
        node: &Node,
        class: &Class,
        counts: &Counts,
        greedy: bool,
        rest: Continuation,
    ) -> Option<Vec<Step>> {
        let Continuation { mut steps, follow } = rest;
        if self.is_possessive(node, &follow) {
            if counts.max != Some(0) {
                steps.push(self.run(class, counts.min, counts.max));
            }
            return Some(steps);
        }
        let continuation = self.function(steps)?;
        let max = counts.spare();
        let later = follow.opening.iter().copied().enumerate().take(WIDEST_GAP + 1).skip(1);
        let rarest = later.min_by(|a, b| frequency::of(a.1).total_cmp(&frequency::of(b.1)));
        let (gap, later) = rarest.unwrap_or((0, ByteSet::ALL));
        let scanned = if max.is_none() { self.scannable(class) } else { class.clone() };
        // In UTF-8 these are first bytes, so a run of bytes never stops within a character.
        let run = |first: &Class| OpenRun {
            class: scanned,
            first: first.first_bytes(),
            later,
            gap,
            memo: None,
            continuation,
        };
        let mut steps = vec![if greedy {
            // What the run gives back is a member of its class, and the continuation must begin with it.
            let given_back = follow.next.class.intersection(&self.facts.as_next(class));
            Step::GreedyRun { run: run(&given_back), max }
        } else if max.is_none() {
            Step::UngreedyRun(run(&follow.next.class))
        } else {
            let body = self.function(vec![Self::one(class)])?;
            Step::UngreedyLoop { min: 0, max, body, continuation }
        }];
        if counts.min > 0 {
            steps.push(self.run(class, counts.min, Some(counts.min)));
        }
        Some(steps)
    }
}
