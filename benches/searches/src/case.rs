//! One search to measure.

use crate::{groups, work::Work};
use regex::bytes::{Regex, RegexBuilder};
use std::rc::Rc;

/// A regex, a haystack and what to do with them.
pub struct Case {
    /// What `--only` selects it by.
    pub name: String,
    /// The cases of one group are summarised together.
    pub group: &'static str,
    /// The regexes, as their author wrote them. Several make an enum.
    pub regexes: Vec<String>,
    /// Whether classes and case folding know Unicode.
    pub unicode: bool,
    /// Whether case is ignored.
    pub ignore_case: bool,
    /// What is done with the haystack, or with each of its lines.
    pub work: Work,
    /// Whether each line is searched apart.
    pub by_line: bool,
    /// The bytes to search.
    pub haystack: Rc<[u8]>,
    /// Whether the haystack stands in for one that the corpus lacks.
    pub stand_in: bool,
    /// Whether automatch is given a `str`.
    pub as_text: bool,
    /// What the benchmark's counts add up.
    pub counted: Counted,
    /// The count that regex must reach, if it is known.
    pub regex_count: Option<usize>,
    /// How PCRE2 is checked, if it takes part.
    pub pcre2: Option<Verdict>,
    /// How Hyperscan is checked, if it takes part.
    pub hyperscan: Option<Verdict>,
}

/// What a count adds up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counted {
    /// Matches, or lines with a match.
    Matches,
    /// The lengths of the matches.
    Bytes,
    /// The groups that took part, with the whole match as one.
    Groups,
}

/// What makes a peer's results right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// They agree with regex's.
    AsRegex,
    /// They add up to this, since the peer is known to match otherwise than regex does.
    Count(usize),
}

impl Case {
    /// A search with regex's default options, for regex and PCRE2.
    pub(crate) fn new(name: String, group: &'static str, regex: String, text: &Rc<[u8]>) -> Self {
        Self {
            name,
            group,
            regexes: vec![regex],
            unicode: true,
            ignore_case: false,
            work: Work::Spans,
            by_line: false,
            haystack: text.clone(),
            stand_in: false,
            as_text: false,
            counted: Counted::Matches,
            regex_count: None,
            pcre2: Some(Verdict::AsRegex),
            hyperscan: None,
        }
    }

    /// The regex with its options as flags. Of several, it is their alternation.
    pub fn pattern(&self) -> String {
        match &self.regexes[..] {
            [only] => self.with_flags(only),
            all => Vec::from_iter(all.iter().map(|it| format!("(?:{})", self.with_flags(it))))
                .join("|"),
        }
    }

    /// Each of several regexes with its flags, and with names for its groups if those are wanted.
    pub(crate) fn arms(&self) -> Vec<String> {
        let arms = self.regexes.iter().map(|regex| self.with_flags(regex));
        arms.map(|arm| if self.work == Work::Captures { groups::named(&arm).0 } else { arm })
            .collect()
    }

    fn with_flags(&self, regex: &str) -> String {
        let flags = match (self.ignore_case, self.unicode) {
            (false, true) => "",
            (true, true) => "(?i)",
            (false, false) => "(?-u)",
            (true, false) => "(?i-u)",
        };
        format!("{flags}{regex}")
    }

    /// The line from which the build script of `compiled/` makes this search.
    pub fn source(&self) -> String {
        let unit = if self.as_text { "" } else { "#[bytes] " };
        if self.regexes.len() == 1 {
            return format!("{:?} {unit}regex({:?})", self.work, self.pattern());
        }
        let arms = self
            .arms()
            .into_iter()
            .enumerate()
            .map(|(index, arm)| format!("A{index} {{ regex({arm:?}) }}"));
        format!("{:?} {unit}enum Match {{ {} }}", self.work, String::from_iter(arms))
    }

    /// The search for the regex crate, with room to compile the largest patterns, as rebar gives it.
    pub(crate) fn build_regex(&self) -> Result<Regex, regex::Error> {
        RegexBuilder::new(&self.pattern()).size_limit(1 << 30).build()
    }

    /// Whether a search of a `str` is possible, and finds what a search of bytes does.
    pub(crate) fn suits_text(&self) -> bool {
        let Ok(text) = str::from_utf8(&self.haystack) else { return false };
        let Ok(hir) = regex_syntax::parse(&self.pattern()) else { return false };
        // In bytes, but not in a `str`, an empty match may lie within a character.
        if hir.properties().minimum_len() != Some(0) || self.work == Work::Presence {
            return true;
        }
        self.build_regex().is_ok_and(|regex| {
            regex.find_iter(&self.haystack).all(|found| text.is_char_boundary(found.start()))
        })
    }
}
