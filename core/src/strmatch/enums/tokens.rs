//! An enum as a lexer.

use super::{
    Found, Pattern,
    contest::{Referee, Refusal},
};
use crate::{
    engine::{Engine, Span},
    scan::Bytes,
    strmatch::Error,
    text::{Position, utf8},
};

/// The iterator of [`Matcher::tokens`](super::Matcher::tokens).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Tokens<'a, E: Pattern> {
    referee: Referee<'a, E>,
    /// Where the next contest is held.
    at: usize,
    /// The token that has ended a stretch without any, and comes after the error for that.
    waiting: Option<(Span, E::Value<'a>)>,
    /// Where the last such stretch began. Counting lines from there keeps many errors linear in sum.
    landmark: (usize, Position),
}

impl<'a, E: Pattern> Tokens<'a, E> {
    #[inline]
    pub(super) fn new(input: &'a E::Text) -> Self {
        Self { referee: Referee::new(input), at: 0, waiting: None, landmark: (0, Position::START) }
    }

    /// The first position from `at` that holds no blank. Most runs of them are empty or one byte long, and a
    /// predicted branch is quicker than a scan.
    #[inline(always)]
    fn after_blanks(&self, at: usize) -> usize {
        let bytes = self.referee.text.as_ref();
        let is_blank = |at: usize| bytes.get(at).is_some_and(|&byte| E::Blank::contains(byte));
        if !is_blank(at) {
            at
        } else if !is_blank(at + 1) {
            at + 1
        } else {
            self.referee.attempts.input().of(bytes).skip::<E::Blank>(at + 2)
        }
    }

    /// The error for the stretch from `start`, where no token begins, up to the next token.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, start: usize) -> Error {
        let bytes = self.referee.text.as_ref();
        let refusal = self.referee.refusal.filter(|refusal| refusal.at == start);
        let mut end = start;
        self.at = loop {
            end += if E::Union::TRAITS.utf8 { utf8::width(bytes[end]) } else { 1 };
            if end == bytes.len() {
                break end;
            }
            if let Some((after, value)) = self.referee.decide_apart(end, end + 1) {
                let span = Span { start: end, end: after };
                self.waiting = (!E::is_skipped(&value)).then_some((span, value));
                break after;
            }
        };
        let (known, position) = self.landmark;
        self.landmark = (start, position.onward(bytes, known, start));
        let cause = refusal.map(|Refusal { arm, capture, .. }| (E::ARMS.names[arm], capture));
        Error::of_stretch(bytes, start..end, self.landmark.1, cause)
    }
}

impl<'a, E: Pattern> Iterator for Tokens<'a, E> {
    type Item = Result<Found<'a, E::Value<'a>, E::Text>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let input = self.referee.text;
        if self.waiting.is_some() {
            return self.waiting.take().map(|(span, value)| Ok(Found::new(value, input, span)));
        }
        let mut start = self.at;
        loop {
            start = self.after_blanks(start);
            if start >= input.as_ref().len() {
                self.at = start;
                return None;
            }
            let Some((end, value)) = self.referee.decide(start, start + 1) else {
                return Some(Err(self.recover(start)));
            };
            if !E::is_skipped(&value) {
                self.at = end;
                return Some(Ok(Found::new(value, input, Span { start, end })));
            }
            start = end;
        }
    }
}
