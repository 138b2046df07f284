//! Reads a pattern. It will match a text whose lines all end at LF.

use super::{
    Pattern, Variable,
    backtracker::ATOMIC,
    names,
    pieces::{self, one, repeat, unit},
};
use crate::breccia::{
    FaultKind, Similarity,
    definition::Reading,
    fault::{Problem, abridged},
    limits,
    syntax::words::Word,
};
use alloc::{format, string::String, vec::Vec};
use core::{fmt::Display, ops::Range};
use regex_syntax::hir::{Capture, Dot, Hir, Look};

/// Gives the text of a variable that is written at a range.
pub type Values<'v> = &'v dyn Fn(Variable, Range<usize>) -> Result<String, Problem>;

/// What decides the meaning of a pattern, beside its own text.
#[derive(Clone, Copy)]
pub struct Context<'v> {
    pub reading: Reading,
    pub similarity: Similarity,
    /// Only the patterns after a referential command have variables.
    pub values: Option<Values<'v>>,
}

impl Context<'_> {
    pub fn new(reading: Reading) -> Self {
        Self { reading, similarity: Similarity::Same, values: None }
    }
}

impl Pattern {
    /// Reads a word that is a pattern.
    pub fn parse(word: Word<'_>, context: Context<'_>) -> Result<Self, Problem> {
        let (rest, modifiers) = (word.pattern(), word.modifiers());
        let malformed =
            |why: &dyn Display| Problem::new(FaultKind::MalformedPattern, word.range(), why);
        limits::PATTERN.check(rest.len()).map_err(|limit| malformed(&limit))?;
        if rest.is_empty() {
            return Err(malformed(&"this pattern is empty"));
        }
        let mut parser = Parser {
            rest,
            end: word.start + 1 + rest.len(),
            length: rest.len(),
            similarity: if modifiers.contains('i') {
                Similarity::Similar
            } else {
                context.similarity
            },
            dot: if modifiers.contains('s') { Dot::AnyChar } else { Dot::AnyCharExceptLF },
            is_expansive: modifiers.contains('p'),
            values: context.values,
            pattern: Self::empty(word.range(), context.reading),
        };
        let hir = parser.alternation(0)?;
        let start = parser.at();
        if parser.eat(")") {
            return Err(parser
                .error(start, "this `)` closes no group")
                .help("`\\)` is a parenthesis"));
        }
        Ok(Self { hir, ..parser.pattern })
    }
}

