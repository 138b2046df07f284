//! The same for haystacks of bytes, as in `regex::bytes`.
//!
//! ```
//! use automatch::compat::bytes::regex;
//!
//! let found = regex!(r"(?-u)([^\x00]+)\x00").captures(b"caf\xE9\0").unwrap();
//! assert_eq!(&found[1], b"caf\xE9");
//! ```

#[doc(inline)]
pub use crate::{__bytes_regex as regex, __bytes_regex_set as regex_set};
#[cfg(feature = "dynamic")]
pub use automatch_compiler::dynamic::regex::bytes::RegexBuilder;
pub use automatch_runtime::compat::bytes::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Regex,
    RegexSet, Replacer, ReplacerRef, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
    SubCaptureMatches,
};

/// Compiles a regex for bytes into a constant [`&'static Regex`](crate::compat::bytes::Regex). After `(?-u)` it may
/// match bytes that are not UTF-8.
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($regex:tt)*) => {
        $crate::__private::bytes_regex! { [$crate] ($($regex)*) }
    };
}

/// Compiles an array of such regexes into a constant [`&'static RegexSet`](crate::compat::bytes::RegexSet).
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($regexes:tt)*) => {
        $crate::__private::bytes_regex_set! { [$crate] ($($regexes)*) }
    };
}
