//! `strmatch!` and `automatch::convert`.

/// The text of each match of a search.
macro_rules! found {
    ({ $($pattern:tt)* } in $text:expr) => {
        crate::all(automatch::strmatch! { $($pattern)* }.find_iter($text).map(|found| found.as_str()))
    };
}

mod blocks;
mod calls;
mod conversions;
mod enum_calls;
mod enum_syntax;
mod looking;
