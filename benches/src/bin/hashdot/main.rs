//! Measures `hashdot_match!` beside matchit, and how `hashdot_rules!` scales.

#[path = "../../build_time.rs"]
mod build_time;
mod costs;
mod dispatch;
mod requests;
mod rules;
mod sites;

/// What the build script makes of [`sites`], through `generate.rs`.
mod compiled {
    include!(concat!(env!("OUT_DIR"), "/hashdot.rs"));
}

use clap::Parser;
use std::{path::PathBuf, time::Duration};

const SAMPLE: Duration = Duration::from_millis(8);

/// Gives the index of the route that a URL matches, and the length of its values.
type Dispatcher = fn(&str) -> Option<(usize, usize)>;

#[inline(never)]
fn handler<const INDEX: usize>() -> usize {
    std::hint::black_box(INDEX)
}

/// Measures hashdot_match! beside matchit, and how hashdot_rules! scales
#[derive(Parser)]
struct Options {
    /// Accepted as by the other benchmarks, and not read: all inputs are generated
    #[arg(value_name = "CORPUS")]
    _corpus: Option<PathBuf>,
    /// Compare the results, and time nothing
    #[arg(long)]
    check: bool,
    /// Measure build times instead
    #[arg(long, conflicts_with = "check")]
    builds: bool,
}

fn main() -> anyhow::Result<()> {
    let options = Options::parse();
    if options.builds {
        return costs::report();
    }
    dispatch::report(options.check)?;
    rules::report(options.check)
}
