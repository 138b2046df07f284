//! What is doubtful in a document that loads.

use super::{Location, prelude::*, remark::remark};

remark! {
    /// Something in a valid document that is probably a mistake.
    ///
    /// It displays as a [`Fault`](super::Fault) does.
    Warning, WarningKind
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A rule speaks of a name that the `structure` lacks.
    UnusedRule,
    /// A rule does not apply, only because a value has other letter case than its pre-condition.
    PreconditionCase,
    /// A rule does not apply, because a branch lacks the variable that its pre-condition tests.
    MissingPrecondition,
    /// A date has a time of day that no clock shows.
    ImpossibleTime,
    /// `modules` lists a classifier that no file of the document has.
    MissingModule,
    /// A `classifier` is not an identifier.
    OddClassifier,
    /// A file with `syntax !` has data, or another file has a `syntax` too.
    SealedSyntax,
}

impl WarningKind {
    /// Every kind, for the macros and the command to accept by name.
    #[doc(hidden)]
    pub const __ALL: [Self; 7] = [
        Self::UnusedRule,
        Self::PreconditionCase,
        Self::MissingPrecondition,
        Self::ImpossibleTime,
        Self::MissingModule,
        Self::OddClassifier,
        Self::SealedSyntax,
    ];

    /// The name by which `#[allow(…)]` in a macro, and the command's `--allow`, switch it off.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::UnusedRule => "unused_rule",
            Self::PreconditionCase => "precondition_case",
            Self::MissingPrecondition => "missing_precondition",
            Self::ImpossibleTime => "impossible_time",
            Self::MissingModule => "missing_module",
            Self::OddClassifier => "odd_classifier",
            Self::SealedSyntax => "sealed_syntax",
        }
    }
}
