//! "Did you mean": finding the name that was meant, for the messages of every language.

use alloc::string::String;
use core::fmt;

/// Comparing two names takes time in the product of their lengths, and they may come from a hostile
/// file. No one mistypes a name of more bytes than this.
const LONGEST: usize = 128;

/// How many slips of the hand lie between two names. A slip adds, drops or replaces a character, or
/// swaps two neighbours. Overlong names count as endlessly far apart.
pub fn slips(one: &str, other: &str) -> usize {
    if one.len().max(other.len()) > LONGEST { usize::MAX } else { strsim::osa_distance(one, other) }
}

/// The known name that the unknown `name` most likely stands for: one within a slip for every three
/// characters, or one that holds it or is part of it. Case, underscores and dots do not count, since
/// people bring their habits with those from other languages.
pub fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let plain = |name: &str| -> String { name.to_lowercase().replace(['_', '.'], "") };
    let name = plain(name);
    let rated = known.into_iter().filter_map(|known| {
        let other = plain(known);
        let slips = slips(&name, &other);
        let is_close = slips <= name.chars().count().div_ceil(3);
        // One or two characters are part of too many names to mean anything.
        let is_part =
            name.len().min(other.len()) >= 3 && (other.contains(&name) || name.contains(&other));
        (is_close || is_part).then_some((slips, known))
    });
    rated.min().map(|(_, known)| known)
}

/// The advice to write this name instead.
pub struct DidYouMean<'n>(pub &'n str);

impl fmt::Display for DidYouMean<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "did you mean `{}`?", self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_name_is_found_and_a_far_one_is_not() {
        let known = ["digit", "hexDigit", "letter", "toUpperCase"];
        let meant = ["digt", "hex_digit", "lettre", "upper", "di", "number"];
        assert_eq!(
            meant.map(|name| nearest(name, known)),
            [Some("digit"), Some("hexDigit"), Some("letter"), Some("toUpperCase"), None, None]
        );
    }

    #[test]
    fn overlong_names_are_not_compared() {
        let long = "a".repeat(LONGEST);
        assert_eq!(slips(&long, &long[1..]), 1);
        assert_eq!(slips(&(long.clone() + "a"), &long), usize::MAX);
    }
}
