//! The matcher and the iterators of an enum that `strmatch!` defines. [Many patterns at once](crate::manual::many)
//! shows them at work.

pub use automatch_runtime::strmatch::enums::{Each, Matcher, Matches, Pattern, Split, Tokens};
