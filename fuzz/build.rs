//! Writes random patterns as calls of the macros, so that the targets reach generated code too.

#[path = "../tests/generated/src/enum_patterns.rs"]
mod enum_patterns;
#[path = "../tests/html/src/patterns.rs"]
mod hml_patterns;
#[path = "../tests/generated/src/patterns.rs"]
mod patterns;
#[expect(dead_code, reason = "only the targets make texts")]
#[path = "../tests/generated/src/regexes.rs"]
mod regexes;

use automatch_compiler::{html, strmatch::compile_text};
use std::{env, fs, path::Path};

const TIERS: [&str; 5] =
    ["", "#[__tier(direct)]", "#[__tier(dfa)]", "#[__tier(lazy)]", "#[__tier(machine)]"];

fn write_table(file: &str, rows: impl Iterator<Item = String>) {
    let table = format!("&[\n{}]", String::from_iter(rows.map(|row| row + ",\n")));
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(file), table).unwrap();
}

/// The first `count` of `sources` that compile, as calls of `wrapper` in each of `tiers`.
fn natives(
    wrapper: &str,
    sources: impl Iterator<Item = String>,
    count: usize,
    tiers: &[&str],
) -> impl Iterator<Item = String> {
    let valid = sources.filter(|source| compile_text(source, "", None).is_ok());
    valid.take(count).flat_map(move |source| {
        tiers.iter().map(move |tier| {
            format!(
                "automatch_generated_tests::{wrapper}!({source:?}, {tier:?}, #[allow(regex_habits, lookahead_habits, taken_name)] {tier} {source}\n)"
            )
        })
    })
}

fn main() {
    println!("cargo::rerun-if-env-changed=AUTOMATCH_SEED");
    let seed = env::var("AUTOMATCH_SEED").map_or(5, |seed| seed.parse().expect("a number"));
    // Only a build for fuzzing needs many. One of each is enough for the lints.
    let count = |full| if env::var_os("CARGO_CFG_FUZZING").is_some() { full } else { 1 };

    write_table("tiers.rs", natives("native", patterns::Patterns::new(seed), count(32), &TIERS));
    let looking = patterns::Patterns::new(seed).filter(|source| {
        source.len() < 300 && ["ahead(", "behind(", "atomic("].iter().any(|it| source.contains(it))
    });
    write_table("look_around.rs", natives("native", looking, count(24), &TIERS[..2]));
    let enums = enum_patterns::Enums::new(seed);
    write_table("enums.rs", natives("native_enum", enums, count(10), &TIERS[..1]));

    for (module, is_for_bytes, full) in [("compat", false, 40), ("bytes", true, 12)] {
        let mut regexes = regexes::Regexes::new(seed, is_for_bytes);
        let calls = regexes.by_ref().map(|regex| format!("{module}::regex!({regex:?})"));
        write_table(&format!("{module}_regexes.rs"), calls.take(count(full)));
        let literals = ["ab", "aab", "b-a", "cc", "1 a", "éa", "bca", "a1b"].map(str::to_owned);
        let set = Vec::from_iter(regexes.take(count(4)).chain(literals));
        let call = format!("{module}::regex_set!({set:?})");
        write_table(&format!("{module}_sets.rs"), [call].into_iter());
    }

    // A target makes the pattern's tree again from its seed, for the reference.
    let hml = (seed << 16..).filter_map(|seed| {
        let pattern = hml_patterns::Patterns::new(seed).next()?.to_string();
        (pattern.len() < 300 && pattern.contains('{')).then_some(())?;
        html::compile_text(&pattern, "", false).0?;
        Some(format!("({seed}, automatch::hml_pattern! {{ #[allow(parallel_lists)] {pattern} }})"))
    });
    write_table("hml.rs", hml.take(count(32)));
}
