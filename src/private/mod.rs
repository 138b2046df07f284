//! What generated code names. None of it is stable.
//!
//! The standard names are here too, since the user's code may give them other meanings.

#[cfg(feature = "arrow")]
pub mod arrow;

#[cfg(feature = "breccia")]
pub mod breccia;

#[cfg(feature = "hashdot")]
pub mod hashdot;

#[cfg(feature = "hooman")]
pub mod hooman;
#[cfg(feature = "html")]
pub mod html;

pub use alloc::{borrow::Cow, string::String};
pub use automatch_macros::{
    bytes_regex, bytes_regex_set, regex, regex_set, strmatch, strmatch_module,
};
pub use automatch_runtime::{
    compat::Description,
    engine::{
        Cursor, Engine, Log, Offsets, Slots, Span,
        arms::{Probe, Selection, Sieve},
    },
    strmatch::{
        List, Part, Pieces, Record, Report, Scope, debug_match, debug_variant,
        enums::{Arm, Arms, Contest, Visitor},
        reason, why,
    },
};
pub use core::{
    clone::Clone,
    convert::AsRef,
    fmt::{Debug, Formatter, Result as FmtResult},
    include_bytes,
    ops::{FnMut, Range},
    option::Option::{self, None, Some},
    primitive::{bool, str, u8, usize},
    result::Result,
};

/// The traits that word a failed conversion.
pub mod wordings {
    pub use automatch_runtime::strmatch::{ByDebug as _, ByDisplay as _, ByNothing as _};
}

/// What the generated engine uses.
pub mod prelude {
    pub use automatch_runtime::{
        engine::{
            Alphabet, CharTable, Dfa, Dfas, Edge, Ends, Keywords, Look, Machine, Nfa, Nfas, OrWide,
            Program, ProgramClass, Recorder as _, Tabled, Traits, starts::Starts,
        },
        scan::{ByteSet, Gate, Input, Preamble, Set, SetAndHigh, Stage, finder},
    };
    pub use core::option::Option::{self, None, Some};

    /// The count of a repetition without a bound.
    pub const ENDLESS: usize = usize::MAX;
}
