//! The names of the warnings, by which `#[allow(…)]` in a pattern switches them off.

/// Spellings of regex that mean something else here.
pub(super) const REGEX_HABITS: &str = "regex_habits";
/// Spellings that look like look-ahead, and are not.
pub(super) const LOOKAHEAD_HABITS: &str = "lookahead_habits";
/// What looks like a declaration of a name that is built in or imported, and is two steps.
pub(super) const TAKEN_NAME: &str = "taken_name";
/// A name that touches the string before it, which only a file or the command can read.
pub(super) const MISSING_SPACE: &str = "missing_space";
/// Hexadecimal digits that are converted as decimal ones.
pub(super) const DECIMAL_CONVERSION: &str = "decimal_conversion";
/// A conversion around a recursive call.
pub(super) const NESTED_CONVERSION: &str = "nested_conversion";
/// An arm of an enum that is never taken.
pub(super) const UNREACHABLE_ARM: &str = "unreachable_arm";

/// Those about how a source is spelled. A module can switch them off for itself.
pub(super) const OF_SPELLING: [&str; 4] =
    [REGEX_HABITS, LOOKAHEAD_HABITS, TAKEN_NAME, MISSING_SPACE];

/// All of them.
pub const ALL: [&str; 7] = [
    REGEX_HABITS,
    LOOKAHEAD_HABITS,
    TAKEN_NAME,
    MISSING_SPACE,
    DECIMAL_CONVERSION,
    NESTED_CONVERSION,
    UNREACHABLE_ARM,
];
