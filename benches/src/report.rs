//! The speed table, in Markdown.

use crate::{
    engines::{Contest, ENGINES},
    jobs::Kind,
    timing,
};
use std::time::Duration;

/// How many times as fast as its peers automatch did one job.
pub struct Row {
    pub name: &'static str,
    pub captures: bool,
    pub over_regex: f64,
    /// Every job that captures has this.
    pub over_pcre2: Option<f64>,
    pub over_fastest: f64,
}

/// Times the contests, and prints each as it ends.
pub fn speed(contests: Vec<Contest<'_>>) -> Vec<Row> {
    println!(
        "| Job | Matches | {} | × regex | × fastest peer | Allocations |",
        ENGINES.join(" | ")
    );
    println!("|---|{}", "--:|".repeat(ENGINES.len() + 4));
    let rows: Vec<_> = contests.into_iter().map(row).collect();
    let mean = |ratio: fn(&Row) -> f64| {
        let logs: Vec<_> =
            rows.iter().filter(|row| row.captures).map(|row| ratio(row).ln()).collect();
        (logs.iter().sum::<f64>() / logs.len() as f64).exp()
    };
    let capturing = rows.iter().filter(|row| row.captures).count();
    if capturing > 0 {
        let (regex, pcre2) =
            (mean(|row| row.over_regex), mean(|row| row.over_pcre2.unwrap_or(f64::NAN)));
        println!(
            "\nGeometric mean over the {capturing} capturing jobs: {regex:.1}× regex, {pcre2:.1}× PCRE2 JIT."
        );
    }
    if let Some(Row { name, over_regex, .. }) =
        rows.iter().min_by(|a, b| a.over_regex.total_cmp(&b.over_regex))
    {
        println!("Least gain over regex: {over_regex:.2}× ({name}).\n");
    }
    rows
}

fn row(Contest { job, mut runs, matches }: Contest<'_>) -> Row {
    let allocations = crate::heap::measure(|| (job.ours)(&job.input, None)).allocations;
    let mut timed: Vec<_> = runs.iter_mut().flatten().map(|run| move || run(None)).collect();
    let times = timing::medians(
        &mut Vec::from_iter(timed.iter_mut().map(|run| run as &mut dyn FnMut())),
        Duration::from_millis(4),
    );
    let show = |seconds: f64| match (job.kind, job.input.text.len() as f64 / seconds / 1e6) {
        (Kind::Fields | Kind::Lists { .. }, _) => {
            format!("{:.1} ns", seconds * 1e9 / job.input.lines.len() as f64)
        }
        (_, rate @ ..1000.0) => format!("{rate:.0} MB/s"),
        (_, rate) => format!("{:.1} GB/s", rate / 1000.0),
    };
    let mut each = times.iter().copied();
    let cells = runs.map(|run| run.and_then(|_| each.next()).map(show).unwrap_or_default());
    let fastest = times[1..].iter().copied().fold(f64::INFINITY, f64::min);
    let [over_regex, over_fastest] = [times[1], fastest].map(|peer| peer / times[0]);
    let over_pcre2 = job.pcre2.then(|| times[2] / times[0]);
    println!(
        "| {} | {matches} | {} | {over_regex:.2} | {over_fastest:.2} | {allocations} |",
        job.name,
        cells.join(" | ")
    );
    Row {
        name: job.name,
        captures: !matches!(job.kind, Kind::Search),
        over_regex,
        over_pcre2,
        over_fastest,
    }
}
