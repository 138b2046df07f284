//! The limits on documents and patterns. `docs/limits.md` lists them.

pub use crate::Limit;

/// Folding the case can triple a text, and offsets in that must still fit 32 bits.
pub const TEXT: Limit = Limit { most: 1 << 30, what: "bytes in a document" };
pub const PATTERN: Limit = Limit { most: 10_000, what: "bytes in a pattern" };
pub const NESTING: Limit = Limit { most: 64, what: "levels of nesting in a pattern" };
pub const GROUPS: Limit = Limit { most: 64, what: "capture groups in a pattern" };
pub const AUTOMATON: Limit = Limit { most: 2 << 20, what: "bytes in a pattern's automaton" };
/// Each match may cost a pass over the rest of the head.
pub const MATCHES: Limit = Limit { most: 1_000, what: "matches in one head" };
/// A possessive quantifier may scan the same text again from each position.
pub const STEPS: Limit = Limit { most: 1_000, what: "steps of a possessive pattern for each byte" };
/// The steps alone would let a long pattern fill the memory from one long head.
pub const MEMO: Limit =
    Limit { most: 1_000_000, what: "alternatives of a possessive pattern in one head" };
/// Jointers can double a simulacrum at each level.
pub const JOINED: Limit = Limit { most: 1_000_000, what: "fracta reached through jointers" };
pub const JOINED_DEPTH: Limit = Limit { most: 256, what: "levels of joined fracta" };
