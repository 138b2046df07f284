//! Runs a job on each engine that can do it, each as its documentation advises.

use crate::jobs::{self, Input, Job, Kind, Source, Spans};
use anyhow::{Result, ensure};
use automatch::{
    compat,
    dynamic::{Builder, Pattern},
};
use std::{hint::black_box, ops::Range};

/// Runs a job once. Given a list, it adds each match's spans to it; timed runs are given none.
type Run<'j> = Box<dyn FnMut(Option<&mut Vec<Spans>>) + 'j>;

/// The engines, those of automatch first.
pub const ENGINES: [&str; 9] = [
    "automatch",
    "compat",
    "at run time",
    "regex",
    "PCRE2 JIT",
    "resharp",
    "logos",
    "winnow",
    "by hand",
];

/// The engines that can do one job, known to agree on it.
pub struct Contest<'j> {
    pub job: &'j Job,
    /// In the order of [`ENGINES`].
    pub runs: [Option<Run<'j>>; ENGINES.len()],
    pub matches: usize,
}

impl<'j> Contest<'j> {
    pub fn new(job: &'j Job) -> Result<Self> {
        let plain =
            |run: jobs::Run| -> Run<'j> { Box::new(move |results| run(&job.input, results)) };
        let mut runs = [
            Some(plain(job.ours)),
            Some(peer::<Compat>(job)?),
            Some(peer::<RunTime>(job)?),
            Some(peer::<RegexCrate>(job)?),
            job.pcre2.then(|| peer::<Pcre2>(job)).transpose()?,
            job.resharp.map(|mode| resharp(job, mode)).transpose()?,
            job.logos.map(plain),
            job.parsers.map(|parsers| plain(parsers.winnow)),
            job.parsers.map(|parsers| plain(parsers.by_hand)),
        ];
        let mut ours = None;
        for (engine, run) in ENGINES.iter().zip(&mut runs) {
            let mut results = Vec::new();
            let Some(run) = run else { continue };
            run(Some(&mut results));
            let ours = ours.get_or_insert_with(|| results.clone());
            let differing = (0..ours.len().max(results.len()))
                .find(|&index| ours.get(index) != results.get(index));
            let show = |index| {
                format!("at match {index}: {:?} against {:?}", ours.get(index), results.get(index))
            };
            ensure!(
                differing.is_none(),
                "{}: automatch and {engine} differ {}",
                job.name,
                show(differing.unwrap_or(0))
            );
        }
        Ok(Self { job, runs, matches: ours.map_or(0, |ours| ours.len()) })
    }
}

/// What the engines that take a regex have in common.
trait Peer: Sized + 'static {
    fn new(source: Source) -> Result<Self>;
    fn is_match(&self, text: &str) -> bool;
    fn find_all(&self, text: &str, each: impl FnMut(Range<usize>));
    /// Searches from `at`, into any buffer that can be used again, and gives `each` group that took part.
    fn capture(
        &mut self,
        text: &str,
        at: usize,
        each: impl FnMut(Range<usize>),
    ) -> Option<Range<usize>>;

    /// Takes the text of each group, as a match of automatch has each in a field. Unlike automatch,
    /// it is spared the checks for character boundaries. This gives the end of the match.
    fn read_fields(
        &mut self,
        text: &str,
        at: usize,
        results: &mut Option<&mut Vec<Spans>>,
    ) -> Option<usize> {
        let whole = self.capture(text, at, |group| _ = black_box(&text.as_bytes()[group]))?;
        keep(results, &whole, || {
            let mut spans = vec![whole.clone()];
            self.capture(text, at, |group| spans.push(group));
            spans
        });
        Some(whole.end)
    }
}

/// Those of `count` groups that have taken part, but for the whole match.
fn groups(
    count: usize,
    get: impl Fn(usize) -> Option<(usize, usize)>,
) -> impl Iterator<Item = Range<usize>> {
    (1..count).filter_map(get).map(|(start, end)| start..end)
}

/// The calls that are made of the regex crate and of `compat` alike.
macro_rules! calls_of_regex {
    () => {
        fn is_match(&self, text: &str) -> bool {
            self.0.is_match(text.as_bytes())
        }

        fn find_all(&self, text: &str, each: impl FnMut(Range<usize>)) {
            self.0.find_iter(text.as_bytes()).map(|found| found.range()).for_each(each);
        }

        fn capture(
            &mut self,
            text: &str,
            at: usize,
            each: impl FnMut(Range<usize>),
        ) -> Option<Range<usize>> {
            let found = self.0.captures_read_at(&mut self.1, text.as_bytes(), at)?;
            groups(self.1.len(), |group| self.1.get(group)).for_each(each);
            Some(found.range())
        }
    };
}

struct RegexCrate(regex::bytes::Regex, regex::bytes::CaptureLocations);

impl Peer for RegexCrate {
    /// Where bytes give the same matches, regex is spared Unicode, as PCRE2 is. Only its interface
    /// for bytes allows that for a class such as `[^;]`. Its lazy DFA gets room for the large jobs.
    fn new(source: Source) -> Result<Self> {
        let mut builder = regex::bytes::RegexBuilder::new(source.text());
        let regex = builder.unicode(source.unicode).dfa_size_limit(100 << 20).build()?;
        let locations = regex.capture_locations();
        Ok(Self(regex, locations))
    }

