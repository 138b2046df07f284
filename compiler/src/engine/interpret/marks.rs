//! The captures of a run-time pattern, in whichever of the two ways its plan keeps them.

use automatch_runtime::engine::{ForInput, Log, Recorder, Span, Spans};
use std::ops::Range;

/// The captures of one match.
#[derive(Clone)]
pub(crate) enum Marks {
    /// None are wanted, or there are none.
    Ignored,
    Slots(Spans),
    /// The machine's captures always come so, even where direct code has slots.
    Log(Log),
}

impl Marks {
    /// No captures yet, for a match in `bytes`. They go into so many `slots`, or else into a log.
    #[inline(always)]
    pub(super) fn new(slots: Option<usize>, bytes: &[u8], wanted: bool) -> Self {
        match slots {
            _ if !wanted => Self::Ignored,
            Some(0) => Self::Ignored,
            Some(count) => Self::Slots(Spans::new(count, Span { start: 0, end: bytes.len() })),
            None => Self::Log(ForInput::for_input(bytes, true)),
        }
    }

    /// Opens and closes a capture at once.
    #[inline(always)]
    pub(super) fn set(&mut self, site: usize, span: Span) {
        match self {
            Self::Ignored => {}
            Self::Slots(spans) => spans.set(site, span),
            Self::Log(log) => log.set(site, span.start, span.end),
        }
    }

    /// Empties some slots. Only code for slots has this step.
    #[inline]
    pub(super) fn clear(&mut self, sites: Range<usize>) {
        if let Self::Slots(spans) = self {
            spans.clear(sites);
        }
    }
}

impl Recorder for Marks {
    type Checkpoint = <Log as Recorder>::Checkpoint;

    #[inline(always)]
    fn open(&mut self, site: usize, at: usize) {
        match self {
            Self::Ignored => {}
            Self::Slots(spans) => spans.open(site, at),
            Self::Log(log) => log.open(site, at),
        }
    }

    #[inline(always)]
    fn close(&mut self, site: usize, at: usize) {
        match self {
            Self::Ignored => {}
            Self::Slots(spans) => spans.close(site, at),
            Self::Log(log) => log.close(site, at),
        }
    }

    #[inline(always)]
    fn checkpoint(&self) -> Self::Checkpoint {
        if let Self::Log(log) = self { log.checkpoint() } else { Default::default() }
    }

    #[inline(always)]
    fn rewind(&mut self, checkpoint: Self::Checkpoint) {
        if let Self::Log(log) = self {
            log.rewind(checkpoint);
        }
    }
}
