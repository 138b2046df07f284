//! Jobs that find every match in a long text.

use super::{Job, Kind, Run, Source};
use crate::inputs::{Corpus, prose};
use anyhow::Result;
use automatch::strmatch;
use resharp::UnicodeMode;

include!(concat!(env!("OUT_DIR"), "/keywords.rs"));

fn search(name: &'static str, text: &str, regex: Source, ours: Run) -> Job {
    Job { resharp: Some(UnicodeMode::Default), ..Job::new(name, Kind::Search, text, regex, ours) }
}

/// A search whose matches resharp, which takes the longest, or has other classes, would not give.
fn without_resharp(name: &'static str, text: &str, regex: Source, ours: Run) -> Job {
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
            ascii!(r"([A-Za-z0-9._%+-]+)@([A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+)"),
            every_match! {
                { asciiLetter | digit | oneOf("._%+-") }(1..):user; "@" { label { "." label }(1..) }:domain;
                label { { asciiLetter | digit | "-" }(1..) }
            },
        ),
        job(
            "find URLs",
            contacts,
            ascii!(r"(https?|ftp)://([^/ \n]+)([^ \n]*)"),
            every_match! { { "http" "s"(..1) | "ftp" }:scheme; "://" !oneOf("/ \n")(1..):host; !oneOf(" \n")(,):path; },
        ),
        job(
            "find IPv4 addresses",
            contacts,
            ascii!(r"([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})"),
            every_match! { digit(1..3):a; "." digit(1..3):b; "." digit(1..3):c; "." digit(1..3):d; },
        ),
        job(
            "find dates",
            contacts,
            ascii!(r"\b((?:19|20)[0-9]{2})-(0[1-9]|1[0-2])-([0-3][0-9])\b"),
            every_match! {
                wordBoundary { { "19" | "20" } digit(2) }:year; "-" { "0" '1'..'9' | "1" '0'..'2' }:month; "-"
                { '0'..'3' digit }:day; wordBoundary
            },
        ),
        job(
            "find who spoke",
            novel,
            ascii!(r#"[,?!]" (said|cried|asked|answered|remarked) ([A-Z][a-z]+|he|she|I)"#),
            every_match! {
                oneOf(",?!") "\" " { "said" | "cried" | "asked" | "answered" | "remarked" }:verb; " "
                { 'A'..'Z' 'a'..'z'(1..) | "he" | "she" | "I" }:speaker;
            },
        ),
        job(
            "find a literal in the middle",
            novel,
            unicode!(r"(\w+)\s+Holmes\s+(\w+)"),
            every_match! { word(1..):before; whitespace(1..) "Holmes" whitespace(1..) word(1..):after; },
        ),
    ]
}

fn literals(english: &str, russian: &str, novel: &str) -> Vec<Job> {
    let with_keywords = &prose::sprinkled(english, 100, |random| {
        KEYWORDS[random.usize(..KEYWORDS.len())].to_owned()
    });
    vec![
        search(
            "Sherlock Holmes",
            english,
            ascii!("Sherlock Holmes"),
            every_match! { "Sherlock Holmes" },
        ),
        search(
            "Sherlock Holmes, any case",
            english,
            ascii!("(?i)Sherlock Holmes"),
            every_match! { "Sherlock Holmes".ignoreCase() },
        ),
        search(
            "five names",
            english,
            ascii!("Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty"),
            every_match! { "Sherlock Holmes" | "John Watson" | "Irene Adler" | "Inspector Lestrade" | "Professor Moriarty" },
        ),
        search("Шерлок Холмс", russian, ascii!("Шерлок Холмс"), every_match! { "Шерлок Холмс" }),
        search(
            "Шерлок Холмс, any case",
            russian,
            unicode!("(?i)Шерлок Холмс"),
            every_match! { "Шерлок Холмс".ignoreCase() },
        ),
        search(
            "a literal that is not there",
            english,
            ascii!("the tenth station"),
            every_match! { "the tenth station" },
        ),
        search(
            "a literal at the start",
            novel,
            ascii!(r"Mr\. [A-Z][a-z]+"),
            every_match! { "Mr. " 'A'..'Z' 'a'..'z'(1..) },
        ),
        search(
            "a literal at the end",
            novel,
            ascii!("[a-z]+ing"),
            every_match! { 'a'..'z'(1..) "ing" },
        ),
        search(
            "lines with a literal",
            novel,
            ascii!(r"[^\n]*Holmes[^\n]*"),
            every_match! { !"\n"(,) "Holmes" !"\n"(,) },
        ),
        without_resharp(
            "5 keywords, whole words",
            english,
            unicode!(r"\b(?:never|always|often|sometimes|the)\b"),
            every_match! { wordBoundary { "never" | "always" | "often" | "sometimes" | "the" } wordBoundary },
        ),
        without_resharp("500 keywords", with_keywords, KEYWORD, every_match!(= Keyword::MATCHER)),
        without_resharp(
            "500 keywords, whole words, any case",
            with_keywords,
            WHOLE_KEYWORD,
            every_match!(= WholeKeyword::MATCHER),
        ),
    ]
}

fn classes(english: &str, russian: &str, novel: &str) -> Vec<Job> {
    vec![
        search(
            "8 to 13 ASCII letters",
            english,
            ascii!("[A-Za-z]{8,13}"),
            every_match! { asciiLetter(8..13) },
        ),
        search(
            "ASCII words",
            english,
            ascii!("[0-9A-Za-z_]+"),
            every_match! { { digit | asciiLetter | "_" }(1..) },
        ),
        search(
            "8 to 13 letters, in Russian",
            russian,
            unicode!(r"\p{L}{8,13}"),
            every_match! { regex(r"\p{L}{8,13}") },
        ),
        without_resharp(
            "Unicode words, in Russian",
            russian,
            unicode!(r"\p{L}+"),
            every_match! { regex(r"\p{L}+") },
        ),
        search(
            "no literal: two capitalised words",
            novel,
            ascii!(r"[A-Z][a-z]+[ \r\n]+[A-Z][a-z]+"),
            every_match! { name oneOf(" \r\n")(1..) name  name { 'A'..'Z' 'a'..'z'(1..) } },
        ),
        search(
            "contractions",
            english,
            ascii!("[A-Za-z]+'(?:ll|re|ve|[dmst])"),
            every_match! { asciiLetter(1..) "'" { "ll" | "re" | "ve" | oneOf("dmst") } },
        ),
        search(
            "quotations",
            novel,
            ascii!(r#""[^"]{0,80}[.?!]""#),
            every_match! { "\"" !"\""(..80) oneOf(".?!") "\"" },
        ),
        // PCRE2 takes exponential time here, and stops at its match limit.
        Job {
            pcre2: false,
            ..search(
                "ambiguous repetition",
                english,
                ascii!(r"(?:[a-z]+ ?)+[?!]"),
                every_match! { { 'a'..'z'(1..) " "(..1) }(1..) oneOf("?!") },
            )
        },
    ]
}
