//! The time that each way takes on lines that are in memory, planning included.

use crate::{
    Result,
    queries::{EXTRACT, GROUP, Job, Way},
};
use datafusion::{
    arrow::{
        array::{ArrayRef, RecordBatch, StringArray},
        compute::{cast, concat_batches},
        datatypes::DataType,
    },
    datasource::MemTable,
    prelude::SessionContext,
};
use futures::TryStreamExt;
use std::{
    hint::black_box,
    sync::Arc,
    time::{Duration, Instant},
};

/// Compares the answers on `count` lines, and then prints the best time of so many `rounds`.
pub async fn compare(count: usize, rounds: usize) -> Result<()> {
    let lines = Vec::from_iter(access_log::traffic::lines(0).take(count));
    let bytes: usize = lines.iter().map(String::len).sum();
    println!("{count} lines, {} MB, one core\n", bytes / 1_000_000);
    println!(
        "| Job | Column | `regexp_match` | `strmatch` | A compiled pattern |\n|---|---|--:|--:|--:|"
    );
    for layout in [DataType::Utf8, DataType::Utf8View] {
        let context = context_with(&lines, &layout)?;
        for job in [EXTRACT, GROUP] {
            check(&context, &job).await?;
            let cells = if rounds == 0 {
                " | equal".repeat(3)
            } else {
                time(&context, &job, rounds).await?
            };
            println!("| {} | `{layout}`{cells} |", job.name);
        }
    }
    Ok(())
}

fn context_with(lines: &[String], layout: &DataType) -> Result<SessionContext> {
    let context = crate::context()?;
    let mut batches = Vec::new();
    for chunk in lines.chunks(context.copied_config().batch_size()) {
        let column = cast(&StringArray::from_iter_values(chunk), layout)?;
        batches.push(RecordBatch::try_from_iter([("line", column)])?);
    }
    context.register_table(
        "lines",
        Arc::new(MemTable::try_new(batches[0].schema(), vec![batches])?),
    )?;
    Ok(context)
}

async fn check(context: &SessionContext, job: &Job) -> Result<()> {
    let expected = answer(context, &Way::Regex.sql(job)).await?;
    for way in [Way::Literal, Way::Compiled] {
        if answer(context, &way.sql(job)).await? != expected {
            return Err(format!("{} and regexp_match differ on {}", way.name(), job.name).into());
        }
    }
    Ok(())
}

/// The columns of the answer, with all texts in one layout.
async fn answer(context: &SessionContext, query: &str) -> Result<Vec<ArrayRef>> {
    let batches = context.sql(query).await?.collect().await?;
    let all = concat_batches(&batches[0].schema(), &batches)?;
    let plain = |column: &ArrayRef| match column.data_type() {
        DataType::Utf8View => Ok(cast(column, &DataType::Utf8)?),
        _ => Ok(column.clone()),
    };
    all.columns().iter().map(plain).collect()
}

/// The cells of one row of the table. The ways take turns, so that all meet the same noise.
async fn time(context: &SessionContext, job: &Job, rounds: usize) -> Result<String> {
    let mut best = [Duration::MAX; Way::ALL.len()];
    for _ in 0..rounds {
        for (way, best) in Way::ALL.iter().zip(&mut best) {
            let start = Instant::now();
            let mut batches = context.sql(&way.sql(job)).await?.execute_stream().await?;
            while let Some(batch) = batches.try_next().await? {
                black_box(batch);
            }
            *best = start.elapsed().min(*best);
        }
    }
    let [regex, ours @ ..] = best;
    let cell = |time: Duration| {
        format!(" | {} ms, {:.1}×", time.as_millis(), regex.div_duration_f64(time))
    };
    Ok(format!(" | {} ms{}", regex.as_millis(), ours.map(cell).concat()))
}
