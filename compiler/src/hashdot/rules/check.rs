//! The warnings about rules. They concern steps from left to right: several rules may well have the
//! same right side, and one that is never used backwards is no mistake.

use super::{LOOPING_RULES, MISSPELT_VARIABLE, RuleSet, UNREACHABLE_RULE, loops};
use crate::{
    diagnostic::Diagnostics,
    hashdot::{MOST_REPORTS, frozen::Freezer, uses},
};
use automatch_runtime::{
    hashdot::rules::{Program, Rule},
    spelling::{self, DidYouMean},
};
use std::collections::BTreeSet;

pub(super) fn check(set: &RuleSet<'_>, program: &Program<'_>, errors: &mut Diagnostics) {
    let slips = set.rules.iter().enumerate().filter_map(|(index, rule)| Some((index, slip(rule)?)));
    for (rule, (written, meant)) in slips.take(MOST_REPORTS) {
        let message = format!("nothing binds `{written}`, so it stays a variable");
        errors.warning(MISSPELT_VARIABLE, &set.place(rule), message).help(DidYouMean(meant));
    }

    let freezer = Freezer::new(set.sides());
    let shadows: Vec<_> = (set.rules.iter().enumerate())
        .map(|(index, rule)| {
            let left = freezer.freeze(&rule.left, None);
            program.first_rules(&left).min().filter(|&first| first < index)
        })
        .collect();
    let shadowed = shadows.iter().enumerate().filter_map(|(rule, first)| Some((rule, (*first)?)));
    for (rule, first) in shadowed.take(MOST_REPORTS) {
        let message = format!(
            "this rule is never reached from left to right, since {} matches first",
            Rule::name_all(program.rules, &[first])
        );
        errors.warning(UNREACHABLE_RULE, &set.place(rule), message).help("put it before that rule");
    }

    let reachable: Vec<_> = shadows.iter().map(Option::is_none).collect();
    for cycle in loops::find(set, program, &freezer, &reachable).into_iter().take(MOST_REPORTS) {
        let message = match cycle[..] {
            [_] => "this rule loops: it applies again to what it writes".into(),
            _ => format!("{} loop", Rule::name_all(program.rules, &cycle)),
        };
        errors
            .warning(LOOPING_RULES, &set.place(cycle[0]), message)
            .help("`expand` fails on a link that gets here; every rule works both ways already");
    }
}

/// A name that only the right side has, and one much like it that only the left has.
fn slip<'r>(rule: &'r super::Rule<'_>) -> Option<(&'r str, &'r str)> {
    const MOST_COMPARED: usize = 16;
    let [left, right] = [&rule.left, &rule.right]
        .map(|side| BTreeSet::from_iter(uses(side.hashdots()).iter().map(|it| it.name)));
    // `X` and `Y`, or `a1` and `a2`, are meant to differ.
    let is_near = |one: &str, other: &str| {
        let is_word =
            |name: &str| name.len() <= 64 && !name.ends_with(|c: char| c.is_ascii_digit());
        is_word(one)
            && is_word(other)
            && (one.eq_ignore_ascii_case(other)
                || one.len().max(other.len()) > 2 && spelling::slips(one, other) == 1)
    };
    let dropped = Vec::from_iter(left.difference(&right).take(MOST_COMPARED));
    right
        .difference(&left)
        .find_map(|&new| Some((new, **dropped.iter().find(|old| is_near(new, old))?)))
}
