//! The speed table, in Markdown.

use crate::{
    engines::{Contest, ENGINES},
    jobs::Kind,
    timing,
};
use std::{collections::BTreeMap, time::Duration};

/// How many times as fast as its peers automatch did one job.
pub struct Row {
    pub name: &'static str,
    /// The rows with one regex measure the same pattern on different inputs.
    pub regex: &'static str,
    pub captures: bool,
    pub over_regex: f64,
    pub over_pcre2: Option<f64>,
    pub over_winnow: Option<f64>,
    pub over_by_hand: Option<f64>,
    pub over_fastest: f64,
    /// The same as `over_regex` for a run-time pattern.
    pub run_time_over_regex: f64,
    /// The same for the job's regex through `compat`.
    pub compat_over_regex: f64,
}

/// Times the contests, and prints each as it ends.
pub fn speed(contests: Vec<Contest<'_>>) -> Vec<Row> {
    println!(
        "| Job | Matches | {} | × regex | × fastest peer | compat, × regex | At run time, × regex | Allocations |",
        ENGINES.join(" | ")
    );
    println!("|---|{}", "--:|".repeat(ENGINES.len() + 6));
    let rows: Vec<_> = contests.into_iter().map(row).collect();
    println!();
    let (capturing, searching): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.captures);
    for (kind, rows) in [("capturing", capturing), ("other", searching)] {
        print_mean(kind, &rows, "regex", |row| Some(row.over_regex));
        print_mean(kind, &rows, "regex through compat", |row| Some(row.compat_over_regex));
        print_mean(kind, &rows, "strmatch through compat", |row| {
            Some(row.compat_over_regex / row.over_regex)
        });
        print_mean(kind, &rows, "regex at run time", |row| Some(row.run_time_over_regex));
        print_mean(kind, &rows, "PCRE2 JIT", |row| row.over_pcre2);
        print_mean(kind, &rows, "winnow", |row| row.over_winnow);
        print_mean(kind, &rows, "a hand-written parser", |row| row.over_by_hand);
    }
    print_least(&rows, "", |row| row.over_regex);
    print_least(&rows, " through compat", |row| row.compat_over_regex);
    print_least(&rows, " at run time", |row| row.run_time_over_regex);
    println!();
    rows
}

fn print_least(rows: &[Row], form: &str, ratio: fn(&Row) -> f64) {
    if let Some(row) = rows.iter().min_by(|a, b| ratio(a).total_cmp(&ratio(b))) {
        println!("Least gain over regex{form}: {:.2}× ({}).", ratio(row), row.name);
    }
}

/// Prints the mean of the rows that have a `ratio`. A pattern counts once, however many rows it has.
fn print_mean(kind: &str, rows: &[&Row], peer: &str, ratio: fn(&Row) -> Option<f64>) {
    let mut by_pattern = BTreeMap::<_, Vec<_>>::new();
    for row in rows {
        if let Some(ratio) = ratio(row) {
            by_pattern.entry(&row.regex).or_default().push(ratio);
        }
    }
    let means: Vec<_> = by_pattern.values().map(|ratios| geometric_mean(ratios)).collect();
    if !means.is_empty() {
        let (count, mean) = (means.len(), geometric_mean(&means));
        println!("Geometric mean over {count} {kind} patterns: {mean:.2}× {peer}.");
    }
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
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
    let by_engine = runs.map(|run| run.and_then(|_| each.next()));
    let cells = by_engine.map(|time| time.map(show).unwrap_or_default());
    let fastest = times[3..].iter().copied().fold(f64::INFINITY, f64::min);
    let [over_regex, over_fastest] = [times[3], fastest].map(|peer| peer / times[0]);
    let [compat_over_regex, run_time_over_regex] = [times[1], times[2]].map(|ours| times[3] / ours);
    let [_, _, _, _, over_pcre2, _, _, over_winnow, over_by_hand] =
        by_engine.map(|time| Some(time? / times[0]));
    println!(
        "| {} | {matches} | {} | {over_regex:.2} | {over_fastest:.2} | {compat_over_regex:.2} | {run_time_over_regex:.2} | {allocations} |",
        job.name,
        cells.join(" | ")
    );
    Row {
        name: job.name,
        regex: job.regex.text(),
        captures: !matches!(job.kind, Kind::Search),
        over_regex,
        over_pcre2,
        over_winnow,
        over_by_hand,
        over_fastest,
        run_time_over_regex,
        compat_over_regex,
    }
}
