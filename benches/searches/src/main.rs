//! `cargo run --release -p automatch-searches -- SUITE CORPUS`: builds the selected searches, and
//! runs the program that measures them.

use anyhow::{Context, Result};
use automatch_searches::{
    case::Case,
    options::{self, Options, Peer},
};
use clap::Parser;
use std::{
    collections::BTreeSet,
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
    process::{Command, ExitCode},
};

fn main() -> Result<ExitCode> {
    let options = Options::parse();
    let cases = options.cases()?;
    if options.list {
        cases
            .iter()
            .for_each(|case| println!("{}\t{}", case.name, case.pattern().replace('\n', r"\n")));
        return Ok(ExitCode::SUCCESS);
    }

    let sources: BTreeSet<_> = cases.iter().map(Case::source).collect();
    let mut hasher = DefaultHasher::new();
    sources.hash(&mut hasher);
    let list = options::work_folder()?.join(format!("{:016x}.searches", hasher.finish()));
    fs::write(&list, Vec::from_iter(sources).join("\n"))?;

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--manifest-path"]);
    cargo.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("compiled/Cargo.toml"));
    // A check of a few searches is done soonest without optimisation, but timing always needs it.
    if !(options.check && cfg!(debug_assertions)) {
        cargo.arg("--release");
    }
    if cfg!(feature = "hyperscan") || options.peers.contains(&Peer::Hyperscan) {
        cargo.args(["--features", "hyperscan"]);
    }
    cargo.arg("--").args(env::args_os().skip(1)).env("AUTOMATCH_SEARCHES", list);
    let status = cargo.status().context("cannot run Cargo")?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
