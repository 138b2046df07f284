//! A count of the engine's work, by which tests hold it to linear time without a clock.
//!
//! The count is taken in the kernels and the inner loops, apart from direct code's own fuel, so a step
//! that forgets to pay still shows. Without the feature `meter`, which only tests enable, all of this
//! compiles to nothing.

/// A kind of work. Each is counted in steps that take constant time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// Positions that a prefilter has judged.
    Prefilter,
    /// Steps of direct code, and vectors or single bytes that its kernels have tested.
    Direct,
    /// Transitions of a DFA, and NFA states visited to build them.
    Dfa,
    /// Instructions of the machine, and characters of its runs.
    Machine,
}

/// A point at which one tier leaves the answer to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// Direct code has wanted another turn, and had no fuel for it.
    OutOfFuel,
    /// The one way that direct code tried through an ambiguous loop has failed, or there is no direct code.
    FailedSpeculation,
    /// Direct code has recursed as deep as it may.
    DeepRecursion,
    /// A DFA is asked whether a whole input matches.
    DfaJudgesWhole,
    /// The machine makes an attempt.
    MachineTakesOver,
    /// A search has wasted too much on attempts, and turns to its DFAs.
    DfasTakeOver,
    /// The DFAs have read the input as often as they may.
    DfasRetire,
    /// A DFA has met a byte that it was not built for.
    DfaGivesUp,
    /// A lazy DFA has dropped its states to make room.
    StatesDropped,
    /// A DFA has found no match under way, and the search turns to its prefilter again.
    DfasHandBack,
    /// A finder has raised too many false alarms, and skims for other bytes.
    FinderRetunes,
}

/// Counts `amount` of `work`.
#[inline(always)]
pub(crate) fn work(_work: Work, _amount: usize) {
    #[cfg(feature = "meter")]
    reading::update(|reading| reading.work[_work as usize] += _amount);
}

/// Notes that `event` has happened.
#[inline(always)]
pub(crate) fn event(_event: Event) {
    #[cfg(feature = "meter")]
    reading::update(|reading| reading.events |= 1 << _event as u32);
}

#[cfg(feature = "meter")]
pub use reading::{Reading, measure};

#[cfg(feature = "meter")]
mod reading {
    use super::{Event, Work};
    use core::cell::RefCell;

    /// What has been counted.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Reading {
        pub(super) work: [usize; 4],
        pub(super) events: u32,
    }

    impl Reading {
        /// How much of `work` was done.
        pub fn work(&self, work: Work) -> usize {
            self.work[work as usize]
        }

        /// Whether `event` happened.
        pub fn saw(&self, event: Event) -> bool {
            self.events >> event as u32 & 1 != 0
        }
    }

    std::thread_local! {
        static READING: RefCell<Reading> = const { RefCell::new(Reading { work: [0; 4], events: 0 }) };
    }

    pub(super) fn update(change: impl FnOnce(&mut Reading)) {
        READING.with_borrow_mut(change);
    }

    /// Runs `test`, and gives what was counted on this thread meanwhile.
    pub fn measure<R>(test: impl FnOnce() -> R) -> (R, Reading) {
        READING.take();
        (test(), READING.take())
    }
}
