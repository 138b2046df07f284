//! Resolves names and checks types, giving [`Term`]s.

mod conversions;
mod examples;
mod habits;
mod misreadings;
mod recursion;
mod resolve;
mod scopes;
mod viable;

use super::{
    ast::{Label, Name},
    builtin::Builtin,
    modules::{Identity, Module},
};
use crate::{
    diagnostic::{Diagnostics, Place},
    ir::Counts,
};
pub(super) use conversions::check_conversions;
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
    /// The same where it does come next.
    Ahead(Box<Term>),
    /// Holds where the term ends, and consumes nothing.
    Behind {
        body: Box<Term>,
        place: Place,
    },
    Atomic(Box<Term>),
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
    /// Whether `std` declares it.
    pub is_standard: bool,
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
    for module in own_modules(modules) {
        let (source, mut warnings) = (&modules[module].source, Diagnostics::default());
        source.allowed.iter().for_each(|lint| warnings.allow(lint));
        habits::check(source, &scopes, module, &mut warnings);
        misreadings::check(source, &scopes, module, &mut warnings);
        errors.append(warnings);
    }
    checked
}

/// The last of `modules`, and the files that it draws on. A `strmatch_module!` gets its warnings where it is
/// defined, since its users cannot mend it.
fn own_modules(modules: &[Module]) -> Vec<usize> {
    let mut own = vec![modules.len() - 1];
    for number in (0..modules.len()).rev() {
        if own.contains(&number) {
            let imports = modules[number].imports.iter().flatten().copied();
            let files = Vec::from_iter(
                imports.filter(|&it| matches!(modules[it].identity, Identity::File(_))),
            );
            own.extend(files);
        }
    }
    own.sort_unstable_by(|a, b| b.cmp(a));
    own.dedup();
    own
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
            | Self::Ahead(body)
            | Self::Behind { body, .. }
            | Self::Atomic(body)
            | Self::IgnoreCase(body)
            | Self::Capture(_, body) => vec![body],
            _ => Vec::new(),
        }
    }
}
