//! What the caller learns of a fault in XML: an error, or a repair.

use crate::text::Position;
use alloc::string::String;
use core::fmt;

/// Why a text is not well-formed XML, and where.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct XmlError {
    offset: usize,
    position: Position,
    message: String,
}

impl XmlError {
    /// A fault at `offset` in `source`. A byte-order mark takes no column.
    pub(in crate::html) fn new(source: &str, offset: usize, message: String) -> Self {
        let body = source.trim_start_matches('\u{FEFF}');
        let position =
            Position::of(body.as_bytes(), offset.saturating_sub(source.len() - body.len()));
        Self { offset, position, message }
    }

    /// The offset in bytes of the markup at fault, in the decoded text.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line of [`Self::offset`], counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column of [`Self::offset`] in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }

    /// The cause without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for XmlError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for XmlError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for XmlError {}

/// A fault in a feed that [`Document::from_feed`](crate::html::Document::from_feed) has mended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair {
    pub(super) offset: usize,
    pub(super) position: Position,
    /// The cause, and then the remedy.
    pub(super) message: String,
    pub(super) remedy: &'static str,
}

impl Repair {
    /// The offset in bytes of the fault, in [the document's source](crate::html::Document::source).
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line of the fault, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column of the fault in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }

    /// The fault and what was done about it, without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message())
    }
}
