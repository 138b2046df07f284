//! The pattern language, lowered to regex-syntax and run by regex-automata.

pub mod clues;
mod matcher;
mod names;
mod parse;

use super::{FaultKind, Similarity, fault::Problem, syntax::words::Word};
use alloc::{string::String, vec, vec::Vec};
use core::ops::Range;
pub use matcher::{Compiler, Matcher};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, Look, Repetition};

pub struct Pattern {
    pub hir: Hir,
    /// Its literal text, to which a head may be near.
    pub literal: String,
    /// Advice on syntax of other dialects that it has, and that is literal here.
    habit: Option<&'static str>,
    /// Where it is written, or the command that infers it.
    pub range: Range<usize>,
}

impl Pattern {
    /// Reads a word that is a pattern.
    pub fn parse(word: Word<'_>, similarity: Similarity) -> Result<Self, Problem> {
        parse::parse(word, similarity)
    }

    /// The pattern of the words in `text`, with any whitespace between them.
    pub fn of_words(text: &str, similarity: Similarity, range: Range<usize>) -> Self {
        let gap = ['\n', ' ', '\u{A0}'].map(|c| ClassUnicodeRange::new(c, c));
        let gap = repeat(Hir::class(Class::Unicode(ClassUnicode::new(gap))), 1, None, true);
        let parts = text.chars().map(|c| if c == ' ' { gap.clone() } else { one(c, similarity) });
        Self { hir: Hir::concat(Vec::from_iter(parts)), literal: text.into(), habit: None, range }
    }

    /// The pattern that matches only where this one matches all of a text.
    pub fn whole(self) -> Self {
        let hir = Hir::concat(vec![Hir::look(Look::Start), self.hir, Hir::look(Look::End)]);
        Self { hir, ..self }
    }

    /// Why it may have missed the text `near`, if its author seems to have misread the syntax.
    pub fn advice(&self, near: &str) -> Option<&'static str> {
        let (properties, literal) = (self.hir.properties(), self.literal.as_str());
        let has = |look| properties.look_set().contains(look) && !literal.is_empty();
        if properties.explicit_captures_len() > 0 && near.contains('(') && !literal.contains('(') {
            Some("in a pattern, `(` opens a group, and `\\(` is a parenthesis")
        } else if has(Look::StartLF)
            && near.starts_with(' ')
            && near.trim_start().starts_with(literal)
        {
            Some("a space follows its perfect indentation, so the pattern needs one after `^^`")
        } else if has(Look::EndLF) && near.ends_with(' ') && near.trim_end().ends_with(literal) {
            Some("its line ends with a space, which `$` does not pass over")
        } else {
            self.habit
        }
    }

    pub fn problem(&self, kind: FaultKind, message: impl core::fmt::Display) -> Problem {
        Problem::new(kind, self.range.clone(), message)
    }
}

fn one(c: char, similarity: Similarity) -> Hir {
    if similarity == Similarity::Same {
        return Hir::literal(c.encode_utf8(&mut [0; 4]).as_bytes());
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

fn repeat(sub: Hir, min: u32, max: Option<u32>, greedy: bool) -> Hir {
    Hir::repetition(Repetition { min, max, greedy, sub: sub.into() })
}
