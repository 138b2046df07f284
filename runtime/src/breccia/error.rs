use super::{Fault, limits::Limit};
use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::{fmt, slice};
use std::{
    boxed::Box,
    io,
    path::{Path, PathBuf},
};

/// Why a call has no result. A fault in a text does not stop it from being indexed: those are in
/// [`Index::diagnostics`](super::Index::diagnostics).
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error(Cause);

#[derive(Clone, PartialEq, Eq)]
enum Cause {
    Limit(Limit),
    Read { file: PathBuf, kind: io::ErrorKind, reason: String },
    Unresolved(Box<Fault>),
    Faults(Vec<Fault>),
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A document or a simulacrum is too large. The message names the limit.
    Limit,
    /// A file cannot be read, or is not text.
    Read,
    /// An indicator is malformed, or names no single fractum. Its one fault has a place in the indicator.
    Unresolved,
    /// The faults of a text leave no simulacrum.
    Faults,
}

impl Error {
    pub(super) fn limit(limit: Limit) -> Self {
        Self(Cause::Limit(limit))
    }

    pub(super) fn read(file: &Path, reason: &io::Error) -> Self {
        Self(Cause::Read { file: file.into(), kind: reason.kind(), reason: reason.to_string() })
    }

    pub(super) fn unresolved(fault: Fault) -> Self {
        Self(Cause::Unresolved(fault.into()))
    }

    pub(super) fn of_faults(faults: Vec<Fault>) -> Self {
        Self(Cause::Faults(faults))
    }

    /// What happened.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.0 {
            Cause::Limit(_) => ErrorKind::Limit,
            Cause::Read { .. } => ErrorKind::Read,
            Cause::Unresolved(_) => ErrorKind::Unresolved,
            Cause::Faults(_) => ErrorKind::Faults,
        }
    }

    /// The faults that caused it. A limit and a file that cannot be read have none.
    #[must_use]
    pub fn faults(&self) -> &[Fault] {
        match &self.0 {
            Cause::Limit(_) | Cause::Read { .. } => &[],
            Cause::Unresolved(fault) => slice::from_ref(fault),
            Cause::Faults(faults) => faults,
        }
    }

    /// The file that cannot be read, or else that of the first fault.
    #[must_use]
    pub fn file(&self) -> Option<&Path> {
        match &self.0 {
            Cause::Read { file, .. } => Some(file),
            _ => self.faults().first()?.file(),
        }
    }

    /// Why a file cannot be read, if that is the cause.
    #[must_use]
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        if let Cause::Read { kind, .. } = self.0 { Some(kind) } else { None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Limit(limit) => write!(f, "{limit}"),
            Cause::Read { file, reason, .. } => {
                write!(f, "cannot read {}: {reason}", file.display())
            }
            Cause::Unresolved(fault) => write!(f, "{fault}"),
            Cause::Faults(faults) => {
                f.write_str("the text cannot be run")?;
                faults.iter().try_for_each(|fault| write!(f, "\n{fault}"))
            }
        }
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}
