use super::{ForInput, Log, Marks};
use crate::{
    scan::Cutter,
    text::{Text, misplaced},
};

/// From this many captures on, they no longer fit the registers, and checking the input for ASCII
/// costs less than checking each capture's ends.
const MANY: usize = 8;

/// The text at each site, for patterns that repeat no capture. Going back costs nothing: every way
/// through such a pattern sets or clears each slot.
pub struct Slots<'a, T: ?Sized, const N: usize> {
    cutter: Cutter<'a, T>,
    /// [`Text::nowhere`] for a capture that was not taken.
    pub(crate) texts: [&'a T; N],
}

impl<T: ?Sized + Text, const N: usize> Slots<'_, T, N> {
    /// Records that the captures at the sites `first..end` were not taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clear(&mut self, first: usize, end: usize) {
        self.texts[first..end].fill(T::nowhere());
    }

    /// Opens and closes a capture at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&mut self, site: usize, start: usize, end: usize) {
        self.texts[site] = T::cut(&self.cutter, start..end).unwrap_or_else(|| misplaced());
    }
}

impl<'a, T: ?Sized + Text, const N: usize> ForInput<'a, T> for Slots<'a, T, N> {
    #[inline(always)]
    fn for_whole(input: &'a T, wanted: bool) -> Self {
        let cutter = if wanted && N >= MANY { input.cutter_for_many() } else { Cutter::new(input) };
        Self { cutter, texts: [T::nowhere(); N] }
    }

    #[inline(always)]
    fn for_part(input: &'a T) -> Self {
        Self { cutter: Cutter::new(input), texts: [T::nowhere(); N] }
    }

    #[inline(always)]
    fn from_log(input: &'a T, log: Log) -> Self {
        let mut texts = [T::nowhere(); N];
        fill(&mut texts, input, log);
        Self { cutter: Cutter::new(input), texts }
    }
}

#[cold]
#[inline(never)]
fn fill<'a, T: ?Sized + Text>(texts: &mut [&'a T], input: &'a T, log: Log) {
    for entry in log.entries {
        texts[entry.site()] = input.piece(entry.span.range());
    }
}

impl<T: ?Sized + Text, const N: usize> Marks for Slots<'_, T, N> {
    type Mark = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, site: usize, at: usize) {
        self.set(site, at, at);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, site: usize, at: usize) {
        self.set(site, self.cutter.text().range_of(self.texts[site]).start, at);
    }

    #[inline(always)]
    fn mark(&self) {}

    #[inline(always)]
    fn rewind(&mut self, (): ()) {}
}
