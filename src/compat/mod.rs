//! The regex crate's interface and answers, compiled while your crate builds.
//!
//! ```
//! use automatch::compat::{Regex, regex};
//!
//! static DATE: &Regex = regex!(r"(?<year>[0-9]{4})-([0-9]{2})");
//!
//! let found = DATE.captures("due 2026-12").unwrap();
//! assert_eq!((&found["year"], &found[2]), ("2026", "12"));
//! assert_eq!(DATE.replace_all("due 2026-12", "$2/$year"), "due 12/2026");
//! ```
//!
//! [Coming from regex](crate::manual::from_regex) is its page of the manual.

pub mod bytes;

#[doc(inline)]
pub use crate::{__regex as regex, __regex_set as regex_set};
#[cfg(feature = "dynamic")]
pub use automatch_compiler::dynamic::{
    Error,
    regex::{escape, text::RegexBuilder},
};
pub use automatch_runtime::compat::text::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Regex,
    RegexSet, Replacer, ReplacerRef, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
    SubCaptureMatches,
};

/// Compiles a string literal in the regex crate's syntax, or `concat!` of literals, into a constant
/// [`&'static Regex`](crate::compat::Regex). A mistake in it is a compile error.
///
/// ```
/// use automatch::compat::{Regex, regex};
///
/// const RULES: [(&Regex, &str); 2] = [(regex!(r"(?i)\bcolou?r\b"), "hue"), (regex!(r" {2,}"), " ")];
///
/// let tidy = |text: String, (rule, better): &(&Regex, &str)| rule.replace_all(&text, *better).into_owned();
/// assert_eq!(RULES.iter().fold("a  Colour".to_owned(), tidy), "a hue");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __regex {
    ($($regex:tt)*) => {
        $crate::__private::regex! { [$crate] ($($regex)*) }
    };
}

/// Compiles an array of regexes into a constant [`&'static RegexSet`](crate::compat::RegexSet).
///
/// ```
/// use automatch::compat::{RegexSet, regex_set};
///
/// static KINDS: &RegexSet = regex_set!([r"^\d+$", r"^\w+$", r"@"]);
///
/// assert_eq!(Vec::from_iter(KINDS.matches("2026")), [0, 1]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_set {
    ($($regexes:tt)*) => {
        $crate::__private::regex_set! { [$crate] ($($regexes)*) }
    };
}
