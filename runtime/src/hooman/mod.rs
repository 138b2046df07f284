//! Hooman: configuration with schemas.
//!
//! A [`Draft`] takes a document through the stages: `read` builds a tree from the lines of all
//! files, `syntax` makes tables of its `hooman` branch, `validate` holds the data against those,
//! `formula` runs the JavaScript, and the tree becomes a [`Document`]. The macros
//! stop after any stage and emit what they have as static data.

mod date;
mod document;
mod doubts;
mod draft;
mod entries;
mod error;
mod faults;
mod formula;
mod integer;
mod json;
pub mod limits;
mod loader;
mod number;
mod read;
mod record;
mod remark;
mod schema;
#[cfg(feature = "serde")]
mod serde;
pub mod syntax;
mod tag;
mod time;
mod tree;
mod validate;
mod value;
mod variable;
mod warning;

pub use crate::location::Location;
pub use date::Date;
pub use document::Document;
pub use draft::{Draft, Input, Source};
pub use entries::{Entries, EntriesIter};
pub use error::{Error, Fault, FaultKind};
pub use integer::Integer;
pub use loader::{AnyLoader, Inclusion, Loader, Resolution};
pub use record::Pos;
pub use schema::{Compiled, FromVariable, Matcher, Schema, entries, optional, required};
pub use tag::Format;
pub use value::Value;
pub use variable::{Children, Variable};
pub use warning::{Warning, WarningKind};

/// What `std`'s prelude would give.
mod prelude {
    pub use alloc::{
        borrow::{Cow, ToOwned},
        boxed::Box,
        format,
        string::{String, ToString},
        vec,
        vec::Vec,
    };
}
