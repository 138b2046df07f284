//! What the code generated for HML names.

pub use super::{Clone, Cow, Debug, FmtResult, Formatter, None, Option, Some, str};
pub use alloc::vec::Vec;
pub use automatch_macros::{hml_pattern, match_html};
pub use automatch_runtime::html::{
    Tag, Value,
    matching::{Alternative, At, Cursor, Name, Pattern, Records, Through, Variable, fields},
};
pub use core::convert::Into;
