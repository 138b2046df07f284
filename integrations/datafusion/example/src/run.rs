//! The job: from lines to Parquet, and from that to an answer.

use crate::{
    Result, cluster,
    lines::{self, Logs},
    register_functions,
};
use clap::Args;
use datafusion::{
    arrow::{
        array::{AsArray, RecordBatch},
        datatypes::UInt64Type,
        util::pretty::pretty_format_batches_with_schema,
    },
    dataframe::DataFrameWriteOptions,
    prelude::{ParquetReadOptions, SessionConfig, SessionContext},
};
use std::{
    fs,
    io::{self, Write},
    num::NonZero,
    path::{Path, PathBuf},
};

/// A line that does not match is kept as `unmatched`, so none is lost unseen.
const REQUESTS: &str = "
    SELECT r['client'] AS client, nullif(r['user'], '-') AS user,
           to_timestamp_millis(1000 * log_time(r['time'])['seconds']) AS time,
           r['method'] AS method, r['target'] AS target, r['protocol'] AS protocol,
           r['status'] AS status, r['size'] AS size, r['referrer'] AS referrer, r['agent'] AS agent,
           CASE WHEN r IS NULL THEN line END AS unmatched
    FROM (SELECT line, access(line) AS r FROM lines)";

const SUMMARY: &str = "SELECT status, count(*) AS requests, sum(size) AS bytes, count(unmatched) AS unmatched \
                       FROM requests GROUP BY status ORDER BY status";

#[derive(Args)]
pub struct Options {
    /// The folder of logs, which may be plain or gzip
    logs: PathBuf,
    /// A new or empty folder for the Parquet files, which become the table `requests`
    #[arg(required_unless_present = "query")]
    parquet: Option<PathBuf>,
    /// A query of `requests`, or of the table `lines` with its column `line` [default: a summary by status]
    #[arg(long)]
    query: Option<String>,
    /// Runs on the scheduler at this URL, such as df://localhost:50050. Its executors must see the same folders
    #[arg(long, value_name = "URL")]
    ballista: Option<String>,
    /// Into how many parts the work is split. On a cluster, give at least the number of all its cores
    #[arg(long)]
    partitions: Option<NonZero<usize>>,
}

pub async fn run(options: Options) -> Result<()> {
    let logs = Logs::in_folder(&options.logs)?;
    let partitions = options.partitions.map(NonZero::get);
    let context = match &options.ballista {
        Some(url) => cluster::connect(url, partitions).await?,
        None => local(partitions)?,
    };
    context.register_table("lines", logs.lines(&context).await?.into_view())?;
    if let Some(folder) = &options.parquet {
        convert(&context, &logs, folder).await?;
    }
    let query = context.sql(options.query.as_deref().unwrap_or(SUMMARY)).await?;
    let schema = query.schema().inner().clone();
    let answer = query.collect().await.map_err(|error| logs.explain(&error))?;
    // A plan may promise that a column is nullable where its batches say that it is not.
    let schema = answer.first().map_or(schema, RecordBatch::schema);
    Ok(writeln!(io::stdout(), "{}", pretty_format_batches_with_schema(schema, &answer)?)?)
}

/// Writes the table `lines` to `folder` as Parquet, and registers that as `requests`.
async fn convert(context: &SessionContext, logs: &Logs, folder: &Path) -> Result<()> {
    let url = empty_folder(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let requests = context.sql(REQUESTS).await?;
    let schema = requests.schema().as_arrow().clone();
    let counts = requests.write_parquet(&url, DataFrameWriteOptions::new(), None).await;
    let counts = counts.map_err(|error| logs.explain(&error))?;
    // Logs without any line give no file from which the schema could be read.
    context.register_parquet("requests", &url, ParquetReadOptions::new().schema(&schema)).await?;

    // A task that is run again writes under new names, so the files of a lost executor would be counted twice.
    let counts = counts.iter().filter_map(|batch| batch.column(0).as_primitive_opt::<UInt64Type>());
    let written: u64 = counts.flatten().flatten().sum();
    let stored = context.table("requests").await?.count().await? as u64;
    if stored != written {
        let folder = folder.display();
        return Err(format!(
            "{folder} holds {stored} rows, but {written} were written; empty it and try again"
        )
        .into());
    }
    Ok(())
}

fn local(partitions: Option<usize>) -> Result<SessionContext> {
    // DataFusion takes 0 for the number of cores.
    let config = SessionConfig::new().with_target_partitions(partitions.unwrap_or(0));
    let mut context = SessionContext::new_with_config(config);
    register_functions(&mut context)?;
    Ok(context)
}

/// Makes `folder`, and gives its URL.
fn empty_folder(folder: &Path) -> Result<String> {
    fs::create_dir_all(folder)?;
    if fs::read_dir(folder)?.next().is_some() {
        return Err("the folder is not empty, and its files would be counted too".into());
    }
    Ok(lines::url(folder)? + "/")
}
