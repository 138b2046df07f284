//! The inputs: real files where a corpus has them, and otherwise seeded random ones that are too
//! many and too varied for a branch predictor to learn.

pub mod prose;
pub mod records;

use anyhow::{Context, Result};
use fastrand::Rng;
use std::{fs, path::PathBuf};

/// How many lines are generated for a job.
const LINES: usize = 20_000;

pub struct Corpus(pub Option<PathBuf>);

impl Corpus {
    /// The corpus's file of this name, or without a corpus, what `generate` makes.
    pub fn file(&self, name: &str, generate: impl FnOnce() -> String) -> Result<String> {
        let Some(folder) = &self.0 else { return Ok(generate()) };
        let path = folder.join("text").join(name);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

pub fn lines(line: impl Fn(&mut Rng) -> String) -> String {
    let mut random = Rng::with_seed(1);
    (0..LINES).map(|_| line(&mut random) + "\n").collect()
}

/// One of the words of `options`.
fn pick<'o>(random: &mut Rng, options: &'o str) -> &'o str {
    random.choice(Vec::from_iter(options.split(' '))).unwrap_or_default()
}

fn joined(
    random: &mut Rng,
    counts: std::ops::RangeInclusive<usize>,
    separator: &str,
    item: impl Fn(&mut Rng) -> String,
) -> String {
    (0..random.usize(counts)).map(|_| item(random)).collect::<Vec<_>>().join(separator)
}
