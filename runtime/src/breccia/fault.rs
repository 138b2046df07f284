use super::Fractum;
use crate::{
    location::Location,
    text::{self, Position},
};
use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
};
use core::{
    fmt::{self, Display},
    ops::Range,
};
use std::path::{Path, PathBuf};

/// A mistake in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    pub(super) kind: FaultKind,
    location: Location,
    pub(super) range: Range<usize>,
    message: String,
    help: Option<String>,
}

impl Fault {
    /// What sort of mistake it is.
    #[must_use]
    pub fn kind(&self) -> FaultKind {
        self.kind
    }

    /// The file, if the text came from one.
    #[must_use]
    pub fn file(&self) -> Option<&Path> {
        self.location.file()
    }

    /// The line, counted from 1. For a dead reference, it is the line of the bullet.
    #[must_use]
    pub fn line(&self) -> usize {
        self.location.line()
    }

    /// The character within the line, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.location.column()
    }

    /// The offending bytes of the text, which begin at that line and column.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// What is wrong, without its place.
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

/// The sorts of [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// A tab or another whitespace character that Breccia lacks, or a misplaced no-break space.
    ForbiddenWhitespace,
    /// A command point that follows no command's grammar.
    MalformedCommand,
    /// A pattern that is not in the pattern language, or is beyond a limit.
    MalformedPattern,
    /// A reference or a note whose parent has no head to refer from.
    MisplacedReference,
    /// A reference whose referrer, referent or file is not there, or a note whose purview is not.
    BrokenReference,
    /// A pattern that matches several heads.
    AmbiguousReference,
    /// A public reference to private matter.
    PrivateReferent,
}

/// A fault that has its range, but no file, line or column yet.
pub(super) struct Problem(Box<Fault>);

impl Problem {
    #[cold]
    pub fn new(kind: FaultKind, range: Range<usize>, message: impl Display) -> Self {
        let message = message.to_string();
        Self(Box::new(Fault { kind, location: Location::UNKNOWN, range, message, help: None }))
    }

    pub fn kind(&self) -> FaultKind {
        self.0.kind
    }

    /// Adds to the advice.
    pub fn help(mut self, help: impl Display) -> Self {
        self.0.help = Some(match &self.0.help {
            Some(earlier) => format!("{earlier}; {help}"),
            None => help.to_string(),
        });
        self
    }

    pub fn maybe_help(self, help: Option<impl Display>) -> Self {
        help.into_iter().fold(self, Self::help)
    }

    pub fn at(self, file: Option<PathBuf>, line: usize, column: usize) -> Fault {
        Fault { location: Location { file, position: Position { line, column } }, ..*self.0 }
    }

    /// Places a problem of a text that stands alone.
    pub fn in_text(self, text: &str) -> Fault {
        let Position { line, column } = Position::of(text.as_bytes(), self.0.range.start);
        self.at(None, line, column)
    }

    /// Places a problem of the command point `point`.
    pub fn in_command(mut self, point: Fractum<'_>) -> Fault {
        use FaultKind::{MalformedCommand, MalformedPattern};
        let start = point.range().start;
        let mut position = Position::of(point.head().as_bytes(), self.0.range.start - start);
        // A reference is known by the line of its bullet, wherever it wraps.
        if position.line > 1 && !matches!(self.0.kind, MalformedCommand | MalformedPattern) {
            self.0.range.start = start + point.indent();
            (position.line, position.column) = (1, point.indent() + 1);
        }
        let file = point.index().file().map(PathBuf::from);
        self.at(file, point.line() + position.line - 1, position.column)
    }
}

/// The start of `text`, short enough for a message.
pub(super) fn abridged(text: &str) -> String {
    text::abridged(text, 80).into()
}

/// `file:line:column: message (help)`.
impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)?;
        self.help.iter().try_for_each(|help| write!(f, " ({help})"))
    }
}

impl core::error::Error for Fault {}
