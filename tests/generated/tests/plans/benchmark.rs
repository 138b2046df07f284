//! The plan of every pattern in the benchmark, but for those in `jobs/losses.rs`. They are read from
//! its source, so a new job gets its snapshot without being listed here.

#[path = "../../../../benches/src/jobs/keywords.rs"]
mod keywords;

use super::{check, compile};
use automatch::strmatch;
use std::{collections::BTreeSet, fs};

strmatch! {
    /// A pattern in the benchmark's source, or the name of the job that the next pattern belongs to.
    struct Mention =
        { "each_line" | "every_match" | "strmatch" } "! {" code:pattern; "}"
        | { { "fields" | "job" | "search" | "without_resharp" | "Job::new" } "(" | "name:" }
          whitespace(,) "\"" !"\""(1..):job; "\""
        | "let " { word(1..) }:closure; " = |name"

    code { { string | "'" any "'" | "{" code "}" | !oneOf("{}\"'") }(,) }
    string { "\"" { "\\" any | !oneOf("\"\\") }(,) "\"" }
}

/// `name` as the name of a file that any file system can hold.
fn file_name(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words = words.map(|word| if word.is_ascii() { word.to_lowercase() } else { "ru".into() });
    Vec::from_iter(words).join("-")
}

/// Checks the patterns of one source file, of which there should be `least` or more.
fn check_file(path: &str, least: usize) {
    let source = fs::read_to_string(format!("../../benches/src/{path}")).unwrap();
    let mut job = None;
    let mut names = BTreeSet::new();
    for mention in Mention::find_iter(&source) {
        let Some(pattern) = mention.pattern else {
            job = mention.job.or(mention.closure);
            continue;
        };
        let name = file_name(job.take().unwrap_or_else(|| panic!("no job is named for {pattern}")));
        let pattern = Vec::from_iter(pattern.trim().lines().map(str::trim)).join("\n");
        check("benchmark", &name, &pattern, &compile(&pattern).plan.dump().to_string());
        assert!(names.insert(name), "two jobs in {path} have one name: {pattern}");
    }
    assert!(names.len() >= least, "only {} patterns were found in {path}", names.len());
}

#[test]
fn records() {
    check_file("jobs/records.rs", 21);
}

#[test]
fn searches() {
    check_file("jobs/searches.rs", 24);
}

#[test]
fn tokenizer() {
    check_file("jobs/tokenizer.rs", 1);
}

#[test]
fn scaling() {
    check_file("scaling.rs", 8);
}

#[test]
fn keyword_lists() {
    let patterns = keywords::patterns(&keywords::keywords());
    for (name, pattern) in
        ["500 keywords", "500 keywords, whole words, any case"].iter().zip(patterns)
    {
        check("benchmark", &file_name(name), name, &compile(&pattern).plan.dump().to_string());
    }
}
