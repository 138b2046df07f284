//! Computes the variables that rules assign.

#[cfg(feature = "hooman-js")]
mod engine;
#[cfg(feature = "hooman-js")]
#[expect(unsafe_code, reason = "safe code cannot leave C frames behind")]
mod escape;
#[cfg(feature = "hooman-js")]
#[expect(unsafe_code, reason = "the engine's allocator is an unsafe trait")]
mod heap;
#[cfg(feature = "hooman-js")]
mod stack;
#[cfg(feature = "hooman-js")]
mod supervise;

use super::{Draft, FaultKind, faults::written_at, syntax::Syntax, tree::Id};
#[cfg(feature = "hooman-js")]
pub(super) use supervise::run;

/// A variable, and the index of the formula that computes it.
#[derive(Clone, Copy)]
pub(super) struct Assignment {
    pub node: Id,
    pub formula: usize,
}

#[cfg(not(feature = "hooman-js"))]
pub(super) fn run(
    draft: &mut Draft,
    syntax: &Syntax<'_>,
    assignments: alloc::vec::Vec<Assignment>,
    loader: &super::AnyLoader<'_>,
) {
    let cause = if loader.runs_formulas { NO_FEATURE } else { SWITCHED_OFF };
    refuse(draft, syntax, &assignments, cause);
}

/// Why JavaScript cannot run.
#[derive(Clone, Copy)]
struct Cause {
    /// The end of a sentence about a formula.
    words: &'static str,
    help: &'static str,
}

#[cfg(not(feature = "hooman-js"))]
const NO_FEATURE: Cause = Cause {
    words: "which needs the feature `hooman-js`",
    help: "add it to the features of automatch in Cargo.toml",
};

const SWITCHED_OFF: Cause = Cause {
    words: "but formulas are switched off",
    help: "the program that reads this document does not run JavaScript",
};

/// Reports the first of `assignments`. To keep its value as written would be a silent misread.
fn refuse(draft: &mut Draft, syntax: &Syntax<'_>, assignments: &[Assignment], cause: Cause) {
    if let Some(&Assignment { node, formula }) = assignments.first() {
        let (subject, script) = (draft.tree.subject(node), syntax.formulas[formula]);
        let place = written_at(script.file, script.line);
        let message = format_args!("{subject} is computed by the formula {place}, {}", cause.words);
        draft.faults.add(FaultKind::Formula, draft.tree[node].at, message).help(cause.help);
    }
}

#[cfg(all(test, not(feature = "hooman-js")))]
mod tests {
    use crate::hooman::{Document, FaultKind, prelude::*};

    #[test]
    fn only_a_formula_that_applies_needs_the_feature() {
        let header =
            "hooman\n syntax\n  rules\n   +\n    ==>\n    x\n     <<js\n      1\n     >>\n";
        assert!(Document::parse(&format!("{header}y")).is_ok());
        let error = Document::parse(&format!("{header}x")).unwrap_err();
        assert_eq!((error.kind(), error.line()), (FaultKind::Formula, 10));
        assert!(error.to_string().contains("needs the feature `hooman-js`"));
    }
}
