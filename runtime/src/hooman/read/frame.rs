//! What the reader knows of the variables above a line.

use crate::hooman::{Pos, tree::Id};

/// A line that later ones may be indented under.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The variable that it names, or else its parent.
    pub node: Id,
    pub role: Role,
    pub holds: Holds,
    pub at: Pos,
}

impl Frame {
    pub fn new(node: Id, role: Role, at: Pos) -> Self {
        Self { node, role, holds: Holds::Nothing, at }
    }
}

/// What a line, and those under it, have held so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    Nothing,
    Children,
    Simple,
    Pruning,
    Inclusion,
    Arrow,
    /// The line has a fault, and what is under it would only add to that.
    Unknown,
}

/// The parts of a document in which lines read differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Data,
    Header,
    Syntax,
    Structure,
    /// Anything below the `structure`.
    Shape,
    Rules,
    Rule,
    /// A rule, after its arrow.
    PostConditions,
    Library,
    Modules,
    /// Anything else in the `hooman` branch.
    Other,
}

impl Role {
    #[inline]
    pub fn of_child(self, name: &str) -> Self {
        match (self, name) {
            (Self::Data, _) => Self::Data,
            (Self::Header, "syntax") => Self::Syntax,
            (Self::Syntax, "structure") => Self::Structure,
            (Self::Syntax, "rules") => Self::Rules,
            (Self::Syntax, "library") => Self::Library,
            (Self::Syntax, "modules") => Self::Modules,
            (Self::Structure | Self::Shape, _) => Self::Shape,
            (Self::Rules, _) => Self::Rule,
            _ => Self::Other,
        }
    }

    /// Whether every file may add to it, whichever named it first. Syntaxes could not merge otherwise.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Header | Self::Syntax | Self::Structure | Self::Rules | Self::Library)
    }
}
