//! What the machine remembers, so that it never works out the same thing twice.

use crate::engine::{Inst, growth};
use alloc::vec::Vec;

/// How many points a page has a word for.
const PAGE: u32 = 32;

/// How a subroutine went on from a point and position at which it succeeded.
#[derive(Clone, Copy)]
pub(super) struct Success {
    /// The way it took there, as a frame has it.
    pub way: u32,
    /// Where the subroutine ended.
    pub end: usize,
}

struct Link {
    point: u32,
    way: u32,
    end: usize,
    /// One more than the index of the previous link at the same position, or 0.
    previous: usize,
}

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
    /// For each position, one more than the index of its latest link, or 0.
    latest: Vec<u64>,
    links: Vec<Link>,
}

impl Memo {
    pub fn new(points: u32, base: usize) -> Self {
        let (pages, words, latest, links) = Default::default();
        Self { base, points, pages, words, latest, links }
    }

    #[inline]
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

    /// Records that `point` runs at `at`, and tells whether this is the first time.
    #[inline]
    pub fn first_visit(&mut self, point: u32, at: usize) -> bool {
        let (word, bit) = self.word(point, at);
        let first = *word & bit == 0;
        *word |= bit;
        first
    }

    /// Lets the first `points` run again at `at`.
    pub fn forget(&mut self, points: u32, at: usize) {
        for point in 0..points {
            let (word, bit) = self.word(point, at);
            *word &= !bit;
        }
    }

    pub fn succeed(&mut self, point: u32, at: usize, Success { way, end }: Success) {
        if point & Inst::IN_CONDITION != 0 {
            self.first_visit(point + 2, at);
            return;
        }
        let index = at - self.base;
        if index >= self.latest.len() {
            growth::extend_to(&mut self.latest, index + 64);
        }
        growth::push(
            &mut self.links,
            Link { point, way, end, previous: self.latest[index] as usize },
        );
        self.latest[index] = self.links.len() as u64;
    }

    /// Where the subroutine ended, if it succeeded from `point` at `at`. A condition has no end to tell.
    pub fn end(&mut self, point: u32, at: usize) -> Option<usize> {
        if point & Inst::IN_CONDITION == 0 {
            return Some(self.success(point, at)?.end);
        }
        let (word, bit) = self.word(point + 2, at);
        (*word & bit != 0).then_some(at)
    }

    pub fn success(&self, point: u32, at: usize) -> Option<Success> {
        let mut next = *self.latest.get(at - self.base)? as usize;
        loop {
            let link = &self.links[next.checked_sub(1)?];
            if link.point == point {
                return Some(Success { way: link.way, end: link.end });
            }
            next = link.previous;
        }
    }
}
