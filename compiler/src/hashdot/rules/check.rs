//! The warnings about rules. Both concern steps from left to right: several rules may well have the
//! same right side, and one that is never used backwards is no mistake.

use super::{LOOPING_RULES, RuleSet, UNREACHABLE_RULE, loops};
use crate::{
    diagnostic::Diagnostics,
    hashdot::{MOST_REPORTS, frozen::Freezer},
};
use automatch_runtime::hashdot::rules::{Program, Rule};

pub(super) fn check(set: &RuleSet<'_>, program: &Program<'_>, errors: &mut Diagnostics) {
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
