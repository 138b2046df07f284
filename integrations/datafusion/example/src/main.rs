//! Turns a folder of access logs into Parquet and answers a query, in this process or on Ballista.

mod cluster;
mod lines;
mod run;

use access_log::Access;
use clap::Parser;
use datafusion::execution::FunctionRegistry;
use std::{error::Error, path::PathBuf, process::ExitCode};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

#[derive(Parser)]
#[command(name = "logs", about = "Access logs in a query engine")]
enum Command {
    /// Turns a folder of logs into Parquet, and answers a query
    Run(run::Options),
    /// Fills a folder with made-up logs
    Generate {
        folder: PathBuf,
        /// How many files
        #[arg(long, default_value_t = 16)]
        files: u64,
        /// How many lines in each
        #[arg(long, default_value_t = 10_000)]
        lines: usize,
    },
    /// Runs a Ballista scheduler that has the functions
    Scheduler(cluster::Scheduler),
    /// Runs a Ballista executor that has the functions
    Executor(cluster::Executor),
}

automatch::strmatch! {
    /// The time of a request. SQL's `to_timestamp` would fail the whole query for one impossible date.
    struct LogTime = any(1..):seconds as i64 with unix_seconds;
}

fn unix_seconds(text: &str) -> chrono::ParseResult<i64> {
    Ok(chrono::DateTime::parse_from_str(text, "%d/%b/%Y:%H:%M:%S %z")?.timestamp())
}

/// A plan names its functions and does not carry them, so the client, the scheduler and each executor all call this.
fn register_functions(registry: &mut dyn FunctionRegistry) -> datafusion::error::Result<()> {
    automatch_datafusion::register(registry)?;
    automatch_datafusion::register_pattern(registry, "access", Access::MATCHER)?;
    automatch_datafusion::register_pattern(registry, "log_time", LogTime::MATCHER)
}

#[tokio::main]
async fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Run(options) => run::run(options).await,
        Command::Generate { folder, files, lines } => {
            access_log::traffic::write(&folder, files, lines)
                .map_err(|error| format!("{}: {error}", folder.display()).into())
        }
        Command::Scheduler(scheduler) => scheduler.serve().await,
        Command::Executor(executor) => executor.serve().await,
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
