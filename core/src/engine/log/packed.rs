//! Captures in as little as three bytes each, for the part of a log that grows with the input.
//!
//! Each entry has its start as a *gap*: how far that lies after the start of the entry before it. There
//! are two kinds:
//!
//! - A *short* entry is `[site, gap, length]`, and has no captures inside it.
//! - A [`Long`] one holds any capture, and the entries of those inside it follow.

use crate::engine::{Span, growth};
use alloc::vec::Vec;

/// The bytes of a short entry.
pub(super) const SHORT: usize = 3;

/// In place of a site, this marks a long entry. In place of its gap, it marks a far one.
const ESCAPE: u8 = u8::MAX;

/// The bits for a place in a log, which allow one of a terabyte.
const PLACE_BITS: u32 = 40;

/// The bits for an offset or a gap, which cover an address space.
const OFFSET_BITS: u32 = 48;

/// The layout of a long entry, whose numbers are little-endian:
///
/// | Bytes | Hold |
/// |--:|---|
/// | 1 | [`ESCAPE`] |
/// | 1 | the gap, or `ESCAPE` if it does not fit |
/// | 3 | the site |
/// | 5 | the parent: what the log calls the capture around it |
/// | 5 | how many bytes it takes, together with the entries inside it |
/// | 6 | the offset after its last byte |
/// | 6 | only in a *far* entry: the gap that did not fit, with a sign |
///
/// The parent stays once the entry is closed, since rewinding the log may open it again.
struct Long;

impl Long {
    const SIZE: usize = 21;
    const FAR_SIZE: usize = 27;

    /// An entry that is still open, and how many of its bytes are needed.
    #[inline(always)]
    fn open(site: usize, gap: usize, parent: usize) -> ([u8; Self::FAR_SIZE], usize) {
        let (mut entry, near_gap) = ([0; Self::FAR_SIZE], gap.min(ESCAPE.into()) as u8);
        entry[..2].copy_from_slice(&[ESCAPE, near_gap]);
        entry[2..10].copy_from_slice(&((parent as u64) << 24 | site as u64).to_le_bytes());
        entry[19..].copy_from_slice(&((gap as isize as i64) << 16).to_le_bytes());
        (entry, if near_gap == ESCAPE { Self::FAR_SIZE } else { Self::SIZE })
    }

    /// The entry that `bytes` begin with. The one before starts at `previous`.
    #[cold]
    #[inline(never)]
    fn read(bytes: &[u8], previous: usize) -> Option<Read<'_>> {
        let entry = bytes.first_chunk::<{ Self::SIZE }>()?;
        let (gap, own) = match entry[1] {
            ESCAPE => {
                let far = bytes.first_chunk::<{ Self::FAR_SIZE }>()?;
                ((number(&far[19..]) as i64 >> 16) as usize, Self::FAR_SIZE)
            }
            gap => (gap.into(), Self::SIZE),
        };
        let site = (number(&entry[2..]) & 0xFF_FFFF) as usize;
        let size = (number(&entry[7..]) >> (u64::BITS - PLACE_BITS)) as usize;
        let end = (number(&entry[13..]) >> (u64::BITS - OFFSET_BITS)) as usize;
        // An entry that is still open has no true size and no true end. Only its gap is then used.
        let inside = bytes.get(own..size).unwrap_or_default();
        let span = Span { start: previous.wrapping_add(gap), end };
        Some(Read { site, span, inside, rest: bytes.get(own..)? })
    }
}

/// The first eight of `bytes`. One load of a whole number is quicker than several of its parts.
#[inline(always)]
fn number(bytes: &[u8]) -> u64 {
    bytes.first_chunk().map_or(0, |&number| u64::from_le_bytes(number))
}

/// An entry as it is read.
pub(super) struct Read<'b> {
    pub site: usize,
    pub span: Span,
    /// The entries inside it.
    pub inside: &'b [u8],
    /// All the entries after it, those inside it first.
    pub rest: &'b [u8],
}

