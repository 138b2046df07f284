//! The machine's program for far more regexes than rustc has time for. Every other tier is held against that.

use automatch_compiler::{compat::plan, engine::Tier, ir::Unit};
use automatch_generated_tests::regexes::{Regexes, text};
use automatch_runtime::{engine::Machine, strmatch::Progress};
use fastrand::Rng;

#[test]
fn repetitions_of_something_empty_follow_the_regex_crate() {
    let setting = |name| std::env::var(name).ok().map(|number| number.parse::<u64>().unwrap());
    let count = 5 * setting("AUTOMATCH_PATTERNS").unwrap_or(130) as usize;
    let (mut random, mut without_code) = (Rng::with_seed(1), 0);
    for regex in Regexes::new(setting("AUTOMATCH_SEED").unwrap_or(0), false).take(count) {
        // Unicode's classes take both crates long to compile, and have no bearing on loops.
        let regex = regex.replace(r"\w", "[abc]").replace(r"\pL", "[bé]");
        let (ours, theirs) =
            (plan(&regex, Unit::Char).unwrap(), regex::Regex::new(&regex).unwrap());
        without_code += usize::from(ours.tier() != Tier::Direct);
        ours.machine.with_program(|program| {
            for _ in 0..30 {
                let text = String::from_utf8(text(&mut random, 6, false)).unwrap();
                let (mut machine, mut progress) =
                    (Machine::new(program, text.as_bytes(), 0), Progress::START);
                let matches = std::iter::from_fn(|| {
                    progress.next(text.len(), true, |from| machine.find(from))
                });
                let found = Vec::from_iter(matches.map(|(span, log)| {
                    let mut groups = vec![None; theirs.captures_len()];
                    groups[0] = Some(span.range());
                    log.entries()
                        .for_each(|entry| groups[entry.site + 1] = Some(entry.span.range()));
                    groups
                }));
                let groups = |captures: regex::Captures<'_>| {
                    Vec::from_iter(captures.iter().map(|it| Some(it?.range())))
                };
                assert_eq!(
                    found,
                    Vec::from_iter(theirs.captures_iter(&text).map(groups)),
                    "{regex} on {text:?}"
                );
            }
        });
    }
    assert!(
        (count / 50..count / 3).contains(&without_code),
        "{without_code} of {count} have no direct code"
    );
}
