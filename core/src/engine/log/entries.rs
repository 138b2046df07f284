//! Reading a log.

use super::{
    Plain,
    packed::{self, Read, Word},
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

/// Captures in the order they opened.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entries<'l> {
    pub(super) plain: &'l [Plain],
    /// Those that follow the plain ones.
    pub(super) packed: &'l [Word],
    /// Where the packed entry before these starts, or 0 if there is none.
    pub(super) start: usize,
}

impl Entries<'_> {
    /// How many are at one of `sites`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count_at(&self, sites: &[usize]) -> usize {
        let is_wanted = |entry: &&Plain| sites.iter().any(|&site| site as u32 == entry.site);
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
            let plain = rest.get(..entry.inside).unwrap_or(rest);
            let packed = self.packed.get(..entry.inside - plain.len()).unwrap_or_default();
            let inside = Self { plain, packed, start: 0 };
            return Some(Entry { site: entry.site as usize, span: entry.span, inside });
        }
        if self.packed.is_empty() {
            return None;
        }
        let Read { site, span, inside, rest } = read_packed(self.packed, self.start)?;
        (self.packed, self.start) = (rest, span.start);
        Some(Entry { site, span, inside: Self { plain: &[], packed: inside, start: span.start } })
    }
}

/// This is a call, so that a loop over a few plain entries has the registers to itself.
#[cold]
#[inline(never)]
fn read_packed(words: &[Word], previous: usize) -> Option<Read<'_>> {
    packed::read(words, previous)
}

#[cold]
#[inline(never)]
fn count_packed(mut words: &[Word], sites: &[usize]) -> usize {
    let mut count = 0;
    while let Some(entry) = packed::read(words, 0) {
        count += usize::from(sites.iter().any(|&site| site == entry.site));
        words = entry.rest;
    }
    count
}
