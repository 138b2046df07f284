//! Patterns that are compiled at run time. `automatch::dynamic` is its public face.
//!
//! The front end and the planner are the macro's. Their result is copied into an arena, which the engine's
//! interpreter runs. Nothing of the syntax tree outlives that, so a pattern is `Send` and `Sync`.

mod builder;
#[cfg(feature = "dynamic-arrow")]
mod columns;
mod contest;
mod error;
mod fields;
mod found;
mod iterators;
mod loaded;
mod mismatch;
mod pattern;
pub mod regex;
mod stream;

pub use builder::Builder;
pub use error::Error;
pub use fields::{Field, Shape, Value};
pub use found::{Capture, Found};
pub use iterators::{Each, Matches, Split, Tokens};
pub use mismatch::Mismatch;
pub use pattern::Pattern;
