//! Counts the grok patterns that compile, and times some beside PCRE2 with its JIT. Each search is for the leftmost
//! match with its groups, as in Logstash. With `--check`, the results are only compared.
//! Any other argument chooses the patterns that have it in their names.

mod library;
mod lines;
#[path = "../../src/timing.rs"]
mod timing;

use anyhow::{Context, Result, ensure};
use automatch_compiler::strmatch::compile_text;
use fastrand::Rng;
use pcre2::bytes::{Regex, RegexBuilder};
use std::{collections::BTreeMap, env, hint::black_box, ops::Range, path::Path, time::Duration};

const LINES: usize = 2000;

/// Where a match lies, and the last capture under each name.
type Fields = Option<(Range<usize>, BTreeMap<String, Range<usize>>)>;

struct Job {
    name: &'static str,
    fields: fn(&str) -> Fields,
    run: fn(&str),
}

#[allow(unused_macros, reason = "there are no jobs without the corpus")]
macro_rules! job {
    ($name:literal, $regex:literal) => {{
        automatch::strmatch! { struct Line = regex($regex) }
        Job {
            name: $name,
            fields: |line| {
                let found = Line::find(line)?;
                let named = found.captures().filter_map(|it| Some((it.name?.to_owned(), it.range)));
                Some((found.range(), named.collect()))
            },
            run: |line| _ = black_box(&Line::find(line)),
        }
    }};
}

static JOBS: &[Job] = include!(concat!(env!("OUT_DIR"), "/jobs.rs"));

fn by_pcre2(regex: &Regex, line: &str) -> Result<Fields> {
    let Some(groups) = regex.captures(line.as_bytes())? else { return Ok(None) };
    let range = |index| groups.get(index).map(|group| group.start()..group.end());
    let named = regex
        .capture_names()
        .iter()
        .enumerate()
        .filter_map(|(index, name)| Some((name.clone()?, range(index)?)));
    Ok(range(0).map(|whole| (whole, named.collect())))
}

fn main() -> Result<()> {
    let corpus = env::var_os("AUTOMATCH_CORPUS").filter(|_| !JOBS.is_empty());
    let regexes = library::expanded(Path::new(
        &corpus.context("AUTOMATCH_CORPUS must name the corpus, for the build too")?,
    ))?;
    let is_check = env::args().any(|argument| argument == "--check");
    let only = env::args().skip(1).find(|argument| !argument.starts_with('-'));
    // An unoptimised build would take minutes for this.
    if !cfg!(debug_assertions) && only.is_none() {
        let refused = regexes.iter().filter_map(|(name, regex)| {
            let errors = compile_text(&format!("regex({regex:?})"), name, None).err()?;
            Some(format!("- {name}: {}\n", errors.as_slice()[0].message))
        });
        let refused = Vec::from_iter(refused);
        println!(
            "{} of {} patterns compile.\n{}",
            regexes.len() - refused.len(),
            regexes.len(),
            refused.concat()
        );
    }

    println!(
        "| Pattern | Matching lines | × PCRE2 JIT | Damaged lines | × PCRE2 JIT | Other formats | × PCRE2 JIT |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for job in JOBS.iter().filter(|job| only.as_ref().is_none_or(|only| job.name.contains(only))) {
        let regex = RegexBuilder::new()
            .jit(true)
            .max_jit_stack_size(Some(10 << 20))
            .build(&regexes[job.name])?;
        let (random, count) = (&mut Rng::with_seed(1), if is_check { LINES / 10 } else { LINES });
        let foreign = |random: &mut Rng| {
            lines::line(library::MEASURED[random.usize(..library::MEASURED.len())], random)
        };
        let sets: [Vec<_>; 3] = [
            (0..count).map(|_| lines::line(job.name, random)).collect(),
            (0..count).map(|_| lines::damaged(job.name, random)).collect(),
            (0..count).map(|_| foreign(random)).collect(),
        ];
        print!("| `{}` |", job.name);
        for (index, mut lines) in sets.into_iter().enumerate() {
            for line in &lines {
                let (ours, theirs) = ((job.fields)(line), by_pcre2(&regex, line)?);
                ensure!(
                    ours == theirs,
                    "on {line:?}, {} gives {ours:?}, and PCRE2 {theirs:?}",
                    job.name
                );
                ensure!(index > 0 || ours.is_some(), "{} does not match {line:?}", job.name);
            }
            if is_check {
                continue;
            }
            lines.retain(|line| (job.fields)(line).is_some() == (index == 0));
            let mut groups = regex.capture_locations();
            let mut ours = || lines.iter().for_each(|line| (job.run)(line));
            let mut theirs = || {
                lines.iter().for_each(|line| {
                    _ = black_box(regex.captures_read(&mut groups, line.as_bytes()))
                })
            };
            let seconds = timing::medians(&mut [&mut ours, &mut theirs], Duration::from_millis(5));
            print!(
                " {:.0} ns | {:.1} |",
                seconds[0] * 1e9 / lines.len() as f64,
                seconds[1] / seconds[0]
            );
        }
        println!();
    }
    Ok(())
}
