//! The string engine's three tiers, and the hand-over between them.
//!
//! Generated [direct code](Cursor) answers first. It counts its work, and gives up when that
//! outgrows the input or when it meets a choice that it kept no record of. [DFAs](Dfas) then
//! answer where the pattern has them, and the memoised [`Machine`] answers everything else.
//! `docs/architecture.md` shows why that takes linear time.

#[cfg(feature = "native")]
mod anchored;
pub mod arms;
mod budget;
mod char_table;
mod dfa;
#[cfg(feature = "native")]
mod direct;
#[cfg(feature = "native")]
pub(crate) mod executor;
#[cfg(feature = "native")]
mod generated;
mod growth;
#[cfg(feature = "native")]
mod hand_over;
mod keywords;
mod log;
mod look;
mod machine;
mod offsets;
#[cfg(feature = "native")]
mod pace;
mod program;
mod recorder;
#[cfg(feature = "native")]
mod searcher;
mod slots;
mod spans;
#[cfg(feature = "native")]
pub mod starts;
#[cfg(feature = "native")]
mod traits;

pub use budget::Budget;
pub use char_table::CharTable;
pub use dfa::{
    Alphabet, Answer, Dfa, Dfas, Ends, Lazy, Nfa, Nfas, Outcome, Purpose, Query, State, States,
};
pub use keywords::Keywords;
pub use log::{Entries, Entry, ForInput, Log};
pub use look::Look;
#[cfg(feature = "native")]
pub(crate) use machine::Memory;
pub use machine::{Expected, Machine, Miss};
pub use offsets::Offsets;
pub use program::{Guard, Inst, Program, ProgramClass};
pub use recorder::{Edge, Recorder, Span};
pub use slots::Slots;
pub use spans::Spans;
#[cfg(feature = "native")]
pub use {
    anchored::{prefix, whole},
    dfa::Borrowed,
    direct::{Class, Cursor, OrWide, Tabled},
    executor::Executor,
    generated::{Engine, Generated},
    searcher::{SearchState, Searcher, Wanted},
    traits::Traits,
};

/// How many runs of one pattern's direct code can remember where they failed.
pub const RUN_MEMOS: usize = 8;
