use super::{Kind, Token};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use proc_macro2::Delimiter;

/// The tokens that a parser has yet to read, at one level of brackets.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'t> {
    pub rest: &'t [Token],
    /// The place of the last token read, or at first, of the brackets.
    pub last: &'t Place,
}

impl<'t> Reader<'t> {
    pub fn new(tokens: &'t [Token], around: &'t Place) -> Self {
        Self { rest: tokens, last: around }
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(&self) -> Option<&'t Kind> {
        self.rest.first().map(|token| &token.kind)
    }

    /// The place of the next token, or else of the last one.
    pub fn place(&self) -> &'t Place {
        self.rest.first().map_or(self.last, |token| &token.place)
    }

    pub fn next(&mut self) -> Option<&'t Token> {
        let (token, rest) = self.rest.split_first()?;
        (self.rest, self.last) = (rest, &token.place);
        Some(token)
    }

    /// Reads the next token if `read` makes something of it.
    pub fn take<T>(&mut self, read: impl FnOnce(&'t Kind) -> Option<T>) -> Option<T> {
        let value = read(self.peek()?)?;
        self.next();
        Some(value)
    }

    /// Reads on only if `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(&mut ahead)?;
        *self = ahead;
        Some(value)
    }

    /// Whether these punctuation marks come next.
    pub fn sees(&self, marks: &str) -> bool {
        let mut rest = self.rest.iter().map(|token| &token.kind);
        marks.chars().all(|mark| matches!(rest.next(), Some(Kind::Punct(c)) if *c == mark))
    }

    /// Reads these punctuation marks if they come next.
    pub fn eat(&mut self, marks: &str) -> bool {
        let seen = self.sees(marks);
        if seen {
            for _ in marks.chars() {
                self.next();
            }
        }
        seen
    }

    pub fn name(&mut self) -> Option<&'t str> {
        self.take(|kind| if let Kind::Name(name) = kind { Some(name.as_str()) } else { None })
    }

    pub fn keyword(&mut self, word: &str) -> bool {
        self.attempt(|ahead| ahead.name().filter(|&name| name == word)).is_some()
    }

    pub fn string(&mut self) -> Option<&'t str> {
        self.take(|kind| if let Kind::Str(text) = kind { Some(text.as_str()) } else { None })
    }

    pub fn number(&mut self) -> Option<u64> {
        self.take(|kind| if let Kind::Number(number) = kind { Some(*number) } else { None })
    }

    /// Reads brackets of this kind if they come next, and gives a reader for what they hold.
    pub fn group(&mut self, wanted: Delimiter) -> Option<Self> {
        let inner = self.take(|kind| match kind {
            Kind::Group(delimiter, inner) if *delimiter == wanted => Some(inner),
            _ => None,
        })?;
        Some(Self::new(inner, self.last))
    }

    /// Reports that `what` does not come next.
    pub fn expected<'e>(&self, what: &str, errors: &'e mut Diagnostics) -> &'e mut Diagnostic {
        let after = if self.is_empty() { " after this" } else { "" };
        errors.error(self.place(), format_args!("expected {what}{after}"))
    }

    /// Reads `#[…]`, and gives a reader for what the brackets hold.
    pub fn attribute(&mut self) -> Option<Self> {
        self.attempt(|ahead| {
            ahead.eat("#").then_some(())?;
            ahead.eat("!");
            ahead.group(Delimiter::Bracket)
        })
    }

    /// The tokens read since the reader was `earlier`.
    pub fn since(&self, earlier: Self) -> &'t [Token] {
        &earlier.rest[..earlier.rest.len() - self.rest.len()]
    }
}
