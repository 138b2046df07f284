//! Tokens from text. Within a macro, proc-macro2 gives every token of a string the same span, and
//! errors in files need a line and a column.

use super::{Kind, Token};
use crate::{
    diagnostic::{Diagnostics, Place, Source},
    limits,
};
use proc_macro2::Delimiter;
use std::rc::Rc;
use unicode_ident::{is_xid_continue, is_xid_start};

const BRACKETS: [(char, char, Delimiter); 3] = [
    ('(', ')', Delimiter::Parenthesis),
    ('[', ']', Delimiter::Bracket),
    ('{', '}', Delimiter::Brace),
];

/// Splits `source` into tokens. It stops at the first mistake, after which little could be trusted.
pub(crate) fn lex(source: &Rc<Source>, errors: &mut Diagnostics) -> Option<Vec<Token>> {
    let mut lexer = Lexer { source, at: 0, errors };
    let tokens = lexer.tokens(0)?;
    match lexer.rest().chars().next() {
        Some(c) => lexer.fail(lexer.at, 1, &format!("this `{c}` closes nothing")),
        None => Some(tokens),
    }
}

struct Lexer<'a> {
    source: &'a Rc<Source>,
    at: usize,
    errors: &'a mut Diagnostics,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    fn place(&self, start: usize, len: usize) -> Place {
        Place::Text(self.source.clone(), start..start + len)
    }

    fn fail<T>(&mut self, start: usize, len: usize, message: &str) -> Option<T> {
        self.errors.error(&self.place(start, len), message);
        None
    }

    /// The tokens up to a closing bracket or the end.
    fn tokens(&mut self, depth: usize) -> Option<Vec<Token>> {
        let mut tokens = Vec::new();
        loop {
            self.skip_blanks()?;
            let start = self.at;
            let kind = match self.rest().chars().next() {
                None | Some(')' | ']' | '}') => return Some(tokens),
                Some(c) => match BRACKETS.iter().find(|(open, ..)| *open == c) {
                    Some(&bracket) => self.group(bracket, depth + 1)?,
                    None => self.leaf(c)?,
                },
            };
            tokens.push(Token { kind, place: self.place(start, self.at - start), rust: None });
        }
    }

    fn skip_blanks(&mut self) -> Option<()> {
        loop {
            let rest = self.rest().trim_start();
            self.at = self.source.text.len() - rest.len();
            if rest.starts_with("//") {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else if rest.starts_with("/*") {
                let Some(len) = comment_len(rest.as_bytes()) else {
                    return self.fail(self.at, 2, "this comment never ends");
                };
                self.at += len;
            } else {
                return Some(());
            }
        }
    }

    fn group(
        &mut self,
        (open, close, delimiter): (char, char, Delimiter),
        depth: usize,
    ) -> Option<Kind> {
        let start = self.at;
        if let Err(limit) = limits::NESTING.check(depth) {
            return self.fail(start, 1, &limit.to_string());
        }
        self.at += 1;
        let inner = self.tokens(depth)?;
        if !self.rest().starts_with(close) {
            return self.fail(start, 1, &format!("this `{open}` has no `{close}`"));
        }
        self.at += 1;
        Some(Kind::Group(delimiter, inner))
    }

    fn leaf(&mut self, first: char) -> Option<Kind> {
        let rest = self.rest();
        let word_len = |text: &str| text.find(|c| !is_xid_continue(c)).unwrap_or(text.len());
        let (prefix, after) = rest.split_at(word_len(rest));
        let raw = matches!(prefix, "r" | "br");
        let hashes = if raw { after.len() - after.trim_start_matches('#').len() } else { 0 };
        let quote = after[hashes..].chars().next().filter(|c| matches!(c, '"' | '\''));
        if self.is_at_lifetime() {
            self.at += 1;
            return Some(Kind::Punct('\''));
        }
        if let Some(quote) = quote.filter(|_| raw || matches!(prefix, "" | "b")) {
            let opening = prefix.len() + hashes + 1;
            let Some(len) = quoted_len(&rest[opening..], quote, raw.then_some(hashes)) else {
                return self.fail(self.at, opening, "this quote is never closed");
            };
            return self.literal(opening + len);
        }
        if first.is_ascii_digit() {
            self.literal(prefix.len())
        } else if is_xid_start(first) || first == '_' {
            let skipped = if prefix == "r" && hashes == 1 { 2 } else { 0 };
            let len = skipped + word_len(&rest[skipped..]);
            self.at += len;
            Some(Kind::of_name(&rest[..len]))
        } else {
            self.at += first.len_utf8();
            Some(Kind::Punct(first))
        }
    }

    /// Whether a lifetime comes next, where one stands in a type.
    fn is_at_lifetime(&self) -> bool {
        let after =
            ["'a", "'static", "'_"].iter().find_map(|lifetime| self.rest().strip_prefix(lifetime));
        after.is_some_and(|after| !after.starts_with(|next| next == '\'' || is_xid_continue(next)))
            && self.source.text[..self.at].trim_end().ends_with(['<', '&', ',', '+'])
    }

    fn literal(&mut self, len: usize) -> Option<Kind> {
        let text = &self.rest()[..len];
        if let Some(kind) = plain_literal(text) {
            self.at += len;
            return Some(kind);
        }
        let Ok(literal) = syn::parse_str(text) else {
            let help = if text.ends_with('\'') {
                "single quotes hold one character; a string takes double quotes"
            } else {
                "escapes are Rust's: write `\\\\` for a backslash, or use a raw string, as in r\"\\d\""
            };
            self.errors.error(&self.place(self.at, len), "this is not a valid literal").help(help);
            return None;
        };
        self.at += len;
        Some(Kind::of_literal(&literal))
    }
}

/// The literal `text`, if it needs no parsing. Most do not, and syn would take longer over them than all else does over
/// a run-time pattern's tokens.
fn plain_literal(text: &str) -> Option<Kind> {
    if text.contains(['\\', '\r']) {
        return None;
    }
    match text.as_bytes() {
        [b'"', .., b'"'] => Some(Kind::Str(text[1..text.len() - 1].to_owned())),
        [b'\'', c @ b' '..=b'~', b'\''] => Some(Kind::Char(char::from(*c))),
        _ => text.parse().ok().map(Kind::Number),
    }
}

/// The length of the comment, with any nested in it, that `text` begins with.
fn comment_len(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// The length of `text` up to and with the closing quote, and a raw string's `hashes`.
fn quoted_len(text: &str, quote: char, hashes: Option<usize>) -> Option<usize> {
    if let Some(hashes) = hashes {
        return Some(text.find(&format!("{quote}{}", "#".repeat(hashes)))? + 1 + hashes);
    }
    let mut chars = text.char_indices();
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()),
            (at, c) if c == quote => return Some(at + 1),
            _ => {}
        }
    }
}
