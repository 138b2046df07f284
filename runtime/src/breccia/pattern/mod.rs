//! The pattern language, lowered to regex-syntax and run by regex-automata.

mod backtracker;
pub mod clues;
mod matcher;
mod names;
mod parse;
mod pieces;

use super::{FaultKind, Similarity, definition::Reading, fault::Problem};
use alloc::{string::String, vec, vec::Vec};
use core::{fmt, ops::Range};
pub use matcher::{Compiler, Match, Matcher};
pub use parse::Context;
use regex_syntax::hir::{Hir, Look};

pub struct Pattern {
    pub hir: Hir,
    /// Its literal text, to which a head may be near.
    pub literal: String,
    /// Where it is written, or the command that infers it.
    pub range: Range<usize>,
    pub reading: Reading,
    /// The number of its capture groups.
    pub groups: usize,
    /// The variables that it has, each with its value.
    pub values: Vec<(Variable, String)>,
    is_possessive: bool,
    /// Advice on syntax of other dialects that it has, and that is literal here.
    habit: Option<&'static str>,
}

/// What `${…}` can name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Variable {
    Same,
    /// A group of the pattern after `re`, from 1 to 9.
    Capture(usize),
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Same => f.write_str("`${same}`"),
            Self::Capture(group) => write!(f, "`${{{group}}}`"),
        }
    }
}

impl Pattern {
    /// The pattern of the words in `text`, with any whitespace between them.
    pub fn of_words(text: &str, similarity: Similarity, range: Range<usize>) -> Self {
        Self {
            literal: text.into(),
            hir: pieces::words(text, similarity),
            ..Self::empty(range, Reading::Earlier)
        }
    }

    /// `` `^^${same}`ip ``, which in 2025 stands for a pattern that is left out.
    pub fn implied(same: String, reading: Reading, range: Range<usize>) -> Self {
        let words = pieces::words(&same, Similarity::Similar);
        Self {
            hir: Hir::concat(vec![pieces::before_label_or_bullet(), words]),
            literal: same.clone(),
            values: vec![(Variable::Same, same)],
            ..Self::empty(range, reading)
        }
    }

    fn empty(range: Range<usize>, reading: Reading) -> Self {
        Self {
            hir: Hir::empty(),
            literal: String::new(),
            range,
            reading,
            groups: 0,
            values: Vec::new(),
            is_possessive: false,
            habit: None,
        }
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
        if self.groups > 0 && near.contains('(') && !literal.contains('(') {
            Some("in a pattern, `(` opens a group, and `\\(` is a parenthesis")
        } else if has(Look::StartLF)
            && near.starts_with(' ')
            && near.trim_start().starts_with(literal)
            && !self.reading.is_later()
        {
            Some("a space follows its perfect indentation, so the pattern needs one after `^^`")
        } else if has(Look::EndLF) && near.ends_with(' ') && near.trim_end().ends_with(literal) {
            Some("its line ends with a space, which `$` does not pass over")
        } else if has(Look::StartLF) && self.reading.is_later() && near.trim() == literal {
            Some("`^*` leads to a bullet, `^+` to the first title of a divider, and `^^` to either")
        } else {
            self.habit
        }
    }

    pub fn problem(&self, kind: FaultKind, message: impl fmt::Display) -> Problem {
        Problem::new(kind, self.range.clone(), message)
    }
}
