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

/// `lines` as a text in which each has one character dropped, replaced or added.
pub fn with_typos(lines: &[&str]) -> String {
    let mut random = Rng::with_seed(3);
    let mut text = String::new();
    for line in lines.iter().filter(|line| !line.is_empty()) {
        let mut characters = Vec::from_iter(line.chars());
        let at = random.usize(..characters.len());
        // A character from the line itself is often one of its delimiters.
        let stray = if random.bool() {
            characters[random.usize(..characters.len())]
        } else {
            random.char(' '..='~')
        };
        match random.u8(..3) {
            0 => _ = characters.remove(at),
            1 => characters[at] = stray,
            _ => characters.insert(at + usize::from(random.bool()), stray),
        }
        text.extend(characters);
        text.push('\n');
    }
    text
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
