//! Plausible everyday searches, made from a seed and from the words of the text that they search.

mod kinds;
mod log;
mod parts;
mod texts;

use crate::{case::Case, options::Options, work::Work};
use anyhow::Result;
use fastrand::Rng;
use kinds::KINDS;
use parts::Parts;

/// The selected searches. A name holds a search's number, its kind and its text.
///
/// The kinds take turns, so that each seed has all of them. A search depends only on the seed and
/// its number, so a larger count adds to the same searches.
pub fn cases(options: &Options) -> Result<Vec<Case>> {
    let texts = texts::all(options)?;
    let mut seeds = Rng::with_seed(options.seed);
    let mut cases = Vec::new();
    for (number, (kind, make)) in (0..options.count).zip(KINDS.iter().cycle()) {
        let mut rng = seeds.fork();
        let text = &texts[rng.usize(..texts.len())];
        let mut parts = Parts { rng, text };
        let mut regex = make(&mut parts);
        if parts.one_in(7) && !regex.starts_with("(?i") {
            regex.insert_str(0, "(?i)");
        }
        let has_groups = regex::Regex::new(&regex).is_ok_and(|regex| regex.captures_len() > 1);
        let by_line = parts.one_in(if kinds::suits_lines(kind) { 2 } else { 6 });
        let work = match (has_groups, by_line) {
            (true, true) => Work::FirstCaptures,
            (true, false) => Work::Captures,
            (false, true) => Work::Presence,
            (false, false) => Work::Spans,
        };
        let name = format!("random/{number:03}/{kind}/{}", text.name);
        if options.selects(&name) {
            let case = Case::new(name, "random searches", regex, &text.bytes);
            cases.push(Case { work, by_line, ..case });
        }
    }
    Ok(cases)
}
