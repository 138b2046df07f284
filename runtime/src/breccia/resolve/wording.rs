//! Says why a reference has no referent.

use super::{resource::NON_FRACTAL, seeker::Sought};
use crate::breccia::{
    FaultKind, Form, Fractum,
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

/// That `sought` is not in `scope`, and what is nearest to it.
pub fn missing<'i>(scope: Fractum<'i>, sought: &Sought<'_>, point: Option<Fractum<'i>>) -> Problem {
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
    let other = if has_referrer { " other" } else { "" };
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
        .maybe_help(nearest)
        .maybe_help(advice)
        .maybe_help((!is_breccia && point.is_some()).then_some(NON_FRACTAL))
}

pub fn private_referent(point: Fractum<'_>, command: Word<'_>, referent: Fractum<'_>) -> Problem {
    let place = place(referent, Some(point));
    let message = format_args!("this reference is public, and its referent on {place} is private");
    Problem::new(FaultKind::PrivateReferent, command.range(), message)
        .help("begin the command with `privately`")
}
