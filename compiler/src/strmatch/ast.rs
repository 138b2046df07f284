//! A pattern as it was written.

use super::{builtin::GroupKind, parse::Map};
use crate::{diagnostic::Place, ir::Counts, item::Type};
use proc_macro2::TokenStream;

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub place: Place,
}

/// A pattern, or a module, which has no matching part.
#[derive(Debug)]
pub(super) struct Source {
    pub uses: Vec<Use>,
    pub matching: Choice,
    pub declarations: Vec<Declaration>,
    /// The warnings that it switches off for itself, if it is a module.
    pub allowed: Vec<&'static str>,
}

impl Source {
    /// Whether it names a capture whose field would borrow.
    pub fn may_borrow(&self) -> bool {
        fn in_choice(choice: &Choice) -> bool {
            choice.iter().flatten().any(|item| in_step(&item.step))
        }
        fn in_step(step: &Step) -> bool {
            matches!(&step.capture, Some(Label { name: Some(_), ty }) if ty.as_ref().is_none_or(Type::borrows))
                || step.atom.choice().is_some_and(in_choice)
                || matches!(&step.atom, Atom::Regex(source) if source.text.contains("(?<") || source.text.contains("(?P<"))
        }
        let mut values = self.declarations.iter().map(|declaration| &declaration.value);
        in_choice(&self.matching)
            || values.any(|value| matches!(value, Value::Step(step) if in_step(step)))
    }
}

#[derive(Debug)]
pub(super) struct Use {
    pub names: Vec<Name>,
    pub from: From,
    pub place: Place,
}

#[derive(Debug)]
pub(super) enum From {
    Std,
    File(String),
    /// The path of a `strmatch_module!`.
    Path(TokenStream),
    /// What a mistake left.
    Unknown,
}

#[derive(Debug)]
pub(super) struct Declaration {
    pub public: bool,
    pub name: Name,
    pub value: Value,
    /// Whether it stands among the steps, which the checker reports.
    pub misplaced: bool,
}

impl Declaration {
    /// Stands for a name that a mistake has left without a value.
    pub fn unknown(name: Name) -> Self {
        Self { public: false, name, value: Value::Unknown, misplaced: false }
    }
}

#[derive(Debug)]
pub(super) enum Value {
    /// An atom and its methods. A block is an atom too.
    Step(Box<Step>),
    Counts(Counts),
    /// What one or more `map`s make of another variable.
    Mapped(Name, Vec<Map>),
    /// What a mistake left.
    Unknown,
}

pub(super) type Choice = Vec<Vec<Item>>;

#[derive(Debug)]
pub(super) struct Item {
    /// What makes it a branch.
    pub conditions: Vec<Step>,
    pub step: Step,
}

impl Item {
    /// The name and the block, if this and the `next` would read as a declaration.
    pub fn as_declaration<'i>(&'i self, next: &'i Self) -> Option<(&'i str, &'i Choice)> {
        let is_bare = |Self { conditions, step }: &Self| {
            conditions.is_empty()
                && !step.negated
                && step.methods.is_empty()
                && step.repeat.is_none()
                && step.capture.is_none()
        };
        match (&self.step.atom, &next.step.atom) {
            (Atom::Name(name), Atom::Block(block)) if is_bare(self) && is_bare(next) => {
                Some((name, block))
            }
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(super) struct Step {
    pub negated: bool,
    pub atom: Atom,
    /// The place of the atom.
    pub place: Place,
    pub methods: Vec<Name>,
    pub repeat: Option<Repeat>,
    pub capture: Option<Label>,
}

impl Step {
    /// Just `atom`, which stands at `place`.
    pub fn bare(atom: Atom, place: Place) -> Self {
        Self { negated: false, atom, place, methods: Vec::new(), repeat: None, capture: None }
    }
}

#[derive(Debug)]
pub(super) enum Atom {
    Text(String),
    Bytes(Vec<u8>),
    /// A range of characters, or `oneOf`.
    Chars(Vec<(char, char)>),
    ByteRanges(Vec<(u8, u8)>),
    Name(String),
    Block(Choice),
    /// `ahead(…)`, `behind(…)` or `atomic(…)`.
    Group(GroupKind, Choice),
    /// The text of the regex, and the place of its string.
    Regex(Name),
    /// What a mistake left.
    Unknown,
}

impl Atom {
    /// The steps within it, if it has any.
    pub fn choice(&self) -> Option<&Choice> {
        if let Self::Block(choice) | Self::Group(_, choice) = self { Some(choice) } else { None }
    }
}

#[derive(Debug)]
pub(super) struct Repeat {
    pub counts: CountsExpr,
    /// `None` if it is not spelled out.
    pub greedy: Option<bool>,
    pub has_comma: bool,
}

#[derive(Debug)]
pub(super) enum CountsExpr {
    Empty,
    Known(Counts),
    Name(Name, Vec<Map>),
}

/// What stands between a step and its `;`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub name: Option<Name>,
    pub ty: Option<Type>,
}
