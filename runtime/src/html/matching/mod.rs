//! Patterns at run time, and the steps that their generated code is made of.
//!
//! That code is a set of functions from a position among the children of an element to the position
//! where they end. A step with several ways to match takes what follows it as a function. Within a
//! repeated group it leaves its ways on a stack instead, as `loops` explains.

mod at;
mod choices;
mod cursor;
mod explain;
mod explanation;
pub mod fields;
mod log;
mod loops;
mod map;
mod memo;
mod pattern;
mod search;
mod seek;
mod values;

pub use super::Looks;
pub use at::{At, Through};
pub use choices::Code;
pub use cursor::{Cursor, Name};
pub use explain::{Expectation, explain};
pub use explanation::{Explanation, NearMiss};
pub use fields::Records;
pub use log::Variable;
pub use map::{MatchMap, Variables};
pub use memo::Remember;
pub use pattern::{Alternative, Matches, Pattern};
pub use search::Search;
pub use seek::Seek;
