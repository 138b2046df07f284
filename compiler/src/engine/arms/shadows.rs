//! Proves that earlier arms take every match that an arm has.
//!
//! A proof takes two DFAs, which is too slow for every pair of arms. So a few samples of an arm's matches are
//! tried first, and nearly always one of them is matched by no earlier arm.

use super::{ArmPlan, EnumPlan};
use crate::{
    engine::dfa,
    ir::{Class, Node, Unit},
};
use automatch_runtime::engine::Machine;

/// How many samples an arm gets, and how long one may be.
const SAMPLES: usize = 8;
const LONGEST_SAMPLE: usize = 300;
/// The most proofs that are tried for one enum.
const MOST_PROOFS: usize = 50;

impl EnumPlan {
    /// Each arm that an earlier one always matches before, with the earlier arms that leave it nothing. An arm that
    /// `converts` may fail to, so it counts only against an arm with the same pattern that `converts_alike`.
    pub(crate) fn shadows(
        &self,
        converts: impl Fn(usize) -> bool,
        converts_alike: impl Fn(usize, usize) -> bool,
    ) -> Vec<(usize, Vec<usize>)> {
        let (mut shadows, mut proofs) = (Vec::new(), 0);
        for (arm, pattern) in self.patterns.iter().enumerate() {
            let is_twin = |other: usize| {
                let twin = &self.patterns[other];
                twin.root == pattern.root
                    && twin.rules == pattern.rules
                    && converts_alike(other, arm)
            };
            let takes = |other, sample: &[u8]| !converts(other) && self.accepts(other, sample);
            let (mut earlier, mut twin) = (Vec::new(), None);
            let is_covered = (0..SAMPLES).all(|variant| {
                let sample = sample(&pattern.root, pattern.unit, variant);
                let candidates = self.candidates(&sample);
                let mut before = candidates.into_iter().take_while(|&other| other < arm);
                twin = before.clone().find(|&other| is_twin(other));
                let taker = before.find(|&other| twin.is_none() && takes(other, &sample));
                earlier.extend(taker);
                taker.is_some()
            });
            earlier.sort_unstable();
            earlier.dedup();
            if let Some(twin) = twin {
                shadows.push((arm, vec![twin]));
            } else if is_covered && proofs < MOST_PROOFS {
                proofs += 1;
                let roots = earlier.iter().map(|&other| self.patterns[other].root.clone());
                let outer = Node::Choice(roots.collect());
                if dfa::includes(&outer, &pattern.root, pattern.unit, self.longest) == Some(true) {
                    shadows.push((arm, earlier));
                }
            }
        }
        shadows
    }

    fn accepts(&self, arm: usize, input: &[u8]) -> bool {
        match &self.arms[arm] {
            ArmPlan::Literal(literal) => literal == input,
            ArmPlan::Engine(plan) => {
                plan.machine.with_program(|program| Machine::whole(program, input).is_some())
            }
        }
    }
}

/// Text for one way through `root`, heedless of its tests. Each `variant` takes other turns.
fn sample(root: &Node, unit: Unit, variant: usize) -> Vec<u8> {
    fn add(node: &Node, unit: Unit, variant: usize, text: &mut Vec<u8>) {
        match node {
            _ if text.len() > LONGEST_SAMPLE => {}
            Node::Literal(bytes) => text.extend(bytes),
            Node::Class(class) => text.extend(member(class, unit, variant)),
            Node::Choice(arms) => {
                let arm = arms.iter().cycle().nth(variant);
                arm.into_iter().for_each(|arm| add(arm, unit, variant, text));
            }
            Node::Repeat { body, counts, .. } => {
                let count = (counts.min + variant as u32 % 3).min(counts.max.unwrap_or(u32::MAX));
                (0..count.min(LONGEST_SAMPLE as u32)).for_each(|_| add(body, unit, variant, text));
            }
            Node::Seq(_) | Node::NonEmpty(_) | Node::Atomic(_) | Node::Capture(..) => {
                node.children().iter().for_each(|child| add(child, unit, variant, text));
            }
            Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } | Node::Call(_) => {}
        }
    }
    let mut text = Vec::new();
    add(root, unit, variant, &mut text);
    text
}

/// One end of one of the ranges of `class`.
fn member(class: &Class, unit: Unit, variant: usize) -> Vec<u8> {
    let narrow = class.narrow.ranges().flat_map(|(first, last)| [vec![last], vec![first]]);
    let narrow = narrow.filter(|byte| unit == Unit::Byte || byte.is_ascii());
    let wide = class.wide.char_ranges().take(1).map(|(_, last)| last.to_string().into_bytes());
    Vec::from_iter(narrow.chain(wide)).into_iter().cycle().nth(variant).unwrap_or_default()
}
