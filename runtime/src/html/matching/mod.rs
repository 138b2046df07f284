//! Patterns at run time, and the steps that their generated code is made of.
//!
//! That code is a set of functions from a position among the children of an element to the position
//! where they end. A step with several ways to match takes what follows it as a function.

mod at;
mod choices;
mod cursor;
pub mod fields;
mod map;
mod memo;
mod pattern;
mod search;

pub use at::{At, Through};
pub use choices::Code;
pub use cursor::{Cursor, Name, Variable};
pub use fields::Records;
pub use map::{MatchMap, Variables};
pub use memo::Remember;
pub use pattern::{Alternative, Matches, Pattern};
pub use search::Search;
