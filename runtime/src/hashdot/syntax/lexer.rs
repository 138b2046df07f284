//! Cuts a text into tags and arguments, and checks each, without allocating.

use super::{
    Mistake, Problem,
    text::{Raw, encoded_byte, escape, is_url_punctuation, is_word_byte, is_word_char},
};

/// Where a link is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// On its own.
    Link,
    /// As one side of a rule, which ends at `=` or `;`.
    Rule,
    /// As an arm of `hashdot_match!`, which may end in a slash as a URL may.
    Route,
    /// In a URL: percent-encoded, without variables, and up to any query string.
    Url,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::hashdot) enum Token<'a> {
    Tag { prefix: &'a str, name: Raw<'a> },
    Value(Raw<'a>),
    Variable { name: &'a str, is_group: bool },
    End,
}

/// A place in a text, between two tokens.
#[derive(Clone, Copy, Debug)]
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    syntax: Syntax,
    has_tag: bool,
}

/// A character and how it was written.
#[derive(Clone, Copy)]
struct Written {
    c: char,
    width: usize,
    is_encoded: bool,
}

type Result<T> = core::result::Result<T, Mistake>;

impl<'a> Lexer<'a> {
    /// Starts before a link that begins at `at`.
    #[must_use]
    pub fn new(text: &'a str, at: usize, syntax: Syntax) -> Self {
        Self { text, at, syntax, has_tag: false }
    }

    /// Starts between two tokens of a URL, after its first.
    #[cfg(feature = "native")]
    #[inline]
    pub(in crate::hashdot) fn within_url(url: &'a str, at: usize) -> Self {
        Self { text: url, at, syntax: Syntax::Url, has_tag: true }
    }

