//! What ten times the document costs.

use crate::{SAMPLE, SCHEMA, cells, data};
use automatch::hooman::{Document, Error};
use automatch_bench::{heap, timing::medians};
use fastrand::Rng;
use std::hint::black_box;

/// A name, and a document for a count of entries.
type Job = (&'static str, fn(usize) -> String);

const JOBS: [Job; 7] = [
    ("`+` siblings", |count| data::numbers(count as u32).to_hooman()),
    ("named siblings", |count| data::settings(&mut Rng::with_seed(4), &[count]).to_hooman()),
    ("variables in records", |count| data::staff(count / 5).to_hooman()),
    ("the same, under rules", |count| SCHEMA.to_owned() + &data::staff(count / 5).to_hooman()),
    ("lines of text", |count| data::texts(count / 20).to_hooman()),
    ("redefinitions", |count| "list\n    + item\n    last 1\n".repeat(count)),
    ("`+` after pruning", |count| {
        let prunings = (1..=count).rev().map(|last| format!("{last} @\n+ b\n{last} @\n"));
        "+ a\n".repeat(count) + &String::from_iter(prunings)
    }),
];

pub fn check() -> Result<(), Error> {
    JOBS.iter().try_for_each(|(_, text)| Document::parse(&text(10_000)).map(drop))
}

pub fn report(count: usize) {
    let counts @ [few, many] = [count, 10 * count];
    println!(
        "| Job | {few} | {many} | × the time | × the bytes allocated |\n|---|--:|--:|--:|--:|"
    );
    for (name, text) in JOBS {
        let texts = counts.map(text);
        let parse = |text: &str| drop(black_box(Document::parse(text).expect("it is valid")));
        let times = medians(&mut [&mut || parse(&texts[0]), &mut || parse(&texts[1])], SAMPLE);
        let [small, large] =
            texts.map(|text| heap::measure(|| parse(&text)).bytes_allocated as f64);
        println!(
            "| {name} | {} | {:.1} | {:.1} |",
            cells(&times),
            times[1] / times[0],
            large / small
        );
    }
}
