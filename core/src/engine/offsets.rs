use super::{ForInput, Log, Recorder, Span};

/// The last capture at each of `N` sites, which is all that the regex crate keeps.
///
/// The `REPEATED` sites from `FIRST` on may capture several times, and a turn of a loop that fails must leave them as
/// they were. So a checkpoint copies those. The others are cleared by the code, as [`Slots`](super::Slots) are.
pub struct Offsets<const N: usize, const FIRST: usize, const REPEATED: usize>([Span; N]);

/// No capture ends here.
const NOWHERE: Span = Span { start: 0, end: usize::MAX };

impl<const N: usize, const FIRST: usize, const REPEATED: usize> Offsets<N, FIRST, REPEATED> {
    /// Records that the captures at the sites `first..end` were not taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clear(&mut self, first: usize, end: usize) {
        self.0[first..end].fill(NOWHERE);
    }

    /// Opens and closes a capture at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&mut self, site: usize, start: usize, end: usize) {
        self.0[site] = Span { start, end };
    }

    /// The capture at `site`, if there is one.
    #[inline(always)]
    pub fn get(&self, site: usize) -> Option<Span> {
        Some(self.0[site]).filter(|span| span.end != NOWHERE.end)
    }
}

impl<T: ?Sized, const N: usize, const FIRST: usize, const REPEATED: usize> ForInput<'_, T>
    for Offsets<N, FIRST, REPEATED>
{
    #[inline(always)]
    fn for_input(_: &T, _: bool) -> Self {
        Self([NOWHERE; N])
    }

    #[inline(never)]
    fn from_log(_: &T, log: Log) -> Self {
        let mut spans = [NOWHERE; N];
        log.entries().for_each(|entry| spans[entry.site] = entry.span);
        Self(spans)
    }
}

impl<const N: usize, const FIRST: usize, const REPEATED: usize> Recorder
    for Offsets<N, FIRST, REPEATED>
{
    type Checkpoint = [Span; REPEATED];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, site: usize, at: usize) {
        self.0[site].start = at;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, site: usize, at: usize) {
        self.0[site].end = at;
    }

    #[inline(always)]
    fn checkpoint(&self) -> [Span; REPEATED] {
        *self.0[FIRST..].first_chunk().expect("the repeated sites are among all")
    }

    #[inline(always)]
    fn rewind(&mut self, checkpoint: [Span; REPEATED]) {
        self.0[FIRST..][..REPEATED].copy_from_slice(&checkpoint);
    }
}
