//! The warning about lists that can go out of step.
//!
//! A list has an item for each turn that captured its variable. So if one turn can capture two variables and
//! another only one of them, the items with one index may come from different turns.

use super::PARALLEL_LISTS;
use crate::{
    diagnostic::Diagnostics,
    html::ast::{Kind, Part},
};
use std::collections::BTreeSet;

/// The variables that one way through a part captures.
#[derive(Default)]
struct Captures<'p> {
    /// Those of any way, and of every way.
    sometimes: BTreeSet<&'p str>,
    always: BTreeSet<&'p str>,
    /// One that can be missing, and another that it can also come with.
    uneven: Option<(&'p str, &'p str)>,
}

/// Checks each repetition in `part`.
pub(in crate::html) fn parallel_lists(part: &Part, errors: &mut Diagnostics) {
    part.inner().into_iter().for_each(|inner| parallel_lists(inner, errors));
    let (Kind::Repeat { body, .. } | Kind::All(body)) = &part.kind else { return };
    let Some((missing, other)) = captures(body).uneven else { return };
    let group = if matches!(body.kind, Kind::Group(_)) {
        body.described()
    } else {
        format!("{{ {} }}", body.described())
    };
    let record = match part.kind {
        Kind::Repeat { at_least_once, .. } => {
            format!("items @ {group}{}", if at_least_once { '+' } else { '*' })
        }
        _ => format!("(all items @ {group})"),
    };
    let message = format!(
        "the lists `{other}` and `{missing}` go out of step wherever `{missing}` is absent"
    );
    (errors.warning(PARALLEL_LISTS, &part.place, message))
        .help(format_args!("a list of records keeps them together: `{record}`"));
}

fn captures(part: &Part) -> Captures<'_> {
    let own = part.direct_sites().iter().map(|site| {
        let sometimes = BTreeSet::from([site.name.as_str()]);
        let always =
            if site.is_optional && !site.is_list { BTreeSet::new() } else { sometimes.clone() };
        Captures { sometimes, always, uneven: None }
    });
    match &part.kind {
        // It begins each of its lists, even if those stay empty.
        Kind::Repeat { .. } | Kind::All(_) => {
            let all =
                BTreeSet::from_iter(part.own_sites().into_iter().map(|site| site.name.as_str()));
            Captures { sometimes: all.clone(), always: all, uneven: None }
        }
        Kind::Optional(inner) => Captures { always: BTreeSet::new(), ..captures(inner) },
        Kind::Or(arms) => arms.iter().map(captures).reduce(either).unwrap_or_default(),
        Kind::Record(..) => own.fold(Captures::default(), both),
        _ => own.chain(part.inner().into_iter().map(captures)).fold(Captures::default(), both),
    }
}

fn both<'p>(mut first: Captures<'p>, second: Captures<'p>) -> Captures<'p> {
    first.always.extend(&second.always);
    let across = |one: &BTreeSet<&'p str>, other: &BTreeSet<&'p str>| {
        let missing = *one.difference(&first.always).next()?;
        Some((missing, *other.iter().find(|&&name| name != missing)?))
    };
    let within =
        first.uneven.or(second.uneven).filter(|(missing, _)| !first.always.contains(missing));
    first.uneven = (within.or_else(|| across(&second.sometimes, &first.sometimes)))
        .or_else(|| across(&first.sometimes, &second.sometimes));
    first.sometimes.extend(second.sometimes);
    first
}

/// Arms without a variable in common make lists that nobody would take to be in step.
fn either<'p>(first: Captures<'p>, second: Captures<'p>) -> Captures<'p> {
    let missing = first.sometimes.symmetric_difference(&second.sometimes).next();
    let across =
        missing.copied().zip(first.sometimes.intersection(&second.sometimes).next().copied());
    Captures {
        sometimes: &first.sometimes | &second.sometimes,
        always: &first.always & &second.always,
        uneven: first.uneven.or(second.uneven).or(across),
    }
}
