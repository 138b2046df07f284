//! Where a fault is, for the languages whose documents may span several files.

use crate::text::Position;
use core::fmt;
use std::path::{Path, PathBuf};

/// A place in a document.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub(crate) file: Option<PathBuf>,
    pub(crate) position: Position,
}

impl Location {
    /// For a fault that has yet to be placed.
    #[cfg(any(feature = "breccia", feature = "serde"))]
    pub(crate) const UNKNOWN: Self = Self { file: None, position: Position { line: 0, column: 0 } };

    /// The file's path, or the key of a virtual inclusion. Text given to `parse` has none.
    #[must_use]
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The character within the line, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.file {
            Some(file) => write!(f, "{}:{}:{}", file.display(), self.line(), self.column()),
            None => self.position.fmt(f),
        }
    }
}
