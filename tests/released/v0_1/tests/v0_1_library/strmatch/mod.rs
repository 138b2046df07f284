//! `strmatch!` and `strmatch_module!`.

/// Asserts that a pattern matches the whole of some texts, and not of others.
macro_rules! accepts {
    ({ $($pattern:tt)* } $accepted:expr, rejects $rejected:expr) => {{
        let matcher = automatch::strmatch! { $($pattern)* };
        for text in $accepted {
            assert!(matcher.is_match(&text), "{} rejects {text:?}", stringify!($($pattern)*));
        }
        for text in $rejected {
            assert!(!matcher.is_match(&text), "{} accepts {text:?}", stringify!($($pattern)*));
        }
    }};
}

/// The text of each match of a search.
macro_rules! found {
    ({ $($pattern:tt)* } in $text:expr) => {
        crate::all(automatch::strmatch! { $($pattern)* }.find_iter($text).map(|found| found.as_str()))
    };
}

mod atoms;
mod calls;
mod fields;
mod modules;
mod structure;
