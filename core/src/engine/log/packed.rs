//! Captures in three bytes each, for the part of a log that grows with the input.
//!
//! The list is one of three-byte words. Each entry has its start as a *gap*: how far that lies after the
//! start of the entry before it. There are two kinds:
//!
//! - A *short* entry is the single word `[site, gap, length]`, and has no captures inside it.
//! - A [`Long`] one holds any capture, and the entries of those inside it follow.

use crate::engine::{Span, growth};
use alloc::vec::Vec;

pub(super) type Word = [u8; 3];

/// In place of a site, this marks a long entry. In place of its gap, it marks a far one.
const ESCAPE: u8 = u8::MAX;

/// The bits for a number of words, which allow a log of over a terabyte.
const WORD_BITS: u32 = 40;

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
/// | 5 | how many words it takes, together with the entries inside it |
/// | 6 | the offset after its last byte |
/// | 6 | only in a *far* entry: the gap that did not fit, with a sign |
///
/// The parent stays once the entry is closed, since rewinding the log may open it again.
struct Long;

impl Long {
    const WORDS: usize = 7;
    const FAR_WORDS: usize = 9;

    /// Writes an entry that is still open, and tells how many of `words` it takes.
    #[inline(always)]
    fn open(words: &mut [Word; Self::FAR_WORDS], site: usize, gap: usize, parent: usize) -> usize {
        let (bytes, near_gap) = (words.as_flattened_mut(), gap.min(ESCAPE.into()) as u8);
        bytes[..2].copy_from_slice(&[ESCAPE, near_gap]);
        bytes[2..10].copy_from_slice(&((parent as u64) << 24 | site as u64).to_le_bytes());
        bytes[19..].copy_from_slice(&((gap as isize as i64) << 16).to_le_bytes());
        if near_gap == ESCAPE { Self::FAR_WORDS } else { Self::WORDS }
    }

    /// Closes the entry that `words` begin with, so that it holds all the others. Gives its parent.
    #[inline(always)]
    fn close(words: &mut [Word], end: usize) -> Option<usize> {
        let count = words.len() as u64;
        let bytes = words.first_chunk_mut::<{ Self::WORDS }>()?.as_flattened_mut();
        bytes[10..15].copy_from_slice(&count.to_le_bytes()[..5]);
        bytes[15..].copy_from_slice(&(end as u64).to_le_bytes()[..6]);
        Some((number(&bytes[2..]) >> 24) as usize)
    }

    /// The entry that `words` begin with. The one before starts at `previous`.
    #[inline(always)]
    fn read(words: &[Word], previous: usize) -> Option<Read<'_>> {
        let bytes = words.first_chunk::<{ Self::WORDS }>()?.as_flattened();
        let (gap, own) = match bytes[1] {
            ESCAPE => {
                let far = words.first_chunk::<{ Self::FAR_WORDS }>()?.as_flattened();
                ((number(&far[19..]) as i64 >> 16) as usize, Self::FAR_WORDS)
            }
            gap => (gap.into(), Self::WORDS),
        };
        let site = (number(&bytes[2..]) & 0xFF_FFFF) as usize;
        let count = (number(&bytes[7..]) >> (u64::BITS - WORD_BITS)) as usize;
        let end = (number(&bytes[13..]) >> (u64::BITS - OFFSET_BITS)) as usize;
        // An entry that is still open has no true count and no true end. Only its gap is then used.
        let inside = words.get(own..count).unwrap_or_default();
        let span = Span { start: previous.wrapping_add(gap), end };
        Some(Read { site, span, inside, rest: words.get(own..)? })
    }
}

/// The first eight of `bytes`. One load of a whole number is quicker than several of its parts.
#[inline(always)]
fn number(bytes: &[u8]) -> u64 {
    bytes.first_chunk().map_or(0, |&number| u64::from_le_bytes(number))
}

/// An entry as it is read.
pub(super) struct Read<'w> {
    pub site: usize,
    pub span: Span,
    /// The entries inside it.
    pub inside: &'w [Word],
    /// All the entries after it, those inside it first.
    pub rest: &'w [Word],
}

