//! The interface for `str`.

#[path = "interface/captures.rs"]
mod captures;
#[path = "interface/found.rs"]
mod found;
#[path = "interface/iterators.rs"]
mod iterators;
#[path = "interface/regex.rs"]
mod regex;
#[path = "interface/replace.rs"]
mod replace;
#[path = "interface/set.rs"]
mod set;

pub use super::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use captures::{CaptureLocations, Captures, SubCaptureMatches};
pub use found::Match;
pub use iterators::{CaptureMatches, CaptureNames, Matches, Split, SplitN};
pub use regex::Regex;
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::RegexSet;

type Haystack = str;
type Owned = alloc::string::String;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "string";

fn shown(text: &str) -> impl core::fmt::Debug {
    text
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}
