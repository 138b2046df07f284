//! What the code generated for Hooman names.

extern crate std;

pub use alloc::{borrow::Cow, boxed::Box, string::String};
pub use automatch_macros::{hooman, hooman_schema};
use automatch_runtime::engine::{Engine, Generated, Log, whole};
pub use automatch_runtime::hooman::{
    Compiled, Format, FromVariable, Matcher, entries, optional, required,
    syntax::{Branch, Condition, Groups, Rule, Script, Shape, Syntax, Test},
};
pub use core::primitive::{f64, i64};
pub use std::path::Path;

/// Runs a regex whose groups are not wanted.
pub fn is_match<E: Engine<Text = str>>(text: &str) -> Option<Groups<'_>> {
    whole(Generated::<E>::NEW, text, false).map(|_| Groups::default())
}

/// Runs a date's regex.
pub fn groups<E>(text: &str) -> Option<Groups<'_>>
where
    E: for<'a> Engine<Text = str, Recorder<'a> = Log>,
{
    let mut groups = Groups::default();
    for entry in whole(Generated::<E>::NEW, text, true)?.entries() {
        groups[entry.site] = text.get(entry.span.range());
    }
    Some(groups)
}
