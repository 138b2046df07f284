//! What can go wrong in a stream.

use super::{Place, source::Failure};
use crate::strmatch;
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
    Mismatch(M),
    Encoding { name: &'static str, column: Option<usize> },
    LongLine(usize),
    LongAttempt(usize),
    Io(Failure),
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
            Cause::LongLine(_) | Cause::LongAttempt(_) => ErrorKind::TooLong,
            Cause::Io(_) => ErrorKind::Io,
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
            Cause::LongLine(_) | Cause::LongAttempt(_) | Cause::Io(_) => None,
        }
    }

    /// The [offset](Place::offset) of that line. Among `Matches`, it is that of the bytes which are not valid, or of
    /// the first position that was not settled.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.place.offset
    }

    /// The cause without its place.
    pub fn message(&self) -> impl fmt::Display {
        &self.cause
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
        if let Cause::Io(error) = &self.cause { Some(error) } else { None }
    }
}

impl<M: Explained> fmt::Display for Cause<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mismatch(mismatch) => f.write_str(mismatch.message()),
            Self::Encoding { name, .. } => write!(f, "this is not valid {name}"),
            Self::LongLine(limit) => write!(f, "a line exceeds the limit of {limit} bytes"),
            Self::LongAttempt(limit) => {
                write!(
                    f,
                    "whether a match begins here depends on more than the limit of {limit} bytes"
                )
            }
            Self::Io(error) => write!(f, "cannot read on: {error}"),
        }
    }
}

impl<M: Explained> fmt::Display for Error<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.place.line)?;
        if let Some(column) = self.column() {
            write!(f, ", column {column}")?;
        }
        write!(f, ": {}", self.cause)
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl<M: Explained> fmt::Debug for Error<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<M: Explained> core::error::Error for Error<M> {}
