//! The regex crate's interface.
//!
//! `Regex` is one concrete type, so it reaches its engine through pointers, which `body` holds. The types for
//! `str` and for bytes must be distinct and show their own signatures. So the files in `interface` are compiled twice,
//! as modules of `text` and of `bytes`, each of which says what a haystack is.

mod body;
pub mod bytes;
pub mod calls;
mod set_matches;
mod template;
pub mod text;

pub use body::{CompiledAtRunTime, Interpreter};
pub use calls::{Description, Iteration, LastCaptures};
