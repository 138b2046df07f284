//! Hooman beside the toml crate: `cargo run --release -p automatch-bench --bin hooman`.

mod data;
mod scaling;

use anyhow::{Result, ensure};
use automatch::hooman::Document;
use automatch_bench::timing::medians;
use clap::Parser;
use data::Data;
use serde::Deserialize;
use std::{hint::black_box, path::PathBuf, time::Duration};

const SAMPLE: Duration = Duration::from_millis(10);
const SCHEMA: &str = include_str!("staff.fud");

/// Measures Hooman beside the toml crate on the same data. The results are compared before anything
/// is timed.
#[derive(Parser)]
struct Options {
    /// A folder whose `text/` holds UnicodeData-15.0.0.txt, for one job more
    corpus: Option<PathBuf>,
    /// Compare the results, and time nothing
    #[arg(long)]
    check: bool,
    /// Run only this part
    #[arg(long, value_parser = ["speed", "scaling"])]
    only: Option<String>,
    /// The entries in the smaller document of each scaling job
    #[arg(long, default_value_t = 10_000)]
    entries: usize,
}

automatch::hooman_schema! { struct Compiled = "src/bin/hooman/staff.fud" }

#[derive(Deserialize, PartialEq)]
struct Staff {
    staff: Vec<Person>,
}

#[derive(Deserialize, PartialEq)]
struct Person {
    name: String,
    email: String,
    born: String,
    grade: u8,
    active: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let jobs = data::jobs(options.corpus.as_deref())?;
    for (name, data) in &jobs {
        let (ours, theirs) = (Document::parse(&data.to_hooman())?, data.to_toml().parse()?);
        ensure!(data.is(ours.root()), "Hooman misreads {name}");
        ensure!(data.to_value() == toml::Value::Table(theirs), "toml misreads {name}");
    }
    let staff = data::staff(10_000);
    check_typed(&staff)?;
    if options.check {
        scaling::check()?;
        println!("Hooman and toml agree on all {} jobs.", jobs.len() + 1);
        return Ok(());
    }
    ensure!(!cfg!(debug_assertions), "a debug build says nothing about speed: add --release");
    if options.only.as_deref() != Some("scaling") {
        speed(&jobs, &staff);
        schemas();
    }
    if options.only.as_deref() != Some("speed") {
        scaling::report(options.entries);
    }
    Ok(())
}

fn check_typed(staff: &Data) -> Result<()> {
    let text = staff.to_hooman();
    let ours: Staff = Document::parse(&text)?.deserialize()?;
    ensure!(ours == toml::from_str(&staff.to_toml())?, "the structs differ");
    ensure!(
        ours == Document::parse(&(SCHEMA.to_owned() + &text))?.deserialize()?,
        "rules change data"
    );
    let compiled = Compiled::parse(&text)?.staff;
    let compiled = compiled.values().map(|it| (&it.name, &it.email, it.born.to_string(), it.grade));
    let ours = ours.staff.iter().map(|it| (&it.name, &it.email, it.born.clone(), it.grade.into()));
    ensure!(compiled.eq(ours), "the compiled schema differs");
    Ok(())
}

fn speed(jobs: &[(&str, Data)], staff: &Data) {
    println!(
        "| Job | Bytes | Hooman | `toml::Table` | toml's `DeTable` | × the faster |\n|---|--:|--:|--:|--:|--:|"
    );
    for (name, data) in jobs {
        let (hooman, toml) = (data.to_hooman(), data.to_toml());
        let times = medians(
            &mut [
                &mut || drop(black_box(Document::parse(&hooman))),
                &mut || drop(black_box(toml.parse::<toml::Table>())),
                &mut || drop(black_box(toml::de::DeTable::parse(&toml))),
            ],
            SAMPLE,
        );
        let ratio = times[1].min(times[2]) / times[0];
        println!("| {name} | {} | {} | {ratio:.1} |", hooman.len(), cells(&times));
    }
    let (hooman, toml) = (staff.to_hooman(), staff.to_toml());
    let times = medians(
        &mut [
            &mut || {
                drop(black_box(Document::parse(&hooman).and_then(|it| it.deserialize::<Staff>())))
            },
            &mut || drop(black_box(toml::from_str::<Staff>(&toml))),
        ],
        SAMPLE,
    );
    println!(
        "| 10,000 records, into structs | {} | {} | | {:.1} |\n",
        hooman.len(),
        cells(&times),
        times[1] / times[0]
    );
}

fn schemas() {
    println!(
        "| Records | Its own `syntax`, into structs | `hooman_schema!` | Ratio |\n|--:|--:|--:|--:|"
    );
    for count in [3, 10_000] {
        let bare = data::staff(count).to_hooman();
        let whole = SCHEMA.to_owned() + &bare;
        let times = medians(
            &mut [
                &mut || {
                    drop(black_box(
                        Document::parse(&whole).and_then(|it| it.deserialize::<Staff>()),
                    ))
                },
                &mut || drop(black_box(Compiled::parse(&bare))),
            ],
            SAMPLE,
        );
        println!("| {count} | {} | {:.1} |", cells(&times), times[0] / times[1]);
    }
    println!();
}

/// Times in seconds, as cells of a table.
fn cells(times: &[f64]) -> String {
    let cell = |&time: &f64| {
        if time < 1e-3 { format!("{:.1} µs", time * 1e6) } else { format!("{:.1} ms", time * 1e3) }
    };
    Vec::from_iter(times.iter().map(cell)).join(" | ")
}
