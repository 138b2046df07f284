//! Resolves names and checks types, giving [`Term`]s.

mod examples;
mod habits;
mod recursion;
mod resolve;
mod scopes;
mod viable;

use super::{
    ast::{Label, Name},
    builtin::Builtin,
    modules::Module,
};
use crate::{
    diagnostic::{Diagnostics, Place},
    ir::Counts,
};
pub(super) use examples::run_examples;
pub(super) use viable::can_match;

/// A part of a pattern whose names are resolved.
#[derive(Clone, Debug)]
pub(super) enum Term {
    Text(String),
    Bytes(Vec<u8>, Place),
    Chars(Vec<(char, char)>),
    ByteRanges(Vec<(u8, u8)>, Place),
    Builtin(Builtin),
    Regex {
        source: Name,
        nullable: bool,
    },
    /// A mention of the block with this number.
    Block(usize, Place),
    Seq(Vec<Term>),
    Choice(Vec<Term>),
    /// The conditions and the body of each of some adjacent branches.
    Branches(Vec<(Vec<Term>, Term)>),
    Repeat {
        body: Box<Term>,
        counts: Counts,
        greedy: bool,
    },
    /// Holds where the term does not come next, and consumes nothing.
    Not(Box<Term>),
    IgnoreCase(Box<Term>),
    Capture(Label, Box<Term>),
    /// What a mistake left.
    Unknown,
}

/// A declaration that matches something.
pub(super) struct Block {
    pub name: Name,
    pub term: Term,
    pub is_recursive: bool,
}

pub(super) struct Checked {
    pub root: Term,
    /// One for each declaration of each module. Those that are not blocks, or not needed, are
    /// [`Term::Unknown`].
    pub blocks: Vec<Block>,
}

/// Checks `modules`, of which the last is the pattern.
pub(super) fn check(modules: &[Module], errors: &mut Diagnostics) -> Checked {
    let scopes = scopes::Scopes::new(modules, errors);
    let mut checked = resolve::resolve(modules, &scopes, errors);
    recursion::check(&mut checked.blocks, errors);
    habits::check(modules, &scopes, errors);
    checked
}

impl Term {
    fn children(&self) -> Vec<&Self> {
        match self {
            Self::Seq(terms) | Self::Choice(terms) => terms.iter().collect(),
            Self::Branches(branches) => branches
                .iter()
                .flat_map(|(conditions, body)| conditions.iter().chain([body]))
                .collect(),
            Self::Repeat { body, .. }
            | Self::Not(body)
            | Self::IgnoreCase(body)
            | Self::Capture(_, body) => vec![body],
            _ => Vec::new(),
        }
    }
}
