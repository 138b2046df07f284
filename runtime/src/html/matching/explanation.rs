//! What [`Pattern::explain`](super::Pattern::explain) gives.

use crate::text::Position;
use alloc::{format, string::String, vec::Vec};
use core::fmt;

/// Why a pattern does not match more. It displays as a count of the matches, and a line for each near miss.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(super) matches: usize,
    pub(super) near_misses: Vec<NearMiss>,
    /// What the alternatives begin with.
    pub(super) sought: String,
}

impl Explanation {
    /// How many matches there are.
    #[must_use]
    pub fn matches(&self) -> usize {
        self.matches
    }

    /// For each alternative of the pattern, up to three elements that have its tag and do not match. The one
    /// that got furthest through it comes first.
    #[must_use]
    pub fn near_misses(&self) -> &[NearMiss] {
        &self.near_misses
    }

    /// The first line of what it displays.
    #[must_use]
    pub fn summary(&self) -> String {
        match self.matches {
            0 if self.near_misses.is_empty() => format!("no match: there is no {}", self.sought),
            0 => "no match".into(),
            1 => "1 match".into(),
            count => format!("{count} matches"),
        }
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary())?;
        self.near_misses.iter().try_for_each(|miss| write!(f, "\n{miss}"))
    }
}

/// An element that came close to matching.
#[derive(Clone, Debug)]
pub struct NearMiss {
    pub(super) position: Position,
    pub(super) part: String,
    pub(super) message: String,
}

impl NearMiss {
    /// The line on which the element begins, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column at which it begins, in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }

    /// The part of the pattern that failed, with `…` for its children.
    #[must_use]
    pub fn part(&self) -> &str {
        &self.part
    }

    /// The element's tag, that part, and what the page has in its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for NearMiss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message())
    }
}
