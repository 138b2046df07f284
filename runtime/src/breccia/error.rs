use super::{Fault, limits::Limit};
use alloc::{
    boxed::Box,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;
use std::{io, path::PathBuf};

/// Why a call has no result. A fault in a text does not stop it from being indexed: those are in
/// [`Index::diagnostics`](super::Index::diagnostics).
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A document or a simulacrum is too large. The message names the limit.
    Limit(String),
    /// A file cannot be read, or is not text.
    #[non_exhaustive]
    Unreadable {
        /// The file.
        file: PathBuf,
        /// The cause.
        reason: io::Error,
    },
    /// An indicator is malformed, or names no single fractum. The fault's place is in the indicator.
    Unresolved(Box<Fault>),
    /// These faults leave no simulacrum.
    Faults(Vec<Fault>),
}

impl Error {
    pub(super) fn limit(limit: Limit) -> Self {
        Self::Limit(limit.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(message) => f.write_str(message),
            Self::Unreadable { file, reason } => {
                write!(f, "cannot read {}: {reason}", file.display())
            }
            Self::Unresolved(fault) => fault.fmt(f),
            Self::Faults(faults) => {
                f.write_str("the text cannot be run")?;
                faults.iter().try_for_each(|fault| write!(f, "\n{fault}"))
            }
        }
    }
}

impl core::error::Error for Error {}
