//! An enum as a lexer.

use super::{Found, Judge, Pattern, contest::Referee};
use crate::{
    engine::Span,
    strmatch::{Error, Text},
    text::Position,
};

/// The iterator of [`Matcher::tokens`](super::Matcher::tokens).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Tokens<'a, E: Pattern>(Lexer<'a, Referee<'a, E>>);

impl<'a, E: Pattern> Tokens<'a, E> {
    #[inline]
    pub(super) fn new(input: &'a E::Text) -> Self {
        Self(Lexer::new(Referee::new(input)))
    }

    /// The input behind the last token or error.
    #[must_use]
    pub fn remainder(&self) -> &'a E::Text {
        self.0.remainder()
    }
}

/// A copy goes on from the same place, so a parser can keep one to backtrack to.
impl<'a, E: Pattern<Value<'a>: Clone>> Clone for Tokens<'a, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'a, E: Pattern> Iterator for Tokens<'a, E> {
    type Item = Result<Found<'a, E::Value<'a>, E::Text>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.token(Found::new)
    }
}

/// Holds a contest wherever the last token has ended.
pub struct Lexer<'a, J: Judge<'a>> {
    judge: J,
    /// Where the next contest is held.
    at: usize,
    /// The token that has ended a stretch without any, and comes after the error for that.
    waiting: Option<(Span, J::Value)>,
    /// Where the last such stretch began. Counting lines from there keeps many errors linear in sum.
    landmark: (usize, Position),
}

impl<'a, J: Judge<'a, Value: Clone> + Clone> Clone for Lexer<'a, J> {
    fn clone(&self) -> Self {
        Self { judge: self.judge.clone(), waiting: self.waiting.clone(), ..*self }
    }
}

impl<'a, J: Judge<'a>> Lexer<'a, J> {
    /// A lexer at the start of the text of `judge`.
    #[inline]
    pub fn new(judge: J) -> Self {
        Self { judge, at: 0, waiting: None, landmark: (0, Position::START) }
    }

    /// The text behind the last token or error.
    pub fn remainder(&self) -> &'a J::Text {
        let text = self.judge.text();
        let start = self.waiting.as_ref().map_or(self.at, |(span, _)| span.start);
        text.piece(start..text.as_ref().len())
    }

    /// What `make` makes of the next token, the text and the token's place, or the next error.
    #[inline(always)]
    pub fn token<Token>(
        &mut self,
        make: impl Fn(J::Value, &'a J::Text, Span) -> Token,
    ) -> Option<Result<Token, J::Error>> {
        let input = self.judge.text();
        if self.waiting.is_some()
            && let Some((span, value)) = self.waiting.take()
            && !J::is_skipped(&value)
        {
            return Some(Ok(make(value, input, span)));
        }
        let mut start = self.at;
        loop {
            start = self.judge.after_blanks(start);
            if start >= input.as_ref().len() {
                self.at = start;
                return None;
            }
            let Some((end, value)) = self.judge.decide(start, start + 1) else {
                return Some(Err(self.recover(start)));
            };
            if !J::is_skipped(&value) {
                self.at = end;
                return Some(Ok(make(value, input, Span { start, end })));
            }
            start = end;
        }
    }

    /// The error for the stretch from `start`, where no token begins, up to the next token.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, start: usize) -> J::Error {
        let (text, refusal) = (self.judge.text(), self.judge.refusal(start));
        let mut end = start;
        self.at = loop {
            end += 1;
            if end == text.as_ref().len() {
                break end;
            }
            if text.is_boundary(end)
                && let Some((after, value)) = self.judge.decide_apart(end, end + 1)
            {
                let span = Span { start: end, end: after };
                self.waiting = Some((span, value));
                break after;
            }
        };
        let (known, position) = self.landmark;
        self.landmark = (start, position.onward(text.as_ref(), known, start));
        self.judge.error(start..end, self.landmark.1, refusal)
    }
}
