//! The benchmark of HML: `cargo run --release -p automatch-bench --bin html -- [CORPUS]`.

mod engines;
mod feeds;
mod pages;
mod scaling;

use anyhow::{Result, ensure};
use automatch::html::Document;
use automatch_bench::{heap, timing};
use clap::Parser;
use engines::ENGINES;
use std::{hint::black_box, path::PathBuf, time::Duration};

const SAMPLE: Duration = Duration::from_millis(10);

/// Parses pages and takes every link, beside lol_html, scraper and tl, and then feeds beside roxmltree.
/// Their results are compared first.
#[derive(Parser)]
struct Options {
    /// A folder whose `html/` holds pages; without it, they are generated
    corpus: Option<PathBuf>,
    /// A folder of feeds in UTF-8; without it, they are generated
    #[arg(long)]
    feeds: Option<PathBuf>,
    /// Compare the engines' results, and time nothing
    #[arg(long)]
    check: bool,
    /// Also run hard pages and patterns on ten times the input
    #[arg(long)]
    scaling: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let pages = pages::all(options.corpus.as_deref())?;
    for (name, page) in &pages {
        // Some engines read `noscript` as a browser with scripting on does.
        let page = &page.replace("noscript", "no-script");
        let expected = engines::links(ENGINES[0].1, page);
        ensure!(!expected.is_empty(), "{name} has no links");
        for (engine, run) in ENGINES {
            ensure!(engines::links(run, page) == expected, "{engine} finds other links in {name}");
        }
    }
    let feeds = feeds::all(options.feeds.as_deref())?;
    feeds::check(&feeds)?;
    if options.check {
        println!("The engines agree on all {} pages and {} feeds.", pages.len(), feeds.len());
        return Ok(());
    }
    ensure!(!cfg!(debug_assertions), "a debug build says nothing about speed: add --release");
    let names = ENGINES.map(|(name, _)| name).join(" | ");
    println!(
        "| Page | kB | Links | {names} | × lol_html | Memory ÷ source |\n|---|{}",
        "--:|".repeat(ENGINES.len() + 4)
    );
    for (name, page) in &pages {
        row(name, &[page]);
    }
    row("all, in turn", &Vec::from_iter(pages.iter().map(|(_, page)| page.as_str())));
    feeds::report(&feeds);
    if options.scaling {
        scaling::report();
    }
    Ok(())
}

/// The cells for engines that took these `times` over `size` bytes.
fn rates(size: f64, times: &[f64]) -> String {
    Vec::from_iter(times.iter().map(|time| format!("{:.0} MB/s", size / time / 1e6))).join(" | ")
}

fn row(name: &str, pages: &[&str]) {
    let mut runs = ENGINES.map(|(_, run)| {
        move || pages.iter().for_each(|page| run(black_box(page), &mut |link| _ = black_box(link)))
    });
    let times = timing::medians(&mut runs.each_mut().map(|run| run as &mut dyn FnMut()), SAMPLE);
    let size = pages.iter().map(|page| page.len()).sum::<usize>() as f64;
    let links: usize = pages.iter().map(|page| engines::links(ENGINES[0].1, page).len()).sum();
    let rates = rates(size, &times);
    // All that parsing allocates, whether or not the document keeps it.
    let memory = heap::measure(|| pages.iter().for_each(|page| drop(Document::parse(page))))
        .bytes_allocated as f64;
    println!(
        "| {name} | {:.0} | {links} | {rates} | {:.2} | {:.2} |",
        size / 1e3,
        times[1] / times[0],
        memory / size
    );
}
