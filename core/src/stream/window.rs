//! The part of a stream's text that is in memory.

use crate::{scan::count_line_ends, text::Text};
use alloc::{borrow::ToOwned, vec::Vec};
use core::{borrow::Borrow, cell::Cell};

/// Where something begins in a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The line, counted from 1. Lines end at LF, CRLF or CR.
    pub line: u64,
    /// How many bytes of the stream come before it, so that a file can be sought to there. UTF-16 counts as the
    /// UTF-8 that it is decoded to, without its byte-order mark.
    pub offset: u64,
}

impl Place {
    pub(super) const START: Self = Self { line: 1, offset: 0 };
}

/// A U+FFFD that stands for bytes which are not valid: its position, and in the two lowest bits their number. Binary
/// input has one for every other byte, so it is kept small.
#[derive(Clone, Copy)]
struct Flaw(u64);

impl Flaw {
    const TEXT: &str = "\u{FFFD}";

    fn at(self) -> usize {
        (self.0 >> 2) as usize
    }

    /// How many bytes longer the text is for it than the stream.
    fn excess(self) -> u64 {
        Self::TEXT.len() as u64 - (self.0 & 3)
    }
}

/// A position whose place is known. Places are asked for in order, so counting on from it is linear in sum.
#[derive(Clone, Copy)]
struct Landmark {
    at: usize,
    /// Its line is one too high between a CR and its LF.
    place: Place,
    /// How many flaws lie before it.
    flaws: usize,
}

pub(super) struct Window<T: ?Sized + Text> {
    text: <T as ToOwned>::Owned,
    flaws: Vec<Flaw>,
    /// How many of the flaws have been dealt with.
    passed_flaws: usize,
    landmark: Cell<Landmark>,
}

impl<T: ?Sized + Text> Window<T> {
    pub fn new() -> Self {
        let landmark = Cell::new(Landmark { at: 0, place: Place::START, flaws: 0 });
        Self { text: Default::default(), flaws: Vec::new(), passed_flaws: 0, landmark }
    }

    #[inline]
    pub fn text(&self) -> &T {
        self.text.borrow()
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    #[inline]
    pub fn push(&mut self, text: &T) {
        text.append_to(&mut self.text);
    }

    /// Adds a U+FFFD for one to three bytes that are not valid.
    pub fn push_flaw(&mut self, length: usize) {
        self.flaws.push(Flaw((self.bytes().len() as u64) << 2 | length as u64));
        self.push(T::of_str(Flaw::TEXT));
    }

    /// Counts the bytes of a byte-order mark, before there is any text.
    pub fn pass_mark(&mut self, length: usize) {
        self.landmark.get_mut().place.offset += length as u64;
    }

    /// The position of the first flaw that has not been dealt with.
    #[inline]
    pub fn next_flaw(&self) -> Option<usize> {
        self.flaws.get(self.passed_flaws).map(|flaw| flaw.at())
    }

    /// Whether any flaw lies from `start` up to `end`.
    pub fn has_flaw(&self, start: usize, end: usize) -> bool {
        let first = self.flaws.partition_point(|flaw| flaw.at() < start);
        self.flaws.get(first).is_some_and(|flaw| flaw.at() < end)
    }

    /// Takes the flaws before `end` as dealt with.
    pub fn pass_flaws(&mut self, end: usize) {
        while self.next_flaw().is_some_and(|at| at < end) {
            self.passed_flaws += 1;
        }
    }

    /// The place of the position `at`, which lies before none that was asked for earlier.
    pub fn place(&self, at: usize) -> Place {
        let known = self.landmark.get().at;
        let (bytes, follows_cr) =
            (self.bytes(), |at: usize| at > 0 && self.bytes()[at - 1] == b'\r');
        let line =
            self.landmark.get().place.line + count_line_ends(&bytes[known..at], follows_cr(known));
        let offset = self.place_in_line(at, line).offset;
        Place { line: line - u64::from(follows_cr(at) && bytes.get(at) == Some(&b'\n')), offset }
    }

    /// The same for a caller that counts lines itself.
    pub fn place_in_line(&self, at: usize, line: u64) -> Place {
        let Landmark { at: known, place, mut flaws } = self.landmark.get();
        let mut offset = place.offset + (at - known) as u64;
        while let Some(flaw) = self.flaws.get(flaws).filter(|flaw| flaw.at() < at) {
            (offset, flaws) = (offset - flaw.excess(), flaws + 1);
        }
        let place = Place { line, offset };
        self.landmark.set(Landmark { at, place, flaws });
        place
    }

    /// Forgets the text before `start`, so that positions count from there. The place of `start` or of a later
    /// position must have been asked for.
    pub fn forget(&mut self, start: usize) {
        if start > 0 {
            T::remove_front(&mut self.text, start);
            self.shift(start);
        }
    }

    /// Becomes what `other` would after forgetting the text before `start`.
    pub fn take_over(&mut self, other: &Self, start: usize) {
        other.text().piece(start..other.bytes().len()).clone_into(&mut self.text);
        self.flaws.clone_from(&other.flaws);
        (self.passed_flaws, self.landmark) = (other.passed_flaws, other.landmark.clone());
        self.shift(start);
    }

    fn shift(&mut self, start: usize) {
        let gone = self.flaws.partition_point(|flaw| flaw.at() < start);
        self.flaws.drain(..gone);
        self.flaws.iter_mut().for_each(|flaw| flaw.0 -= (start as u64) << 2);
        self.passed_flaws = self.passed_flaws.saturating_sub(gone);
        let landmark = self.landmark.get_mut();
        (landmark.at, landmark.flaws) = (landmark.at - start, landmark.flaws - gone);
    }
}
