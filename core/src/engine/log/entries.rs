//! Reading a log.

use super::{
    packed::{self, Read},
    plain,
};
use crate::engine::Span;

/// One capture in a log.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'l> {
    /// Its site.
    pub site: usize,
    /// What it captured.
    pub span: Span,
    /// The captures inside it, at any depth.
    pub inside: Entries<'l>,
}

impl Entry<'_> {
    /// Whether it was captured at one of `sites`.
    #[inline(always)]
    pub fn is_at(&self, sites: &[usize]) -> bool {
        is_among(self.site, sites)
    }
}

#[inline(always)]
#[expect(
    clippy::manual_contains,
    reason = "that is made for long slices, and a field has a site or two"
)]
fn is_among(site: usize, sites: &[usize]) -> bool {
    sites.iter().any(|&other| other == site)
}

/// Captures in the order they opened.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entries<'l> {
    pub(super) plain: &'l [[u8; plain::SIZE]],
    /// Those that follow the plain ones.
    pub(super) packed: &'l [u8],
    /// Where the packed entry before these starts, or 0 if there is none.
    pub(super) start: usize,
}

impl<'l> Entries<'l> {
    /// Notes in `index`, for each site that it has room for, one more than the position of an entry at that site. It
    /// fails if some are packed, since those can only be read in order.
    #[inline(never)]
    pub fn index(&self, index: &mut [u16]) -> bool {
        const { assert!(super::MOST_PLAIN < u16::MAX as usize) };
        for (entry, number) in self.plain.iter().zip(1..) {
            if let Some(slot) = index.get_mut(plain::site(entry)) {
                *slot = number;
            }
        }
        self.packed.is_empty()
    }

    /// The entry for which [`Self::index`] has noted `number`. There is none for 0.
    #[inline(always)]
    pub fn indexed(&self, number: u16) -> Option<Entry<'l>> {
        let plain = self.plain.get(usize::from(number).checked_sub(1)?..)?;
        Self { plain, packed: &[], start: 0 }.next()
    }

    /// The room that they take in the log.
    #[inline]
    pub fn size(&self) -> usize {
        size_of_val(self.plain) + self.packed.len()
    }

    /// How many are at one of `sites`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count_at(&self, sites: &[usize]) -> usize {
        let is_wanted = |entry: &&_| sites.iter().any(|&site| site == plain::site(entry));
        let plain = self.plain.iter().filter(is_wanted).count();
        if self.packed.is_empty() { plain } else { plain + count_packed(self.packed, sites) }
    }
}

impl<'l> Iterator for Entries<'l> {
    type Item = Entry<'l>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Entry<'l>> {
        if let Some((entry, rest)) = self.plain.split_first() {
            self.plain = rest;
            let size = plain::inside(entry);
            let own = rest.get(..size / plain::SIZE).unwrap_or(rest);
            let packed = self.packed.get(..size - size_of_val(own)).unwrap_or_default();
            let inside = Self { plain: own, packed, start: 0 };
            return Some(Entry { site: plain::site(entry), span: plain::span(entry), inside });
        }
        let Read { site, span, inside, rest } = packed::read(self.packed, self.start)?;
        (self.packed, self.start) = (rest, span.start);
        Some(Entry { site, span, inside: Self { plain: &[], packed: inside, start: span.start } })
    }
}

/// This is a call, so that a loop over a few plain entries has the registers to itself.
#[inline(never)]
fn count_packed(mut bytes: &[u8], sites: &[usize]) -> usize {
    let mut count = 0;
    while let Some(entry) = packed::read(bytes, 0) {
        count += usize::from(is_among(entry.site, sites));
        bytes = entry.rest;
    }
    count
}
