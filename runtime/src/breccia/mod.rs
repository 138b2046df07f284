//! Breccia: outlines, indexed by fractum.
//!
//! `syntax` reads a text into the table behind an [`Index`]. `resolve` follows its references, with
//! the matchers of `pattern` and the look-ups of `search`. `simulacrum` runs the result.

mod definition;
mod divider;
mod error;
mod fault;
mod fractum;
mod index;
mod kind;
mod library;
mod limits;
mod loader;
mod note;
mod parts;
mod pattern;
mod reference;
mod resolve;
mod search;
mod simulacrum;
mod syntax;

pub use definition::Definition;
pub use error::{Error, ErrorKind};
pub use fault::{Fault, FaultKind};
pub use fractum::Fractum;
pub use index::Index;
pub use kind::Kind;
pub use library::Library;
pub use limits::TEXT as TEXT_LIMIT;
pub use loader::{Files, Loader};
pub use parts::{Comment, Excerpt};
pub use reference::{Reference, Referent};
pub use resolve::{Link, Ranges, Target};
pub use simulacrum::{Audience, Entry, Simulacrum};
pub use syntax::{Form, Node, ReferentialCommand, Similarity};
