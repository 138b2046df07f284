//! The benchmark: `cargo run --release -p automatch-bench -- [CORPUS]`.

mod chart;
mod compiling;
mod costs;
mod engines;
mod inputs;
mod jobs;
mod parsers;
mod report;
mod scaling;
mod streams;
mod vectors;

use anyhow::{Context, Result, ensure};
use automatch_bench::{heap, timing};
use clap::{Parser, ValueEnum};
use std::path::PathBuf;

/// Measures automatch beside regex, PCRE2 JIT, resharp, logos, winnow and hand-written parsers. Every
/// engine's results are compared before anything is timed.
///
/// To hold automatch's searches to AVX2, as regex's are, build with
/// `RUSTFLAGS='--cfg disable_dispatch_avx512'`.
#[derive(Parser)]
struct Options {
    /// A folder whose `text/` holds rebar's haystacks; without it, all inputs are generated
    corpus: Option<PathBuf>,
    /// The parts to run
    #[arg(long, value_delimiter = ',', default_value = "speed,compiling,scaling,costs")]
    parts: Vec<Part>,
    /// Run only the jobs whose names hold this
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// Compare the engines' results, and time nothing
    #[arg(long)]
    check: bool,
    /// Draw the speed table into this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    /// Each job beside the peers
    Speed,
    /// The time that run-time patterns take to compile
    Compiling,
    /// Hard patterns on ten times the input
    Scaling,
    /// Build time and program size
    Costs,
    /// Streams of 5 GB beside the text in memory
    Streams,
    /// The command beside ripgrep, which must be installed
    Command,
}

fn main() -> Result<()> {
    let options = Options::parse();
    ensure!(
        options.check || !cfg!(debug_assertions),
        "a debug build says nothing about speed: add --release"
    );
    // This comes first, since it reports the peak memory of the process.
    if options.parts.contains(&Part::Streams) {
        streams::report(options.check)?;
    }
    if options.parts.contains(&Part::Command) {
        streams::command(options.check)?;
    }
    if options.parts.iter().all(|part| matches!(part, Part::Streams | Part::Command)) {
        return Ok(());
    }
    let mut jobs = jobs::all(&inputs::Corpus(options.corpus))?;
    jobs.retain(|job| job.name.contains(&options.only));
    let contests = jobs.iter().map(engines::Contest::new).collect::<Result<Vec<_>>>()?;
    // A parser that skipped a check would be quicker, and would still agree on well-formed lines.
    for job in jobs.iter().filter(|job| job.parsers.is_some()) {
        engines::Contest::new(&job.with_typos()).context("on lines with typos")?;
    }
    vectors::report();
    if options.check {
        println!("The engines agree on all {} jobs.", contests.len());
        return Ok(());
    }
    if options.parts.contains(&Part::Speed) {
        let rows = report::speed(contests);
        options.chart.map(|file| chart::draw(&rows, &file)).transpose()?;
    }
    if options.parts.contains(&Part::Compiling) {
        compiling::report(&jobs)?;
    }
    if options.parts.contains(&Part::Scaling) {
        scaling::report(&options.only)?;
    }
    if options.parts.contains(&Part::Costs) {
        costs::report()?;
    }
    Ok(())
}
