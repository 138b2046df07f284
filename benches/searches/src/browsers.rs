//! ua-parser's browser regexes. Most lines are short and do not match, so the cost of starting a
//! search weighs most.

use crate::{case::Case, options::Options, work::Work};
use anyhow::Result;

/// Each regex, with captures, on each user agent. A name holds the regex's line number.
pub fn cases(options: &Options) -> Result<Vec<Case>> {
    let agents = options.read("patterns/user-agents.txt")?.into_bytes().into();
    let regexes = options.read("patterns/browsers.regex")?;
    let cases = regexes.lines().zip(1..).map(|(regex, number)| Case {
        work: Work::FirstCaptures,
        by_line: true,
        ..Case::new(format!("browsers/{number:03}"), "browser regexes", regex.to_owned(), &agents)
    });
    Ok(cases.filter(|case| options.selects(&case.name)).collect())
}
