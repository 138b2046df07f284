//! What is doubtful in a document that loads.

use super::{Location, prelude::*};
use core::fmt;

/// Something in a valid document that is probably a mistake.
///
/// It displays as a [`Fault`](super::Fault) does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    pub(super) kind: WarningKind,
    pub(super) message: String,
    pub(super) help: Option<String>,
    pub(super) location: Location,
    pub(super) included_from: Vec<Location>,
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

impl Warning {
    /// What it is about.
    #[must_use]
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// Its file, line and column.
    #[must_use]
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The `<--` lines that led there, from the nearest out to the main file's.
    #[must_use]
    pub fn included_from(&self) -> &[Location] {
        &self.included_from
    }

    /// What is doubtful, without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to mend it.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)?;
        self.included_from.iter().try_for_each(|from| write!(f, "\n  included from {from}"))?;
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}