    calls_of_regex!();
}

/// The peers' regex through `compat`, with the very calls that are made of the regex crate.
struct Compat(&'static compat::bytes::Regex, compat::bytes::CaptureLocations);

impl Peer for Compat {
    fn new(source: Source) -> Result<Self> {
        Ok(Self(source.compat, source.compat.capture_locations()))
    }

    calls_of_regex!();
}

struct Pcre2(pcre2::bytes::Regex, pcre2::bytes::CaptureLocations);

impl Peer for Pcre2 {
    /// Where bytes give the same matches, PCRE2 is spared UTF-8. In UTF mode the crate has it
    /// accept any bytes, so the haystack is not checked again for each search.
    fn new(source: Source) -> Result<Self> {
        let regex =
            pcre2::bytes::RegexBuilder::new().jit(true).ucp(source.unicode).build(source.text())?;
        let locations = regex.capture_locations();
        Ok(Self(regex, locations))
    }

    fn is_match(&self, text: &str) -> bool {
        self.0.is_match(text.as_bytes()).expect("PCRE2 stays within its limits")
    }

    fn find_all(&self, text: &str, each: impl FnMut(Range<usize>)) {
        let matches = self
            .0
            .find_iter(text.as_bytes())
            .map(|found| found.expect("PCRE2 stays within its limits"));
        matches.map(|found| found.start()..found.end()).for_each(each);
    }

    fn capture(
        &mut self,
        text: &str,
        at: usize,
        each: impl FnMut(Range<usize>),
    ) -> Option<Range<usize>> {
        let found = self.0.captures_read_at(&mut self.1, text.as_bytes(), at);
        let found = found.expect("PCRE2 stays within its limits")?;
        groups(self.1.len(), |group| self.1.get(group)).for_each(each);
        Some(found.start()..found.end())
    }
}

/// A run-time pattern. It gets the peers' regex, and like them works on bytes.
struct RunTime(Pattern<[u8]>);

impl Peer for RunTime {
    fn new(source: Source) -> Result<Self> {
        Ok(Self(Builder::new().build_regex(source.compat.as_str())?))
    }

    fn is_match(&self, text: &str) -> bool {
        self.0.contains(text.as_bytes())
    }

    fn find_all(&self, text: &str, each: impl FnMut(Range<usize>)) {
        self.0.find_iter(text.as_bytes()).ranges().for_each(each);
    }

    fn capture(
        &mut self,
        text: &str,
        at: usize,
        each: impl FnMut(Range<usize>),
    ) -> Option<Range<usize>> {
        let found = self.0.find_at(text.as_bytes(), at);
        let found = found.as_ref()?;
        found.captures().map(|capture| capture.range).for_each(each);
        Some(found.range())
    }
}

fn peer<P: Peer>(job: &Job) -> Result<Run<'_>> {
    let mut regex = P::new(job.regex)?;
    let Input { text, lines } = &job.input;
    let lines = || lines.iter().copied();
    Ok(match job.kind {
        Kind::Fields => Box::new(move |mut results| {
            for line in lines() {
                regex.read_fields(line, 0, &mut results);
            }
        }),
        Kind::Lists { item } => {
            let mut item = P::new(item)?;
            Box::new(move |mut results| {
                let mut all = Vec::new();
                for line in lines().filter(|line| regex.is_match(line)) {
                    all.clear();
                    all.push(0..line.len());
                    let mut at = 0;
                    while let Some(found) = (at < line.len())
                        .then(|| item.capture(line, at, |group| all.push(group)))
                        .flatten()
                    {
                        at = found.end;
                    }
                    keep(&mut results, &all, || all.clone());
                }
            })
        }
        Kind::Search => Box::new(move |mut results| {
            regex.find_all(text, |range| keep(&mut results, &range, || vec![range.clone()]));
        }),
        Kind::SearchFields => Box::new(move |mut results| {
            let mut at = 0;
            while let Some(end) = regex.read_fields(text, at, &mut results) {
                at = end;
            }
        }),
    })
}

fn resharp(job: &Job, mode: resharp::UnicodeMode) -> Result<Run<'_>> {
    let options = resharp::RegexOptions::default().unicode(mode);
    let regex = resharp::Regex::with_options(job.regex.text(), options)
        .map_err(|error| anyhow::anyhow!("{}: resharp: {error}", job.name))?;
    Ok(Box::new(move |mut results| {
        for found in
            regex.find_all(job.input.text.as_bytes()).expect("resharp stays within its limits")
        {
            keep(&mut results, &found, || Vec::from_iter(Some(found.start..found.end)));
        }
    }))
}

/// Makes sure that `found` is worked out in full, and adds its spans to any `results`.
#[inline(always)]
pub fn keep<T>(results: &mut Option<&mut Vec<Spans>>, found: &T, spans: impl FnOnce() -> Spans) {
    black_box(found);
    if let Some(results) = results {
        record(results, spans);
    }
}

#[cold]
#[inline(never)]
fn record(results: &mut Vec<Spans>, spans: impl FnOnce() -> Spans) {
    results.push(spans());
}