    /// How far it has read.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.at
    }

    pub(super) fn text(&self) -> &'a str {
        self.text
    }

    pub(super) fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// Gives the offset of the next token.
    #[inline]
    pub fn skip_whitespace(&mut self) -> usize {
        if self.byte().is_some_and(|byte| !byte.is_ascii_graphic()) {
            self.at = self.text.len() - self.text[self.at..].trim_start().len();
        }
        self.at
    }

    pub(in crate::hashdot) fn next(&mut self) -> Result<Token<'a>> {
        self.skip_whitespace();
        match self.byte() {
            Some(b'#' | b'!' | b'/') => self.tag(),
            Some(b'.') if self.has_tag => self.value().map(Token::Value),
            Some(b':') if self.has_tag => self.variable(),
            _ if self.is_at_end() => Ok(Token::End),
            _ => {
                let Written { c, width, .. } = self.peek()?.expect("this is not the end");
                let problem = match self.syntax {
                    _ if !self.has_tag => Problem::NoPrefix(self.found().unwrap_or(c)),
                    Syntax::Url => Problem::StrayInUrl(c),
                    _ => Problem::Stray(c),
                };
                Err(Mistake::new(self.at..self.at + width, problem))
            }
        }
    }

    /// Reads a value if one comes next. After a mistake it has not moved.
    #[cfg(feature = "native")]
    pub(in crate::hashdot) fn next_value(&mut self) -> Option<Raw<'a>> {
        if matches!(self.byte(), None | Some(b'/' | b'?')) {
            return None;
        }
        let mut ahead = *self;
        ahead.skip_whitespace();
        (ahead.byte() == Some(b'.')).then_some(())?;
        let value = ahead.value().ok()?;
        self.at = ahead.at;
        Some(value)
    }

    fn tag(&mut self) -> Result<Token<'a>> {
        let start = self.at;
        while let Some(b'#' | b'!' | b'/') = self.byte() {
            self.at += 1;
        }
        let prefix = &self.text[start..self.at];
        let name = self.word(false)?;
        if let Some(Written { c, width, is_encoded: true }) = self.peek_if_encoded()? {
            return Err(Mistake::new(self.at..self.at + width, Problem::InTag(c)));
        }
        if !name.text.is_empty() {
            self.has_tag = true;
            return Ok(Token::Tag { prefix, name });
        }
        let error = self.missing(start, Problem::NoTag);
        let may_trail = matches!(self.syntax, Syntax::Url | Syntax::Route)
            && (!self.has_tag || prefix.bytes().all(|byte| byte == b'/'));
        self.skip_whitespace();
        if may_trail && self.is_at_end() { Ok(Token::End) } else { Err(error) }
    }

    #[inline(always)]
    fn value(&mut self) -> Result<Raw<'a>> {
        let start = self.at;
        self.at += 1;
        let word = self.word(self.syntax == Syntax::Url)?;
        if !word.text.is_empty() {
            return Ok(word);
        }
        match self.peek()? {
            Some(quote @ Written { c: '\'' | '"', .. }) => self.quoted(quote),
            _ => Err(self.missing(start, Problem::NoValue)),
        }
    }

    fn variable(&mut self) -> Result<Token<'a>> {
        let start = self.at;
        let is_group = self.text[start..].starts_with("::");
        self.at += 1 + usize::from(is_group);
        if self.syntax == Syntax::Url {
            return Err(Mistake::new(start..self.at, Problem::VariableInUrl));
        }
        match self.word(false)?.text {
            "" => Err(self.missing(start, Problem::NoName)),
            name => Ok(Token::Variable { name, is_group }),
        }
    }

    /// Reads the characters of a word. A value in a URL may also hold the punctuation that browsers
    /// leave as it is, and anything encoded but a quote.
    #[inline(always)]
    fn word(&mut self, is_url_value: bool) -> Result<Raw<'a>> {
        let (start, mut is_encoded) = (self.at, false);
        let is_data =
            |next: Written| is_url_value && next.is_encoded && !matches!(next.c, '\'' | '"');
        loop {
            let rest = &self.text.as_bytes()[self.at..];
            self.at += rest.iter().take_while(|&&byte| is_word_byte(byte)).count();
            match self.byte() {
                Some(b'%' | 0x80..) => {}
                Some(byte) if is_url_value && is_url_punctuation(byte) => {
                    self.at += 1;
                    continue;
                }
                _ => break,
            }
            match self.peek()? {
                Some(next) if is_word_char(next.c) || is_data(next) => {
                    self.at += next.width;
                    is_encoded |= next.is_encoded;
                }
                _ => break,
            }
        }
        Ok(Raw { text: &self.text[start..self.at], is_encoded, is_escaped: false })
    }

    fn quoted(&mut self, quote: Written) -> Result<Raw<'a>> {
        let opening = self.at..self.at + quote.width;
        self.at = opening.end;
        let (mut is_encoded, mut is_escaped) = (false, false);
        loop {
            let at = self.at;
            let next = self.take()?;
            let next = next.ok_or_else(|| Mistake::new(opening.clone(), Problem::OpenQuote))?;
            if next.c == quote.c {
                return Ok(Raw { text: &self.text[opening.end..at], is_encoded, is_escaped });
            }
            is_encoded |= next.is_encoded;
            if next.c == '\\' {
                is_escaped = true;
                let escaped = escape(|| {
                    let next = self.take().ok()??;
                    is_encoded |= next.is_encoded;
                    Some(next.c)
                });
                escaped.ok_or_else(|| Mistake::new(at..self.at, Problem::Escape))?;
            }
        }
    }

    /// Reads a character of a quote. A path's query string begins at its first `?`, quoted or not.
    fn take(&mut self) -> Result<Option<Written>> {
        if self.syntax == Syntax::Url && self.is_at_end() && !self.text.starts_with('#') {
            return Ok(None);
        }
        Ok(self.peek()?.inspect(|next| self.at += next.width))
    }

    fn peek(&self) -> Result<Option<Written>> {
        let plain = |c: char| Written { c, width: c.len_utf8(), is_encoded: false };
        Ok(self.peek_if_encoded()?.or_else(|| self.found().map(plain)))
    }

    #[inline]
    fn peek_if_encoded(&self) -> Result<Option<Written>> {
        let is_encoded = self.syntax == Syntax::Url && self.byte() == Some(b'%');
        if is_encoded { self.encoded().map(Some) } else { Ok(None) }
    }

    fn encoded(&self) -> Result<Written> {
        let (mut bytes, mut end) = ([0; 4], self.at);
        for count in 1..=4 {
            if !self.text[end..].starts_with('%') {
                break;
            }
            let byte = encoded_byte(self.text, end);
            bytes[count - 1] = byte.ok_or(Mistake::new(end..end + 1, Problem::Percent))?;
            end += 3;
            let first = match bytes[0] {
                ascii @ ..0x80 => Some(ascii.into()),
                _ => str::from_utf8(&bytes[..count]).ok().and_then(|text| text.chars().next()),
            };
            if let Some(c) = first {
                return Ok(Written { c, width: end - self.at, is_encoded: true });
            }
        }
        Err(Mistake::new(self.at..end, Problem::NotUtf8))
    }

    /// The error for a mark at `start` that is not followed by what it announces.
    fn missing(&self, start: usize, problem: fn(Option<char>) -> Problem) -> Mistake {
        let found = self.found();
        let range = found.map_or(start..self.at, |c| self.at..self.at + c.len_utf8());
        Mistake::new(range, problem(found))
    }

    fn is_at_end(&self) -> bool {
        matches!(
            (self.byte(), self.syntax),
            (None, _) | (Some(b'?'), Syntax::Url) | (Some(b'=' | b';'), Syntax::Rule)
        )
    }

    fn found(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    #[inline]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }
}
