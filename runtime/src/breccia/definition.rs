//! The two definitions of the language, and which of them reads a text.

use super::{FaultKind, Index, syntax::command};

/// A definition of Breccia.
///
/// The commands of both are always read. Choosing one settles the text that the two read
/// differently, as the manual lists. Without a choice, the spellings of each file decide.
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
    /// Those of 2025 to the letter: patterns see comments, and the syntax that it reserves is refused.
    LaterWithComments,
}

impl Reading {
    pub fn is_later(self) -> bool {
        self != Self::Earlier
    }

    /// The readings of a reference in `index`, in the order in which they are tried. `own` is the
    /// definition that its spelling demands, if any.
    ///
    /// A file of known date is read by its own definition alone, since the other could hide a dead
    /// or ambiguous reference. Without a date, a written pattern that finds nothing in 2021 has no
    /// meaning to keep, and it says what it seeks, so the head that it finds in 2025 is the one that
    /// was meant. That is not so for an inferred referent, which would often be some unrelated head.
    pub fn all(index: &Index<'_>, own: Option<Definition>, origin: Origin) -> &'static [Self] {
        use Definition::{February2025, January2021};
        use Reading::{Earlier, Later, LaterWithComments};
        match (own, index.chosen()) {
            (Some(January2021), _) | (None, Some(January2021)) => &[Earlier],
            (_, Some(February2025)) => &[LaterWithComments],
            (Some(February2025), _) => &[Later, LaterWithComments],
            (None, None) => match (index.evidence().definition(), origin) {
                // The date of a file says nothing about that of a program which reads it.
                (Some(February2025), Origin::Caller) => &[Later, LaterWithComments, Earlier],
                (Some(February2025), _) => &[Later, LaterWithComments],
                (Some(January2021), _) | (None, Origin::Inferred) => &[Earlier],
                (None, Origin::Written | Origin::Caller) => &[Earlier, Later],
            },
        }
    }

    /// Whether another reading may be tried after this one has met a fault of `kind`. Any fault of
    /// 2021 but a miss shows that the text has a meaning there, and that meaning is the default.
    pub fn yields_after(self, kind: FaultKind) -> bool {
        self.is_later() || kind == FaultKind::BrokenReference
    }
}

/// Where the leftmost pattern of a search comes from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// It is written in a command, or the command needs none.
    Written,
    /// It is inferred from the subject of a command.
    Inferred,
    /// It is an argument of `resolve`.
    Caller,
}
