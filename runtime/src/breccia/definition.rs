//! The two definitions of the language, and which of them reads a text.

use super::{Index, syntax::command};

/// A definition of Breccia.
///
/// The spellings of both are always read. Choosing one settles the text that both allow and give
/// different meanings, as the manual lists. Without a choice, the spellings of each file decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Definition {
    /// The definition of January 2021.
    January2021,
    /// The definition of February 2025.
    February2025,
}

/// The first lines of a document on which a command has a spelling of only one definition.
#[derive(Clone, Copy, Default)]
pub(super) struct Evidence {
    pub earlier: Option<usize>,
    pub later: Option<usize>,
}

impl Evidence {
    pub fn of(index: &Index<'_>) -> Self {
        let mut evidence = Self::default();
        for point in index.fracta() {
            // A malformed command follows neither definition, so it is no evidence.
            let Some(Ok(command)) = point.command_words().map(command::parse) else { continue };
            let spellings = command.spellings();
            if spellings.earlier {
                evidence.earlier.get_or_insert(point.line());
            }
            if spellings.later {
                evidence.later.get_or_insert(point.line());
            }
        }
        evidence
    }

    /// The definition of the document, unless it has the spellings of both or of neither.
    pub fn definition(self) -> Option<Definition> {
        match (self.earlier, self.later) {
            (Some(_), None) => Some(Definition::January2021),
            (None, Some(_)) => Some(Definition::February2025),
            _ => None,
        }
    }
}

/// The rules by which one attempt resolves a reference.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Reading {
    /// Those of 2021, whose patterns are blind to comments.
    Earlier,
    /// Those of 2025, but still blind to comments. Unless that definition was chosen, this is tried
    /// before the next, so that a match modifier does not make a pattern stumble over a comment.
    Later,
    /// Those of 2025 to the letter: patterns see comments.
    LaterWithComments,
}

impl Reading {
    pub fn is_later(self) -> bool {
        self != Self::Earlier
    }

    /// The readings of a reference in `index`, of which the first that finds a referent stands.
    /// `own` is the definition that its spelling demands, if any.
    ///
    /// A written pattern says what it seeks, so a head that either definition finds is the one
    /// that was meant. An inferred referent is read by one definition only: the other would often
    /// find some unrelated head, and so hide a dead reference.
    pub fn all(index: &Index<'_>, own: Option<Definition>, is_inferred: bool) -> &'static [Self] {
        use Definition::{February2025, January2021};
        use Reading::{Earlier, Later, LaterWithComments};
        match (own, index.chosen()) {
            (Some(January2021), _) | (None, Some(January2021)) => &[Earlier],
            (_, Some(February2025)) => &[LaterWithComments],
            (Some(February2025), _) => &[Later, LaterWithComments],
            (None, None) => match (index.evidence().definition(), is_inferred) {
                (Some(January2021), _) | (None, true) => &[Earlier],
                (None, false) => &[Earlier, Later],
                (Some(February2025), true) => &[Later, LaterWithComments],
                (Some(February2025), false) => &[Later, LaterWithComments, Earlier],
            },
        }
    }
}
