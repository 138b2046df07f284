use core::fmt;

/// The type of a fractum. The methods tell the wider types that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The whole document.
    Document,
    /// A fractum whose head is a divider.
    Division,
    /// A point whose bullet ends with `!!`.
    AlarmPoint,
    /// A point whose bullet is `/`.
    AsidePoint,
    /// A point whose bullet ends with `+`.
    TaskPoint,
    /// A point of no other type.
    GenericPoint,
    /// A reference by any command but `join`, such as `see` or `cf.`.
    Pointer,
    /// A reference by `join`.
    Jointer,
    /// The bullet `:` alone.
    NullCommand,
    /// `: privately`, followed by a reference or a note.
    Autoprivatizer,
    /// `: private`.
    ParentalPrivatizer,
    /// A command point that names no command, which is a fault.
    UnknownCommand,
    /// `: note`, `: ad` or `: on`, whose appendage is a note on its parent.
    NoteCarrier,
}

impl Kind {
    /// Whether it has a bullet.
    #[must_use]
    pub const fn is_point(self) -> bool {
        !matches!(self, Self::Document | Self::Division)
    }

    /// Whether its bullet is `:`.
    #[must_use]
    pub const fn is_command(self) -> bool {
        self.is_reference()
            || self.is_privatizer()
            || matches!(self, Self::NullCommand | Self::UnknownCommand | Self::NoteCarrier)
    }

    /// Whether it is an associative reference: a pointer or a jointer.
    #[must_use]
    pub const fn is_reference(self) -> bool {
        matches!(self, Self::Pointer | Self::Jointer)
    }

    /// Whether it is one of the two privatizers.
    #[must_use]
    pub const fn is_privatizer(self) -> bool {
        matches!(self, Self::Autoprivatizer | Self::ParentalPrivatizer)
    }
}

/// The name in words, such as `task point`.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Document => "document",
            Self::Division => "division",
            Self::AlarmPoint => "alarm point",
            Self::AsidePoint => "aside point",
            Self::TaskPoint => "task point",
            Self::GenericPoint => "generic point",
            Self::Pointer => "pointer",
            Self::Jointer => "jointer",
            Self::NullCommand => "null command",
            Self::Autoprivatizer => "autoprivatizer",
            Self::ParentalPrivatizer => "parental privatizer",
            Self::UnknownCommand => "unknown command",
            Self::NoteCarrier => "note carrier",
        })
    }
}
