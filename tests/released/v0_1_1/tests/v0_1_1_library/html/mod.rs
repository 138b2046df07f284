//! `hml_pattern!`, `match_html!` and `automatch::html`.

/// Each match of a pattern in a document, as its variables' `name=text` with spaces between.
macro_rules! rows {
    ($document:expr, $($pattern:tt)*) => {
        crate::all(automatch::hml_pattern! { $($pattern)* }.matches(&$document).map(|found| {
            crate::all(found.iter().map(|(name, value)| format!("{name}={value}"))).join(" ")
        }))
    };
}

mod records;
mod syntax;
mod values;
mod xml;
