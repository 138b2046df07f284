//! The jobs: a pattern, the same as a regex, and an input.

/// The function that makes one call of a pattern's matcher on each line.
macro_rules! on_lines {
    ($call:ident, $($pattern:tt)*) => {
        |input, mut results| {
            for line in &input.lines {
                if let Some(found) = &automatch::strmatch!($($pattern)*).$call(line) {
                    $crate::engines::keep(&mut results, found, || spans!(found));
                }
            }
        }
    };
}

/// The function that matches each line with a pattern.
macro_rules! each_line {
    ($($pattern:tt)*) => {
        on_lines!(full_match, $($pattern)*)
    };
}

/// The function that searches each line for a pattern.
macro_rules! first_in_each_line {
    ($($pattern:tt)*) => {
        on_lines!(find, $($pattern)*)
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

/// A job's regex, which `compat` compiles as the regex crate is asked to: with Unicode only where the job needs it.
macro_rules! ascii {
    ($($regex:tt)*) => {
        $crate::jobs::Source { unicode: false, compat: automatch::compat::bytes::regex!(concat!("(?-u)", $($regex)*)) }
    };
}

macro_rules! unicode {
    ($($regex:tt)*) => {
        $crate::jobs::Source { unicode: true, compat: automatch::compat::bytes::regex!($($regex)*) }
    };
}

macro_rules! spans {
    ($found:ident) => {
        [$found.range()].into_iter().chain($found.captures().map(|capture| capture.range)).collect()
    };
}

mod losses;
mod records;
mod searches;
mod tokenizer;
mod veryl_kinds;

use crate::{
    inputs::{self, Corpus},
    parsers::Parsers,
};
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

impl Input {
    fn new(text: String) -> Self {
        let text = &*text.leak();
        Self { text, lines: text.lines().collect() }
    }
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Takes the fields of each line that matches.
    Fields,
    /// The same with repeated fields. A regex keeps only the last, so peers check the line and then
    /// take its items with a second regex.
    Lists { item: Source },
    /// Finds every match.
    Search,
    /// Finds every match, with its fields.
    SearchFields,
}

/// The regex of a job.
#[derive(Clone, Copy)]
pub struct Source {
    pub compat: &'static automatch::compat::bytes::Regex,
    /// Whether regex and PCRE2 need their Unicode modes to find the same matches.
    pub unicode: bool,
}

impl Source {
    pub fn text(self) -> &'static str {
        self.compat.as_str().trim_start_matches("(?-u)")
    }
}

pub struct Job {
    pub name: &'static str,
    pub kind: Kind,
    pub input: Input,
    pub regex: Source,
    pub ours: Run,
    /// Whether PCRE2 can finish the job.
    pub pcre2: bool,
    /// The mode in which resharp finds the same matches, if it can.
    pub resharp: Option<resharp::UnicodeMode>,
    pub logos: Option<Run>,
    /// The parsers for the job's line format, if it has any.
    pub parsers: Option<Parsers>,
}

impl Job {
    fn new(name: &'static str, kind: Kind, text: &str, regex: Source, ours: Run) -> Self {
        Self {
            name,
            kind,
            input: Input::new(text.to_owned()),
            regex,
            ours,
            pcre2: true,
            resharp: None,
            logos: None,
            parsers: None,
        }
    }

    /// The same job with a typo in each line, so that many lines only just fail to match.
    pub fn with_typos(&self) -> Self {
        let input = Input::new(inputs::with_typos(&self.input.lines));
        Self { input, ..*self }
    }

    fn beside(self, parsers: Parsers) -> Self {
        Self { parsers: Some(parsers), ..self }
    }
}

pub fn all(corpus: &Corpus) -> Result<Vec<Job>> {
    let mut jobs = records::jobs(corpus)?;
    jobs.push(tokenizer::job(corpus)?);
    jobs.extend(searches::jobs(corpus)?);
    jobs.extend(losses::jobs(corpus)?);
    Ok(jobs)
}
