//! The jobs: a pattern, the same as a regex, and an input.

/// The function that matches each line with a pattern.
macro_rules! each_line {
    ($($pattern:tt)*) => {
        |input, mut results| {
            for line in &input.lines {
                if let Some(found) = &automatch::strmatch!($($pattern)*).full_match(line) {
                    $crate::engines::keep(&mut results, found, || spans!(found));
                }
            }
        }
    };
}

/// The function that finds every match of a pattern, or of a matcher.
macro_rules! every_match {
    (= $matcher:expr) => {
        |input, mut results| {
            for found in $matcher.find_iter(input.text) {
                $crate::engines::keep(&mut results, &found, || spans!(found));
            }
        }
    };
    ($($pattern:tt)*) => {
        every_match!(= automatch::strmatch!($($pattern)*))
    };
}

macro_rules! spans {
    ($found:ident) => {
        [$found.range()].into_iter().chain($found.captures().map(|capture| capture.range)).collect()
    };
}

mod records;
mod searches;
mod tokenizer;

use crate::inputs::Corpus;
use anyhow::Result;
use std::ops::Range;

/// Where a match lies, and then each of its captures.
pub type Spans = Vec<Range<usize>>;

/// Does a job once. Given a list, it adds each match's spans to it.
pub type Run = fn(&Input, Option<&mut Vec<Spans>>);

pub struct Input {
    pub text: &'static str,
    /// Split beforehand, since that is no engine's work.
    pub lines: Vec<&'static str>,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Takes the fields of each line that matches.
    Fields,
    /// The same with repeated fields. A regex keeps only the last, so peers check the line and then
    /// take its items with a second regex.
    Lists { item: &'static str },
    /// Finds every match.
    Search,
    /// Finds every match, with its fields.
    SearchFields,
}

pub struct Job {
    pub name: &'static str,
    pub kind: Kind,
    pub input: Input,
    pub regex: String,
    pub ours: Run,
    /// Whether PCRE2 can finish the job.
    pub pcre2: bool,
    /// Whether PCRE2 needs its Unicode mode to find the same matches.
    pub unicode: bool,
    /// The mode in which resharp finds the same matches, if it can.
    pub resharp: Option<resharp::UnicodeMode>,
    pub logos: Option<Run>,
}

impl Job {
    fn new(name: &'static str, kind: Kind, text: &str, regex: &str, ours: Run) -> Self {
        let text = &*text.to_owned().leak();
        let input = Input { text, lines: text.lines().collect() };
        Self {
            name,
            kind,
            input,
            regex: regex.to_owned(),
            ours,
            pcre2: true,
            unicode: false,
            resharp: None,
            logos: None,
        }
    }

    fn unicode(self) -> Self {
        Self { unicode: true, ..self }
    }
}

pub fn all(corpus: &Corpus) -> Result<Vec<Job>> {
    let mut jobs = records::jobs(corpus)?;
    jobs.push(tokenizer::job(corpus)?);
    jobs.extend(searches::jobs(corpus)?);
    Ok(jobs)
}
