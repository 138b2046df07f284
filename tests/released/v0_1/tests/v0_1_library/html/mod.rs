//! `hml_pattern!`, `match_html!` and `automatch::html`.

/// Each match of a pattern in a page, as its variables' `name=text` with spaces between.
macro_rules! rows {
    ($page:expr, $($pattern:tt)*) => {{
        let document = automatch::html::Document::parse($page);
        crate::all(automatch::hml_pattern! { $($pattern)* }.matches(&document).map(|found| {
            crate::all(found.iter().map(|(name, value)| format!("{name}={value}"))).join(" ")
        }))
    }};
}

mod documents;
mod results;
mod syntax;
