use super::{ForInput, Log, Recorder};
use crate::text::{Cuts, Text, misplaced};

/// The text at each site, for patterns that repeat no capture. Going back costs nothing: every way
/// through such a pattern sets or clears each slot.
pub struct Slots<'a, T: ?Sized, const N: usize>(pub(crate) Cuts<'a, T, N>);

impl<T: ?Sized + Text, const N: usize> Slots<'_, T, N> {
    /// Records that the captures at the sites `first..end` were not taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clear(&mut self, first: usize, end: usize) {
        self.0.clear(first..end);
    }

    /// Opens and closes a capture at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&mut self, site: usize, start: usize, end: usize) {
        T::set(&mut self.0, site, start..end).unwrap_or_else(|| misplaced());
    }
}

impl<'a, T: ?Sized + Text, const N: usize> ForInput<'a, T> for Slots<'a, T, N> {
    #[inline(always)]
    fn for_input(input: &'a T, _: bool) -> Self {
        Self(Cuts::new(input))
    }

    #[inline(never)]
    fn from_log(input: &'a T, log: Log) -> Self {
        let mut slots = Self(Cuts::new(input));
        for entry in log.entries() {
            slots.set(entry.site, entry.span.start, entry.span.end);
        }
        slots
    }
}

impl<T: ?Sized + Text, const N: usize> Recorder for Slots<'_, T, N> {
    type Checkpoint = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, site: usize, at: usize) {
        self.set(site, at, at);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, site: usize, at: usize) {
        self.set(site, self.0.start(site), at);
    }

    #[inline(always)]
    fn checkpoint(&self) {}

    #[inline(always)]
    fn rewind(&mut self, (): ()) {}
}
