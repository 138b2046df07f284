//! The limits on patterns. `docs/limits.md` lists them.

use automatch_runtime::engine::Program;

pub use automatch_runtime::Limit;

/// Brackets within brackets, and names that stand for other names.
pub const NESTING: Limit = Limit { most: 128, what: "levels of nesting" };
/// The same in a regex of `compat`, where each group, repetition, sequence and choice is a level. It is the regex crate's.
pub const REGEX_NESTING: Limit = Limit { most: 250, what: "levels of nesting in a regex" };
/// Methods on one atom.
pub const METHODS: Limit = Limit { most: 128, what: "methods on one atom" };
/// A count in a repetition.
pub const COUNT: Limit = Limit { most: Program::MOST_COUNT, what: "repetitions in one count" };
/// The different counts of a `map` that are not evenly spaced.
pub const UNEVEN_COUNTS: Limit = Limit { most: 100, what: "unevenly spaced counts from one `map`" };
/// Steps, once each name has been replaced by what it stands for.
pub const STEPS: Limit = Limit { most: 100_000, what: "steps, with named blocks written out" };
/// The fewest literals that make a choice a list of words. Such a list is one table, so its words count
/// toward [`LISTED`], and not as steps or instructions.
pub(crate) const LONG_LIST: usize = 256;
/// The bytes in lists of words, once each name has been replaced by what it stands for.
pub const LISTED: Limit = Limit { most: 4_000_000, what: "bytes in long lists of words" };
/// Instructions of the machine, once counted blocks have been written out.
pub const INSTRUCTIONS: Limit = Limit {
    most: Program::MOST_INSTRUCTIONS,
    what: "instructions, with counted blocks written out",
};
/// Recursive blocks, counted anew for each call from outside them.
pub const RULES: Limit = Limit { most: 256, what: "recursive blocks" };
/// What a lookbehind may match.
pub const LOOKBEHIND: Limit = Limit { most: 255, what: "characters in a look-behind" };
/// The arms of an enum.
pub const ARMS: Limit = Limit { most: 10_000, what: "arms in one enum" };
/// The steps of all of them. [`STEPS`] holds for each.
pub const ENUM_STEPS: Limit =
    Limit { most: 1_000_000, what: "steps in all arms, with named blocks written out" };
/// Modules that one pattern draws on.
pub const MODULES: Limit = Limit { most: 48, what: "modules" };
/// The elements, attributes, texts and variables of an HML pattern.
pub const HML_PARTS: Limit = Limit { most: 1000, what: "parts in one HML pattern" };
/// Each is a level of generic functions, of which rustc allows 128.
pub const HML_CHOICES: Limit =
    Limit { most: 100, what: "runs, repetitions, options and conditions in one HML pattern" };
/// The size of a run-time pattern, unless the program sets another.
#[cfg(feature = "dynamic")]
pub const RUN_TIME_SOURCE: Limit = Limit { most: 256 << 10, what: "bytes in a run-time pattern" };
/// The size of a module file.
pub const FILE_SIZE: Limit = Limit { most: 4 << 20, what: "bytes in a pattern file" };
