//! Sets of characters beyond ASCII.
//!
//! regex-syntax has such sets, but sorts them again at each union. Macros run unoptimised, and the
//! planner combines large classes hundreds of times, so these merge in one pass and share storage.

use std::{cmp::Ordering, rc::Rc};

const FIRST: u32 = 0x80;
const LAST: u32 = char::MAX as u32;

/// Sorted ranges of code points that neither overlap nor touch. They may cover surrogates, which
/// no input holds.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct Wide(Option<Rc<[(u32, u32)]>>);

impl Ord for Wide {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.shares_storage(other) { Ordering::Equal } else { self.ranges().cmp(other.ranges()) }
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        self.shares_storage(other) || self.ranges() == other.ranges()
    }
}

impl Wide {
    pub const NONE: Self = Self(None);

    pub fn all() -> Self {
        Self::of_sorted([(FIRST, LAST)])
    }

    /// The part beyond ASCII of ranges that are sorted by their start.
    pub fn of_sorted(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut merged: Vec<(u32, u32)> = Vec::new();
        for (first, last) in ranges {
            match merged.last_mut() {
                _ if last < FIRST => {}
                Some((_, end)) if first <= *end + 1 || (*end, first) == (0xD7FF, 0xE000) => {
                    *end = last.max(*end);
                }
                _ => merged.push((first.max(FIRST), last)),
            }
        }
        Self((!merged.is_empty()).then(|| merged.into()))
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        self.0.as_deref().unwrap_or_default()
    }

    /// The ranges without the surrogates at their ends.
    pub fn char_ranges(&self) -> impl Iterator<Item = (char, char)> {
        let ends = |&(first, last)| {
            (
                char::from_u32(first).unwrap_or('\u{E000}'),
                char::from_u32(last).unwrap_or('\u{D7FF}'),
            )
        };
        self.ranges().iter().map(ends).filter(|(first, last)| first <= last)
    }

    pub fn contains(&self, code: u32) -> bool {
        let next = self.ranges().partition_point(|&(_, last)| last < code);
        self.ranges().get(next).is_some_and(|&(first, _)| first <= code)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn is_all(&self) -> bool {
        self.ranges() == [(FIRST, LAST)]
    }

    fn shares_storage(&self, other: &Self) -> bool {
        std::ptr::eq(self.ranges(), other.ranges())
    }

    pub fn complement(&self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), FIRST);
        for &(first, last) in self.ranges().iter().chain(&[(LAST + 1, LAST + 1)]) {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        Self::of_sorted(gaps)
    }

    pub fn union(&self, other: &Self) -> Self {
        if other.is_empty() || self.is_all() || self.shares_storage(other) {
            return self.clone();
        }
        if self.is_empty() || other.is_all() {
            return other.clone();
        }
        let (mut a, mut b) = (self.ranges(), other.ranges());
        Self::of_sorted(std::iter::from_fn(|| {
            let from_a = b.is_empty() || (!a.is_empty() && a[0].0 <= b[0].0);
            (if from_a { &mut a } else { &mut b }).split_off_first().copied()
        }))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        if self.is_empty() || other.is_all() || self.shares_storage(other) {
            return self.clone();
        }
        if other.is_empty() || self.is_all() {
            return other.clone();
        }
        let (mut a, mut b, mut common) = (self.ranges(), other.ranges(), Vec::new());
        while let ([(a_first, a_last), a_rest @ ..], [(b_first, b_last), b_rest @ ..]) = (a, b) {
            if a_first <= b_last && b_first <= a_last {
                common.push((*a_first.max(b_first), *a_last.min(b_last)));
            }
            if a_last < b_last { a = a_rest } else { b = b_rest }
        }
        Self::of_sorted(common)
    }
}
