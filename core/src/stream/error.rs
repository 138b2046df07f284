//! What can go wrong in a stream.

use super::{Place, source::Failure};
use crate::strmatch;
use alloc::{format, string::String};
use core::fmt;

/// What kind of [`Error`] has happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A line does not match. The stream goes on with the next.
    Mismatch,
    /// A line has bytes that are not valid in the stream's encoding. The stream goes on.
    Encoding,
    /// A line or an attempt to match exceeds the limit. Lines go on with the next, and matches end.
    TooLong,
    /// The reader has failed. The stream ends, unless the error was `WouldBlock` or `TimedOut`.
    Io,
}

/// An error in a stream, with its place counted from the start of that. `M` is the error of a line that does not match.
#[non_exhaustive]
pub struct Error<M = strmatch::Error> {
    pub(super) place: Place,
    pub(super) cause: Cause<M>,
}

pub(super) enum Cause<M> {
    /// This is the common error, so its message is only made on demand.
    Mismatch(M),
    Encoding {
        column: Option<usize>,
        message: String,
    },
    TooLong(String),
    Io(Failure, String),
}

impl<M> Cause<M> {
    /// The bytes at some `column` of a line are not valid in the encoding with this `name`.
    #[cold]
    pub fn invalid_line(name: &str, column: usize) -> Self {
        Self::Encoding { column: Some(column), message: format!("this is not valid {name}") }
    }

    /// The same in a search, where the loss may reach beyond the line.
    #[cold]
    pub fn invalid_text(name: &str) -> Self {
        let message =
            format!("this is not valid {name}, so any match that includes it is left out");
        Self::Encoding { column: None, message }
    }

    #[cold]
    pub fn long_line(limit: usize) -> Self {
        Self::TooLong(format!("a line exceeds the limit of {limit} bytes"))
    }

    #[cold]
    pub fn long_attempt(limit: usize) -> Self {
        Self::TooLong(format!(
            "whether a match begins here depends on more than the limit of {limit} bytes"
        ))
    }

    #[cold]
    pub fn io(failure: Failure) -> Self {
        let message = format!("cannot read the input: {failure}");
        Self::Io(failure, message)
    }
}

/// Why a line does not match.
#[doc(hidden)]
pub trait Explained: core::error::Error + 'static {
    /// The column of the cause.
    fn column(&self) -> usize;
    /// The cause without its place.
    fn message(&self) -> &str;
}

impl Explained for strmatch::Error {
    fn column(&self) -> usize {
        self.column()
    }

    fn message(&self) -> &str {
        self.message()
    }
}

impl<M: Explained> Error<M> {
    /// What kind of error it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Mismatch(_) => ErrorKind::Mismatch,
            Cause::Encoding { .. } => ErrorKind::Encoding,
            Cause::TooLong(_) => ErrorKind::TooLong,
            Cause::Io(..) => ErrorKind::Io,
        }
    }

    /// The line of the error, counted from 1.
    #[must_use]
    pub fn line(&self) -> u64 {
        self.place.line
    }

    /// Its column in characters, counted from 1. Only an error about the contents of one of the `Lines` has one.
    #[must_use]
    pub fn column(&self) -> Option<usize> {
        match &self.cause {
            Cause::Mismatch(mismatch) => Some(mismatch.column()),
            Cause::Encoding { column, .. } => *column,
            Cause::TooLong(_) | Cause::Io(..) => None,
        }
    }

    /// The [offset](Place::offset) of that line. Among `Matches`, it is that of the bytes which are not valid, or of
    /// the first position that was not settled.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.place.offset
    }

    /// The cause without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        match &self.cause {
            Cause::Mismatch(mismatch) => mismatch.message(),
            Cause::Encoding { message, .. } | Cause::TooLong(message) | Cause::Io(_, message) => {
                message
            }
        }
    }

    /// Why the line does not match, if that is the cause. Its places count within the line.
    #[must_use]
    pub fn mismatch(&self) -> Option<&M> {
        if let Cause::Mismatch(mismatch) = &self.cause { Some(mismatch) } else { None }
    }

    /// The reader's error, if that is the cause.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn io(&self) -> Option<&std::io::Error> {
        if let Cause::Io(error, _) = &self.cause { Some(error) } else { None }
    }
}

impl<M: Explained> fmt::Display for Error<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.place.line)?;
        if let Some(column) = self.column() {
            write!(f, ", column {column}")?;
        }
        write!(f, ": {}", self.message())
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl<M: Explained> fmt::Debug for Error<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<M: Explained> core::error::Error for Error<M> {}

/// Gives the reader's own error if that is the cause, and otherwise one of the kind `InvalidData`.
#[cfg(feature = "std")]
impl<M: Explained + Send + Sync> From<Error<M>> for std::io::Error {
    fn from(error: Error<M>) -> Self {
        match error.cause {
            Cause::Io(error, _) => error,
            Cause::Mismatch(_) | Cause::Encoding { .. } | Cause::TooLong(_) => {
                Self::new(std::io::ErrorKind::InvalidData, error)
            }
        }
    }
}
