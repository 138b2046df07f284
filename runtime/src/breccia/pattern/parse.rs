//! Reads a pattern. It will match a text whose lines all end at LF.

use super::{Pattern, names, one, repeat};
use crate::breccia::{
    FaultKind, Similarity,
    fault::{Problem, abridged},
    limits,
    syntax::words::Word,
};
use alloc::{format, string::String, vec, vec::Vec};
use core::fmt::Display;
use regex_syntax::hir::{Capture, Dot, Hir, Look};

pub fn parse(word: Word<'_>, similarity: Similarity) -> Result<Pattern, Problem> {
    let (rest, range) = (word.pattern(), word.range());
    let malformed =
        |why: &dyn Display| Problem::new(FaultKind::MalformedPattern, word.range(), why);
    limits::PATTERN.check(rest.len()).map_err(|limit| malformed(&limit))?;
    if rest.is_empty() {
        return Err(malformed(&"this pattern is empty"));
    }
    let (literal, end) = (String::new(), range.end - 1);
    let mut parser = Parser { rest, end, similarity, groups: 0, literal, habit: None };
    let hir = parser.alternation(0)?;
    let start = parser.at();
    if parser.eat(")") {
        return Err(parser.error(start, "this `)` closes no group").help("`\\)` is a parenthesis"));
    }
    Ok(Pattern { hir, literal: parser.literal, habit: parser.habit, range })
}

struct Parser<'t> {
    rest: &'t str,
    /// The offset of the closing backtick.
    end: usize,
    similarity: Similarity,
    groups: u32,
    literal: String,
    habit: Option<&'static str>,
}

impl Parser<'_> {
    fn at(&self) -> usize {
        self.end - self.rest.len()
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// A mistake in what was read since `start`.
    fn error(&self, start: usize, message: impl Display) -> Problem {
        Problem::new(FaultKind::MalformedPattern, start..self.at(), message)
    }

    fn alternation(&mut self, depth: usize) -> Result<Hir, Problem> {
        let (mut branches, mut parts) = (Vec::new(), Vec::new());
        loop {
            if self.rest.is_empty() || self.rest.starts_with(['|', ')']) {
                branches.push(Hir::concat(core::mem::take(&mut parts)));
                if !self.eat("|") {
                    return Ok(Hir::alternation(branches));
                }
            } else {
                parts.extend(self.plain_run());
                let atom = self.atom(depth)?;
                parts.push(self.repetition(atom));
            }
        }
    }

    /// As in Perl, a `?` after a repetition makes it lazy.
    fn repetition(&mut self, atom: Hir) -> Hir {
        let counts = [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))];
        match counts.into_iter().find(|(mark, ..)| self.eat(mark)) {
            Some((_, min, max)) => repeat(atom, min, max, !self.eat("?")),
            None => atom,
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Hir, Problem> {
        let start = self.at();
        Ok(match self.next().unwrap_or_default() {
            '^' if self.eat("^") => {
                Hir::concat(vec![Hir::look(Look::StartLF), repeat(unit(), 0, None, true)])
            }
            '^' => Hir::look(Look::StartLF),
            '$' => Hir::look(Look::EndLF),
            '.' => {
                self.literal.push(' ');
                Hir::dot(Dot::AnyCharExceptLF)
            }
            '(' => self.group(start, depth + 1)?,
            '\\' => self.escape(start)?,
            c @ ('*' | '+' | '?') => {
                return Err(self
                    .error(start, format_args!("this `{c}` has nothing to repeat"))
                    .help(format_args!("`\\{c}` is the character itself")));
            }
            c => {
                if matches!(c, '[' | '{') {
                    self.habit = Some("in a pattern, `[` and `{` are plain characters");
                }
                self.character(c)
            }
        })
    }

    /// Reads at once a run of plain characters, but for the last, which may be repeated.
    fn plain_run(&mut self) -> Option<Hir> {
        (self.similarity == Similarity::Same).then_some(())?;
        let special = |c| "^$.|()\\*+?[{".contains(c);
        let plain = &self.rest[..self.rest.find(special).unwrap_or(self.rest.len())];
        let (run, rest) = self.rest.split_at(plain.char_indices().next_back()?.0);
        (!run.is_empty()).then(|| {
            self.rest = rest;
            self.literal.push_str(run);
            Hir::literal(run.as_bytes())
        })
    }

    fn character(&mut self, c: char) -> Hir {
        self.literal.push(c);
        one(c, self.similarity)
    }

    fn group(&mut self, start: usize, depth: usize) -> Result<Hir, Problem> {
        limits::NESTING.check(depth).map_err(|limit| self.error(start, limit))?;
        let index = if self.eat("?:") {
            None
        } else if self.eat("?") {
            return Err(self
                .error(start, "a group begins with `(` or `(?:`")
                .help("patterns have no flags, names or look-around"));
        } else {
            self.groups += 1;
            limits::GROUPS.check(self.groups as usize).map_err(|limit| self.error(start, limit))?;
            Some(self.groups)
        };
        let sub = self.alternation(depth)?;
        if !self.eat(")") {
            return Err(self
                .error(start, "this group is not closed")
                .help("`\\(` is a parenthesis"));
        }
        Ok(match index {
            Some(index) => Hir::capture(Capture { index, name: None, sub: sub.into() }),
            None => sub,
        })
    }

    /// A pattern cannot end with a lone backslash, which would have escaped its backtick.
    fn escape(&mut self, start: usize) -> Result<Hir, Problem> {
        Ok(match self.next().unwrap_or('\\') {
            'b' => Hir::look(Look::WordUnicode),
            'd' => regex_syntax::parse(r"\d").map_err(|error| self.error(start, error))?,
            'R' => self.character('\n'),
            't' => unit(),
            'N' if self.eat("{") => {
                let (name, rest) = (self.rest.split_once('}'))
                    .ok_or_else(|| self.error(start, "this `\\N{` has no `}`"))?;
                self.rest = rest;
                let characters = names::characters(name).ok_or_else(|| {
                    self.error(start, format!("`{}` names no character", abridged(name)))
                        .help("write a Unicode name, as in `\\N{EM DASH}`, or a number, as in `\\N{U+2014}`")
                })?;
                Hir::concat(characters.into_iter().map(|c| self.character(c)).collect())
            }
            c => {
                if c.is_ascii_alphanumeric() {
                    self.habit = Some(
                        "the escapes are `\\b`, `\\d`, `\\R`, `\\t` and `\\N{…}`, and any other is the plain character",
                    );
                }
                self.character(c)
            }
        })
    }
}

/// One unit of perfect indentation.
fn unit() -> Hir {
    Hir::literal(*b"    ")
}
