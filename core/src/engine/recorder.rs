//! What the tiers record captures in. [`Slots`](super::Slots) and [`Log`](super::Log) are the two kinds.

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
    /// The span as a range.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The start or the end of a capture that lies at a fixed distance from one end of every match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The capture's site.
    pub site: usize,
    /// Whether the capture begins here.
    pub opens: bool,
    /// Whether the distance is back from the end of the match, and not on from its start.
    pub from_end: bool,
    /// The distance in bytes.
    pub distance: usize,
}

impl Edge {
    /// Records the edge of the match at `span`.
    #[inline(always)]
    pub fn record(self, span: Span, recorder: &mut impl Recorder) {
        let at = if self.from_end { span.end - self.distance } else { span.start + self.distance };
        if self.opens { recorder.open(self.site, at) } else { recorder.close(self.site, at) }
    }
}

/// The captures of one match. A capture's *site* is its number within the pattern.
pub trait Recorder {
    /// What [`Self::rewind`] needs.
    type Checkpoint: Copy;

    /// Begins a capture.
    fn open(&mut self, site: usize, at: usize);
    /// Ends the innermost open capture.
    fn close(&mut self, site: usize, at: usize);
    /// The present state.
    fn checkpoint(&self) -> Self::Checkpoint;
    /// Forgets what was captured since `checkpoint`.
    fn rewind(&mut self, checkpoint: Self::Checkpoint);
}
