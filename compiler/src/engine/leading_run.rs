//! The run that a pattern begins with, which lets a search skip ahead after a failed attempt.

use crate::ir::{Class, Look, Node, Unit};

/// A bounded run must allow more members than this to be worth skipping. Scanning a shorter one again
/// costs as much as trying its positions.
const LONGEST_IGNORED: u32 = 4;

/// A run of one class that every match begins with, after any tests of the position.
///
/// Suppose that an attempt passes the tests, that the run ends at a non-member rather than at its
/// greatest count, and that the attempt fails. It has then tried the rest of the pattern at every end of
/// the run that the least count allows. An attempt that begins later within the run can reach only some
/// of those same ends, so it would fail too, and the search resumes after the run.
#[derive(PartialEq, Eq)]
pub(super) struct LeadingRun {
    pub looks: Vec<Look>,
    pub class: Class,
    pub max: Option<u32>,
}

impl LeadingRun {
    pub fn of(root: &Node, unit: Unit) -> Option<Self> {
        let mut looks = Vec::new();
        for part in root.parts() {
            let run = match part {
                Node::Look(look) => {
                    looks.push(*look);
                    continue;
                }
                Node::Repeat { body, counts, .. } => match body.as_class() {
                    Some(_) if counts.max.is_some_and(|max| max <= LONGEST_IGNORED) => None,
                    // Among bytes, an empty run may lie inside a character, where no longer one ends.
                    Some(class)
                        if unit == Unit::Byte && counts.min == 0 && !class.wide.is_empty() =>
                    {
                        None
                    }
                    Some(class) => Some(Self { looks: Vec::new(), class, max: counts.max }),
                    None if counts.min > 0 => Self::of(body, unit),
                    None => None,
                },
                // The argument holds for each arm, so it holds for all if they have the same run.
                Node::Choice(arms) => arms
                    .iter()
                    .map(|arm| Self::of(arm, unit))
                    .reduce(|a, b| if a == b { a } else { None })?,
                Node::Literal(_)
                | Node::Class(_)
                | Node::NonEmpty(_)
                | Node::Atomic(_)
                | Node::Ahead { .. }
                | Node::Behind { .. }
                | Node::Call(_) => None,
                Node::Seq(_) | Node::Capture(..) => unreachable!("`parts` takes these apart"),
            }?;
            return Some(Self { looks: [looks, run.looks].concat(), ..run });
        }
        None
    }
}
