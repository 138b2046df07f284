use super::{Location, prelude::*, remark::remark};
use core::fmt;
use std::path::Path;

/// Everything that is wrong with a document, in the order of its lines.
///
/// It displays as each [`Fault`] in turn.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// Never empty.
    pub(super) faults: Vec<Fault>,
}

remark! {
    /// One mistake in a document.
    Fault, FaultKind
}

/// The kinds of [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// A file cannot be read, or is not text.
    Read,
    /// A line is not Hooman.
    Syntax,
    /// An inclusion is a cycle, leaves the folder or was refused.
    Inclusion,
    /// The `hooman` branch is wrong.
    Header,
    /// The data does not fit the `structure`.
    Structure,
    /// A value breaks a rule, or does not fit its own tag.
    Rule,
    /// JavaScript failed, or is not enabled.
    Formula,
    /// An included file is not among the `modules`.
    Module,
    /// A file writes to the data of a `locked` one.
    Locked,
    /// A limit on size, depth, time or memory is exceeded.
    Limit,
    /// A value does not fit the Rust type asked for.
    Conversion,
}

impl Error {
    /// The faults, of which there is at least one.
    #[must_use]
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The first fault's kind.
    #[must_use]
    pub fn kind(&self) -> FaultKind {
        self.faults[0].kind
    }

    /// The first fault's file.
    #[must_use]
    pub fn file(&self) -> Option<&Path> {
        self.faults[0].file()
    }

    /// The first fault's line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.faults[0].line()
    }

    /// The first fault's column, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.faults[0].column()
    }

    /// The first fault's message.
    #[must_use]
    pub fn message(&self) -> &str {
        self.faults[0].message()
    }

    /// How to mend the first fault.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.faults[0].help()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.faults[0])?;
        self.faults[1..].iter().try_for_each(|fault| write!(f, "\n{fault}"))
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

impl core::error::Error for Fault {}