struct Parser<'t> {
    rest: &'t str,
    /// The offset of the closing backtick.
    end: usize,
    /// The bytes of the pattern and of the values that it has taken in.
    length: usize,
    similarity: Similarity,
    dot: Dot,
    /// Whether a run of spaces matches any run of whitespace.
    is_expansive: bool,
    values: Option<Values<'t>>,
    /// All that is known of the pattern so far.
    pattern: Pattern,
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

    /// As in Perl, a `?` after a repetition makes it lazy, and a `+` possessive.
    fn repetition(&mut self, atom: Hir) -> Hir {
        let counts = [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))];
        let Some((_, min, max)) = counts.into_iter().find(|(mark, ..)| self.eat(mark)) else {
            return atom;
        };
        if !self.eat("+") {
            return repeat(atom, min, max, !self.eat("?"));
        }
        self.pattern.is_possessive = true;
        Hir::capture(Capture {
            index: ATOMIC,
            name: None,
            sub: repeat(atom, min, max, true).into(),
        })
    }

    fn atom(&mut self, depth: usize) -> Result<Hir, Problem> {
        let start = self.at();
        Ok(match self.next().unwrap_or_default() {
            '^' => self.anchor(),
            '$' if self.rest.starts_with('{') => self.variable(start)?,
            '$' => Hir::look(Look::EndLF),
            '.' => {
                self.pattern.literal.push(' ');
                Hir::dot(self.dot)
            }
            ' ' if self.is_expansive => {
                self.rest = self.rest.trim_start_matches(' ');
                self.pattern.literal.push(' ');
                pieces::gap()
            }
            '(' => self.group(start, depth + 1)?,
            '\\' => self.escape(start)?,
            c @ ('*' | '+' | '?') => {
                return Err(self
                    .error(start, format_args!("this `{c}` has nothing to repeat"))
                    .help(format_args!("`\\{c}` is the character itself")));
            }
            c @ ('[' | ']' | '{' | '}') if self.refuses_reserved() => {
                return Err(self
                    .error(start, format_args!("the definition of 2025 reserves `{c}`"))
                    .help(format_args!("`\\{c}` is the character itself")));
            }
            c => {
                if matches!(c, '[' | '{') {
                    self.pattern
                        .habit
                        .get_or_insert("in a pattern, `[` and `{` are plain characters");
                }
                self.character(c)
            }
        })
    }

    /// Whether syntax that the definition of 2025 keeps for its future is a fault.
    fn refuses_reserved(&self) -> bool {
        self.pattern.reading == Reading::LaterWithComments
    }

    /// Reads what follows a `^`. To repeat the start of a line would mean nothing, so `^*` and `^+`
    /// are the anchors of 2025 in every reading.
    fn anchor(&mut self) -> Hir {
        if self.eat("*") {
            pieces::perfect_indent()
        } else if self.eat("+") {
            pieces::before_label()
        } else if !self.eat("^") {
            Hir::look(Look::StartLF)
        } else if self.pattern.reading.is_later() {
            pieces::before_label_or_bullet()
        } else {
            pieces::perfect_indent()
        }
    }

    /// Reads what follows a `$` that has a `{` after it. A value is literal text.
    fn variable(&mut self, start: usize) -> Result<Hir, Problem> {
        const NAMES: &str =
            "the variables are `${same}` and `${1}` to `${9}`, and `\\$\\{` is plain text";
        let braced = &self.rest[..self.rest.find('}').map_or(1, |brace| brace + 1)];
        let variable = match braced.as_bytes() {
            b"{same}" => Variable::Same,
            &[b'{', digit @ b'1'..=b'9', b'}'] => Variable::Capture(usize::from(digit - b'0')),
            // In 2021 this is the end of a line and then a brace, which is valid but never matches.
            _ if !self.pattern.reading.is_later() => {
                self.pattern.habit = Some(NAMES);
                return Ok(Hir::look(Look::EndLF));
            }
            _ => {
                self.eat(braced);
                let message = format!("`${}` is no variable", abridged(braced));
                return Err(self.error(start, message).help(NAMES));
            }
        };
        self.eat(braced);
        let Some(values) = self.values else {
            return Err(self
                .error(start, format_args!("{variable} has no value here"))
                .help("a variable can stand only in the patterns after a command such as `see`"));
        };
        let value = values(variable, start..self.at())?;
        self.length += value.len();
        limits::PATTERN.check(self.length).map_err(|limit| self.error(start, limit))?;
        self.pattern.literal.push_str(&value);
        let hir = if self.is_expansive {
            pieces::words(&value, self.similarity)
        } else {
            Hir::concat(value.chars().map(|c| one(c, self.similarity)).collect())
        };
        if self.pattern.values.iter().all(|(known, _)| *known != variable) {
            self.pattern.values.push((variable, value));
        }
        Ok(hir)
    }

    /// Reads at once a run of plain characters, but for the last, which may be repeated.
    fn plain_run(&mut self) -> Option<Hir> {
        if self.similarity != Similarity::Same || self.is_expansive {
            return None;
        }
        let special = |c| "^$.|()\\*+?[]{}".contains(c);
        let plain = &self.rest[..self.rest.find(special).unwrap_or(self.rest.len())];
        let (run, rest) = self.rest.split_at(plain.char_indices().next_back()?.0);
        (!run.is_empty()).then(|| {
            self.rest = rest;
            self.pattern.literal.push_str(run);
            Hir::literal(run.as_bytes())
        })
    }

    fn character(&mut self, c: char) -> Hir {
        self.pattern.literal.push(c);
        one(c, self.similarity)
    }

    fn group(&mut self, start: usize, depth: usize) -> Result<Hir, Problem> {
        limits::NESTING.check(depth).map_err(|limit| self.error(start, limit))?;
        let index = if self.eat("?:") {
            None
        } else if self.eat("?") {
            return Err(self
                .error(start, "a group begins with `(` or `(?:`")
                .help("patterns have no flags, names or look-around, but the modifiers `i`, `s` and `p` can follow the closing backtick"));
        } else {
            self.pattern.groups += 1;
            limits::GROUPS.check(self.pattern.groups).map_err(|limit| self.error(start, limit))?;
            Some(self.pattern.groups as u32)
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
            c if c.is_ascii_alphabetic() && self.refuses_reserved() => {
                return Err(self
                    .error(start, format_args!("the definition of 2025 reserves `\\{c}`"))
                    .help("its escapes are `\\b`, `\\d`, `\\R` and `\\N{…}`"));
            }
            't' => unit(),
            c => {
                if c.is_ascii_alphanumeric() {
                    self.pattern.habit = Some(
                        "the escapes are `\\b`, `\\d`, `\\R`, `\\t` and `\\N{…}`, and any other is the plain character",
                    );
                }
                self.character(c)
            }
        })
    }
}
