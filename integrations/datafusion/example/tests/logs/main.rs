//! The example, as a user runs it.

mod cluster;
mod files;
mod on_ballista;

use access_log::Access;
use std::{
    collections::BTreeMap,
    fs,
    path::Path,
    process::{Command, Output},
};

fn logs(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_logs"));
    command.args(arguments);
    command
}

/// The cells of the table that a successful run has printed, without its heading.
fn table(output: Output) -> Vec<Vec<String>> {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    let rows = printed.lines().filter_map(|line| line.strip_prefix('|')?.strip_suffix('|'));
    rows.skip(1).map(|row| row.split('|').map(|cell| cell.trim().to_owned()).collect()).collect()
}

/// The example's summary of the files in `folder`, by a plain loop.
fn plain_summary(folder: &Path) -> Vec<Vec<String>> {
    let mut groups = BTreeMap::<u16, (u64, Option<u64>)>::new();
    let mut unmatched = 0;
    for file in fs::read_dir(folder).unwrap() {
        for line in fs::read_to_string(file.unwrap().path()).unwrap().lines() {
            let Some(Access { status, size, .. }) = Access::full_match(line) else {
                unmatched += 1;
                continue;
            };
            let (requests, bytes) = groups.entry(status).or_default();
            *requests += 1;
            *bytes = bytes.iter().copied().chain(size).reduce(|sum, size| sum + size);
        }
    }
    assert!(groups.len() > 3 && unmatched > 0, "the logs are too plain to test anything");
    let rows = groups.iter().map(|(status, (requests, bytes))| {
        let bytes = bytes.map(|sum| sum.to_string()).unwrap_or_default();
        vec![status.to_string(), requests.to_string(), bytes, "0".to_owned()]
    });
    rows.chain([vec![String::new(), unmatched.to_string(), String::new(), unmatched.to_string()]])
        .collect()
}
