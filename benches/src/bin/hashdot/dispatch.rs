//! `hashdot_match!` beside matchit.

use crate::{
    Dispatcher, SAMPLE,
    compiled::{DISPATCHERS, HANDLERS},
    requests::{Mix, Request, matchit_route, requests},
    sites::{SITES, Style, routes},
};
use anyhow::{Result, ensure};
use automatch_bench::{heap, timing::medians};
use percent_encoding::percent_decode_str;
use std::hint::black_box;

struct Job {
    name: String,
    dispatcher: Dispatcher,
    peer: matchit::Router<usize>,
    style: Style,
    mix: Mix,
    requests: Vec<Request>,
}

impl Job {
    fn new(site: usize, mix: Mix) -> Result<Self> {
        let (style, count) = SITES[site];
        let (routes, mut peer) = (routes(style, count), matchit::Router::new());
        for (index, route) in routes.iter().enumerate() {
            peer.insert(matchit_route(route), index)?;
        }
        let (name, requests) = (format!("{style:?} | {count} | {mix:?}"), requests(&routes, mix));
        Ok(Self { name, dispatcher: DISPATCHERS[site], peer, style, mix, requests })
    }

    /// matchit neither cuts a query string nor decodes, so that is done for it, but only in the jobs
    /// that need it.
    #[inline(never)]
    fn matchit(&self, mut url: &str) -> Option<(usize, usize)> {
        if self.mix == Mix::Queries {
            url = url.split_once('?').map_or(url, |(path, _)| path);
        }
        let found = self.peer.at(url).ok()?;
        let length = |(name, value): (&str, &str)| match self.mix {
            Mix::Encoded => percent_decode_str(value).decode_utf8_lossy().len(),
            _ if name.len() == "rest".len() => value.split('/').map(str::len).sum(),
            _ => value.len(),
        };
        let index =
            if self.style == Style::Handlers { HANDLERS[*found.value]() } else { *found.value };
        Some((index, found.params.iter().map(length).sum()))
    }

    fn run(&self) {
        for request in &self.requests {
            black_box((self.dispatcher)(black_box(&request.hashdot)));
        }
    }

    fn run_peer(&self) {
        for request in &self.requests {
            black_box(self.matchit(black_box(&request.matchit)));
        }
    }

    /// Compares the answers, and gives how often `hashdot_match!` allocates.
    fn check(&self) -> Result<usize> {
        for Request { hashdot, matchit } in &self.requests {
            let (ours, theirs) = ((self.dispatcher)(hashdot), self.matchit(matchit));
            ensure!(ours == theirs, "{hashdot} gives {ours:?}, but {matchit} gives {theirs:?}");
            ensure!(ours.is_some() || self.mix == Mix::Misses, "{hashdot} matches no route");
        }
        let allocations = heap::measure(|| self.run()).allocations;
        let encoded = self.requests.iter().map(|it| it.hashdot.matches('%').count()).sum();
        ensure!(allocations == encoded, "{}: {allocations} allocations", self.name);
        Ok(allocations)
    }
}

fn mixes(style: Style, count: usize) -> &'static [Mix] {
    use Mix::*;
    match (style, count) {
        (Style::Rest, 100) => &[Shuffled, InTurn, Repeated, Uuids, Misses, Queries, Encoded],
        _ => &[Shuffled, InTurn],
    }
}

pub fn report(only_check: bool) -> Result<()> {
    let mut jobs = Vec::new();
    for (site, (style, count)) in SITES.into_iter().enumerate() {
        for &mix in mixes(style, count) {
            let job = Job::new(site, mix)?;
            jobs.push((job.check()?, job));
        }
    }
    if only_check {
        return Ok(());
    }
    // All take turns, so that rows can be compared as well as columns.
    let runs =
        jobs.iter().flat_map(|(_, job)| [Job::run, Job::run_peer].map(|run| move || run(job)));
    let mut runs = Vec::from_iter(runs);
    let times = medians(&mut Vec::from_iter(runs.iter_mut().map(|run| run as _)), SAMPLE);
    println!("| Site | Routes | Requests | automatch | matchit | × matchit | Allocations |");
    println!("|---|--:|---|--:|--:|--:|--:|");
    for ((allocations, Job { name, requests, .. }), times) in jobs.iter().zip(times.chunks(2)) {
        let [ours, theirs] = [0, 1].map(|engine| times[engine] * 1e9 / requests.len() as f64);
        let ratio = theirs / ours;
        println!("| {name} | {ours:.1} ns | {theirs:.1} ns | {ratio:.2} | {allocations} |");
    }
    Ok(())
}
