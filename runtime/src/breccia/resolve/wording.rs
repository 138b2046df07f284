//! Says why a reference has no referent.

use super::{Target, resource::NON_FRACTAL, seeker::Sought};
use crate::breccia::{
    FaultKind, Form, Fractum,
    definition::Reading,
    fault::{Problem, abridged},
    search,
    syntax::words::Word,
};
use alloc::{format, string::String};
use core::ptr;
use std::path::Path;

/// The line of `fractum`, with its file if that is not the one of the reference `from`.
pub fn place(fractum: Fractum<'_>, from: Option<Fractum<'_>>) -> String {
    match foreign_file(fractum, from) {
        Some(file) => format!("line {} of {}", fractum.line(), file.display()),
        None => format!("line {}", fractum.line()),
    }
}

fn foreign_file<'i>(fractum: Fractum<'i>, from: Option<Fractum<'_>>) -> Option<&'i Path> {
    fractum
        .index()
        .file()
        .filter(|_| from.is_none_or(|from| !ptr::addr_eq(from.index(), fractum.index())))
}

/// That `sought` is not in `scope`, and what is nearest to it. `parent_matches` tells that a
/// written pattern matches the parent of `point`, which was left out.
pub fn missing<'i>(
    scope: Fractum<'i>,
    sought: &Sought<'_>,
    point: Option<Fractum<'i>>,
    parent_matches: bool,
) -> Problem {
    let file = foreign_file(scope, point);
    let within = match (scope.number(), file, sought.form()) {
        (0, None, _) => String::new(),
        (0, Some(file), _) => format!(" in {}", file.display()),
        (.., Some(Form::Term)) => format!(" at or under {}", place(scope, point)),
        _ => format!(" under {}", place(scope, point)),
    };
    let referrer = sought.referrer(point);
    let has_referrer = referrer.is_some_and(|referrer| {
        referrer == scope || referrer.ancestors().any(|above| above == scope)
    });
    let other =
        if parent_matches || (has_referrer && sought.form().is_some()) { " other" } else { "" };
    let verb = match sought.form() {
        None => "matches",
        Some(Form::Head) => "is",
        Some(Form::Term) => "has the term",
    };
    let nearest = search::nearest(scope, &sought.pattern.literal, referrer);
    let advice = sought.pattern.advice(nearest.map_or("", |(_, line)| line));
    let nearest = nearest.map(|(head, line)| {
        format!("the nearest head is \"{}\", on line {}", abridged(line), head.line())
    });
    let is_breccia = file.is_none_or(|file| file.extension().is_some_and(|end| end == "brec"));
    let message = format!("no{other} head{within} {verb} {}", sought.shown());
    (sought.pattern.problem(FaultKind::BrokenReference, message))
        .maybe_help(parent_matches.then_some("the head of the parent is left out of the search"))
        .maybe_help(nearest)
        .maybe_help(advice)
        .maybe_help((!is_breccia && point.is_some()).then_some(NON_FRACTAL))
}

/// That the reference `point` would have `target` by the `other` definition, and why it was not read so.
pub fn other_definition(point: Fractum<'_>, other: Reading, target: &Target) -> String {
    let index = point.index();
    let referent = match target {
        Target::Local { number, .. } => {
            format!("refer to {}", place(Fractum::new(index, *number as usize), Some(point)))
        }
        Target::Foreign { file, line, .. } => format!("refer to line {line} of {file}"),
        Target::Broken | Target::Unchecked | Target::Resource { .. } => "have no fault".into(),
    };
    let (year, used) = if other.is_later() { (2025, 2021) } else { (2021, 2025) };
    let line = if other.is_later() { index.evidence().earlier } else { index.evidence().later };
    let reason = match (index.chosen(), line) {
        (Some(_), _) => format!("that of {used} was chosen"),
        (None, Some(line)) => format!("line {line} has a spelling of {used}"),
        (None, None) => format!("that of {used} is the default"),
    };
    format!("by the definition of {year} it would {referent}, but {reason}")
}

pub fn private_referent(point: Fractum<'_>, command: Word<'_>, referent: Fractum<'_>) -> Problem {
    let place = place(referent, Some(point));
    let message = format_args!("this reference is public, and its referent on {place} is private");
    Problem::new(FaultKind::PrivateReferent, command.range(), message)
        .help("begin the command with `privately`")
}
