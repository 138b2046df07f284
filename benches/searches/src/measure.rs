//! Checks each case on every engine, and then times it.

use crate::{
    case::{Case, Verdict},
    compare,
    options::{Options, Peer},
    peers::{self, Run},
    report::{self, Outcome, Row},
    timing::{self, Timed},
    work::{Compiled, Input, Tally},
};
use anyhow::{Context, Result, anyhow, ensure};
use clap::Parser;
use std::{
    hint::black_box,
    panic::{self, AssertUnwindSafe},
    time::Instant,
};

/// Measures the cases that the command line selects, whose code must be among `compiled`.
///
/// # Errors
///
/// If the engines differ on any case, or with `--check`, if automatch refuses one. The other cases
/// are still measured.
pub fn all(compiled: &[Compiled]) -> Result<()> {
    let options = Options::parse();
    let cases = options.cases()?;
    if !options.check {
        report::head(&options.peers);
    }
    let mut rows = Vec::new();
    for case in &cases {
        let source = case.source();
        let search = compiled.iter().find(|search| search.source == source);
        let search = search.context("a search was not compiled: run automatch-searches instead")?;
        let outcome = match search.run {
            Ok(run) => contest(case, run, &options)
                .unwrap_or_else(|error| Outcome::Wrong(format!("{error:#}"))),
            Err(why) => Outcome::Refused(why),
        };
        let row = Row { case, outcome };
        if !options.check {
            report::row(&row, &options.peers);
        }
        rows.push(row);
    }
    report::summary(&rows, &options);
    let wrong = rows.iter().filter(|row| matches!(row.outcome, Outcome::Wrong(_))).count();
    ensure!(wrong == 0, "the engines differ on {wrong} of {} searches", rows.len());
    let refused = rows.iter().filter(|row| matches!(row.outcome, Outcome::Refused(_))).count();
    // Nothing was compared for a refused pattern, so a check cannot vouch for it.
    ensure!(!options.check || refused == 0, "automatch refuses {refused} of the searches");
    Ok(())
}

/// An engine that has done a case once, with a log.
struct Checked {
    run: Run,
    tally: Tally,
    seconds: f64,
}

impl Checked {
    fn new(mut run: Run, input: &Input) -> Result<Self> {
        let (mut tally, start) = (Tally::with_log(), Instant::now());
        panic::catch_unwind(AssertUnwindSafe(|| run(input, &mut tally)))
            .map_err(|_| anyhow!("the search panicked"))??;
        Ok(Self { run, tally, seconds: start.elapsed().as_secs_f64() })
    }

    fn timed<'i>(self, input: &'i Input) -> Timed<'i> {
        let mut run = self.run;
        let once = move || {
            let mut tally = Tally::default();
            run(black_box(input), &mut tally).expect("the checked run succeeded");
            black_box(&tally);
        };
        Timed::new(once, self.seconds)
    }
}

fn contest(case: &Case, generated: fn(&Input, &mut Tally), options: &Options) -> Result<Outcome> {
    let input = Input::new(case);
    let regex = Checked::new(peers::build(Peer::Regex, case)?, &input)?;
    if let Some(expected) = case.regex_count {
        compare::count(case, Peer::Regex, &regex.tally, expected)?;
    }
    let run: Run = Box::new(move |input, tally| {
        generated(input, tally);
        Ok(())
    });
    let ours = Checked::new(run, &input)?;
    compare::automatch(case, &ours.tally, &regex.tally)?;

    let mut others = Vec::new();
    for (peer, verdict) in [(Peer::Pcre2, case.pcre2), (Peer::Hyperscan, case.hyperscan)] {
        if let Some(verdict) = verdict.filter(|_| options.peers.contains(&peer)) {
            others.extend(
                check_peer(case, peer, verdict, &input, &regex.tally)?.map(|it| (peer, it)),
            );
        }
    }
    if options.check {
        return Ok(Outcome::Agreed);
    }
    let matches = regex.tally.matches;
    if options.peers.contains(&Peer::Regex) {
        others.push((Peer::Regex, regex));
    }
    let (peers, checked): (Vec<_>, Vec<_>) = others.into_iter().unzip();
    let engines = [ours].into_iter().chain(checked).map(|engine| engine.timed(&input)).collect();
    let seconds = timing::medians(engines, options.effort);
    let peers = peers.into_iter().zip(seconds[1..].iter().copied()).collect();
    Ok(Outcome::Timed { matches, ours: seconds[0], peers })
}

/// Gives `None` for a peer that refuses the case or reaches a limit, since that is no wrong answer.
fn check_peer(
    case: &Case,
    peer: Peer,
    verdict: Verdict,
    input: &Input,
    regex: &Tally,
) -> Result<Option<Checked>> {
    match peers::build(peer, case).and_then(|run| Checked::new(run, input)) {
        Ok(checked) => {
            compare::peer(case, peer, verdict, &checked.tally, regex)?;
            Ok(Some(checked))
        }
        Err(error) => {
            eprintln!("{}: {} gave up: {error}", case.name, peer.name());
            Ok(None)
        }
    }
}
