//! Tells the spellings that only one definition has.

use super::words::Word;
use crate::breccia::Definition;

/// Which definitions have left their mark on a command.
#[derive(Clone, Copy, Default)]
pub struct Spellings {
    pub earlier: bool,
    pub later: bool,
}

impl Spellings {
    /// Those of some patterns. This only skims them, since most are parsed later anyway.
    pub fn of_patterns<'t>(words: impl IntoIterator<Item = Word<'t>>) -> Self {
        let mut spellings = Self::default();
        for word in words {
            spellings.later |= !word.modifiers().is_empty();
            let mut rest = word.pattern().as_bytes();
            while !rest.is_empty() {
                let length = match rest {
                    // Only in 2021 does a pattern spell out the space before a divider's label.
                    [b'\\', b't', ..] | [b'^', b'^', b' ', ..] => {
                        spellings.earlier = true;
                        2
                    }
                    [b'\\', _, ..] | [b'^', b'^', ..] => 2,
                    [b'^', b'*' | b'+', ..]
                    | [b'*' | b'+' | b'?', b'+', ..]
                    | [b'$', b'{', b'1'..=b'9', b'}', ..]
                    | [b'$', b'{', b's', b'a', b'm', b'e', b'}', ..] => {
                        spellings.later = true;
                        2
                    }
                    _ => 1,
                };
                rest = &rest[length..];
            }
        }
        spellings
    }

    /// The definition that they demand. The earlier spellings of a pattern mean the same in both
    /// definitions, so they demand none.
    pub fn demand(self) -> Option<Definition> {
        self.later.then_some(Definition::February2025)
    }
}
