//! Hard pages and patterns, on ten times the input.

use automatch::{
    hml_pattern,
    html::{Document, Pattern},
};
use automatch_bench::{heap, timing};
use std::{hint::black_box, time::Duration};

const COUNT: usize = 10_000;
const LINKS: Pattern = hml_pattern!((a ((href url)) ...));

/// A name, a page of so many repetitions, and a pattern.
type Case = (&'static str, fn(usize) -> String, Pattern);

fn numbered(count: usize, piece: fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

const CASES: [Case; 10] = [
    ("nested `<ul><li>`", |count| "<ul><li>".repeat(count), LINKS),
    ("the same, handed over", |count| "<ul><li>".repeat(count) + "\0", LINKS),
    (
        "attributes of one tag",
        |count| format!("<a{} href=x>", numbered(count, |n| format!(" a{n}=1"))),
        LINKS,
    ),
    (
        "the same, handed over",
        |count| format!("\0<a{} href=x>", numbered(count, |n| format!(" a{n}=1"))),
        LINKS,
    ),
    (
        "formatting that is never closed",
        |count| numbered(count, |n| format!("<p><b id={n}>x")),
        LINKS,
    ),
    ("misnested formatting", |count| "<b><p>x</b></p>".repeat(count), LINKS),
    ("text before a table", |count| format!("<table>{}", "x<tr>".repeat(count)), LINKS),
    (
        "`(ul ... a ... b ... (p))`",
        |count| format!("<ul>{}", "<li>x".repeat(count)),
        hml_pattern!((ul ... a ... b ... (p))),
    ),
    (
        "`(ul { (li a) b... }* (p))`",
        |count| format!("<ul>{}", "<li>x".repeat(count)),
        hml_pattern!((ul { (li a) b... }* (p))),
    ),
    (
        "`(_ (has (_ (has (p)))))`, nested",
        |count| "<div>x".repeat(count),
        hml_pattern!((_(has(_(has(p)))))),
    ),
];

pub fn report() {
    println!("\n| Case | Each byte | × time | × memory |\n|---|--:|--:|--:|");
    for (name, page, pattern) in CASES {
        let pages = [page(COUNT), page(10 * COUNT)];
        let mut runs = pages
            .each_ref()
            .map(|page| move || _ = black_box(pattern.matches(&Document::parse(page)).count()));
        let [small, large] = runs.map(|run| heap::measure(run).bytes_allocated as f64);
        let times = timing::medians(
            &mut runs.each_mut().map(|run| run as &mut dyn FnMut()),
            Duration::from_millis(5),
        );
        println!(
            "| {name} | {:.0} ns | {:.1} | {:.1} |",
            times[1] * 1e9 / pages[1].len() as f64,
            times[1] / times[0],
            large / small
        );
    }
}