/// The entry that `bytes` begin with. The one before it starts at `previous`.
#[inline(always)]
pub(super) fn read(bytes: &[u8], previous: usize) -> Option<Read<'_>> {
    let (&[site, gap, length], rest) = bytes.split_first_chunk()?;
    if site == ESCAPE {
        return Long::read(bytes, previous);
    }
    let start = previous.wrapping_add(gap.into());
    let span = Span { start, end: start.wrapping_add(length.into()) };
    Some(Read { site: site.into(), span, inside: &[], rest })
}

/// Closes the long entry that `bytes` begin with, so that it holds all the others. Gives its parent.
#[inline(always)]
pub(super) fn close(bytes: &mut [u8], end: usize) -> Option<usize> {
    let size = bytes.len() as u64;
    assert!(size >> PLACE_BITS == 0, "capacity overflow");
    let entry = bytes.first_chunk_mut::<{ Long::SIZE }>()?;
    entry[10..15].copy_from_slice(&size.to_le_bytes()[..5]);
    entry[15..].copy_from_slice(&(end as u64).to_le_bytes()[..6]);
    Some((number(&entry[2..]) >> 24) as usize)
}

/// Writes entries at the end of a log's bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Writer {
    /// Where the last entry starts, from which the next measures its gap.
    start: usize,
    /// How many more bytes the entries take than if all were short. This tells their number, at no cost
    /// to the short ones.
    pub excess: usize,
}

impl Writer {
    /// Adds a short entry, and tells whether the capture fits one and `bytes` have room for it.
    #[inline(always)]
    pub fn try_short(&mut self, bytes: &mut Vec<u8>, site: usize, span: Span) -> bool {
        // A capture that starts before the last one gets a huge gap, and so does not fit.
        let (gap, length) = (span.start.wrapping_sub(self.start), span.end - span.start);
        let fits = site < ESCAPE.into() && (gap | length) <= u8::MAX.into();
        if !fits || bytes.capacity().wrapping_sub(bytes.len()) < SHORT {
            return false;
        }
        bytes.extend_from_slice(&[site as u8, gap as u8, length as u8]);
        self.start = span.start;
        true
    }

    /// Adds a long entry that is still open.
    #[inline(always)]
    pub fn open(&mut self, bytes: &mut Vec<u8>, site: usize, start: usize, parent: usize) {
        assert!(parent as u64 >> PLACE_BITS == 0, "capacity overflow");
        let (entry, size) = Long::open(site, start.wrapping_sub(self.start), parent);
        (self.start, self.excess) = (start, self.excess + size - SHORT);
        // A copy of a fixed length needs no call.
        growth::reserve(bytes, entry.len());
        bytes.extend_from_slice(&entry);
        bytes.truncate(bytes.len() - (entry.len() - size));
    }

    /// Makes the long entry at `place`, which was closed at `end`, short if it can be.
    #[inline(always)]
    pub fn shorten(&mut self, bytes: &mut Vec<u8>, place: usize, end: usize) {
        // Only an entry that is not far and has nothing inside it ends the log after so few bytes.
        if let Some(entry) = bytes.get_mut(place..)
            && entry.len() == Long::SIZE
            && let [_, gap, site, 0, 0, ..] = *entry
            && site != ESCAPE
            && let Ok(length) = u8::try_from(end - self.start)
        {
            entry[..SHORT].copy_from_slice(&[site, gap, length]);
            bytes.truncate(place + SHORT);
            self.excess -= Long::SIZE - SHORT;
        }
    }

    /// Goes back to before the last entries, which are `dropped`. Direct code takes a checkpoint at every
    /// choice, which would be slower if it had to hold the writer too. Each entry is dropped only once, so
    /// this takes no longer than writing them did.
    #[cold]
    #[inline(never)]
    pub fn undo(&mut self, mut dropped: &[u8]) {
        while let Some(Read { span, rest, .. }) = read(dropped, 0) {
            self.start = self.start.wrapping_sub(span.start);
            self.excess -= dropped.len() - rest.len() - SHORT;
            dropped = rest;
        }
    }
}
