//! The warnings about steps that are valid, and were probably meant as something else.

use super::scopes::Scopes;
use crate::{
    diagnostic::{Diagnostics, Place},
    strmatch::{
        ast::{Atom, Choice, Item, Source, Step, Value},
        builtin::Builtin,
        lints::{LOOKAHEAD_HABITS, MISSING_SPACE, TAKEN_NAME},
    },
};

/// Checks `source`, which is the module with this number.
pub(super) fn check(
    source: &Source,
    scopes: &Scopes<'_>,
    module: usize,
    warnings: &mut Diagnostics,
) {
    let values = source.declarations.iter().filter_map(|declaration| match &declaration.value {
        Value::Step(step) => step.atom.choice(),
        _ => None,
    });
    let mut sequences = Vec::new();
    [&source.matching].into_iter().chain(values).for_each(|choice| collect(choice, &mut sequences));
    for sequence in &sequences {
        look_ahead(sequence, warnings);
        missing_spaces(sequence, warnings);
    }

    let mentions = |name: &str| {
        let steps = sequences
            .iter()
            .copied()
            .flatten()
            .flat_map(|item| item.conditions.iter().chain([&item.step]));
        steps.filter(|step| matches!(&step.atom, Atom::Name(other) if other == name)).count()
    };
    // A declaration under a name that is taken stays in the matching part, as the last two steps of that.
    if let Some([.., before, first, second]) = source.matching.last().map(Vec::as_slice)
        && let Some((name, block)) = first.as_declaration(second)
        && let Some(why) = scopes.why_taken(name, module)
        && mentions(name) > 1
        && (before.step.capture.is_some()
            || matches!(&block[..], [only] if only.iter().all(|it| it.conditions.is_empty())))
    {
        let message = format!("`{name}` is {why}, so this is two steps and declares nothing");
        (warnings.warning(TAKEN_NAME, &first.step.place, message))
            .help("give the block another name");
    }
}

/// Adds each sequence within `choice` to `sequences`.
fn collect<'c>(choice: &'c Choice, sequences: &mut Vec<&'c [Item]>) {
    for sequence in choice {
        sequences.push(sequence);
        let steps = sequence.iter().flat_map(|item| item.conditions.iter().chain([&item.step]));
        steps.filter_map(|step| step.atom.choice()).for_each(|inner| collect(inner, sequences));
    }
}

fn look_ahead(sequence: &[Item], warnings: &mut Diagnostics) {
    for group in sequence.chunk_by(|a, b| !a.conditions.is_empty() && !b.conditions.is_empty()) {
        let [Item { conditions, step }] = group else { continue };
        if let Some(condition) =
            conditions.first().filter(|_| step.capture.is_none() && is_empty(step))
        {
            let message = "this branch demands nothing, since it is skipped where its condition does not hold";
            (warnings.warning(LOOKAHEAD_HABITS, &condition.place, message)).help(
                "to demand what comes next without consuming it, write `ahead(…)` or `!ahead(…)`",
            );
        } else if let (true, None, Atom::Name(name)) = (step.negated, &step.repeat, &step.atom)
            && matches!(Builtin::named(name), Some(Builtin::Look(_)))
        {
            (warnings.warning(
                LOOKAHEAD_HABITS,
                &step.place,
                format_args!("`!{name}` consumes a character"),
            ))
            .help(format_args!(
                "to consume nothing, write `!ahead({name})`; to consume one, `!ahead({name}) any`"
            ));
        }
    }
}

fn is_empty(step: &Step) -> bool {
    let is_nothing = |item: &Item| {
        item.conditions.is_empty()
            && !item.step.negated
            && item.step.capture.is_none()
            && is_empty(&item.step)
    };
    match &step.atom {
        Atom::Text(text) => text.is_empty(),
        Atom::Block(choice) => choice.iter().flatten().all(is_nothing),
        _ => false,
    }
}

/// In a macro's input, Rust takes such a name for a suffix of the string.
fn missing_spaces(sequence: &[Item], warnings: &mut Diagnostics) {
    for pair in sequence.windows(2) {
        let (first, second) = (&pair[0].step, pair[1].conditions.first().unwrap_or(&pair[1].step));
        if let (Place::Text(source, before), Place::Text(_, after)) = (&first.place, &second.place)
            && before.end == after.start
            && source.text[..before.end].ends_with(['"', '\'', '#'])
            && source.text[after.start..].starts_with(char::is_alphabetic)
        {
            (warnings.warning(
                MISSING_SPACE,
                &second.place,
                "within `strmatch!`, this needs a space before it",
            ))
            .help("put a space between the string and the name");
        }
    }
}
