//! Computes the variables that rules assign.

#[cfg(feature = "hooman-js")]
mod engine;
#[cfg(feature = "hooman-js")]
mod supervise;

use super::tree::Id;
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
    draft: &mut super::Draft,
    syntax: &super::syntax::Syntax<'_>,
    assignments: alloc::vec::Vec<Assignment>,
    _: &super::AnyLoader<'_>,
) {
    if let Some(&Assignment { node, formula }) = assignments.first() {
        let (subject, script) = (draft.tree.subject(node), syntax.formulas[formula]);
        let message = format_args!(
            "{subject} is computed by the formula {}, which needs the feature `hooman-js`",
            super::faults::written_at(script.file, script.line)
        );
        (draft.faults.add(super::FaultKind::Formula, draft.tree[node].at, message))
            .help("add it to the features of automatch in Cargo.toml");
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
