//! The limits on documents. `docs/limits.md` lists them.

use core::time::Duration;

pub use crate::Limit;

/// Branches within branches.
pub const NESTING: Limit = Limit { most: 256, what: "levels of nesting" };
/// A variable's name, or a tag.
pub const NAME: Limit = Limit { most: 1024, what: "bytes in a name or a tag" };
/// All text that goes into a document. It keeps offsets within 32 bits.
pub const SIZE: Limit =
    Limit { most: 256 << 20, what: "bytes in a document, with its inclusions and defaults" };
/// Variables, with those that defaults add.
pub const VARIABLES: Limit = Limit { most: 10_000_000, what: "variables" };
/// Files that include files.
pub const INCLUSION_DEPTH: Limit = Limit { most: 64, what: "inclusions within inclusions" };
/// The `<--` lines that are read.
pub const INCLUSIONS: Limit = Limit { most: 50_000, what: "inclusions in one document" };
/// What makes a document larger than its files.
pub const REPEATED: Limit =
    Limit { most: 8 << 20, what: "bytes that repeated inclusions add to a document" };
/// Groups, choices and repetitions within each other.
pub const REGEX_NESTING: Limit = Limit { most: 128, what: "levels of nesting in a regex" };
/// One regular expression as written. Parsing takes memory before the compiler can count it.
pub const REGEX_LENGTH: Limit = Limit { most: 1 << 16, what: "bytes in a regex" };
/// The memory of all regular expressions together.
pub const REGEX_SIZE: Limit = Limit { most: 32 << 20, what: "bytes of compiled regexes" };
/// The work of rules, which many rules on many variables would make quadratic. A test counts its
/// value and [`TEST_COST`], and a document counts as at least [`LEAST_SIZE`].
pub const RULE_PASSES: Limit = Limit { most: 1000, what: "passes of the rules over a document" };
/// What running a condition counts as, in bytes.
pub const TEST_COST: usize = 16;
/// What a short document counts as, in bytes.
pub const LEAST_SIZE: usize = 100_000;
/// Faults in one error.
pub const FAULTS: Limit = Limit { most: 1000, what: "errors, so the rest was not checked" };
/// Warnings of one kind. Further ones are left out.
pub const WARNINGS: usize = 100;
/// Entries that are handed to serde in search of the fields of one value that it buffers.
pub const SPELLING_WORK: usize = 1_000_000;

/// Bytes of spare stack for each byte of JavaScript's memory. The hungriest recursion known, through
/// iterator helpers in an unoptimised build, takes under half of this.
pub const STACK_PER_BYTE: usize = 8;
/// The most spare stack, which a limit of 128 MiB reaches.
pub const SPARE_STACK: usize = 1 << 30;

/// How long JavaScript may run, unless the loader says otherwise.
pub const SCRIPT_TIME: Duration = Duration::from_secs(2);
/// The time that each finished formula earns back, so that long documents need no setting.
pub const SCRIPT_ALLOWANCE: Duration = Duration::from_micros(250);
/// JavaScript's heap beside the document, unless the loader says otherwise.
pub const SCRIPT_MEMORY: usize = 32 << 20;
/// JavaScript's stack.
pub const SCRIPT_STACK: usize = 8 << 20;
