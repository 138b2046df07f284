//! A list of regexes as an enum.

use super::groups;

/// The enum `name` with an arm for each of `regexes`, and a field for each group.
pub fn source(name: &str, regexes: &[&str]) -> String {
    let named = regexes.iter().map(|regex| groups::named(regex));
    let arms = named.map(|(regex, count)| (format!("regex({regex:?})"), count));
    super::enumeration(name, &Vec::from_iter(arms), "")
}
