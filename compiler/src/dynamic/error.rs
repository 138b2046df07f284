//! A mistake in the source of a run-time pattern.

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use automatch_runtime::text::Position;
use std::{fmt, ops::Range};

/// The most warnings that a pattern keeps. Finding the line of each takes a pass over the source.
const MOST_WARNINGS: usize = 16;

/// A mistake in the source of a [`Pattern`](super::Pattern), or a [warning](super::Pattern::warnings) about it.
///
/// It displays as one line with the place, the cause and any help. The alternate form, `{:#}`, also draws the line
/// with a caret.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    module: Option<String>,
    range: Range<usize>,
    position: Position,
    message: String,
    help: Option<String>,
    drawing: String,
}

impl Error {
    pub(super) fn of_first(errors: &Diagnostics, whole: &str) -> Self {
        Self::new(errors.as_slice().first().expect("compiling fails only after saying why"), whole)
    }

    pub(super) fn of_each(warnings: &[Diagnostic], whole: &str) -> impl Iterator<Item = Self> {
        warnings.iter().take(MOST_WARNINGS).map(|warning| Self::new(warning, whole))
    }

    /// `whole` is the source as the caller gave it, with any byte-order mark that the compiler did not see.
    fn new(Diagnostic { place, message, help, .. }: &Diagnostic, whole: &str) -> Self {
        let (message, help) = (message.clone(), help.clone());
        let mut details = Details {
            module: None,
            range: 0..0,
            position: Position::START,
            message,
            help,
            drawing: String::new(),
        };
        // A place within a string is drawn there, but counted where the string stands.
        let mut outer = Some(place);
        while let Some(Place::Text(source, range)) = outer {
            if details.drawing.is_empty() {
                details.drawing = source.draw_line(range);
            }
            let unseen = if source.origin.is_none() {
                whole.len().saturating_sub(source.text.len())
            } else {
                0
            };
            details.range = unseen + range.start..unseen + range.end;
            details.position = source.position(range.start);
            if source.name.is_some() {
                details.module = source.origin.as_ref().and(source.name.clone());
                break;
            }
            outer = source.origin.as_ref();
        }
        Self(Box::new(details))
    }

    /// The offset in bytes of the mistake, in the source or in the [module](Self::module) that it lies in.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.0.range.start
    }

    /// The bytes to underline there.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.0.range.clone()
    }

    /// The line of the mistake, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// Its column in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// The name of the loaded module that it lies in, unless it lies in the source itself.
    #[must_use]
    pub fn module(&self) -> Option<&str> {
        self.0.module.as_deref()
    }

    /// What is wrong.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to fix it.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { module, position, message, help, drawing, .. } = &*self.0;
        if let Some(module) = module {
            write!(f, "{module}, ")?;
        }
        write!(f, "{position}: {message}")?;
        match (f.alternate(), help) {
            (false, None) => Ok(()),
            (false, Some(help)) => write!(f, " ({help})"),
            (true, None) => f.write_str(drawing),
            (true, Some(help)) => write!(f, "{drawing}\nhelp: {help}"),
        }
    }
}

/// The same as the alternate form of `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#}")
    }
}

impl std::error::Error for Error {}
