//! Jobs that find every match in a long text.

use super::{Job, Kind, Run};
use crate::inputs::{Corpus, prose};
use anyhow::Result;
use automatch::strmatch;
use resharp::UnicodeMode;

include!(concat!(env!("OUT_DIR"), "/keywords.rs"));

fn search(name: &'static str, text: &str, regex: &str, ours: Run) -> Job {
    Job { resharp: Some(UnicodeMode::Default), ..Job::new(name, Kind::Search, text, regex, ours) }
}

/// A search whose matches resharp, which takes the longest, or has other classes, would not give.
fn without_resharp(name: &'static str, text: &str, regex: &str, ours: Run) -> Job {
    Job::new(name, Kind::Search, text, regex, ours)
}

pub fn jobs(corpus: &Corpus) -> Result<Vec<Job>> {
    let english = &corpus.file("en-sampled.txt", prose::english)?;
    let russian = &corpus.file("ru-sampled.txt", prose::russian)?;
    let novel = &corpus.file("sherlock.txt", prose::english)?;
    let mut jobs = with_fields(novel, &prose::sprinkled(english, 60, prose::contact));
    jobs.extend(literals(english, russian, novel));
    jobs.extend(classes(english, russian, novel));
    Ok(jobs)
}

fn with_fields(novel: &str, contacts: &str) -> Vec<Job> {
    let job = |name, text, regex, ours| Job::new(name, Kind::SearchFields, text, regex, ours);
    vec![
        job(
            "find e-mail addresses",
            contacts,
            r"([A-Za-z0-9._%+-]+)@([A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+)",
            every_match! {
                { asciiLetter | digit | oneOf("._%+-") }(1..):user; "@" { label { "." label }(1..) }:domain;
                label { { asciiLetter | digit | "-" }(1..) }
            },
        ),
        job(
            "find URLs",
            contacts,
            r"(https?|ftp)://([^/ \n]+)([^ \n]*)",
            every_match! { { "http" "s"(..1) | "ftp" }:scheme; "://" !oneOf("/ \n")(1..):host; !oneOf(" \n")(,):path; },
        ),
        job(
            "find IPv4 addresses",
            contacts,
            r"([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})",
            every_match! { digit(1..3):a; "." digit(1..3):b; "." digit(1..3):c; "." digit(1..3):d; },
        ),
        job(
            "find dates",
            contacts,
            r"\b((?:19|20)[0-9]{2})-(0[1-9]|1[0-2])-([0-3][0-9])\b",
            every_match! {
                wordBoundary { { "19" | "20" } digit(2) }:year; "-" { "0" '1'..'9' | "1" '0'..'2' }:month; "-"
                { '0'..'3' digit }:day; wordBoundary
            },
        ),
        job(
            "find who spoke",
            novel,
            r#"[,?!]" (said|cried|asked|answered|remarked) ([A-Z][a-z]+|he|she|I)"#,
            every_match! {
                oneOf(",?!") "\" " { "said" | "cried" | "asked" | "answered" | "remarked" }:verb; " "
                { 'A'..'Z' 'a'..'z'(1..) | "he" | "she" | "I" }:speaker;
            },
        ),
        job(
            "find a literal in the middle",
            novel,
            r"(\w+)\s+Holmes\s+(\w+)",
            every_match! { word(1..):before; whitespace(1..) "Holmes" whitespace(1..) word(1..):after; },
        )
        .unicode(),
    ]
}

fn literals(english: &str, russian: &str, novel: &str) -> Vec<Job> {
    let with_keywords = &prose::sprinkled(english, 100, |random| {
        KEYWORDS[random.usize(..KEYWORDS.len())].to_owned()
    });
    let keywords = KEYWORDS.join("|");
    vec![
        search("Sherlock Holmes", english, "Sherlock Holmes", every_match! { "Sherlock Holmes" }),
        search("Sherlock Holmes, any case", english, "(?i)Sherlock Holmes", every_match! { "Sherlock Holmes".ignoreCase() }),
        search(
            "five names",
            english,
            "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty",
            every_match! { "Sherlock Holmes" | "John Watson" | "Irene Adler" | "Inspector Lestrade" | "Professor Moriarty" },
        ),
        search("Шерлок Холмс", russian, "Шерлок Холмс", every_match! { "Шерлок Холмс" }),
        search("Шерлок Холмс, any case", russian, "(?i)Шерлок Холмс", every_match! { "Шерлок Холмс".ignoreCase() }).unicode(),
        search("a literal that is not there", english, "the tenth station", every_match! { "the tenth station" }),
        search("a literal at the start", novel, r"Mr\. [A-Z][a-z]+", every_match! { "Mr. " 'A'..'Z' 'a'..'z'(1..) }),
        search("a literal at the end", novel, "[a-z]+ing", every_match! { 'a'..'z'(1..) "ing" }),
        search("lines with a literal", novel, r"[^\n]*Holmes[^\n]*", every_match! { !"\n"(,) "Holmes" !"\n"(,) }),
        without_resharp(
            "5 keywords, whole words",
            english,
            r"\b(?:never|always|often|sometimes|the)\b",
            every_match! { wordBoundary { "never" | "always" | "often" | "sometimes" | "the" } wordBoundary },
        )
        .unicode(),
        without_resharp("500 keywords", with_keywords, &keywords, every_match!(= Keyword::MATCHER)),
        without_resharp("500 keywords, whole words, any case", with_keywords, &format!(r"(?i)\b(?:{keywords})\b"), every_match!(= WholeKeyword::MATCHER))
            .unicode(),
    ]
}

fn classes(english: &str, russian: &str, novel: &str) -> Vec<Job> {
    vec![
        search(
            "8 to 13 ASCII letters",
            english,
            "[A-Za-z]{8,13}",
            every_match! { asciiLetter(8..13) },
        ),
        search(
            "ASCII words",
            english,
            "[0-9A-Za-z_]+",
            every_match! { { digit | asciiLetter | "_" }(1..) },
        ),
        search(
            "8 to 13 letters, in Russian",
            russian,
            r"\p{L}{8,13}",
            every_match! { regex(r"\p{L}{8,13}") },
        )
        .unicode(),
        without_resharp(
            "Unicode words, in Russian",
            russian,
            r"\p{L}+",
            every_match! { regex(r"\p{L}+") },
        )
        .unicode(),
        search(
            "no literal: two capitalised words",
            novel,
            r"[A-Z][a-z]+[ \r\n]+[A-Z][a-z]+",
            every_match! { name oneOf(" \r\n")(1..) name  name { 'A'..'Z' 'a'..'z'(1..) } },
        ),
        search(
            "contractions",
            english,
            "[A-Za-z]+'(?:ll|re|ve|[dmst])",
            every_match! { asciiLetter(1..) "'" { "ll" | "re" | "ve" | oneOf("dmst") } },
        ),
        search(
            "quotations",
            novel,
            r#""[^"]{0,80}[.?!]""#,
            every_match! { "\"" !"\""(..80) oneOf(".?!") "\"" },
        ),
        // PCRE2 takes exponential time here, and stops at its match limit.
        Job {
            pcre2: false,
            ..search(
                "ambiguous repetition",
                english,
                r"(?:[a-z]+ ?)+[?!]",
                every_match! { { 'a'..'z'(1..) " "(..1) }(1..) oneOf("?!") },
            )
        },
    ]
}
