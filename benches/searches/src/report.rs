//! The table and its summary, in Markdown. A ratio is a peer's time over automatch's.

use crate::{
    case::Case,
    options::{Options, Peer},
};

/// The summary counts the rows under each of these ratios.
const THRESHOLDS: [f64; 4] = [0.5, 0.9, 0.95, 1.0];
/// A longer pattern is cut short in a table. `--list` gives all of it.
const PATTERN_WIDTH: usize = 120;

/// What became of one case.
pub struct Row<'c> {
    pub case: &'c Case,
    pub outcome: Outcome,
}

pub enum Outcome {
    /// automatch does not compile the pattern, for this reason.
    Refused(&'static str),
    /// The engines differ in this way.
    Wrong(String),
    /// The engines agree, and nothing was timed.
    Agreed,
    /// The engines agree, and took these many seconds.
    Timed { matches: usize, ours: f64, peers: Vec<(Peer, f64)> },
}

impl Row<'_> {
    fn ratio(&self, peer: Peer) -> Option<f64> {
        let Outcome::Timed { ours, peers, .. } = &self.outcome else { return None };
        Some(seconds_of(peer, peers)? / ours)
    }

    fn name(&self) -> String {
        format!("{}{}", self.case.name, if self.case.stand_in { " †" } else { "" })
    }
}

fn seconds_of(peer: Peer, peers: &[(Peer, f64)]) -> Option<f64> {
    peers.iter().find(|(other, _)| *other == peer).map(|&(_, seconds)| seconds)
}

/// Prints the head of the table.
pub fn head(peers: &[Peer]) {
    let names = peers.iter().map(|peer| format!(" {0} | × {0} |", peer.name()));
    println!("| Search | Input | Matches | automatch |{}", String::from_iter(names));
    println!("|---|---|{}", "--:|".repeat(2 + 2 * peers.len()));
}

/// Prints one row of the table.
pub fn row(row: &Row<'_>, columns: &[Peer]) {
    let blank = " | |";
    let cells = match &row.outcome {
        Outcome::Refused(_) => format!(" | refused |{}", blank.repeat(columns.len())),
        Outcome::Wrong(_) => format!(" | differs |{}", blank.repeat(columns.len())),
        Outcome::Agreed => format!(" | agrees |{}", blank.repeat(columns.len())),
        Outcome::Timed { matches, ours, peers } => {
            let rate = |seconds| throughput(row.case.haystack.len() as f64 / seconds);
            let cells = columns.iter().map(|&peer| match seconds_of(peer, peers) {
                Some(seconds) => format!(" {} | {} |", rate(seconds), figure(seconds / ours)),
                None => blank.to_owned(),
            });
            format!(" {matches} | {} |{}", rate(*ours), String::from_iter(cells))
        }
    };
    let unit = if row.case.as_text { "str" } else { "bytes" };
    let lines = if row.case.by_line { ", lines" } else { "" };
    println!("| {} | {unit}{lines} |{cells}", row.name());
}

/// Prints the means and counts of each group, the worst ratios, and the rows that have no ratio.
pub fn summary(rows: &[Row<'_>], options: &Options) {
    if options.check {
        let agreed = rows.iter().filter(|row| matches!(row.outcome, Outcome::Agreed)).count();
        println!("The engines agree on {agreed} of {} searches.", rows.len());
    } else {
        if rows.iter().any(|row| row.case.stand_in) {
            println!("\n† The haystack is a stand-in.");
        }
        means(rows, &options.peers);
        options.peers.iter().for_each(|&peer| worst(rows, peer, options.worst));
        println!();
    }
    for row in rows {
        match &row.outcome {
            Outcome::Refused(why) => println!("- Refused: {}: {why}", row.name()),
            Outcome::Wrong(how) => {
                println!("- Differs: {}, {}: {how}", row.name(), pattern(row.case));
            }
            Outcome::Agreed | Outcome::Timed { .. } => {}
        }
    }
}

fn means(rows: &[Row<'_>], peers: &[Peer]) {
    let heads = THRESHOLDS.map(|threshold| format!(" Under {threshold}× |")).concat();
    println!("\n| Searches | Peer | Timed | Geometric mean |{heads} Refused |");
    println!("|---|---|{}", "--:|".repeat(3 + THRESHOLDS.len()));
    for group in rows.chunk_by(|a, b| a.case.group == b.case.group) {
        let refused = group.iter().filter(|row| matches!(row.outcome, Outcome::Refused(_))).count();
        for &peer in peers {
            let ratios: Vec<_> = group.iter().filter_map(|row| row.ratio(peer)).collect();
            if ratios.is_empty() {
                continue;
            }
            let logs: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
            let under = THRESHOLDS.map(|threshold| {
                format!(" {} |", ratios.iter().filter(|&&ratio| ratio < threshold).count())
            });
            println!(
                "| {} | {} | {} | {}× |{} {refused} |",
                group[0].case.group,
                peer.name(),
                ratios.len(),
                figure((logs / ratios.len() as f64).exp()),
                under.concat()
            );
        }
    }
}

fn worst(rows: &[Row<'_>], peer: Peer, most: usize) {
    let mut ranked: Vec<_> = rows.iter().filter_map(|row| Some((row.ratio(peer)?, row))).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    ranked.truncate(most);
    if !ranked.is_empty() {
        println!("\n| Worst × {} | Search | Pattern |\n|--:|---|---|", peer.name());
    }
    for (ratio, row) in ranked {
        let pattern = pattern(row.case).replace('|', r"\|");
        println!("| {} | {} | {pattern} |", figure(ratio), row.name());
    }
}

fn pattern(case: &Case) -> String {
    let whole = case.pattern().replace('\n', " ");
    let shown: String = whole.chars().take(PATTERN_WIDTH).collect();
    format!("`{shown}`{}", if shown.len() < whole.len() { "…" } else { "" })
}

fn throughput(bytes_per_second: f64) -> String {
    match bytes_per_second / 1e6 {
        rate @ ..1000.0 => format!("{} MB/s", figure(rate)),
        rate => format!("{} GB/s", figure(rate / 1000.0)),
    }
}

/// `value` with at least two significant digits.
fn figure(value: f64) -> String {
    let decimals = match value {
        100.0.. => 0,
        10.0.. => 1,
        0.1.. => 2,
        0.01.. => 3,
        _ => 4,
    };
    format!("{value:.decimals$}")
}
