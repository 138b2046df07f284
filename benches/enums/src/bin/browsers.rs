//! The first of ua-parser's browser regexes that applies to each user agent, with its captures. The time is for
//! one line.

use anyhow::{Result, ensure};
use automatch_enum_bench::{Fields, compare, corpus, made_up::groups, race};
use std::hint::black_box;

include!(concat!(env!("OUT_DIR"), "/browsers.rs"));

fn main() -> Result<()> {
    let agents = corpus("patterns/user-agents.txt")?;
    ensure!(REGEXES.len() > 1, "AUTOMATCH_CORPUS must be set for the build too");
    let lines = Vec::from_iter(agents.lines());
    let regexes = Vec::from_iter(REGEXES.iter().map(|regex| groups::named(regex).0));
    let filtered = regex_filtered::Builder::new().push_all(&regexes)?.build()?;
    let first = |line| {
        let (arm, regex) = filtered.matching(line).next()?;
        Some((arm, regex.captures(line)?))
    };

    let theirs = lines.iter().map(|line| {
        let (arm, groups) = first(line)?;
        Some((arm, groups.iter().skip(1).map(|group| Some(group?.as_str())).collect()))
    });
    let ours = lines.iter().map(|line| Some(Browser::find_each(line).next()?.value.outcome()));
    compare("regex-filtered", ours, theirs)?;
    race(
        &format!("the first of {} rules", REGEXES.len()),
        lines.len(),
        &mut || lines.iter().for_each(|line| _ = black_box(&Browser::find_each(line).next())),
        &mut [("regex-filtered", &mut || {
            lines.iter().for_each(|line| _ = black_box(&first(line)))
        })],
    );
    Ok(())
}
