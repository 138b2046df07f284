//! A job for each kind of search on which automatch has been slower than regex.

use super::{Job, Kind, Run, Source};
use crate::inputs::{Corpus, lines, prose, records};
use anyhow::Result;
use automatch::strmatch;

include!(concat!(env!("OUT_DIR"), "/large.rs"));

fn search(name: &'static str, text: &str, regex: Source, ours: Run) -> Job {
    Job::new(name, Kind::Search, text, regex, ours)
}

/// PCRE2 backtracks so much on such a job that it stops at its match limit, or takes seconds.
fn without_pcre2(job: Job) -> Job {
    Job { pcre2: false, ..job }
}

/// The jobs, with any real texts from `corpus`.
pub fn jobs(corpus: &Corpus) -> Result<Vec<Job>> {
    let english = &corpus.file("en-sampled.txt", prose::english)?;
    let russian = &corpus.file("ru-sampled.txt", prose::russian)?;
    let novel = &corpus.file("sherlock.txt", prose::english)?;
    let mut jobs = prefilters(english, russian);
    jobs.extend(automata(english, novel));
    jobs.extend(bounds(english));
    Ok(jobs)
}

/// Searches with a literal that is hard to scan for, or to get from to the start of the match.
fn prefilters(english: &str, russian: &str) -> Vec<Job> {
    let ids = &lines(|random| {
        let id = if random.u16(..500) == 0 { "de9d35cf".to_owned() } else { records::uuid(random) };
        format!("{} {} {id}", records::timestamp(random), records::ipv4(random))
    });
    let page = format!("{english} ann@example.org, bo@example.com, cy@example.net, di@example.de ");
    vec![
        search(
            "five names, in Russian",
            russian,
            ascii!("Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти"),
            every_match! { "Шерлок Холмс" | "Джон Уотсон" | "Ирен Адлер" | "инспектор Лестрейд" | "профессор Мориарти" },
        ),
        search(
            "a number among hex digits",
            ids,
            ascii!("(?i)1910"),
            every_match! { "1910".ignoreCase() },
        ),
        search(
            "six ids among hex digits",
            ids,
            ascii!("4baf|8b43|07c1|e95d|a2f0|36de"),
            every_match! { "4baf" | "8b43" | "07c1" | "e95d" | "a2f0" | "36de" },
        ),
        search(
            "a literal in a run of its own letter",
            &format!("{}b", "a".repeat(100_000)),
            ascii!("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"),
            every_match! { "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab" },
        ),
        search(
            "a word before a rare name",
            &format!("{} Sherlock Holmes", lines(|random| prose::words(random, 12))),
            ascii!(r"\w+\s+Holmes"),
            every_match! { word(1..) whitespace(1..) "Holmes" },
        ),
        search(
            "an id with what precedes it",
            ids,
            ascii!(".{0,40}(?:b4692194|de9d35cf)"),
            every_match! { !"\n"(..40) { "b4692194" | "de9d35cf" } },
        ),
        search(
            "words before one of four",
            english,
            ascii!(r"(?:[A-Za-z]+ +){1,4}(?:one|of|twenty|words)"),
            every_match! { { asciiLetter(1..) " "(1..) }(1..4) { "one" | "of" | "twenty" | "words" } },
        ),
        search(
            "two lines before a dash",
            english,
            ascii!(r"(?:[^\r\n]+(?:\r\n|[\r\n])){2}- "),
            every_match! { { anyButNewline(1..) newline }(2) "- " },
        ),
        search(
            "four e-mail addresses, by the RFC",
            &page,
            // The regex is spared the grammar of IP addresses, of which the page has none.
            ascii!(
                r#"(?:[0-9A-Za-z!#$%&'*+/=?^_`{|}~-]+(?:\.[0-9A-Za-z!#$%&'*+/=?^_`{|}~-]+)*|"(?:[ !#-\[\]-~]|\\[ -~])*")"#,
                r"@(?:[0-9A-Za-z]+(?:-+[0-9A-Za-z]+)*(?:\.[0-9A-Za-z]+(?:-+[0-9A-Za-z]+)*)*|\[[0-9A-Za-z:.]+\])",
            ),
            every_match! { use email from std  email },
        ),
    ]
}

/// Searches whose DFAs are large, or that leave a backtracker much to try.
fn automata(english: &str, novel: &str) -> Vec<Job> {
    let keys = &prose::sprinkled(english, 2000, |random| {
        format!("{} = {:032x}", super::searches::KEYWORDS[random.usize(..96)], random.u128(..))
    });
    let contacts = &prose::sprinkled(english, 60, prose::contact);
    vec![
        search("96 rules for secrets", keys, SECRETS, every_match!(= Secret::MATCHER)),
        search("links, with 500 domains", contacts, LINKS, every_match!(= Link::MATCHER)),
        without_pcre2(search(
            "two names within ten lines",
            novel,
            ascii!(r"Holmes(?:\s*.+\s*){0,10}Watson"),
            every_match! { "Holmes" { whitespace(,) !"\n"(1..) whitespace(,) }(..10) "Watson" },
        )),
        search(
            "a gap of 23 characters",
            novel,
            unicode!("[a-q][^u-z]{23}x"),
            every_match! { 'a'..'q' !oneOf("uvwxyz")(23) "x" },
        ),
        search(
            "a run that covers its own literal",
            &"bcdefghijklmnopq".repeat(500),
            ascii!(".efghijklmnopq[a-z]+[A-Z]"),
            every_match! { !"\n" "efghijklmnopq" 'a'..'z'(1..) 'A'..'Z' },
        ),
        without_pcre2(search(
            "200 runs in too short a text",
            &"A".repeat(198),
            ascii!("(?:A+){200}|"),
            every_match! { regex("(?:A+){200}|") },
        )),
        search(
            "overlapping runs",
            &format!("x={}", "x".repeat(10_000)),
            ascii!(".*.*=.*"),
            every_match! { !"\n"(,) !"\n"(,) "=" !"\n"(,) },
        ),
        search(
            "10 to 100 capitalised words",
            &prose::sprinkled(english, 5000, |_| "Title Case ".repeat(6)),
            ascii!(r"(?:[A-Z][a-z]+[ \n]*){10,100}"),
            every_match! { { 'A'..'Z' 'a'..'z'(1..) oneOf(" \n")(,) }(10..100) },
        ),
    ]
}

/// Searches that need look at little or none of the input, so that getting started is all they cost.
fn bounds(english: &str) -> Vec<Job> {
    vec![
        search(
            "a letter at the end",
            &format!("{english}x"),
            ascii!(r"\w$"),
            every_match! { word end },
        ),
        search(
            "an input too long to match",
            &"a".repeat(1000),
            ascii!("^.{249}$"),
            every_match! { start !"\n"(249) end },
        ),
        Job::new(
            "a version in lines that lack it",
            Kind::Fields,
            &lines(|random| match random.u16(..500) {
                0 => format!("{} Fennec/{}", prose::words(random, 30), records::semver(random)),
                _ => format!(
                    "Mozilla/5.0 ({}) {}",
                    prose::words(random, 24),
                    records::semver(random)
                ),
            }),
            ascii!(r"(Fennec)/([0-9]+)\.([0-9]+)"),
            first_in_each_line! { "Fennec":name; "/" digit(1..):major; "." digit(1..):minor; },
        ),
    ]
}
