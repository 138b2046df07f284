//! Budgets that bring on each hand-over.

use automatch_core::engine::Budget;
use fastrand::Rng;

/// A budget that runs out at a random point of a short input.
pub fn tiny(random: &mut Rng) -> Budget {
    Budget {
        fuel_per_byte: random.isize(0..3),
        fuel_to_start: random.isize(0..100),
        recursion_levels: random.usize(1..4),
        lead: random.usize(..20),
        dfa_passes: random.usize(..2),
        dfa_bytes_to_start: random.usize(..100),
        shortest_for_lazy: 0,
        lazy_words: random.usize(20..200),
        lazy_rest: random.usize(..50),
    }
}
