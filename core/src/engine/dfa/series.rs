//! NFA states that are evenly spaced, in one word.
//!
//! A counted run such as `any(..200)` keeps a state alive for each of its counts, and those have neighbouring
//! numbers. Listing each would fill a lazy DFA's room with a few hundred states.

use super::Nfa;

/// From the lowest bit: the first state, the distance between the states less one, and how many follow the
/// first. So the number of a state is the series of that state alone.
#[derive(Clone, Copy)]
pub(super) struct Series(pub u32);

impl Series {
    const FIRST_BITS: u32 = Nfa::MOST_STATES.ilog2();
    const DISTANCE_BITS: u32 = 3;
    const MORE_SHIFT: u32 = Self::FIRST_BITS + Self::DISTANCE_BITS;

    #[inline(always)]
    fn parts(self) -> (u32, u32, u32) {
        let distance = (self.0 >> Self::FIRST_BITS) % (1 << Self::DISTANCE_BITS) + 1;
        (self.0 % (1 << Self::FIRST_BITS), distance, self.0 >> Self::MORE_SHIFT)
    }

    /// The series that also has `state` at its end, if there is one.
    #[inline(always)]
    pub fn with(self, state: u32) -> Option<Self> {
        let (first, distance, more) = self.parts();
        let word = if more == 0 {
            let gap = state.checked_sub(first + 1).filter(|gap| gap >> Self::DISTANCE_BITS == 0)?;
            first | gap << Self::FIRST_BITS
        } else {
            (state == first + (more + 1) * distance).then_some(self.0)?
        };
        word.checked_add(1 << Self::MORE_SHIFT).map(Self)
    }

    #[inline(always)]
    pub fn states(self) -> impl DoubleEndedIterator<Item = u32> {
        let (first, distance, more) = self.parts();
        (0..more + 1).map(move |index| first + index * distance)
    }
}

#[cfg(test)]
mod tests {
    use super::{Nfa, Series};
    use alloc::vec::Vec;

    #[test]
    fn series_give_back_their_states_in_order() {
        let last = Nfa::MOST_STATES as u32 - 1;
        let evenly = |distance| (100..20_000).step_by(distance);
        let states = Vec::from_iter(
            [5, 4, 3, last - 1, last, 0]
                .into_iter()
                .chain([1, 2, 8, 9].into_iter().flat_map(evenly)),
        );
        let mut series = Vec::<Series>::new();
        for &state in &states {
            match series.last().and_then(|last| last.with(state)) {
                Some(longer) => *series.last_mut().unwrap() = longer,
                None => series.push(Series(state)),
            }
        }
        assert_eq!(Vec::from_iter(series.iter().flat_map(|series| series.states())), states);
        assert!(series.len() < evenly(9).count() + 30);
    }
}
