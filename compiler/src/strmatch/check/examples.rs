//! Runs `#[matches]` and `#[rejects]`.

use crate::{
    diagnostic::{Diagnostics, cost},
    ir::Unit,
    strmatch::{Compiled, Interpreter, parse::Example},
};

/// Runs the `examples` of the whole pattern, and those of its arms.
pub(in crate::strmatch) fn run_examples(
    examples: &[Example],
    compiled: &Compiled,
    errors: &mut Diagnostics,
) {
    let arms = compiled.enumeration.iter().flat_map(|it| it.arms.iter().enumerate());
    let of_arms =
        arms.flat_map(|(index, arm)| arm.head.examples.iter().map(move |it| (it, Some(index))));
    let all = Vec::from_iter(examples.iter().map(|example| (example, None)).chain(of_arms));
    if all.is_empty() {
        return;
    }
    compiled.interpret(|pattern| {
        for (example, arm) in all {
            let cost = || cost::of_example(compiled.plan.machine.size(), example.input.len() + 1);
            if errors.spend(cost, &example.place).is_none() {
                return;
            }
            if compiled.ir.unit == Unit::Char && str::from_utf8(&example.input).is_err() {
                (errors.error(&example.place, "this example is not UTF-8"))
                    .help("put `#[bytes]` before the pattern");
            } else if example.should_match {
                must_match(pattern, example, arm, errors);
            } else {
                must_not_match(pattern, example, arm, errors);
            }
        }
    });
}

/// An example of an `arm` must also be left to it by the earlier arms.
fn must_match(
    pattern: &Interpreter<'_>,
    Example { input, place, .. }: &Example,
    arm: Option<usize>,
    errors: &mut Diagnostics,
) {
    let why_not = arm.map_or_else(|| pattern.why_not(input), |arm| pattern.why_not_arm(arm, input));
    if let Some((column, why)) = why_not {
        let column = column.map(|column| format!(" at column {column}")).unwrap_or_default();
        errors.error(place, format_args!("this example does not match{column}: {why}"));
    } else if let Some(arm) = arm
        && let Some((index, name)) = (pattern.full_matches(input))
            .find(|found| found.untried_type(input).is_none())
            .and_then(|found| found.arm())
        && index < arm
    {
        (errors.error(place, format_args!("this example is taken by `{name}`, which comes first")))
            .help(format_args!("move this arm before `{name}`"));
    }
}

fn must_not_match(
    pattern: &Interpreter<'_>,
    Example { input, place, .. }: &Example,
    arm: Option<usize>,
    errors: &mut Diagnostics,
) {
    let is_meant = |index| arm.is_none_or(|arm| arm == index);
    let found = pattern.full_match(input);
    let Some(found) = found.filter(|found| found.arm().is_none_or(|(index, _)| is_meant(index)))
    else {
        return;
    };
    let taker = found.arm().map(|(_, name)| format!(" `{name}`")).unwrap_or_default();
    let error = errors
        .error(place, format_args!("this example matches{taker}, but is meant to be rejected"));
    if let Some(ty) = found.untried_type(input) {
        error.help(format_args!(
            "the compiler cannot run the conversion to `{ty}`; test that in a `#[test]`"
        ));
    }
}