/// The entry that `words` begin with. The one before it starts at `previous`.
#[inline(always)]
pub(super) fn read(words: &[Word], previous: usize) -> Option<Read<'_>> {
    let (&[site, gap, length], rest) = words.split_first()?;
    if site == ESCAPE {
        return Long::read(words, previous);
    }
    let start = previous.wrapping_add(gap.into());
    let span = Span { start, end: start.wrapping_add(length.into()) };
    Some(Read { site: site.into(), span, inside: &[], rest })
}

/// A list of entries.
#[derive(Clone, Debug, Default)]
pub(super) struct Packed {
    pub words: Vec<Word>,
    /// Where the last entry starts, from which the next measures its gap.
    start: usize,
    /// The words that begin no entry. Short entries have none, and so need not be counted.
    extra_words: usize,
}

impl Packed {
    /// How many entries there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.words.len() - self.extra_words
    }

    #[inline]
    pub fn clear(&mut self) {
        self.words.clear();
        (self.start, self.extra_words) = (0, 0);
    }

    /// Adds a short entry, and tells whether the capture fits one.
    #[inline(always)]
    pub fn try_short(&mut self, site: usize, start: usize, end: usize) -> bool {
        // A capture that starts before the last one gets a huge gap, and so does not fit.
        let (gap, length) = (start.wrapping_sub(self.start), end - start);
        let fits = site < ESCAPE.into() && (gap | length) <= u8::MAX.into();
        if fits {
            growth::push(&mut self.words, [site as u8, gap as u8, length as u8]);
            self.start = start;
        }
        fits
    }

    /// Adds a long entry that is still open, and gives the index of its first word.
    #[inline(always)]
    pub fn open(&mut self, site: usize, start: usize, parent: usize) -> usize {
        growth::reserve(&mut self.words, Long::FAR_WORDS);
        let (first, gap) = (self.words.len(), start.wrapping_sub(self.start));
        self.words.extend_from_slice(&[[0; 3]; Long::FAR_WORDS]);
        if let Some(entry) = self.words.last_chunk_mut() {
            let words = Long::open(entry, site, gap, parent);
            self.words.truncate(first + words);
            self.extra_words += words - 1;
        }
        self.start = start;
        first
    }

    /// Closes the long entry at the word `first`, and gives its parent.
    #[inline(always)]
    pub fn close(&mut self, first: usize, end: usize) -> Option<usize> {
        // Half the range is left for what the log adds to an index to name a parent.
        assert!(self.words.len() as u64 >> (WORD_BITS - 1) == 0, "capacity overflow");
        Long::close(self.words.get_mut(first..)?, end)
    }

    /// Makes the long entry at the word `first`, which was closed at `end`, short if it can be.
    #[inline(always)]
    pub fn shorten(&mut self, first: usize, end: usize) {
        // Only an entry that is not far and has nothing inside it ends the list after so few words.
        if let Some(entry) = self.words.get_mut(first..)
            && entry.len() == Long::WORDS
            && let [[_, gap, site], [0, 0, _], ..] = *entry
            && site != ESCAPE
            && let Ok(length) = u8::try_from(end - self.start)
        {
            entry[0] = [site, gap, length];
            self.words.truncate(first + 1);
            self.extra_words -= Long::WORDS - 1;
        }
    }

    /// Drops the entries from the word `first` on, and undoes what they added to the other fields. Direct
    /// code takes a checkpoint at every choice, which would be slower if it had to hold those too. Each
    /// entry is dropped only once, so this takes no longer than writing them did.
    #[inline(never)]
    pub fn truncate(&mut self, first: usize) {
        let mut dropped = self.words.get(first..).unwrap_or_default();
        while let Some(Read { span, rest, .. }) = read(dropped, 0) {
            self.start = self.start.wrapping_sub(span.start);
            self.extra_words -= dropped.len() - rest.len() - 1;
            dropped = rest;
        }
        self.words.truncate(first);
    }
}
