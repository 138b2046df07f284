//! What `\N{…}` stands for.

use alloc::{
    string::{String, ToString},
    vec,
    vec::Vec,
};
use std::{collections::HashMap, sync::LazyLock};
use unicode_charname::CharName;

/// The numbers of each alias and named sequence, which unicode-charname lacks.
static ALIASES: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("names.txt").lines().filter(|line| !line.starts_with('#'));
    let rows = lines.filter_map(|line| line.split_once(';'));
    rows.flat_map(|(numbers, names)| names.split(';').map(move |name| (name, numbers))).collect()
});

/// The characters of `U+2014`, of a sequence such as `U+65.301`, or of a name in any case.
pub fn characters(name: &str) -> Option<Vec<char>> {
    let name = name.trim().to_ascii_uppercase();
    if let Some(numbers) = name.strip_prefix("U+").or_else(|| ALIASES.get(&*name).copied()) {
        return numbers.split('.').map(numbered).collect();
    }
    // The names of ideographs end with their numbers.
    let ideograph =
        || numbered(name.rsplit('-').next()?).filter(|&c| name_of(c).as_ref() == Some(&name));
    let listed = || TABLES.iter().find_map(|table| table.get(&name).copied());
    Some(vec![ideograph().or_else(listed)?])
}

fn numbered(digits: &str) -> Option<char> {
    let number = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    char::from_u32(number)
}

fn name_of(c: char) -> Option<String> {
    c.property_name().map(|name| name.to_string())
}

/// unicode-charname goes from a character to its name only. The way back is built in two parts, so
/// that the usual names need not wait for the rest. The gaps have ideographs or nothing.
static TABLES: [LazyLock<HashMap<String, char>>; 2] = [
    LazyLock::new(|| table('\0'..'\u{3400}')),
    LazyLock::new(|| {
        let blocks = ['\u{4DC0}'..'\u{4E00}', '\u{A000}'..'\u{20000}', '\u{E0000}'..'\u{E1000}'];
        table(blocks.into_iter().flatten())
    }),
];

fn table(characters: impl Iterator<Item = char>) -> HashMap<String, char> {
    characters.filter_map(|c| Some((name_of(c)?, c))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_from_every_block_lead_back_to_their_characters() {
        let sample = ('\0'..=char::MAX).step_by(13).filter_map(|c| Some((name_of(c)?, c)));
        assert!(sample.clone().count() > 10_000);
        sample.for_each(|(name, c)| assert_eq!(characters(&name), Some(vec![c]), "{name}"));
    }
}
