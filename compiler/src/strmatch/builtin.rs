//! The built-in blocks and methods.

use crate::ir::{Class, Look, NamedClass, Node, Unit};
use heck::{ToKebabCase, ToLowerCamelCase, ToSnakeCase, ToUpperCamelCase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Any,
    AnyButNewline,
    Newline,
    Class(NamedClass),
    Look(Look),
}

pub(super) const BLOCKS: [(&str, Builtin); 16] = [
    ("any", Builtin::Any),
    ("anyButNewline", Builtin::AnyButNewline),
    ("newline", Builtin::Newline),
    ("digit", Builtin::Class(NamedClass::Digit)),
    ("hexDigit", Builtin::Class(NamedClass::HexDigit)),
    ("asciiLetter", Builtin::Class(NamedClass::AsciiLetter)),
    ("whitespace", Builtin::Class(NamedClass::Whitespace)),
    ("letter", Builtin::Class(NamedClass::Letter)),
    ("uppercase", Builtin::Class(NamedClass::Uppercase)),
    ("lowercase", Builtin::Class(NamedClass::Lowercase)),
    ("word", Builtin::Class(NamedClass::Word)),
    ("start", Builtin::Look(Look::Start)),
    ("end", Builtin::Look(Look::End)),
    ("lineStart", Builtin::Look(Look::LineStart)),
    ("lineEnd", Builtin::Look(Look::LineEnd)),
    ("wordBoundary", Builtin::Look(Look::BOUNDARY)),
];

/// What other languages call a class, and what to write for it.
pub(super) const SYNONYMS: [(&[&str], &str); 5] = [
    (&["alpha", "alphabetic"], "write `letter` or `asciiLetter`"),
    (&["alnum", "alphanumeric"], "write `{ letter | digit }` or `word`"),
    (&["int", "num", "number"], "write `digit(1..)`, or import `integer` or `float` from `std`"),
    (&["blank", "ws"], "write `whitespace`"),
    (&["char", "dot", "rest"], "write `any`, or for all the rest `any(..)`"),
];

/// The atoms that take a string.
pub(super) const FUNCTIONS: [&str; 2] = ["oneOf", "regex"];

/// The atoms that take steps in round brackets. A pattern's own declaration of such a name wins.
pub(super) const GROUPS: [(&str, GroupKind); 3] =
    [("ahead", GroupKind::Ahead), ("behind", GroupKind::Behind), ("atomic", GroupKind::Atomic)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum GroupKind {
    Ahead,
    Behind,
    Atomic,
}

/// The one method of every atom.
pub(super) const IGNORE_CASE: &str = "ignoreCase";

type StringMethod = fn(&str) -> String;

pub(super) const STRING_METHODS: [(&str, StringMethod); 6] = [
    ("toUpperCase", str::to_uppercase),
    ("toLowerCase", str::to_lowercase),
    ("toSnakeCase", str::to_snake_case),
    ("toKebabCase", str::to_kebab_case),
    ("toCamelCase", str::to_lower_camel_case),
    ("toPascalCase", str::to_upper_camel_case),
];

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        BLOCKS.iter().find(|(known, _)| *known == name).map(|&(_, builtin)| builtin)
    }

    /// The characters that a newline begins with.
    pub fn newline_starts() -> Class {
        Class::of_bytes(b"\r\n".iter().copied().collect())
    }

    pub fn node(self, unit: Unit, ignore_case: bool) -> Node {
        match self {
            Self::Any => Node::Class(Class::any(unit)),
            Self::AnyButNewline => Node::Class(Class::any(unit).without(&Self::newline_starts())),
            Self::Newline => Node::Choice(vec![
                Node::literal(b"\n"),
                Node::literal(b"\r\n"),
                Node::Seq(vec![Node::literal(b"\r"), Node::literal(b"\n").ahead(true)]),
            ]),
            Self::Class(class) => {
                Node::Class(if ignore_case { class.folded() } else { class.class() })
            }
            Self::Look(look) => Node::Look(look),
        }
    }
}
