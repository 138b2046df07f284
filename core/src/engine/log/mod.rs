//! Any number of captures, in a list on the heap.
//!
//! An everyday record has a few captures, which are quickest to write and read as whole numbers. But a
//! log may also have one for each byte of a long input, and fresh memory for so many costs more time than
//! matching does. So only the first [`MOST_PLAIN`] are [plain], and the rest are [packed].
//!
//! Both kinds share one list of bytes. With a second list, the optimiser no longer keeps a log in
//! registers as it moves into a match, which slows a short one down by a fifth.

mod entries;
mod packed;
mod plain;
#[cfg(test)]
mod tests;

use super::{Recorder, Span, growth};
use alloc::vec::Vec;
pub use entries::{Entries, Entry};

/// Makes the [`Recorder`] for an input of `T` that lives for `'a`.
pub trait ForInput<'a, T: ?Sized>: Recorder {
    /// No captures yet. Unless they are `wanted`, none need be kept.
    fn for_input(input: &'a T, wanted: bool) -> Self;
    /// The captures that the machine found.
    fn from_log(input: &'a T, log: Log) -> Self;
}

/// Enough for an everyday record in one allocation, of a size that allocators keep at hand.
const FIRST_PLAIN: usize = 32;

/// These take 128 KiB, beyond which allocators tend to map fresh memory.
const MOST_PLAIN: usize = 4096;

/// Where the packed entries begin.
const PACKED: usize = MOST_PLAIN * plain::SIZE;

/// Any number of captures, in the order they opened.
#[derive(Clone, Debug)]
pub struct Log {
    /// The entries. The offset of one is its *place*.
    bytes: Vec<u8>,
    writer: packed::Writer,
    /// One more than the place of the innermost open capture, or 0.
    innermost: usize,
    wanted: bool,
}

impl Log {
    /// The bits for a site. Each site has instructions of its own, so there are fewer sites than those.
    pub(super) const SITE_BITS: u32 = 18;

    #[inline]
    pub(super) fn new(wanted: bool) -> Self {
        Self { bytes: Vec::new(), writer: packed::Writer::default(), innermost: 0, wanted }
    }

    /// The captures. None may be open.
    #[inline]
    pub fn entries(&self) -> Entries<'_> {
        let (plain, packed) = self.bytes.split_at(self.bytes.len().min(PACKED));
        Entries { plain: plain.as_chunks().0, packed, start: 0 }
    }

    /// How many captures there are.
    #[inline]
    pub fn count(&self) -> usize {
        let Entries { plain, packed, .. } = self.entries();
        plain.len() + (packed.len() - self.writer.excess) / packed::SHORT
    }

    /// Opens and closes a capture with none inside it.
    #[inline]
    pub fn set(&mut self, site: usize, start: usize, end: usize) {
        if self.wanted && !self.try_plain(site, Span { start, end }) {
            self.set_packed(site, Span { start, end });
        }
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
        let place = self.innermost_place();
        self.close(0, end);
        if place >= PACKED {
            self.writer.shorten(&mut self.bytes, place, end);
        }
    }

    /// Forgets every capture.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        (self.writer, self.innermost) = Default::default();
    }

    /// The place of the innermost open capture. If there is none, it lies beyond any log.
    #[inline(always)]
    fn innermost_place(&self) -> usize {
        self.innermost.wrapping_sub(1)
    }

    /// Adds a plain entry, and tells whether the log still takes those.
    #[inline(always)]
    fn try_plain(&mut self, site: usize, span: Span) -> bool {
        debug_assert!(site >> Self::SITE_BITS == 0, "the compiler limits the number of sites");
        if self.bytes.len() >= PACKED {
            return false;
        }
        // After a loop the optimiser knows that there is room, and links no second way to grow.
        while self.bytes.capacity().wrapping_sub(self.bytes.len()) < plain::SIZE {
            grow_plain(&mut self.bytes);
        }
        self.bytes.extend_from_slice(&plain::new(site, span, self.innermost));
        true
    }

    #[inline(never)]
    fn set_packed(&mut self, site: usize, span: Span) {
        if !self.writer.try_short(&mut self.bytes, site, span) {
            self.set_long(site, span);
        }
    }

    /// This is a call, so that [`Self::set_packed`] need not save any registers.
    #[inline(never)]
    fn set_long(&mut self, site: usize, span: Span) {
        self.open_packed(site, span.start);
        self.close_packed(span.end);
    }

    #[inline(never)]
    fn open_packed(&mut self, site: usize, start: usize) {
        let parent = core::mem::replace(&mut self.innermost, self.bytes.len() + 1);
        self.writer.open(&mut self.bytes, site, start, parent);
    }

    #[inline(never)]
    fn close_packed(&mut self, end: usize) {
        let place = self.innermost_place();
        let entries = self.bytes.get_mut(place..);
        self.innermost = entries.and_then(|entries| packed::close(entries, end)).unwrap_or(0);
    }
}

/// Doubles the room for plain entries.
#[inline(never)]
fn grow_plain(bytes: &mut Vec<u8>) {
    match bytes.capacity() {
        0 => *bytes = Vec::with_capacity(FIRST_PLAIN * plain::SIZE),
        capacity => growth::grow(bytes, capacity),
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
            self.innermost = self.bytes.len() - plain::SIZE + 1;
        } else {
            self.open_packed(site, at);
        }
    }

    #[inline]
    fn close(&mut self, _: usize, at: usize) {
        let (place, len) = (self.innermost_place(), self.bytes.len());
        if place < PACKED
            && let Some(entry) = self.bytes.get_mut(place..place + plain::SIZE)
            && let Some(entry) = entry.first_chunk_mut()
        {
            self.innermost = plain::close(entry, at, len - place - plain::SIZE);
        } else if self.wanted {
            self.close_packed(at);
        }
    }

    #[inline]
    fn checkpoint(&self) -> Self::Checkpoint {
        (self.bytes.len(), self.innermost)
    }

    #[inline]
    fn rewind(&mut self, (place, innermost): Self::Checkpoint) {
        if self.bytes.len() > PACKED {
            self.writer.undo(self.bytes.get(place.max(PACKED)..).unwrap_or_default());
        }
        self.bytes.truncate(place);
        self.innermost = innermost;
    }
}
