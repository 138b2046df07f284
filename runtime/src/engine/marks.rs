//! Where captures are kept.

use alloc::vec::Vec;
use core::ops::Range;

/// A stretch of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Span {
    /// The start of a capture that was not taken.
    const UNSET: usize = usize::MAX;

    /// The span as a range.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The span of a slot, if its capture was taken.
    #[inline]
    pub fn taken(self) -> Option<Self> {
        (self.start != Self::UNSET).then_some(self)
    }
}

/// The captures of one match. A capture's *site* is its number within the pattern.
pub trait Marks: Clone {
    /// What [`Self::rewind`] needs.
    type Mark: Copy;

    /// No captures yet. Unless they are `wanted`, none need be kept.
    fn new(wanted: bool) -> Self;
    /// The captures that the machine found.
    fn from_log(log: Log) -> Self;
    /// Begins a capture.
    fn open(&mut self, site: usize, at: usize);
    /// Ends the innermost open capture.
    fn close(&mut self, site: usize, at: usize);
    /// The present state.
    fn mark(&self) -> Self::Mark;
    /// Forgets what was captured since `mark`.
    fn rewind(&mut self, mark: Self::Mark);
    /// The captures, for reading.
    fn recorded(&self) -> Recorded<'_>;
}

/// A view of either kind of [`Marks`].
#[derive(Clone, Copy, Debug)]
pub enum Recorded<'m> {
    /// A span for each site.
    Slots(&'m [Span]),
    /// Captures in the order they opened.
    Log(&'m [Entry]),
}

/// One span for each site, for patterns that repeat no capture. Going back costs nothing: every
/// way through such a pattern sets or clears each slot.
#[derive(Clone, Copy, Debug)]
pub struct Slots<const N: usize>(pub(crate) [Span; N]);

impl<const N: usize> Slots<N> {
    /// Records that the captures at the sites `first..end` were not taken.
    #[inline(always)]
    pub fn clear(&mut self, first: usize, end: usize) {
        for span in &mut self.0[first..end] {
            span.start = Span::UNSET;
        }
    }
}

impl<const N: usize> Marks for Slots<N> {
    type Mark = ();

    #[inline(always)]
    fn new(_: bool) -> Self {
        Self([Span { start: Span::UNSET, end: 0 }; N])
    }

    #[inline(never)]
    fn from_log(log: Log) -> Self {
        let mut slots = Self::new(true);
        for entry in log.entries {
            slots.0[entry.site] = entry.span;
        }
        slots
    }

    #[inline(always)]
    fn open(&mut self, site: usize, at: usize) {
        self.0[site].start = at;
    }

    #[inline(always)]
    fn close(&mut self, site: usize, at: usize) {
        self.0[site].end = at;
    }

    #[inline(always)]
    fn mark(&self) {}

    #[inline(always)]
    fn rewind(&mut self, (): ()) {}

    #[inline(always)]
    fn recorded(&self) -> Recorded<'_> {
        Recorded::Slots(&self.0)
    }
}

/// One capture in a [`Log`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Its site.
    pub site: usize,
    /// What it captured.
    pub span: Span,
    /// One more than the index of the capture around it, or 0.
    pub parent: usize,
}

/// Any number of captures, in the order they opened.
#[derive(Clone, Debug)]
pub struct Log {
    /// The captures.
    pub entries: Vec<Entry>,
    /// One more than the index of the innermost open capture, or 0.
    innermost: usize,
    wanted: bool,
}

impl Log {
    /// Enough for an everyday record in one allocation that allocators serve from their caches.
    const FIRST_CAPACITY: usize = 24;
}

impl Marks for Log {
    type Mark = (usize, usize);

    #[inline]
    fn new(wanted: bool) -> Self {
        Self { entries: Vec::new(), innermost: 0, wanted }
    }

    #[inline]
    fn from_log(log: Log) -> Self {
        log
    }

    #[inline]
    fn open(&mut self, site: usize, at: usize) {
        if self.wanted {
            if self.entries.capacity() == 0 {
                self.entries = Vec::with_capacity(Self::FIRST_CAPACITY);
            }
            let span = Span { start: at, end: at };
            self.entries.push(Entry { site, span, parent: self.innermost });
            self.innermost = self.entries.len();
        }
    }

    #[inline]
    fn close(&mut self, _: usize, at: usize) {
        if let Some(entry) = self.entries.get_mut(self.innermost.wrapping_sub(1)) {
            entry.span.end = at;
            self.innermost = entry.parent;
        }
    }

    #[inline]
    fn mark(&self) -> Self::Mark {
        (self.entries.len(), self.innermost)
    }

    #[inline]
    fn rewind(&mut self, (len, innermost): Self::Mark) {
        self.entries.truncate(len);
        self.innermost = innermost;
    }

    #[inline]
    fn recorded(&self) -> Recorded<'_> {
        Recorded::Log(&self.entries)
    }
}
