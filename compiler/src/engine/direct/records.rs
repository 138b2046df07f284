//! Finds stretches of fields that one delimiter byte separates, for the runtime's `Delimiters`.

use super::{Function, Step};
use crate::ir::ByteSet;

/// With fewer fields, finding all the delimiters first costs more than it saves.
const LEAST_FIELDS: usize = 3;

/// Rewrites each such stretch among `steps`. `functions` are those that they may call.
pub(super) fn find(steps: Vec<Step>, functions: &[Vec<Step>]) -> Vec<Step> {
    let fields = |steps: &[Step], delimiter| {
        steps.iter().filter(|step| ends_at(step) == Some(delimiter)).count()
    };
    let Some(delimiter) =
        steps.iter().filter_map(ends_at).max_by_key(|&delimiter| fields(&steps, delimiter))
    else {
        return steps;
    };
    // A delimiter that another step consumes would go uncounted.
    let fits = |step: &Step| match step {
        Step::Fixed(sets) => {
            sets.iter().all(|&set| set == ByteSet::of(delimiter) || !set.contains(delimiter))
        }
        _ => !may_consume(step, delimiter, functions),
    };
    let mut rewritten = Vec::new();
    for stretch in steps.chunk_by(|a, b| fits(a) && fits(b)) {
        let first = stretch.iter().position(|step| matches!(step, Step::Run { .. }));
        let Some(first) = first.filter(|_| fields(stretch, delimiter) >= LEAST_FIELDS) else {
            rewritten.extend_from_slice(stretch);
            continue;
        };
        let end = stretch
            .iter()
            .rposition(|step| ends_at(step) == Some(delimiter))
            .map_or(0, |last| last + 1);
        rewritten.extend_from_slice(&stretch[..first]);
        rewritten.push(Step::Delimiters(delimiter));
        stretch[first..end].iter().for_each(|step| rewrite(step, delimiter, &mut rewritten));
        rewritten.extend_from_slice(&stretch[end..]);
    }
    rewritten
}

/// The only byte that ends `step`, if that is an endless run of all others.
fn ends_at(step: &Step) -> Option<u8> {
    match step {
        Step::Run { class, max: None, .. } if class.wide.is_empty() => (!class.narrow).single(),
        _ => None,
    }
}

fn rewrite(step: &Step, delimiter: u8, into: &mut Vec<Step>) {
    match step {
        Step::Run { min, .. } if ends_at(step) == Some(delimiter) => {
            into.push(Step::Field { min: *min })
        }
        Step::Fixed(sets) => {
            let is_delimiter = |set: &ByteSet| set.contains(delimiter);
            let pieces = sets.chunk_by(|a, b| !is_delimiter(a) && !is_delimiter(b));
            for piece in pieces {
                let found =
                    matches!(into.iter().rfind(|step| !step.is_edge()), Some(Step::Field { .. }));
                into.push(if is_delimiter(&piece[0]) {
                    Step::Delimiter { found }
                } else {
                    Step::Fixed(piece.to_vec())
                });
            }
        }
        _ => into.push(step.clone()),
    }
}

fn may_consume(step: &Step, byte: u8, functions: &[Vec<Step>]) -> bool {
    let is_simple = |&Function(index): &Function| {
        functions[index]
            .iter()
            .all(|step| !matches!(step, Step::Call(_)) && !may_consume(step, byte, functions))
    };
    match step {
        Step::Fixed(sets) => sets.iter().any(|set| set.contains(byte)),
        Step::One(class) | Step::Run { class, .. } => class.all_bytes().contains(byte),
        Step::Look(_)
        | Step::Before(_)
        | Step::Open { .. }
        | Step::Close { .. }
        | Step::Clear(_) => false,
        Step::Call(Function(index)) => match &functions[*index][..] {
            [Step::Choice(arms)] => !arms.iter().all(|arm| is_simple(&arm.code)),
            _ => true,
        },
        _ => true,
    }
}
