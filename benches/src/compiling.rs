//! How long a run-time pattern takes to compile, beside regex.

use crate::{jobs::Job, report::geometric_mean, timing};
use anyhow::Result;
use automatch::dynamic::Pattern;
use std::{collections::BTreeSet, hint::black_box, time::Duration};

/// Patterns as people write them, each with a regex that means about the same.
const WRITTEN: [(&str, &str); 6] = [
    (r#""connection reset""#, "connection reset"),
    (r#""user=" word(1..):user;"#, r"user=(?<user>\w+)"),
    (
        r#"digit(4):year as u16; "-" digit(2):month as u8; "-" digit(2):day as u8;"#,
        "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})",
    ),
    (
        r#"{ "error" | "warning" | "fatal" }.ignoreCase():level; ": " anyButNewline(..):message;"#,
        "(?<level>(?i:error|warning|fatal)): (?<message>.*)",
    ),
    (
        r#"use ipv4 from std  "from " ipv4:address; " port " digit(1..5):port as u16;"#,
        r"from (?<address>(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])) port (?<port>[0-9]{1,5})",
    ),
    (
        r#"token:client; " " token " " token " [" !"]"(1..):time; "] \"" 'A'..'Z'(1..):method; " " token:target;  token { !" "(1..) }"#,
        r#"(?<client>[^ ]+) [^ ]+ [^ ]+ \[(?<time>[^\]]+)\] "(?<method>[A-Z]+) (?<target>[^ ]+)"#,
    ),
];

/// Prints a row for each regex of the `jobs`, and for some patterns in strmatch's own syntax.
pub fn report(jobs: &[Job]) -> Result<()> {
    println!("| Pattern | Compiling at run time | regex | × its time |\n|---|--:|--:|--:|");
    let (mut seen, mut ratios) = (BTreeSet::new(), Vec::new());
    for job in jobs.iter().filter(|job| seen.insert(job.regex.text())) {
        let regex = job.regex.text();
        ratios.push(row(job.name, || Ok(Pattern::from_regex(regex)?), regex)?);
    }
    for (source, regex) in WRITTEN {
        let name = format!("`{}…`", String::from_iter(source.chars().take(24)).replace('|', "\\|"));
        ratios.push(row(&name, || Ok(Pattern::new(source)?), regex)?);
    }
    let slow = ratios.iter().filter(|&&ratio| ratio > 3.0).count();
    let (count, mean) = (ratios.len(), geometric_mean(&ratios));
    println!(
        "\nGeometric mean over {count} patterns: {mean:.2}× regex's time. {slow} take over 3×.\n"
    );
    Ok(())
}

fn row(name: &str, compile: impl Fn() -> Result<Pattern>, regex: &str) -> Result<f64> {
    compile()?;
    regex::Regex::new(regex)?;
    let runs: &mut [&mut dyn FnMut()] = &mut [&mut || drop(black_box(compile())), &mut || {
        drop(black_box(regex::Regex::new(regex)))
    }];
    let times = timing::medians(runs, Duration::from_millis(2));
    let (ours, theirs) = (times[0] * 1e6, times[1] * 1e6);
    println!("| {name} | {ours:.0} µs | {theirs:.0} µs | {:.2} |", ours / theirs);
    Ok(ours / theirs)
}
