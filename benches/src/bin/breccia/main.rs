//! Breccia's benchmark: `cargo run --release -p automatch-bench --bin breccia -- [CORPUS]`.

mod documents;

use anyhow::{Result, ensure};
use automatch::breccia::{Index, Referent};
use automatch_bench::{heap, timing};
use clap::Parser;
use documents::{Document, STYLES, Style, list, manual};
use std::{hint::black_box, path::PathBuf, time::Duration};

const SAMPLE: Duration = Duration::from_millis(10);

/// Measures how fast Breccia is indexed and checked, and how that grows with the document.
#[derive(Parser)]
struct Options {
    /// A folder whose `breccia/` holds the language's definition; without it, all inputs are generated
    corpus: Option<PathBuf>,
    /// Compare the results with the known ones, and time nothing
    #[arg(long)]
    check: bool,
    /// Run only the checking jobs whose names hold this
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// The sections of the smaller document, each with eight fracta and one reference
    #[arg(long, default_value_t = 500)]
    sections: usize,
}

fn main() -> Result<()> {
    let Options { corpus, check, only, sections } = Options::parse();
    let styles = STYLES.into_iter().filter(|(name, _)| name.contains(&only));
    let pairs = Vec::from_iter(
        styles.map(|(name, style)| (name, [1, 10].map(|times| manual(times * sections, style)))),
    );
    let lists = [1, 10].map(|times| list(times * 40 * sections));
    pairs.iter().flat_map(|(_, pair)| pair).chain(&lists).try_for_each(verify)?;
    if check {
        println!("Every reference of {} documents resolves as it should.", 2 * pairs.len());
        return Ok(());
    }
    ensure!(!cfg!(debug_assertions), "a debug build says nothing about speed: add --release");

    let mut texts = vec![
        ("a manual", manual(sections, Style::Contained).text),
        ("a list of points of one to three words", lists[0].text.clone()),
    ];
    texts.push(("the manual, with CRLF", texts[0].1.replace('\n', "\r\n")));
    if let Some(corpus) = corpus {
        let definition = std::fs::read_to_string(corpus.join("breccia/language_definition.brec"))?;
        texts.push(("the language's definition", definition));
    }
    println!(
        "| Document | Size | Fracta | Indexing | Indexing and checking |\n|---|--:|--:|--:|--:|"
    );
    for (name, text) in &texts {
        let times =
            timing::medians(&mut [&mut || index(text), &mut || index_and_check(text)], SAMPLE);
        let [indexing, checking] = [0, 1].map(|run| text.len() as f64 / times[run] / 1e6);
        let (size, fracta) =
            (text.len() / 1000, Index::parse(text)?.document().descendants().len());
        println!("| {name} | {size} KB | {fracta} | {indexing:.0} MB/s | {checking:.0} MB/s |");
    }

    println!(
        "\n| Job | Smaller | Ten times as large | × time | × bytes allocated |\n|---|--:|--:|--:|--:|"
    );
    scale(
        "indexing the manual",
        &[1, 10].map(|times| manual(times * sections, Style::Contained)),
        index,
    );
    scale("indexing the list", &lists, index);
    for (name, pair) in &pairs {
        scale(&format!("checking: {name}"), pair, index_and_check);
    }
    Ok(())
}

fn index(text: &str) {
    black_box(Index::parse(black_box(text)).ok());
}

fn index_and_check(text: &str) {
    black_box(Index::parse(black_box(text)).map(|index| index.diagnostics().len()).ok());
}

fn verify(document: &Document) -> Result<()> {
    let index = Index::parse(&document.text)?;
    let lines = index.references().map(|reference| match reference.referent()? {
        Referent::Fractum(fractum) | Referent::Text(fractum, _) => Some(fractum.line()),
        _ => None,
    });
    let dead = document.referents.iter().filter(|line| line.is_none()).count();
    ensure!(index.document().descendants().len() == document.fracta, "fracta are missing");
    ensure!(index.diagnostics().len() == dead, "wrong faults: {:?}", index.diagnostics().first());
    ensure!(lines.eq(document.referents.iter().copied()), "a reference has the wrong referent");
    Ok(())
}

fn scale(name: &str, [small, large]: &[Document; 2], job: fn(&str)) {
    let times = timing::medians(&mut [&mut || job(&small.text), &mut || job(&large.text)], SAMPLE);
    let [less, more] =
        [small, large].map(|document| heap::measure(|| job(&document.text)).bytes_allocated);
    let (small, large, memory) = (times[0] * 1e3, times[1] * 1e3, more as f64 / less as f64);
    println!("| {name} | {small:.2} ms | {large:.2} ms | {:.1} | {memory:.1} |", large / small);
}
