//! A line's kind among log templates, with its fields. The time is for one line.

use anyhow::Result;
use automatch::enums::{Matcher, Pattern};
use automatch_enum_bench::{
    Fields, compare,
    made_up::templates::{self, SETS, Set},
    race,
};
use regex::bytes::{Regex, RegexSetBuilder};
use regex_automata::{Anchored, Input, meta, util::syntax};
use std::hint::black_box;

include!(concat!(env!("OUT_DIR"), "/templates.rs"));

/// Lines of each kind at random, and one in twenty of no kind.
fn lines(set: &Set) -> Vec<String> {
    let (all, mut random) = (set.templates(), fastrand::Rng::with_seed(2));
    let line = |index| {
        let line = templates::line(&all[random.usize(..all.len())], &mut random);
        if index % 20 == 0 { line.replace('e', "E") } else { line }
    };
    (0..20_000).map(line).collect()
}

fn run<E: Pattern<Text = str>>(matcher: Matcher<E>, lines: &[String]) {
    lines.iter().for_each(|line| _ = black_box(&matcher.full_match(line)));
}

/// `RegexSet` tells only which regex matches, so that one is run again for the fields.
fn measure<E>(job: &str, set: &Set, matcher: Matcher<E>, lines: &[String]) -> Result<()>
where
    E: for<'a> Pattern<Text = str, Value<'a>: Fields<'a>>,
{
    let regexes = set.regexes();
    let all = RegexSetBuilder::new(&regexes).dfa_size_limit(100 << 20).build()?;
    let each: Vec<_> = regexes.iter().map(|regex| Regex::new(regex)).collect::<Result<_, _>>()?;
    let mut buffers = Vec::from_iter(each.iter().map(Regex::capture_locations));
    let multi = (meta::Builder::new().syntax(syntax::Config::new().utf8(false)))
        .configure(meta::Config::new().utf8_empty(false).hybrid_cache_capacity(100 << 20))
        .build_many(&regexes)?;
    let (mut cache, mut captures) = (multi.create_cache(), multi.create_captures());

    let ours = Vec::from_iter(lines.iter().map(|line| Some(matcher.full_match(line)?.outcome())));
    let by_set = lines.iter().map(|line| {
        let arm = all.matches(line.as_bytes()).into_iter().next()?;
        let groups = each[arm].captures(line.as_bytes())?;
        Some((arm, groups.iter().skip(1).map(|group| Some(&line[group?.range()])).collect()))
    });
    compare("RegexSet", ours.clone(), by_set)?;
    let by_multi = lines.iter().map(|line| {
        multi.captures(Input::new(line).anchored(Anchored::Yes), &mut captures);
        let fields = captures.iter().skip(1).map(|group| Some(&line[group?.range()]));
        Some((captures.pattern()?.as_usize(), fields.collect()))
    });
    compare("regex-automata", ours, by_multi)?;

    let mut with_set = || {
        for line in lines.iter().map(String::as_bytes) {
            if let Some(arm) = all.matches(line).into_iter().next() {
                black_box(each[arm].captures_read(&mut buffers[arm], line));
            }
        }
    };
    let mut with_multi = || {
        for line in lines {
            multi.search_captures_with(
                &mut cache,
                &Input::new(line).anchored(Anchored::Yes),
                &mut captures,
            );
            black_box(&captures);
        }
    };
    let peers: &mut [(_, &mut dyn FnMut())] =
        &mut [("RegexSet", &mut with_set), ("regex-automata", &mut with_multi)];
    race(job, lines.len(), &mut || run(matcher, lines), peers);
    Ok(())
}

fn main() -> Result<()> {
    let [words, lazy, headed, thousand] = &SETS;
    let plain = &lines(words);
    measure("100 templates, a word for each field", words, Words::MATCHER, plain)?;
    measure("100 templates, anything for each field", lazy, Lazy::MATCHER, plain)?;
    measure("100 templates after a syslog header", headed, Headed::MATCHER, &lines(headed))?;
    measure("1,000 templates, on the lines of 100", thousand, Thousand::MATCHER, plain)?;
    race(
        "1,000 arms",
        plain.len(),
        &mut || run(Thousand::MATCHER, plain),
        &mut [("100 arms", &mut || run(Words::MATCHER, plain))],
    );
    Ok(())
}
