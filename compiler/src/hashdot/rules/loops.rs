//! Proves that rules loop. That cannot be decided in general, so some loops show only at run time.

use super::RuleSet;
use crate::hashdot::frozen::Freezer;
use automatch_runtime::hashdot::rules::Program;
use std::collections::{BTreeSet, HashSet};

/// How many pairs of overlapping rules are looked at.
const MOST_OVERLAPS: usize = 500_000;
/// How much is rewritten in trying one rule, and in trying all.
const TRIAL: usize = 2_000;
const ALL_TRIALS: usize = 100_000;

/// The rules of each loop, in order. No rule is in two.
pub(super) fn find(
    set: &RuleSet<'_>,
    program: &Program<'_>,
    freezer: &Freezer,
    reachable: &[bool],
) -> BTreeSet<Vec<usize>> {
    let next: Vec<BTreeSet<_>> = (set.rules.iter())
        .map(|rule| program.first_rules(&freezer.freeze(&rule.right, None)).collect())
        .collect();
    let is_endless = endless(set, program, &next, reachable);
    let mut loops = cycles(&next, &is_endless);

    // A link that comes back to itself is proof too.
    let mut blamed: HashSet<_> = loops.iter().flatten().copied().collect();
    let mut budget = ALL_TRIALS;
    for (index, rule) in set.rules.iter().enumerate() {
        if budget > 0 && !next[index].is_empty() && !is_endless[index] {
            let (share, left) = (TRIAL.min(budget), freezer.freeze(&rule.left, None));
            let mut rest = share;
            let cycle = program.cycle(&left, &mut rest);
            budget -= share - rest;
            if let Some(cycle) = cycle.filter(|cycle| !cycle.iter().any(|it| blamed.contains(it))) {
                blamed.extend(&cycle);
                loops.insert(cycle);
            }
        }
    }
    loops
}

/// The largest set of rules of which one always matches once any has. Each writes something that
/// another matches, and no earlier rule outside the set can take a hashdot away from it.
fn endless(
    set: &RuleSet<'_>,
    program: &Program<'_>,
    next: &[BTreeSet<usize>],
    reachable: &[bool],
) -> Vec<bool> {
    let mut members = Members::new(next);
    let rules = || 0..next.len();
    members.remove(rules().filter(|&rule| next[rule].is_empty() || !reachable[rule]).collect());

    let (mut overlaps, mut doubtful) = (0, Vec::new());
    for rule in rules().filter(|&rule| members.has[rule]) {
        for dot in set.rules[rule].left.hashdots() {
            if overlaps > MOST_OVERLAPS {
                doubtful.push(rule);
                break;
            }
            let touching = program.rules_touching(dot);
            overlaps += touching.len();
            for &earlier in touching.range(..rule).filter(|&&earlier| reachable[earlier]) {
                if members.has[earlier] { &mut members.threatens[earlier] } else { &mut doubtful }
                    .push(rule);
            }
        }
    }
    members.remove(doubtful);
    members.has
}

/// A set of rules that shrinks until each has what it needs.
struct Members {
    has: Vec<bool>,
    /// For each rule, how many members match what it writes.
    support: Vec<usize>,
    /// For each rule, those whose result it matches.
    supports: Vec<Vec<usize>>,
    /// For each rule, the later ones that it could take a hashdot from.
    threatens: Vec<Vec<usize>>,
}

impl Members {
    fn new(next: &[BTreeSet<usize>]) -> Self {
        let mut supports = vec![Vec::new(); next.len()];
        for (rule, next) in next.iter().enumerate() {
            next.iter().for_each(|&next| supports[next].push(rule));
        }
        let (has, threatens) = (vec![true; next.len()], vec![Vec::new(); next.len()]);
        Self { has, support: next.iter().map(BTreeSet::len).collect(), supports, threatens }
    }

    fn remove(&mut self, mut rules: Vec<usize>) {
        while let Some(rule) = rules.pop() {
            if std::mem::take(&mut self.has[rule]) {
                rules.extend(&self.threatens[rule]);
                for &supported in &self.supports[rule] {
                    self.support[supported] -= 1;
                    rules.extend((self.support[supported] == 0).then_some(supported));
                }
            }
        }
    }
}

/// The cycles that endless rules fall into when each leads to the first endless one it can.
fn cycles(next: &[BTreeSet<usize>], is_endless: &[bool]) -> BTreeSet<Vec<usize>> {
    let (mut is_seen, mut cycles) = (vec![false; next.len()], BTreeSet::new());
    for mut rule in (0..next.len()).filter(|&rule| is_endless[rule]) {
        let mut path = Vec::new();
        while !std::mem::replace(&mut is_seen[rule], true) {
            path.push(rule);
            rule = *next[rule].iter().find(|&&next| is_endless[next]).expect("it has support");
        }
        if let Some(start) = path.iter().position(|&earlier| earlier == rule) {
            path[start..].sort_unstable();
            cycles.insert(path.split_off(start));
        }
    }
    cycles
}
