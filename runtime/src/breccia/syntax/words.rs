//! Splits the descriptor of a command at its gaps.

use super::lines::{NO_BREAK_SPACE, line_end, opens_comment};
use crate::breccia::{FaultKind, fault::Problem};
use core::{fmt::Display, ops::Range};

const MODIFIERS: [char; 3] = ['i', 's', 'p'];

/// What stands between two gaps: a keyword, a URI reference, or a pattern with its backticks and
/// match modifiers.
#[derive(Clone, Copy, Debug)]
pub struct Word<'t> {
    pub text: &'t str,
    pub start: usize,
}

impl<'t> Word<'t> {
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn is_pattern(self) -> bool {
        self.text.starts_with('`')
    }

    /// What stands between the backticks of a pattern.
    pub fn pattern(self) -> &'t str {
        &self.text[1..self.text.len() - self.modifiers().len() - 1]
    }

    /// What follows the closing backtick of a pattern.
    pub fn modifiers(self) -> &'t str {
        &self.text[self.text.trim_end_matches(MODIFIERS).len()..]
    }

    pub fn malformed(self, message: impl Display) -> Problem {
        Problem::new(FaultKind::MalformedCommand, self.range(), message)
    }
}

#[derive(Clone, Copy)]
pub struct Words<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Words<'t> {
    pub fn new(text: &'t str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], at: range.start }
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<Word<'t>>, Problem> {
        self.skip_gap();
        let (start, rest) = (self.at, &self.text[self.at..]);
        self.at = match rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'`') => self.pattern_end()?,
            Some(_) => start + rest.find(char::is_whitespace).unwrap_or(rest.len()),
        };
        Ok(Some(Word { text: &self.text[start..self.at], start }))
    }

    pub fn peek(mut self) -> Result<Option<Word<'t>>, Problem> {
        self.next()
    }

    /// Reads `keyword` if it comes next.
    pub fn eat(&mut self, keyword: &str) -> Option<Word<'t>> {
        let mut ahead = *self;
        let word = ahead.next().ok()?.filter(|word| word.text == keyword)?;
        *self = ahead;
        Some(word)
    }

    /// Reads the next word, without which `after` is incomplete.
    pub fn expect(&mut self, what: &str, after: Word<'_>) -> Result<Word<'t>, Problem> {
        let missing = || after.malformed(format_args!("expected {what} after `{}`", after.text));
        self.next()?.ok_or_else(missing)
    }

    /// Takes any appendage clause off the end, and gives the offset of its `:`. Its text is free, so
    /// a backtick there opens no pattern.
    pub fn cut_appendage(&mut self) -> Result<Option<usize>, Problem> {
        if !self.text[self.at..].contains(':') {
            return Ok(None);
        }
        let mut ahead = *self;
        // A malformed pattern is left for the grammar to meet, so that faults come in order.
        while let Ok(Some(word)) = ahead.next() {
            if word.text == ":" {
                ahead.skip_gap();
                if ahead.at == self.text.len() {
                    return Err(word.malformed("expected the text of an appendage after `:`"));
                }
                self.text = &self.text[..word.start];
                return Ok(Some(word.start));
            }
        }
        Ok(None)
    }

    /// Forbidden whitespace counts as a gap, since it has a fault of its own.
    #[inline(always)]
    fn skip_gap(&mut self) {
        let bytes = self.text.as_bytes();
        // Most gaps are one space before a word that cannot open a comment.
        if let [b' ', b'!'..=b'[' | b']'..=b'~', ..] = bytes[self.at..] {
            self.at += 1;
            return;
        }
        let (mut leads_line, mut after_space) = (false, false);
        while let Some(c) = self.text[self.at..].chars().next() {
            if (c == NO_BREAK_SPACE && leads_line)
                || (after_space && opens_comment(&bytes[self.at..]))
            {
                self.at = line_end(bytes, self.at);
            } else if c.is_whitespace() {
                self.at += c.len_utf8();
                leads_line = matches!(c, '\n' | '\r') || (leads_line && c == ' ');
                after_space = matches!(c, '\n' | '\r' | ' ');
            } else {
                break;
            }
        }
    }

    fn pattern_end(&self) -> Result<usize, Problem> {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let malformed =
            |end, message| Problem::new(FaultKind::MalformedPattern, start..end, message);
        let mut at = start + 1;
        loop {
            match bytes[at..] {
                [b'`', ..] => break,
                [b'\\', ..] if bytes[at - 1] == b' ' && opens_comment(&bytes[at..]) => {
                    return Err(malformed(at + 1, "a comment appender cuts this pattern short")
                        .help("write the space after the backslash as `\\N{U+20}`"));
                }
                [] | [b'\n' | b'\r', ..] => {
                    return Err(malformed(at, "this pattern has no closing backtick on its line")
                        .help("within a pattern, `\\R` matches a line break"));
                }
                [b'\\', b'\\' | b'`', ..] => at += 2,
                _ => at += 1,
            }
        }
        let end = at + 1;
        if matches!(bytes.get(end), Some(b' ' | b'\n')) { Ok(end) } else { self.modifiers_end(end) }
    }

    /// The end of the match modifiers from `from` on. Indexing seldom needs it, so it is kept apart.
    #[inline(never)]
    fn modifiers_end(&self, from: usize) -> Result<usize, Problem> {
        let rest = self.text[from..].trim_start_matches(MODIFIERS);
        let end = self.text.len() - rest.len();
        let malformed = |range, message: &dyn Display| {
            Problem::new(FaultKind::MalformedPattern, range, message)
        };
        let mut word = rest.chars().take_while(|c| !c.is_whitespace());
        match word.next() {
            None => Ok(end),
            Some(c) if c.is_ascii_alphabetic() && word.all(|c| c.is_ascii_alphabetic()) => {
                Err(malformed(end..end + 1, &format_args!("`{c}` is no match modifier"))
                    .help("they are `i`, `s` and `p`, and a space goes before any other word"))
            }
            Some(_) => Err(malformed(self.at..end, &"expected a space after this pattern")
                .help("within a pattern, a backtick needs a backslash before it")),
        }
    }
}
