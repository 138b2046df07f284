//! What the code generated for HML names.

pub use super::{Clone, Cow, Debug, FmtResult, Formatter, None, Option, Some, str};
pub use alloc::vec::Vec;
pub use automatch_macros::{hml_pattern, match_html};
pub use automatch_runtime::html::{
    Searchable, Tag, Value,
    matching::{
        Alternative, At, Cursor, Expectation, Looks, Name, Pattern, Records, Remember, Seek,
        Through, Variable, fields,
    },
};

/// The name and range of each of `captures`.
#[inline]
pub fn pieces(
    captures: crate::Captures<'_, '_>,
) -> impl Iterator<Item = (Option<&'static str>, core::ops::Range<usize>)> {
    captures.map(|capture| (capture.name, capture.range))
}

/// Chooses the body of `match_html!` over [`never()`]. If that body always leaves, as with `return`,
/// rustc then finds nothing unreachable after it.
pub const ALWAYS: bool = true;

/// See [`ALWAYS`].
#[must_use]
pub fn never<T>() -> T {
    unreachable!()
}
