//! The peak memory of a query over files, and over ten times as many lines. Each is a process of its own.

use crate::{
    Result,
    queries::{GROUP, Way},
};
use datafusion::{
    arrow::{
        datatypes::{DataType, Field, Schema},
        util::pretty::pretty_format_batches,
    },
    prelude::CsvReadOptions,
};
use std::{env, fs, process::Command};

/// The argument that makes this program one such process.
pub const FLAG: &str = "--peak-of";
const FILES: u64 = 4;

/// Prints the peaks for files of `count` lines each, and of ten times that.
pub fn compare(count: usize) -> Result<()> {
    println!(
        "\n| Peak memory, {} | `regexp_match` | `strmatch` | A compiled pattern |\n|---|--:|--:|--:|",
        GROUP.name
    );
    for count in [count, 10 * count] {
        let folder = tempfile::tempdir()?;
        access_log::traffic::write(folder.path(), FILES, count)?;
        let (mut cells, mut answers) = (String::new(), Vec::new());
        for way in Way::ALL {
            let output = Command::new(env::current_exe()?)
                .args([FLAG, way.name()])
                .arg(folder.path())
                .output()?;
            let printed = String::from_utf8(output.stdout)?;
            let Some((peak, answer)) = printed.split_once('\n') else {
                return Err(String::from_utf8_lossy(&output.stderr).into());
            };
            cells += &format!(" | {peak}");
            answers.push(answer.to_owned());
        }
        if answers.iter().any(|answer| *answer != answers[0]) {
            return Err("the answers from files differ".into());
        }
        let sizes = fs::read_dir(&folder)?.map(|file| Ok(file?.metadata()?.len()));
        println!("| {} MB of logs{cells} |", sizes.sum::<Result<u64>>()? / 1_000_000);
    }
    Ok(())
}

/// Runs the query in the way that is called `name`, and prints this process's peak and then the answer.
pub async fn measure(name: &str, folder: &str) -> Result<()> {
    let way = Way::ALL.into_iter().find(|way| way.name() == name).ok_or("no such way")?;
    let context = crate::context()?;
    let schema = Schema::new(vec![Field::new("line", DataType::Utf8, true)]);
    // The made-up lines have no tab, and none begins with a quote.
    let options = CsvReadOptions::new()
        .schema(&schema)
        .has_header(false)
        .delimiter(b'\t')
        .file_extension(".log");
    context.register_csv("lines", folder, options).await?;
    let answer = context.sql(&way.sql(&GROUP)).await?.collect().await?;
    let peak = peak_kilobytes()
        .map_or("not known".to_owned(), |peak| format!("{} MB", peak * 1024 / 1_000_000));
    println!("{peak}\n{}", pretty_format_batches(&answer)?);
    Ok(())
}

/// The most memory that was resident at once, which only Linux tells so.
fn peak_kilobytes() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}
