//! How much work each tier may do before it hands over.
//!
//! Every allowance is proportional to the input, and that alone is what linear time needs. The factors
//! only decide speed, so tests can shrink them to reach each hand-over on short inputs.

/// Rough times in the unit of fuel, which is what a vector scan takes for one byte.
#[cfg(feature = "native")]
pub(super) mod cost {
    /// Setting a scan going, and taking its result.
    pub const SCAN: isize = 32;
    /// Decoding a character and looking it up, for each of its bytes but the first.
    pub const DECODING: isize = 20;
    /// Going round a loop or back to a choice. It covers the steps of fixed width up to the next turn, which
    /// pay nothing themselves.
    pub const TURN: isize = 32;
    /// An attempt that fails at once, which mostly goes on a mispredicted branch.
    pub const FAILED_ATTEMPT: usize = 104;
    /// The same after a scan back from a place inside the pattern, which mostly opens few positions.
    pub const FAILED_INNER_ATTEMPT: usize = 200;
    /// What the DFAs take for each match besides their steps: two starts, and a mispredicted end of each run.
    pub const DFA_MATCH: usize = 288;
    /// A DFA's step over one byte.
    pub const DFA_BYTE: usize = 24;
}

/// The allowances of one call.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Direct code's fuel for each byte of input.
    pub fuel_per_byte: isize,
    /// Its fuel for an input of any length.
    pub fuel_to_start: isize,
    /// How deep direct code may recurse.
    pub recursion_levels: usize,
    /// How many bytes a DFA could have got ahead of a search's attempts before it takes over.
    pub lead: usize,
    /// How many times the DFAs may read the input again. They can read far beyond each match, which would
    /// make an iteration quadratic.
    pub dfa_passes: usize,
    /// How many bytes they may read again in an input of any length.
    pub dfa_bytes_to_start: usize,
    /// The shortest input for which a call builds a lazy DFA.
    pub shortest_for_lazy: usize,
    /// How many words of 32 bits a lazy DFA keeps before it drops all its states.
    pub lazy_words: usize,
    /// For how many bytes a lazy DFA refuses to run, after its states have not paid for their building.
    pub lazy_rest: usize,
}

impl Budget {
    /// The budget of every program.
    pub const STANDARD: Self = Self {
        // The machine takes about as long for a byte as a vector scan does for this many.
        fuel_per_byte: 256,
        // Enough for a short line to backtrack freely, at about the cost of setting up the machine.
        fuel_to_start: 16_384,
        // Deeper than real documents nest, and within 32 KiB of stack for everyday blocks.
        recursion_levels: 256,
        // A dozen failures in a row happen by chance, and cost about what starting a DFA does.
        lead: 64,
        // The machine is at least so many times slower.
        dfa_passes: 16,
        dfa_bytes_to_start: 1 << 14,
        // Building a state costs as much as hundreds of steps, so without a cache it needs a long input.
        shortest_for_lazy: if cfg!(feature = "std") { 0 } else { 1024 },
        // Eight megabytes, which only a large set of rules with gaps in them comes to need.
        lazy_words: 1 << 21,
        // Long enough that trying again now and then costs a few percent.
        lazy_rest: 1 << 26,
    };

    /// Direct code's fuel for `bytes`.
    #[cfg(feature = "native")]
    #[inline(always)]
    pub(super) fn fuel(self, bytes: &[u8]) -> isize {
        // No input is long enough for this to matter on 64 bits. On 32, it leaves room below zero.
        let len = bytes.len().min((isize::MAX / 2 / Self::STANDARD.fuel_per_byte) as usize);
        len as isize * self.fuel_per_byte + self.fuel_to_start
    }

    /// How many bytes the DFAs may read again in `bytes`.
    #[inline(always)]
    pub(super) fn dfa_allowance(self, bytes: &[u8]) -> usize {
        bytes.len().saturating_mul(self.dfa_passes).saturating_add(self.dfa_bytes_to_start)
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
