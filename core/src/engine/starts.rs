//! The positions at which a search tries to match.

use crate::scan::{
    Bytes, Input, Window,
    finder::{Candidates, Finder},
};

/// What a search remembers between the positions it asks for, which never go back.
#[derive(Clone, Copy, Default)]
pub struct Starts {
    candidates: Candidates,
    /// Positions before this lead up to a candidate within the pattern.
    open_until: usize,
}

/// What comes before the part of a pattern that a finder looks for.
#[derive(Clone, Copy)]
pub struct Preamble {
    /// Its least length in bytes.
    pub min: usize,
    /// Its greatest length in bytes.
    pub max: usize,
}

impl Starts {
    /// See [`Candidates::stops`].
    #[inline(always)]
    pub(super) fn stops(&self) -> Window {
        self.candidates.stops()
    }

    /// Only the start of the input.
    #[inline(always)]
    pub fn anchored(from: usize) -> Option<usize> {
        (from == 0).then_some(0)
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
    /// The pattern begins with no member of `NotFirst`, and its preamble holds none of `NotInPreamble`.
    #[inline(always)]
    pub fn before<NotFirst: Bytes, NotInPreamble: Bytes>(
        &mut self,
        input: &Input<'_>,
        mut from: usize,
        preamble: Preamble,
        finder: &impl Finder,
    ) -> Option<usize> {
        loop {
            if from >= self.open_until {
                let inner = self.at(input, from + preamble.min, finder)?;
                let floor = from.max(inner.saturating_sub(preamble.max));
                from = input.last::<NotInPreamble>(floor, inner).map_or(floor, |at| at + 1);
                self.open_until = inner - preamble.min + 1;
            }
            if from < self.open_until {
                from = input.skip_to::<NotFirst>(from, self.open_until);
                if from < self.open_until {
                    return Some(from);
                }
            }
        }
    }
}
