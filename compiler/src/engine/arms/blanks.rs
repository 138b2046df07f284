//! The blanks of a lexer: bytes at which a skipped arm is sure to be taken, and of which it takes a whole run.
//!
//! `tokens` passes over those without a contest, which halves the number of contests in most source code.

use crate::ir::{ByteSet, Class, Facts, Next, Node, Pattern};
use automatch_runtime::scan::MAX_RANGES;

/// The blanks of the simplified `arms`, given whether each `is_skipped`, and whether the `longest` is taken.
pub(super) fn of(arms: &[Pattern], is_skipped: impl Fn(usize) -> bool, longest: bool) -> ByteSet {
    let mut blanks = ByteSet::EMPTY;
    for (index, arm) in arms.iter().enumerate().filter(|&(index, _)| is_skipped(index)) {
        let Some(class) = run_of(&arm.root) else { continue };
        // A later arm can win only by being longer. A token is never empty, so only what an arm consumes counts.
        let is_rival = |(other, rival): (usize, &Pattern)| {
            let facts = Facts::new(rival);
            let may_win =
                other < index || (other > index && longest && rival.root.as_class().is_none());
            may_win
                && !facts
                    .next(&rival.root, &Next::NOTHING)
                    .class
                    .is_disjoint(&facts.as_next(&class))
        };
        let with_these = blanks | (class.narrow & ByteSet::ASCII);
        if !arms.iter().enumerate().any(is_rival) && with_these.ranges().count() < MAX_RANGES {
            blanks = with_these;
        }
    }
    blanks
}

/// The class of which `root` takes one member, or as many as there are.
fn run_of(root: &Node) -> Option<Class> {
    if let Node::Repeat { body, counts, greedy: true } = root
        && counts.min <= 1
        && counts.max.is_none()
    {
        return body.as_class();
    }
    root.as_class()
}
