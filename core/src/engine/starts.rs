//! The positions at which a search tries to match.

use super::budget::cost;
use crate::scan::{
    Bytes, Input, Preamble, Window,
    finder::{Candidates, Finder},
};

/// What a search remembers between the positions it asks for, which never go back.
#[derive(Clone, Copy, Default)]
pub struct Starts {
    candidates: Candidates,
    /// Positions before this lead up to a candidate within the pattern.
    open_until: usize,
    /// Whether the last position took a scan back to find.
    has_scanned_back: bool,
}

impl Starts {
    /// See [`Candidates::stops`].
    #[inline(always)]
    pub(super) fn stops(&self) -> Window {
        self.candidates.stops()
    }

    /// The fuel that is wasted if an attempt at the last position fails at once.
    #[inline(always)]
    pub(super) fn cost_of_failure(&self) -> usize {
        if self.has_scanned_back { cost::FAILED_INNER_ATTEMPT } else { cost::FAILED_ATTEMPT }
    }

    /// Only the start of the input.
    #[inline(always)]
    pub fn anchored(from: usize) -> Option<usize> {
        (from == 0).then_some(0)
    }

    /// Whether a search should make an attempt `from` a position before it asks a finder. For a pattern that takes a
    /// record apart, it should at the start of a line that begins with a member of `first`: the match nearly always begins there.
    #[inline(always)]
    pub fn is_at_record(input: &Input<'_>, from: usize, first: impl Bytes) -> bool {
        // In a longer text, an attempt that the finder would have spared could read far.
        const LONGEST_LINE: usize = 1024;
        from == 0
            && input.bytes.len() <= LONGEST_LINE
            && input.bytes.first().is_some_and(|&byte| first.contains(byte))
    }

    /// Every position.
    #[inline(always)]
    pub fn everywhere(input: &Input<'_>, from: usize) -> Option<usize> {
        (from <= input.bytes.len()).then_some(from)
    }

    /// The candidates of a finder for the start of the pattern.
    #[inline(always)]
    pub fn at(&mut self, input: &Input<'_>, from: usize, finder: &impl Finder) -> Option<usize> {
        self.candidates.next(finder, input.bytes, from)
    }

    /// The start of the input, and the positions after the candidates of a finder that begins with
    /// the byte before the pattern.
    #[inline(always)]
    pub fn after(&mut self, input: &Input<'_>, from: usize, finder: &impl Finder) -> Option<usize> {
        match from.checked_sub(1) {
            Some(before) => Some(self.at(input, before, finder)? + 1),
            None => Some(0),
        }
    }

    /// The positions that lead up to the candidates of a finder for a later part of the pattern.
    /// The pattern begins with no member of `not_first`, or if it `is_behind`, begins after none.
    #[inline(always)]
    pub fn before(
        &mut self,
        input: &Input<'_>,
        mut from: usize,
        (not_first, is_behind): (impl Bytes, bool),
        preamble: &Preamble<'_>,
        finder: &impl Finder,
    ) -> Option<usize> {
        self.has_scanned_back = from >= self.open_until;
        if self.has_scanned_back {
            let (earliest, end) = (from.checked_add(preamble.min)?, input.bytes.len());
            let mut next = earliest;
            let inner = loop {
                let inner = match self.at(input, next - preamble.probed, finder) {
                    Some(candidate) if candidate + preamble.probed <= end => {
                        candidate + preamble.probed
                    }
                    _ if preamble.or_end && next <= end => end,
                    _ => return None,
                };
                // The positions before a false candidate stay open, since they may lead up to a later one.
                if preamble.can_end(input.bytes, inner) || inner == end {
                    break inner;
                }
                next = inner + 1;
            };
            let last = inner - preamble.min;
            self.open_until = last + 1;
            from = preamble.start(input.bytes, from, inner).min(last);
        }
        // Where no match can lead up to the candidate, this passes its last position all the same. The attempt
        // fails at once, and so the search learns what such candidates cost it.
        let last = self.open_until - 1;
        Some(match (is_behind, from.checked_sub(1)) {
            (false, _) => input.skip_to(not_first, from, last),
            (true, Some(before)) => input.skip_to(not_first, before, last - 1) + 1,
            (true, None) => 0,
        })
    }
}
