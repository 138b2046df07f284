//! Any number of captures, in a list on the heap.
//!
//! An everyday record has a few captures, which are quickest to write and read as plain structs. But a
//! log may also have one for each byte of a long input, and fresh memory for so many structs costs more
//! time than matching does. So only the first [`MOST_PLAIN`] are plain, and the rest are [packed].
//!
//! A *place* in a log is the index of a plain entry, or `MOST_PLAIN` more than that of a packed word.

mod entries;
mod packed;
#[cfg(test)]
mod tests;

use super::{Recorder, Span, growth};
use alloc::vec::Vec;
pub use entries::{Entries, Entry};
use packed::Packed;

/// Makes the [`Recorder`] for an input of `T` that lives for `'a`.
pub trait ForInput<'a, T: ?Sized>: Recorder {
    /// No captures yet. Unless they are `wanted`, none need be kept.
    fn for_input(input: &'a T, wanted: bool) -> Self;
    /// The captures that the machine found.
    fn from_log(input: &'a T, log: Log) -> Self;
}

/// Enough for an everyday record in one allocation, of a size that allocators keep at hand.
const FIRST_PLAIN: usize = 32;

/// Enough for the longest records, and few enough to stay in the fastest cache.
const MOST_PLAIN: usize = 256;

/// One of the first captures of a log.
#[derive(Clone, Copy, Debug)]
struct Plain {
    span: Span,
    /// How many of the places after it belong to the captures inside it.
    inside: usize,
    site: u32,
    /// One more than the place of the capture around it, or 0.
    parent: u32,
}

/// Any number of captures, in the order they opened.
#[derive(Clone, Debug)]
pub struct Log {
    plain: Vec<Plain>,
    /// The captures from when `plain` was full.
    packed: Packed,
    /// One more than the place of the innermost open capture, or 0.
    innermost: usize,
    wanted: bool,
}

impl Log {
    /// The bits for a site. Each site has instructions of its own, so there are fewer sites than those.
    pub(super) const SITE_BITS: u32 = 18;

    #[inline]
    pub(super) fn new(wanted: bool) -> Self {
        Self { plain: Vec::new(), packed: Packed::default(), innermost: 0, wanted }
    }

    /// The captures. None may be open.
    #[inline]
    pub fn entries(&self) -> Entries<'_> {
        Entries { plain: &self.plain, packed: &self.packed.words, start: 0 }
    }

    /// How many captures there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.plain.len() + self.packed.count()
    }

    /// Opens and closes a capture with none inside it.
    #[inline]
    pub fn set(&mut self, site: usize, start: usize, end: usize) {
        if self.wanted && !self.try_plain(site, Span { start, end }) {
            self.set_packed(site, start, end);
        }
    }

    /// The place of the next capture.
    #[inline]
    fn next_place(&self) -> usize {
        self.plain.len() + self.packed.words.len()
    }

    /// Adds a plain entry, and tells whether there was room for one.
    #[inline(always)]
    fn try_plain(&mut self, site: usize, span: Span) -> bool {
        // After a loop the optimiser knows that there is room, and links no second way to grow.
        while self.plain.len() == self.plain.capacity() {
            if self.plain.len() >= MOST_PLAIN {
                return false;
            }
            self.grow_plain();
        }
        let (site, parent) = (site as u32, self.innermost as u32);
        self.plain.push(Plain { span, inside: 0, site, parent });
        true
    }

    /// Doubles the room. It comes to be exactly [`MOST_PLAIN`], so that no two entries have one place.
    #[inline(never)]
    fn grow_plain(&mut self) {
        if self.plain.capacity() == 0 {
            self.plain = Vec::with_capacity(FIRST_PLAIN);
        } else {
            growth::grow(&mut self.plain, 1);
        }
        debug_assert!(self.plain.capacity() <= MOST_PLAIN);
    }

    #[inline(never)]
    fn set_packed(&mut self, site: usize, start: usize, end: usize) {
        if !self.packed.try_short(site, start, end) {
            self.open_packed(site, start);
            self.close_packed(end);
        }
    }

    /// Begins a capture, after which no plain one may.
    #[inline(never)]
    fn open_packed(&mut self, site: usize, start: usize) {
        debug_assert!(site >> Self::SITE_BITS == 0, "the compiler limits the number of sites");
        self.innermost = MOST_PLAIN + self.packed.open(site, start, self.innermost) + 1;
    }

    #[inline(never)]
    fn close_packed(&mut self, end: usize) {
        self.innermost = self.packed.close(self.innermost_word(), end).unwrap_or(0);
    }

    /// Ends the innermost open capture if it is plain, and tells whether it was.
    #[inline(always)]
    fn try_close_plain(&mut self, end: usize) -> bool {
        let next_place = self.next_place();
        let Some(entry) = self.plain.get_mut(self.innermost.wrapping_sub(1)) else { return false };
        (entry.span.end, entry.inside) = (end, next_place - self.innermost);
        self.innermost = entry.parent as usize;
        true
    }

    /// One copy of [`Recorder::open`], which serves the whole machine.
    #[inline(never)]
    pub(super) fn open_for_good(&mut self, site: u32, start: usize) {
        self.open(site as usize, start);
    }

    /// Ends the innermost open capture, and makes a packed entry short if it can be. That moves the end
    /// of the log back, so no checkpoint from after the capture opened may be used again.
    #[inline(never)]
    pub(super) fn close_for_good(&mut self, end: usize) {
        if !self.try_close_plain(end) {
            let first = self.innermost_word();
            self.close_packed(end);
            self.packed.shorten(first, end);
        }
    }

    /// The first word of the innermost open capture. Unless that is packed, it is no valid index.
    #[inline]
    fn innermost_word(&self) -> usize {
        self.innermost.wrapping_sub(MOST_PLAIN + 1)
    }

    /// Forgets every capture.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.plain.clear();
        self.packed.clear();
        self.innermost = 0;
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
        if !self.wanted {
            return;
        }
        if self.try_plain(site, Span { start: at, end: at }) {
            self.innermost = self.plain.len();
        } else {
            self.open_packed(site, at);
        }
    }

    #[inline]
    fn close(&mut self, _: usize, at: usize) {
        if !self.try_close_plain(at) && self.wanted {
            self.close_packed(at);
        }
    }

    #[inline]
    fn checkpoint(&self) -> Self::Checkpoint {
        (self.next_place(), self.innermost)
    }

    #[inline]
    fn rewind(&mut self, (place, innermost): Self::Checkpoint) {
        if !self.packed.words.is_empty() {
            self.packed.truncate(place.saturating_sub(MOST_PLAIN));
        }
        self.plain.truncate(place);
        self.innermost = innermost;
    }
}
