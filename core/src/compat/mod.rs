//! The regex crate's interface, on generated code.
//!
//! `Regex` is one concrete type, so it reaches its engine through function pointers, which `calls` has. The types for
//! `str` and for bytes must be distinct and show their own signatures. So the files in `interface` are compiled twice,
//! as modules of `text` and of `bytes`, each of which says what a haystack is.

pub mod bytes;
mod calls;
mod set_matches;
mod template;
pub mod text;

pub use calls::{Description, LastCaptures};
