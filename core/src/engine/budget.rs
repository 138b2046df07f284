//! How much work each tier may do before it hands over.
//!
//! Every allowance is proportional to the input, and that alone is what linear time needs. The factors
//! only decide speed, so tests can shrink them to reach each hand-over on short inputs.

/// The allowances of one call.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Direct code's fuel for each byte of input, in bytes scanned.
    pub fuel_per_byte: isize,
    /// Its fuel for an input of any length.
    pub fuel_to_start: isize,
    /// How deep direct code may recurse.
    pub recursion_levels: usize,
    /// What a search may waste on failed attempts, beyond a DFA's cost, before the DFA takes over.
    pub waste_to_start: usize,
    /// How many times the DFAs may read the input. They can read far beyond each match, which would make
    /// an iteration quadratic.
    pub dfa_passes: usize,
    /// The shortest input for which a search builds a lazy DFA.
    pub shortest_for_lazy: usize,
    /// How many states a lazy DFA keeps before it drops them all.
    pub lazy_states: usize,
}

impl Budget {
    /// The budget of every program.
    pub const STANDARD: Self = Self {
        // The machine takes about as long for a byte as a vector scan does for 64.
        fuel_per_byte: 64,
        // Enough for a short line to backtrack freely, at about the cost of setting up the machine.
        fuel_to_start: 4096,
        // Deeper than real documents nest, and within 32 KiB of stack for everyday blocks.
        recursion_levels: 256,
        // A few failures at the start of a text say nothing about the rest.
        waste_to_start: 256,
        dfa_passes: 8,
        // Building a state costs as much as hundreds of steps.
        shortest_for_lazy: 1024,
        lazy_states: 2048,
    };

    /// Direct code's fuel for `bytes`.
    #[cfg(feature = "native")]
    #[inline(always)]
    pub(super) fn fuel(self, bytes: &[u8]) -> isize {
        // No input is long enough for this to matter on 64 bits. On 32, it leaves room below zero.
        let len = bytes.len().min((isize::MAX / 2 / Self::STANDARD.fuel_per_byte) as usize);
        len as isize * self.fuel_per_byte + self.fuel_to_start
    }

    /// Runs `test` with this budget for every match on this thread.
    #[cfg(feature = "meter")]
    pub fn apply<R>(self, test: impl FnOnce() -> R) -> R {
        let outer = CURRENT.replace(self);
        let result = test();
        CURRENT.set(outer);
        result
    }
}

#[cfg(feature = "meter")]
std::thread_local! {
    static CURRENT: core::cell::Cell<Budget> = const { core::cell::Cell::new(Budget::STANDARD) };
}

/// The budget in force. Outside tests it is a constant.
#[inline(always)]
pub(super) fn current() -> Budget {
    #[cfg(feature = "meter")]
    return CURRENT.get();
    #[cfg(not(feature = "meter"))]
    Budget::STANDARD
}
