//! The words by which a reference refers, and those that say how it infers its referent.

use core::fmt;

/// The word by which a reference refers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReferentialCommand {
    /// `see`.
    See,
    /// `see also`.
    SeeAlso,
    /// `join`, which makes a jointer. The others make pointers.
    Join,
    /// `cf.`.
    Cf,
    /// `e.g.`.
    Eg,
    /// `i.e.`.
    Ie,
    /// `NB` or `N.B.`.
    Nb,
    /// `viz.`.
    Viz,
    /// `see e.g.`.
    SeeEg,
    /// `cf. e.g.`.
    CfEg,
    /// `contra`.
    Contra,
    /// `pace`.
    Pace,
    /// `q.v.`.
    Qv,
    /// `sc.`.
    Sc,
}

/// How closely an inferred referent resembles its referrer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Similarity {
    /// `same`: the referrer's pattern as it is.
    Same,
    /// `similar`: the same but for case.
    Similar,
}

/// What an inferred referent is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// `head`: a fractum, whose whole head the pattern matches.
    Head,
    /// `term`: text within a head.
    Term,
}

impl ReferentialCommand {
    /// The command that begins with `word`, if no second word follows.
    #[inline]
    pub(super) fn of(word: &str) -> Option<Self> {
        Some(match word {
            "see" => Self::See,
            "join" => Self::Join,
            "cf." => Self::Cf,
            "e.g." => Self::Eg,
            "i.e." => Self::Ie,
            "NB" | "N.B." => Self::Nb,
            "viz." => Self::Viz,
            "contra" => Self::Contra,
            "pace" => Self::Pace,
            "q.v." => Self::Qv,
            "sc." => Self::Sc,
            _ => return None,
        })
    }

    /// The command that this one makes with the word `second`.
    pub(super) fn with(self, second: &str) -> Option<Self> {
        match (self, second) {
            (Self::See, "also") => Some(Self::SeeAlso),
            (Self::See, "e.g.") => Some(Self::SeeEg),
            (Self::Cf, "e.g.") => Some(Self::CfEg),
            _ => None,
        }
    }

    /// Whether the definition of 2021 lacks it.
    pub(super) fn is_later(self) -> bool {
        matches!(self, Self::SeeEg | Self::CfEg | Self::Contra | Self::Pace | Self::Qv | Self::Sc)
    }

    /// Whether it can infer its referent in the definition of 2021. In that of 2025, all can.
    pub(super) fn always_infers(self) -> bool {
        matches!(self, Self::See | Self::Join)
    }
}

/// The command as it is written.
impl fmt::Display for ReferentialCommand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::See => "see",
            Self::SeeAlso => "see also",
            Self::Join => "join",
            Self::Cf => "cf.",
            Self::Eg => "e.g.",
            Self::Ie => "i.e.",
            Self::Nb => "NB",
            Self::Viz => "viz.",
            Self::SeeEg => "see e.g.",
            Self::CfEg => "cf. e.g.",
            Self::Contra => "contra",
            Self::Pace => "pace",
            Self::Qv => "q.v.",
            Self::Sc => "sc.",
        })
    }
}
