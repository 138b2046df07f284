//! Finds records: stretches of fields that one delimiter byte separates. The runtime's `Delimiters` finds
//! all of a record's delimiters at once, so that no field waits for the scan of the one before it.

use super::{Function, Step};
use crate::ir::ByteSet;

/// With fewer fields, finding all the delimiters first costs more than it saves.
const LEAST_FIELDS: usize = 3;

/// Rewrites each record among `steps`. `functions` are those that they may call.
pub(super) fn find(steps: Vec<Step>, functions: &[Vec<Step>]) -> Vec<Step> {
    let fields = |steps: &[Step], delimiter| {
        steps.iter().filter(|step| ends_at(step) == Some(delimiter)).count()
    };
    let Some(delimiter) =
        steps.iter().filter_map(ends_at).max_by_key(|&delimiter| fields(&steps, delimiter))
    else {
        return steps;
    };
    // The runtime hands out the delimiters in turn, so each one that the record consumes must become a
    // `Step::Delimiter`. A step that might consume one in any other way ends the record.
    let fits = |step: &Step| {
        let Step::Fixed(sets) = step else { return !may_consume(step, delimiter, functions) };
        sets.iter().all(|&set| set == ByteSet::of(delimiter) || !set.contains(delimiter))
    };
    let mut rewritten = Vec::new();
    for stretch in steps.chunk_by(|a, b| fits(a) && fits(b)) {
        let first = stretch.iter().position(|step| matches!(step, Step::Run { .. }));
        let last = stretch.iter().rposition(|step| ends_at(step) == Some(delimiter));
        if let (Some(first), Some(last)) = (first, last)
            && fields(stretch, delimiter) >= LEAST_FIELDS
        {
            rewritten.extend_from_slice(&stretch[..first]);
            rewritten.push(Step::Delimiters(delimiter));
            stretch[first..=last].iter().for_each(|step| rewrite(step, delimiter, &mut rewritten));
            rewritten.extend_from_slice(&stretch[last + 1..]);
        } else {
            rewritten.extend_from_slice(stretch);
        }
    }
    rewritten
}

/// The only byte that ends `step`, if that is an endless run of all others.
fn ends_at(step: &Step) -> Option<u8> {
    let Step::Run { class, max: None, .. } = step else { return None };
    if class.wide.is_empty() { (!class.narrow).single() } else { None }
}

/// Adds `step` to the record that `into` ends in.
fn rewrite(step: &Step, delimiter: u8, into: &mut Vec<Step>) {
    if let Step::Run { min, .. } = *step
        && ends_at(step) == Some(delimiter)
    {
        into.push(Step::Field { min });
    } else if let Step::Fixed(sets) = step {
        let is_delimiter = |set: &ByteSet| set.contains(delimiter);
        for piece in sets.chunk_by(|a, b| !is_delimiter(a) && !is_delimiter(b)) {
            let previous = into.iter().rfind(|step| !step.is_edge());
            let found = matches!(previous, Some(Step::Field { .. }));
            into.push(if is_delimiter(&piece[0]) {
                Step::Delimiter { found }
            } else {
                Step::Fixed(piece.to_vec())
            });
        }
    } else {
        into.push(step.clone());
    }
}

/// Whether `step` may consume `byte`. Where that is not plain to see, it may.
fn may_consume(step: &Step, byte: u8, functions: &[Vec<Step>]) -> bool {
    // Only one level of choices is followed, which bounds the time that this takes.
    let is_harmless = |&Function(index): &Function| {
        functions[index]
            .iter()
            .all(|step| !matches!(step, Step::Call(_)) && !may_consume(step, byte, functions))
    };
    match step {
        Step::Fixed(sets) => sets.iter().any(|set| set.contains(byte)),
        Step::Literal(bytes) => bytes.contains(&byte),
        Step::One(class) | Step::Run { class, .. } => class.all_bytes().contains(byte),
        Step::Look(_)
        | Step::After { .. }
        | Step::Guard(_)
        | Step::Open(_)
        | Step::Close(_)
        | Step::Clear(_) => false,
        Step::Call(Function(index)) => match &functions[*index][..] {
            [Step::Choice(arms)] => !arms.iter().all(|arm| is_harmless(&arm.code)),
            _ => true,
        },
        Step::LeadingRun { .. }
        | Step::Delimiters(_)
        | Step::Field { .. }
        | Step::Delimiter { .. }
        | Step::EndIfWhole
        | Step::Turn
        | Step::Progress
        | Step::Lookahead { .. }
        | Step::Lookbehind { .. }
        | Step::Arrived
        | Step::Speculate(_)
        | Step::NonEmpty(_)
        | Step::Recurse(_)
        | Step::PossessiveLoop { .. }
        | Step::SkippingLoop { .. }
        | Step::Choice(_)
        | Step::Switch { .. }
        | Step::Keyword { .. }
        | Step::GreedyRun { .. }
        | Step::UngreedyRun(_)
        | Step::GreedyLoop { .. }
        | Step::UngreedyLoop { .. } => true,
    }
}
