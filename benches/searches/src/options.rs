//! The command line, and the cases that it selects.

use crate::{browsers, case::Case, random, rebar};
use anyhow::{Context, Result, ensure};
use clap::{Parser, ValueEnum};
use std::{env, fs, path::PathBuf};

/// Measures automatch's generated code on searches that other people wrote. Every engine's results
/// are compared with regex's before they are timed.
///
/// To hold automatch's searches to AVX2, as regex's are, run with
/// `RUSTFLAGS='--cfg disable_dispatch_avx512'`.
#[derive(Parser)]
pub struct Options {
    /// The searches to run
    pub suite: Suite,
    /// A folder that holds `rebar/` and `patterns/`
    pub corpus: PathBuf,
    /// Compile and run only the searches whose names hold one of these
    #[arg(long, value_name = "TEXT", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Leave out the searches whose names hold one of these
    #[arg(long, value_name = "TEXT", value_delimiter = ',')]
    pub skip: Vec<String>,
    /// The engines to time beside automatch
    #[arg(long, value_delimiter = ',', default_value = "regex")]
    pub peers: Vec<Peer>,
    /// Compare the engines' results, and time nothing
    #[arg(long)]
    pub check: bool,
    /// Print each search's name and pattern, and compile nothing
    #[arg(long)]
    pub list: bool,
    /// Compile every pattern with `#[bytes]`, even where `str` would do
    #[arg(long)]
    pub bytes: bool,
    /// Time for this many times as long, for steadier figures
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    pub effort: u32,
    /// How many of the worst ratios to list
    #[arg(long, value_name = "N", default_value_t = 20)]
    pub worst: usize,
    /// The seed of the random searches
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// How many random searches to make
    #[arg(long, default_value_t = 210)]
    pub count: usize,
}

/// A set of searches.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Suite {
    /// rebar's benchmarks that search with one pattern
    Rebar,
    /// Those that search with several, as enums
    RebarMany,
    /// Plausible everyday searches, made from a seed
    Random,
    /// Each browser regex, with captures, on each user agent
    Browsers,
}

/// An engine to measure against.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Peer {
    /// The regex crate
    Regex,
    /// PCRE2 with its JIT
    Pcre2,
    /// Hyperscan, on the definitions of rebar that list it
    Hyperscan,
}

impl Peer {
    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Regex => "regex",
            Self::Pcre2 => "PCRE2 JIT",
            Self::Hyperscan => "Hyperscan",
        }
    }
}

impl Options {
    /// The selected cases.
    pub fn cases(&self) -> Result<Vec<Case>> {
        let mut cases = match self.suite {
            Suite::Rebar | Suite::RebarMany => rebar::cases(self)?,
            Suite::Random => random::cases(self)?,
            Suite::Browsers => browsers::cases(self)?,
        };
        ensure!(!cases.is_empty(), "no search is selected");
        for case in &mut cases {
            case.as_text = !self.bytes && case.suits_text();
        }
        Ok(cases)
    }

    /// Whether the search called `name` is to be run.
    pub(crate) fn selects(&self, name: &str) -> bool {
        let holds = |texts: &[String]| texts.iter().any(|text| name.contains(text));
        (self.only.is_empty() || holds(&self.only)) && !holds(&self.skip)
    }

    /// The contents of a file of the corpus.
    pub(crate) fn read(&self, path: &str) -> Result<String> {
        let file = self.corpus.join(path);
        fs::read_to_string(&file).with_context(|| format!("cannot read {}", file.display()))
    }
}

/// A folder within Cargo's target folder, for what the two stages of a run share.
pub fn work_folder() -> Result<PathBuf> {
    let program = env::current_exe()?;
    let target = program.ancestors().nth(2).context("the program lies in a target folder")?;
    let folder = target.join("searches");
    fs::create_dir_all(&folder)?;
    Ok(folder)
}
