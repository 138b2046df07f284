//! The string engine's three tiers, and the hand-over between them.
//!
//! Generated [direct code](Cursor) answers first. It counts its work, and gives up when that
//! outgrows the input or when it meets a choice that it kept no record of. [DFAs](Dfas) then
//! answer where the pattern has them, and the memoised [`Machine`] answers everything else.

mod char_table;
mod dfa;
#[cfg(feature = "native")]
mod direct;
#[cfg(feature = "native")]
mod driver;
mod growth;
mod keywords;
mod lazy;
mod look;
mod machine;
mod marks;
mod program;
#[cfg(feature = "native")]
mod searcher;
mod slots;
#[cfg(feature = "native")]
pub mod starts;

pub use char_table::CharTable;
pub use dfa::{Alphabet, Dfa, Dfas, Outcome};
pub use keywords::Keywords;
pub use lazy::{Lazy, Nfa, Nfas};
pub use look::Look;
pub use machine::{Expected, Machine, Miss};
pub use marks::{Entry, ForInput, Log, Marks, Span};
pub use program::{Guard, Inst, Program, ProgramClass};
pub use slots::Slots;
#[cfg(feature = "native")]
pub use {
    direct::{Class, Cursor, OrWide, Wide},
    driver::{Engine, Traits, prefix, whole},
    searcher::Searcher,
};

/// How many runs of one pattern's direct code can remember where they failed.
pub const RUN_MEMOS: usize = 8;
