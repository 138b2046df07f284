//! The interface for bytes.

#![expect(clippy::duplicate_mod, reason = "each copy has its own kind of haystack")]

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

type Haystack = [u8];
type Owned = alloc::vec::Vec<u8>;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "bytes";

/// Shows bytes as a string, with escapes for those that are not UTF-8.
fn shown(bytes: &[u8]) -> impl core::fmt::Debug {
    struct Shown<'b>(&'b [u8]);

    impl core::fmt::Debug for Shown<'_> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str("\"")?;
            for chunk in self.0.utf8_chunks() {
                write!(f, "{}{}", chunk.valid().escape_debug(), chunk.invalid().escape_ascii())?;
            }
            f.write_str("\"")
        }
    }
    Shown(bytes)
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

replace::templates!([const N: usize] [u8; N], [const N: usize] &[u8; N]);
