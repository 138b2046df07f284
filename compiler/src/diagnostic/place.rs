use automatch_runtime::text::{Position, line_start};
use proc_macro2::Span;
use std::{ops::Range, rc::Rc};

/// Where something was written.
#[derive(Clone, Debug)]
pub enum Place {
    /// From one Rust token to another.
    Tokens(Span, Span),
    /// Bytes of a file or a string.
    Text(Rc<Source>, Range<usize>),
}

/// A text that rustc does not read itself.
#[derive(Debug)]
pub struct Source {
    /// The path of the file, or `None` for the contents of a string.
    pub name: Option<String>,
    /// The text.
    pub text: String,
    /// The string, or the mention of the file.
    pub origin: Option<Place>,
}

impl Place {
    pub(crate) fn of(span: Span) -> Self {
        Self::Tokens(span, span)
    }

    /// From the start of this place to the end of `last`.
    pub(crate) fn to(&self, last: &Self) -> Self {
        match (self, last) {
            (Self::Tokens(first, _), Self::Tokens(_, last)) => Self::Tokens(*first, *last),
            (Self::Text(source, first), Self::Text(_, last)) => {
                Self::Text(source.clone(), first.start..last.end)
            }
            _ => self.clone(),
        }
    }

    /// The Rust token that is this place, or that brought its text in.
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Tokens(first, _) => *first,
            Self::Text(source, _) => {
                source.origin.as_ref().map_or_else(Span::call_site, Self::span)
            }
        }
    }
}

impl Source {
    /// How many characters of a long line are drawn on each side of a place.
    const MARGIN: usize = 60;

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        Position::of(self.text.as_bytes(), offset)
    }

    /// The name of the file if it has one, and the line on which `range` begins.
    pub(super) fn draw(&self, range: &Range<usize>) -> String {
        let Position { line, column } = self.position(range.start);
        let heading = self.name.as_ref().map(|name| format!("\n--> {name}:{line}:{column}"));
        heading.unwrap_or_default() + &self.draw_line(range)
    }

    /// That line with carets under `range`, after a line break.
    pub(crate) fn draw_line(&self, range: &Range<usize>) -> String {
        let column = self.position(range.start).column;
        let line_start = line_start(self.text.as_bytes(), range.start);
        let text = self.text[line_start..].lines().next().unwrap_or_default().replace('\t', " ");
        let hidden = (column - 1).saturating_sub(Self::MARGIN);
        let shown: String = text.chars().skip(hidden).take(2 * Self::MARGIN).collect();
        let marked = self.text[range.clone()].lines().next().unwrap_or_default().chars().count();
        let indent = " ".repeat(column - 1 - hidden);
        let carets = "^".repeat(marked.clamp(1, Self::MARGIN));
        format!("\n | {shown}\n | {indent}{carets}")
    }
}
