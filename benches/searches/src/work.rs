//! What every engine is given, and where it puts what it finds.

use crate::case::{Case, Counted};
use std::ops::Range;

/// What is done with each piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// Find the span of every match.
    Spans,
    /// Tell whether there is a match. That is tallied as an empty match at the start.
    Presence,
    /// Find the groups of every match.
    Captures,
    /// Find the groups of the first match.
    FirstCaptures,
}

/// A search as generated code.
pub struct Compiled {
    /// The [`Case::source`] that it was made from.
    pub source: &'static str,
    /// Its function, or why automatch refused it.
    pub run: Result<fn(&Input, &mut Tally), &'static str>,
}

/// The pieces to search: the whole haystack, or its lines. They are split before any timing.
pub struct Input<'h> {
    /// The pieces.
    pub bytes: Vec<&'h [u8]>,
    /// The same, if the case is run on `str`.
    pub text: Vec<&'h str>,
}

impl<'h> Input<'h> {
    pub(crate) fn new(case: &'h Case) -> Self {
        let without_end = |line: &'h [u8]| {
            line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line)
        };
        let bytes = if case.by_line {
            case.haystack.split_inclusive(|&byte| byte == b'\n').map(without_end).collect()
        } else {
            vec![&*case.haystack]
        };
        let as_text = |piece: &&'h [u8]| str::from_utf8(piece).expect("the haystack is UTF-8");
        let text = if case.as_text { bytes.iter().map(as_text).collect() } else { Vec::new() };
        Self { bytes, text }
    }
}

/// One match.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Found {
    /// The index of the piece that holds it.
    pub piece: usize,
    pub span: Range<usize>,
    /// The number of its regex, if there are several.
    pub arm: usize,
    /// The groups that took part, in the order they open.
    pub groups: Vec<Range<usize>>,
}

/// The sums of a run. The same code is checked and timed, but only a checked run keeps a log.
#[derive(Default)]
pub struct Tally {
    pub(crate) matches: usize,
    bytes: usize,
    groups: usize,
    /// Nothing reads this, but it makes each engine work out where each group lies, and which arm matched.
    group_bytes: usize,
    pub(crate) log: Option<Vec<Found>>,
}

impl Tally {
    pub(crate) fn with_log() -> Self {
        Self { log: Some(Vec::new()), ..Self::default() }
    }

    /// Adds a match in the piece with the index `piece`.
    #[inline(always)]
    pub fn add(
        &mut self,
        piece: usize,
        span: Range<usize>,
        groups: impl IntoIterator<Item = Range<usize>>,
    ) {
        self.matches += 1;
        self.bytes += span.end - span.start;
        if self.log.is_some() {
            self.log_match(piece, span);
        }
        for group in groups {
            self.groups += 1;
            self.group_bytes += group.end - group.start;
            if self.log.is_some() {
                self.log_group(group);
            }
        }
    }

    /// Says which of several regexes the last match was of.
    #[inline(always)]
    pub fn of_arm(&mut self, arm: usize) {
        self.group_bytes += arm;
        if let Some(found) = self.log.as_mut().and_then(|log| log.last_mut()) {
            found.arm = arm;
        }
    }

    #[cold]
    #[inline(never)]
    fn log_match(&mut self, piece: usize, span: Range<usize>) {
        if let Some(log) = &mut self.log {
            log.push(Found { piece, span, arm: 0, groups: Vec::new() });
        }
    }

    #[cold]
    #[inline(never)]
    fn log_group(&mut self, group: Range<usize>) {
        if let Some(found) = self.log.as_mut().and_then(|log| log.last_mut()) {
            found.groups.push(group);
        }
    }

    pub(crate) fn count(&self, counted: Counted) -> usize {
        match counted {
            Counted::Matches => self.matches,
            Counted::Bytes => self.bytes,
            Counted::Groups => self.matches + self.groups,
        }
    }
}
