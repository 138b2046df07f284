//! Typed fields from an access log: `strmatch` beside DataFusion's own `regexp_match` with casts.
//!
//! All answers are compared before anything is timed. `--check` stops there, on a small log, and `--speed` leaves out
//! the memory.

mod memory;
mod queries;
mod speed;

use datafusion::prelude::{SessionConfig, SessionContext};
use std::{env, error::Error};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A context that works on one partition, and so on one core.
fn context() -> Result<SessionContext> {
    let mut context =
        SessionContext::new_with_config(SessionConfig::new().with_target_partitions(1));
    automatch_datafusion::register(&mut context)?;
    automatch_datafusion::register_pattern(&mut context, "access", access_log::Access::MATCHER)?;
    automatch_datafusion::register_pattern(&mut context, "brief", queries::Brief::MATCHER)?;
    Ok(context)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let arguments = Vec::from_iter(env::args().skip(1));
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        [] => {
            speed::compare(500_000, 5).await?;
            memory::compare(200_000)
        }
        ["--speed"] => speed::compare(500_000, 5).await,
        ["--check"] => {
            speed::compare(10_000, 0).await?;
            memory::compare(200)
        }
        [memory::FLAG, way, folder] => memory::measure(way, folder).await,
        _ => Err("usage: bench [--check | --speed]".into()),
    }
}
