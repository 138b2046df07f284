//! The classes that patterns and error messages know by name.

use super::Class;
use regex_syntax::hir::{self, HirKind};
use std::cell::OnceCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NamedClass {
    Word,
    Letter,
    Uppercase,
    Lowercase,
    Whitespace,
    HexDigit,
    AsciiLetter,
    Digit,
}

thread_local! {
    /// Each class and its case-folded form. A crate's macros all run on one thread.
    static CLASSES: [[OnceCell<Class>; 2]; NamedClass::ALL.len()] = Default::default();
}

impl NamedClass {
    /// None comes after one that it contains.
    pub const ALL: [Self; 8] = [
        Self::Word,
        Self::Letter,
        Self::Uppercase,
        Self::Lowercase,
        Self::Whitespace,
        Self::HexDigit,
        Self::AsciiLetter,
        Self::Digit,
    ];

    /// The class in regex syntax, and in words.
    fn definition(self) -> (&'static str, &'static str) {
        match self {
            Self::Word => (r"\w", "a word character"),
            Self::Letter => (r"\p{Alphabetic}", "a letter"),
            Self::Uppercase => (r"\p{Uppercase}", "an uppercase letter"),
            Self::Lowercase => (r"\p{Lowercase}", "a lowercase letter"),
            Self::Whitespace => (r"\p{White_Space}", "whitespace"),
            Self::HexDigit => ("[0-9A-Fa-f]", "a hex digit"),
            Self::AsciiLetter => ("[A-Za-z]", "an ASCII letter"),
            Self::Digit => ("[0-9]", "a digit"),
        }
    }

    pub fn description(self) -> &'static str {
        self.definition().1
    }

    pub fn is_ascii(self) -> bool {
        matches!(self, Self::HexDigit | Self::AsciiLetter | Self::Digit)
    }

    pub fn class(self) -> Class {
        self.cached(0, || match regex_syntax::parse(self.definition().0).map(hir::Hir::into_kind) {
            Ok(HirKind::Class(hir::Class::Unicode(class))) => Class::of_unicode(&class),
            other => unreachable!("{self:?} is defined as a class, not as {other:?}"),
        })
    }

    /// What a word boundary takes for a word character.
    pub fn word(ascii: bool) -> Class {
        let word = Self::Word.class();
        if ascii { Class::of_bytes(word.narrow) } else { word }
    }

    pub fn folded(self) -> Class {
        self.cached(1, || self.class().fold_case())
    }

    fn cached(self, form: usize, make: impl FnOnce() -> Class) -> Class {
        CLASSES.with(|classes| classes[self as usize][form].get_or_init(make).clone())
    }
}
