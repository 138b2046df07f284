//! How a Rust type may spell a name. Hooman ignores case, and has no `-` in a name.

use crate::hooman::{Variable, prelude::*};

/// Each guess is tried, so acronyms and the start of a second word are guessed only in a name of
/// this length, and among as many siblings as a struct may have fields.
const LONGEST_SPLIT: usize = 24;
const MOST_SPLIT: usize = 200;

/// The spelling of `name` among `names`, or else `name`.
pub(super) fn known<'n>(name: &'n str, names: &[&'n str]) -> &'n str {
    if names.contains(&name) {
        return name;
    }
    let plain = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
    let is_alike = |other: &&&str| other.bytes().map(plain).eq(name.bytes().map(plain));
    let has_humps = |other: &&&str| {
        let joined = name.bytes().filter(|&byte| byte != b'_');
        other.bytes().any(|byte| byte.is_ascii_uppercase())
            && other.bytes().map(plain).eq(joined.map(plain))
    };
    names.iter().find(is_alike).or_else(|| names.iter().find(has_humps)).unwrap_or(&name)
}

/// Whether `child` may go by `spelling`. It may not if a sibling has that very name, as `maxsize`
/// has for `maxSize`.
pub(super) fn is_free(spelling: &str, child: Variable<'_>, parent: Variable<'_>) -> bool {
    spelling.len() == child.name().len() || parent.child(spelling).is_none()
}

/// What a field for `child` might be called other than by its name, for when serde does not say:
/// the name as it was written, in each convention of `rename_all`, and with one word as an acronym.
pub(super) fn guesses(child: Variable<'_>, parent: Variable<'_>) -> Vec<String> {
    let name = child.name();
    let (kebab, pascal) = (name.replace('_', "-"), String::from_iter(name.split('_').map(capital)));
    let (screaming, screaming_kebab) = (name.to_ascii_uppercase(), kebab.to_ascii_uppercase());
    let mut all = vec![child.written_name().to_owned(), kebab, screaming, screaming_kebab];
    let mut add_humped = |pascal: String| {
        let mut camel = pascal.clone();
        camel[..pascal.len().min(1)].make_ascii_lowercase();
        all.extend([camel, pascal]);
    };
    add_humped(pascal);
    if name.len() <= LONGEST_SPLIT && parent.children().len() <= MOST_SPLIT {
        if name.contains('_') {
            for acronym in 0..name.split('_').count() {
                let words = name.split('_').enumerate().map(|(index, word)| {
                    if index == acronym { word.to_ascii_uppercase() } else { capital(word) }
                });
                add_humped(words.collect());
            }
        } else {
            for at in (1..name.len()).filter(|&at| name.as_bytes()[at].is_ascii_alphabetic()) {
                add_humped(capital(&name[..at]) + &capital(&name[at..]));
            }
        }
    }
    all.sort_unstable();
    all.dedup();
    all.retain(|guess| guess != name && is_free(guess, child, parent));
    all
}

fn capital(word: &str) -> String {
    let mut capital = word.to_owned();
    capital[..word.len().min(1)].make_ascii_uppercase();
    capital
}
