//! What the machine remembers, so that it never works out the same thing twice.

use super::successes::{Success, Successes};
use crate::engine::{Inst, growth};
use alloc::vec::Vec;

/// How many points a page has a word for.
const PAGE: u32 = 32;

/// The points that have run at each position. One that has run has failed, unless it has a
/// [`Success`] or lies on the path being tried, which never comes back to it.
pub(super) struct Memo {
    /// The first position that can be asked about.
    base: usize,
    points: u32,
    /// For each 64 positions and each page's worth of points: where that page ends in `words`, or 0.
    /// A large program leaves most pages unused. All of this grows only as far as the machine gets.
    pages: Vec<u64>,
    /// A bit for each position.
    words: Vec<u64>,
    /// Those of recursive blocks, by their distance from `base`. Those of conditions are bits in `words`.
    successes: Successes,
}

impl Memo {
    pub fn new(points: u32, base: usize) -> Self {
        let (pages, words, successes) = Default::default();
        Self { base, points, pages, words, successes }
    }

    #[inline(always)]
    fn word(&mut self, point: u32, at: usize) -> (&mut u64, u64) {
        let point = point & !Inst::IN_CONDITION;
        debug_assert!(point < self.points && at >= self.base, "attempts never go back");
        let (row, bit) = ((at - self.base) / 64, 1 << ((at - self.base) % 64));
        let page = row * self.points.div_ceil(PAGE) as usize + (point / PAGE) as usize;
        let end = match self.pages.get(page) {
            Some(&end @ 1..) => end as usize,
            _ => self.add_page(page),
        };
        (&mut self.words[end - 1 - (point % PAGE) as usize], bit)
    }

    #[cold]
    fn add_page(&mut self, page: usize) -> usize {
        growth::extend_to(&mut self.pages, page + 1);
        let end = self.words.len() + self.points.min(PAGE) as usize;
        growth::extend_to(&mut self.words, end);
        self.pages[page] = end as u64;
        end
    }

    /// One copy of [`Self::word`], for all but the hottest use.
    #[inline(never)]
    fn word_by_call(&mut self, point: u32, at: usize) -> (&mut u64, u64) {
        self.word(point, at)
    }

    /// Records that `point` runs at `at`, and tells whether this is the first time.
    #[inline(always)]
    pub fn first_visit(&mut self, point: u32, at: usize) -> bool {
        mark(self.word_by_call(point, at))
    }

    /// The same, for splits, which run for nearly every byte.
    #[inline(always)]
    pub fn first_visit_inline(&mut self, point: u32, at: usize) -> bool {
        mark(self.word(point, at))
    }

    /// Lets the first `points` run again at `at`.
    pub fn forget(&mut self, points: u32, at: usize) {
        for point in 0..points {
            let (word, bit) = self.word_by_call(point, at);
            *word &= !bit;
        }
    }

    /// Records that the subroutine took `way` at `point` and `at`, and then ended at `end`.
    pub fn succeed(&mut self, point: u32, at: usize, way: u32, end: usize) {
        if point & Inst::IN_CONDITION != 0 {
            self.first_visit(point + 2, at);
            return;
        }
        self.successes.insert(point, at - self.base, Success { way, length: end - at });
    }

    /// Where the subroutine ended, if it succeeded from `point` at `at`. A condition has no end to tell.
    pub fn end(&mut self, point: u32, at: usize) -> Option<usize> {
        if point & Inst::IN_CONDITION == 0 {
            return Some(at + self.success(point, at)?.length);
        }
        let (word, bit) = self.word_by_call(point + 2, at);
        (*word & bit != 0).then_some(at)
    }

    pub fn success(&self, point: u32, at: usize) -> Option<Success> {
        self.successes.get(point, at - self.base)
    }
}

/// Sets a bit, and tells whether it was clear.
#[inline(always)]
fn mark((word, bit): (&mut u64, u64)) -> bool {
    let was_clear = *word & bit == 0;
    *word |= bit;
    was_clear
}
