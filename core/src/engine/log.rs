//! Any number of captures, in a list on the heap.

use super::{Recorder, Span, growth};
use alloc::vec::Vec;

/// Makes the [`Recorder`] for an input of `T` that lives for `'a`.
pub trait ForInput<'a, T: ?Sized>: Recorder {
    /// No captures yet. Unless they are `wanted`, none need be kept.
    fn for_input(input: &'a T, wanted: bool) -> Self;
    /// The captures that the machine found.
    fn from_log(input: &'a T, log: Log) -> Self;
}

/// One capture in a [`Log`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// What it captured.
    pub span: Span,
    /// The parent above the site. A log may have an entry for each byte of input.
    packed: u64,
}

impl Entry {
    /// The bits for a site. Each site has instructions of its own, so there are fewer sites than those.
    pub(super) const SITE_BITS: u32 = 18;

    /// Its site.
    #[inline]
    pub fn site(&self) -> usize {
        (self.packed & ((1 << Self::SITE_BITS) - 1)) as usize
    }

    /// One more than the index of the capture around it, or 0.
    #[inline]
    pub fn parent(&self) -> usize {
        (self.packed >> Self::SITE_BITS) as usize
    }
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
    #[inline]
    pub(super) fn new(wanted: bool) -> Self {
        Self { entries: Vec::new(), innermost: 0, wanted }
    }

    #[inline]
    fn push(&mut self, site: usize, span: Span) {
        debug_assert!(site >> Entry::SITE_BITS == 0, "the compiler limits the number of sites");
        let packed = (self.innermost as u64) << Entry::SITE_BITS | site as u64;
        if self.entries.capacity() == 0 {
            self.entries = Vec::with_capacity(growth::FIRST);
        }
        growth::push(&mut self.entries, Entry { span, packed });
    }

    /// Opens and closes a capture with none inside it.
    #[inline]
    pub fn set(&mut self, site: usize, start: usize, end: usize) {
        if self.wanted {
            self.push(site, Span { start, end });
        }
    }
}

impl<'a, T: ?Sized> ForInput<'a, T> for Log {
    #[inline]
    fn for_input(_: &T, wanted: bool) -> Self {
        Self::new(wanted)
    }

    #[inline]
    fn from_log(_: &T, log: Log) -> Self {
        log
    }
}

impl Recorder for Log {
    type Checkpoint = (usize, usize);

    #[inline]
    fn open(&mut self, site: usize, at: usize) {
        if self.wanted {
            self.push(site, Span { start: at, end: at });
            self.innermost = self.entries.len();
        }
    }

    #[inline]
    fn close(&mut self, _: usize, at: usize) {
        if let Some(entry) = self.entries.get_mut(self.innermost.wrapping_sub(1)) {
            entry.span.end = at;
            self.innermost = entry.parent();
        }
    }

    #[inline]
    fn checkpoint(&self) -> Self::Checkpoint {
        (self.entries.len(), self.innermost)
    }

    #[inline]
    fn rewind(&mut self, (len, innermost): Self::Checkpoint) {
        self.entries.truncate(len);
        self.innermost = innermost;
    }
}
