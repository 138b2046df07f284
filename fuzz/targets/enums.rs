//! Every call of an enum, at run time and as generated code, against the reference, which tries arm after arm.

#![no_main]

use automatch::dynamic::{self, Pattern};
use automatch_compiler::{ir::reference::Found, strmatch::Enum};
use automatch_fuzz::{
    mutate::Language,
    on_deep_stack, random_for, reached,
    strmatch::{PATTERNS, Plans, inputs, on_any_budget},
};
use automatch_generated_tests::{
    Input,
    dynamic::Loaded,
    enum_patterns::Enums,
    enums::{self, Answers, Native},
};
use fastrand::Rng;

static NATIVE: &[Native] = include!(concat!(env!("OUT_DIR"), "/enums.rs"));

fn source(random: &mut Rng) -> String {
    match random.u8(..4) {
        0 => random.choice(NATIVE).unwrap().pattern.to_owned(),
        _ => Enums::new(random.u64(..)).next().unwrap(),
    }
}

/// Whether the only conversions are the two that `expected` knows by the names of their fields.
fn has_known_conversions(source: &str) -> bool {
    let rest = source.replace(":one as char;", "").replace(":small as u8;", "");
    !rest.split(|c: char| !c.is_alphabetic()).any(|word| ["as", "one", "small"].contains(&word))
}

/// The reference's answers. A variant is shown by its captures, since a changed source can have fields of any shape.
fn expected(enumeration: &Enum, input: &[u8]) -> Option<Answers> {
    let arms = &enumeration.arms;
    let name = |arm: usize, site: usize| arms[arm].ir.names[site].as_deref();
    let converts = |arm: usize, found: &Found| {
        found.captures.iter().all(|(site, range)| {
            let text = str::from_utf8(&input[range.clone()]);
            match name(arm, *site) {
                Some("one") => text.is_ok_and(|text| text.parse::<char>().is_ok()),
                Some("small") => text.is_ok_and(|text| text.parse::<u8>().is_ok()),
                _ => true,
            }
        })
    };
    enums::reference_with(enumeration, input, |arm, found| {
        let captures = found.captures.iter().map(|(site, range)| (name(arm, *site), range));
        converts(arm, found).then(|| format!("{} {:?}", arms[arm].name(), Vec::from_iter(captures)))
    })
}

/// The same from a run-time pattern.
fn answers<T: ?Sized + Input>(pattern: &Pattern<T>, input: &[u8]) -> Answers {
    let input = T::of(input);
    let view = |found: dynamic::Found<'_, '_, T>| {
        let captures = Vec::from_iter(found.captures().map(|it| (it.name, it.range)));
        assert!(!format!("{found:?}").is_empty());
        (format!("{} {captures:?}", found.arm().unwrap()), found.range())
    };
    let whole = pattern.parse(input).map(|found| view(found).0).map_err(|error| {
        (error.arm().unwrap().to_owned(), error.field().is_none().then(|| error.offset()))
    });
    let all = Vec::from_iter(pattern.find_iter(input).map(view));
    assert_eq!(
        (pattern.is_match(input), pattern.contains(input)),
        (whole.is_ok(), !all.is_empty())
    );
    let tokens = pattern.tokens(input).map(|it| it.map(view).map_err(|error| error.range()));
    Answers {
        whole,
        prefix: pattern.prefix_match(input).map(view),
        all,
        each: pattern.find_each(input).map(view).collect(),
        tokens: tokens.collect(),
    }
}

fn check(data: &[u8]) {
    Plans::with(data, |source, Plans { compiled, loaded }, input| {
        let Some(arms) = compiled.enumeration.as_ref().filter(|_| has_known_conversions(source))
        else {
            return;
        };
        let (unit, random) = (compiled.ir.unit, &mut random_for(data));
        let run = |loaded: &Loaded, input: &[u8]| match loaded {
            Loaded::Text(pattern) => answers(pattern, input),
            Loaded::Bytes(pattern) => answers(pattern, input),
        };
        for input in inputs(&compiled.ir, input, random) {
            let plain = if input.len() < 200 { expected(arms, &input) } else { None };
            let (is_plain, shown) = (plain.is_some(), input.escape_ascii());
            reached(if is_plain { "against the reference" } else { "against the machine" });
            let right = plain.unwrap_or_else(|| run(&loaded.last().unwrap().1, &input));
            let right = right.comparable(unit);
            if !right.all.is_empty() {
                reached("with a match");
            }
            for (tier, loaded) in loaded {
                let found = on_any_budget(random, || run(loaded, &input)).comparable(unit);
                assert_eq!(found, right, "{tier}: {source}\non \"{shown}\"");
            }
            let mut natives = NATIVE.iter().filter(|native| native.pattern == source).peekable();
            if natives.peek().is_none() {
                continue;
            }
            // Generated variants are compared by their fields, as `Debug` shows them.
            let plain = is_plain.then(|| enums::reference(arms, &input)).flatten();
            let right = plain.unwrap_or_else(|| loaded.last().unwrap().1.run_enum(&input));
            let right = right.comparable(unit);
            for Native { tier, run, .. } in natives {
                reached("generated code");
                let found = on_any_budget(random, || run(&input)).comparable(unit);
                assert_eq!(found, right, "generated {tier} {source}\non \"{shown}\"");
            }
        }
    });
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    Language { source, ..PATTERNS }.mutate(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| on_deep_stack(check, data));
