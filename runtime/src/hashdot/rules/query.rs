//! The rules that concern a link.

use super::Program;
use crate::hashdot::{Bindings, HashDot, Link, automaton::Automaton};
use alloc::{collections::BTreeSet, vec::Vec};
use core::{cmp::Ordering, slice};

/// A rule that [`Rules::query`](super::Rules::query) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit<'a> {
    /// The index of the rule, counted from 0.
    pub rule: usize,
    /// Its left side.
    pub left: Link<'a>,
    /// Its right side.
    pub right: Link<'a>,
    /// How the left side relates to the link.
    pub relation: Relation,
    /// Where the shorter of the two first occurs in the longer, in hashdots.
    pub position: usize,
    /// What the link's variables stand for there.
    pub bindings: Bindings<'a>,
    /// What the rule's variables stand for there.
    pub rule_bindings: Bindings<'a>,
}

/// How the left side of a rule relates to a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// They match as wholes.
    Equals,
    /// The left side is longer, and has the link in it.
    Contains,
    /// The link is longer, and has the left side in it.
    ContainedIn,
}

impl<'a> Program<'a> {
    /// The rules whose left side equals `link`, contains it or is contained in it.
    #[must_use]
    pub fn query(&self, link: &Link<'a>) -> Vec<Hit<'a>> {
        let mut rules = self.rules_within(link);
        match link.dots.first() {
            Some(first) => rules.extend(self.rules_touching(first)),
            None => rules.extend(0..self.rules.len()),
        }
        rules.into_iter().filter_map(|rule| self.hit(rule, link)).collect()
    }

    /// The rules whose left side occurs in `link`, and some that would but for a repeated variable.
    fn rules_within(&self, link: &Link<'_>) -> BTreeSet<usize> {
        let mut rules = BTreeSet::new();
        (0..link.dots.len()).for_each(|at| collect(&self.lefts, &link.dots[at..], &mut rules));
        rules
    }

    /// Likewise, the rules whose left side has a hashdot that matches `dot`.
    #[must_use]
    pub fn rules_touching(&self, dot: &HashDot<'_>) -> BTreeSet<usize> {
        let mut rules = BTreeSet::new();
        collect(&self.lefts, slice::from_ref(dot), &mut rules);
        collect(&self.parts, slice::from_ref(dot), &mut rules);
        rules
    }

    fn hit(&self, rule: usize, link: &Link<'a>) -> Option<Hit<'a>> {
        let left = self.rules[rule].left.to_link();
        let (relation, found) = match left.dots.len().cmp(&link.dots.len()) {
            Ordering::Equal => (Relation::Equals, link.find(&left)?),
            Ordering::Greater => (Relation::Contains, left.find(link)?),
            Ordering::Less => (Relation::ContainedIn, link.find(&left)?),
        };
        let (position, right) = (found.position(), self.rules[rule].right.to_link());
        let (bindings, rule_bindings) = match relation {
            Relation::Contains => (found.right, found.left),
            _ => (found.left, found.right),
        };
        Some(Hit { rule, left, right, relation, position, bindings, rule_bindings })
    }
}

fn collect(automaton: &Automaton<'_>, dots: &[HashDot<'_>], rules: &mut BTreeSet<usize>) {
    automaton.first(dots, |rule| {
        rules.insert(rule as usize);
        false
    });
}
