//! Plans repetitions.

use super::{
    Function, Step,
    follow::Follow,
    planner::{Planner, Rest},
    step::Begins,
};
use crate::{
    engine::search::frequency,
    ir::{ByteSet, Class, Counts, Node, Unit},
};

/// The longest stretch, in bytes, that a count is written out to.
const LONGEST_STRETCH: usize = 48;
/// The most nodes that an ambiguous repetition is written out to, so that it can try every way.
const MOST_UNROLLED: usize = 64;
/// How far past the first byte of what follows a run looks for a rarer one.
const WIDEST_GAP: usize = 4;

impl Planner<'_> {
    /// Whether no other count of the repetition `node` can help when `follow` fails.
    pub(super) fn keeps_count(&self, node: &Node, follow: &Follow) -> bool {
        let Node::Repeat { body, counts, .. } = node else { return true };
        counts.is_exact()
            || follow.always
            || follow.excludes(self.facts, body)
            || (body.children().is_empty()
                && follow.stop(self.facts, node, &self.facts.alphabet(body)).is_some())
    }

    /// The steps of a repetition and of `rest`, last first.
    pub(super) fn repeat(
        &mut self,
        node: &Node,
        body: &Node,
        counts: &Counts,
        greedy: bool,
        rest: Rest,
    ) -> Option<Vec<Step>> {
        let counts = &if !greedy && rest.follow.always {
            Counts::exactly(counts.min)
        } else {
            counts.clone()
        };
        if let Some(class) = body.as_class() {
            return self.repeat_class(node, &class, counts, greedy, rest);
        }
        let inner = rest.follow.within(self.facts, body, counts);
        let single = self.is_single(body, &inner);
        let times = counts.max.map_or(usize::MAX, |max| max as usize);
        let width = self.facts.width(body);
        let is_stretch = counts.is_exact()
            && width.is_fixed()
            && width.max.max(1).saturating_mul(times) <= LONGEST_STRETCH;
        if times <= 1
            || ((is_stretch || !single) && body.size().saturating_mul(times) <= MOST_UNROLLED)
        {
            return self.unroll(node, body, counts, greedy, rest);
        }

        let keeps_count = self.keeps_count(node, &rest.follow);
        let (Counts { min, max, .. }, Rest { mut steps, follow }) = (counts.clone(), rest);
        let code = self.body(body, inner)?;
        if keeps_count || (greedy && !single) {
            let ends_in_skip = !single && self.skips_to_end(body, counts, &follow);
            steps.extend(ends_in_skip.then(|| self.run(&self.facts.anything().class, 0, None)));
            steps.push(self.possessive(body, min.max(ends_in_skip.into()), max, code));
        } else {
            let next = self.function(steps)?;
            let begins = follow.next.class.first_bytes();
            steps = vec![if greedy {
                Step::RepeatGreedy { min, max, begins, body: code, next }
            } else {
                Step::RepeatUngreedy { min, max, body: code, next }
            }];
        }
        if single { Some(steps) } else { self.guess(steps) }
    }

    /// The first way through the body of a loop that lets the loop go on or end.
    fn body(&mut self, body: &Node, inner: Follow) -> Option<Function> {
        let guard = self.guard(&inner);
        let mut steps = self.prepend(body, Rest::new(guard.clone(), inner))?.steps;
        // A guard that no choice was given has nothing to send back to.
        if guard.is_some() && steps.first() == guard.as_ref() {
            steps.remove(0);
        }
        self.function(steps)
    }

    /// Whether this is `{ any(,) … any(,) }(,)` at the end of the input. There the first way that
    /// works repeats as often as it can, and lets the last skip take the rest.
    fn skips_to_end(&self, body: &Node, counts: &Counts, follow: &Follow) -> bool {
        let skip = Node::Class(self.facts.anything().class).repeat(Counts::range(0, None), false);
        matches!(body, Node::Seq(nodes) if nodes.first() == Some(&skip) && nodes.last() == Some(&skip))
            && counts.max.is_none()
            && follow.next.class.is_empty()
    }

    fn possessive(&self, body: &Node, min: u32, max: Option<u32>, code: Function) -> Step {
        let plain = self.scannable(&self.plain(body)).narrow;
        if max.is_none() && min <= 1 && !plain.is_empty() {
            Step::RepeatOver { plain, optional: min == 0, body: code }
        } else {
            Step::Repeat { min, max, body: code }
        }
    }

    /// What the first way through `node` is sure to consume, alone and without capturing it.
    fn plain(&self, node: &Node) -> Class {
        let first = |node| self.facts.next(node, &self.facts.anything()).class;
        match node {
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
            _ => Class::EMPTY,
        }
    }

    fn unroll(
        &mut self,
        node: &Node,
        body: &Node,
        counts: &Counts,
        greedy: bool,
        mut rest: Rest,
    ) -> Option<Vec<Step>> {
        let spare = counts.spare()?;
        if spare > 0 {
            let more = match spare {
                1 => body.clone(),
                _ => Node::Seq(vec![
                    body.clone(),
                    body.clone().repeat(Counts::range(0, Some(spare - 1)), greedy),
                ]),
            };
            // An option that excludes what follows leaves nothing to retry, whichever comes first.
            let decided =
                self.keeps_count(node, &rest.follow) && self.is_single(&more, &rest.follow);
            let choice = Node::Choice(if greedy || decided {
                vec![more, Node::EMPTY]
            } else {
                vec![Node::EMPTY, more]
            });
            rest = self.choice(&choice, decided, rest)?;
        }
        Some((0..counts.min).try_fold(rest, |rest, _| self.prepend(body, rest))?.steps)
    }

    /// In valid UTF-8, a run of a class with every character beyond ASCII is a run of bytes.
    fn scannable(&self, class: &Class) -> Class {
        if self.facts.pattern.unit == Unit::Char && class.wide.is_all() {
            Class::of_bytes(class.narrow | !ByteSet::ASCII)
        } else {
            class.clone()
        }
    }

    /// A run that gives nothing back.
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

    fn repeat_class(
        &mut self,
        node: &Node,
        class: &Class,
        counts: &Counts,
        greedy: bool,
        rest: Rest,
    ) -> Option<Vec<Step>> {
        let Rest { mut steps, follow } = rest;
        if self.keeps_count(node, &follow) {
            steps.extend((counts.max != Some(0)).then(|| self.run(class, counts.min, counts.max)));
            return Some(steps);
        }
        let next = self.function(steps)?;
        let max = counts.spare();
        let scanned = if max.is_none() { self.scannable(class) } else { class.clone() };
        let later = follow.lead.iter().copied().enumerate().take(WIDEST_GAP + 1).skip(1);
        let rarest = later.min_by(|a, b| frequency::of(a.1).total_cmp(&frequency::of(b.1)));
        let (gap, later) = rarest.unwrap_or((0, ByteSet::ALL));
        let begins = |first: &Class| Begins { first: first.first_bytes(), later, gap };
        let mut steps = vec![if greedy {
            let begins = begins(&follow.next.class.intersection(&self.facts.leading(class)));
            Step::GiveBack { class: scanned, max, begins, next }
        } else if max.is_none() {
            Step::TakeMore { class: scanned, begins: begins(&follow.next.class), next }
        } else {
            Step::RepeatUngreedy { min: 0, max, body: self.function(vec![Self::one(class)])?, next }
        }];
        steps.extend((counts.min > 0).then(|| self.run(class, counts.min, Some(counts.min))));
        Some(steps)
    }
}
