//! Writes tables of patterns as calls of `strmatch!`.
//!
//! `AUTOMATCH_SEED` and `AUTOMATCH_PATTERNS` choose the random patterns. `AUTOMATCH_CORPUS` names a
//! folder whose `regex/` holds the regex crate's test data.

#[path = "../src/patterns.rs"]
mod patterns;
#[path = "../src/regex_cases.rs"]
mod regex_cases;

use automatch_compiler::strmatch::compile_text;
use std::{collections::BTreeSet, env, fmt::Write, fs, path::Path};

fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

fn number(name: &str, default: u64) -> u64 {
    setting(name)
        .map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

/// Writes an array with each pattern as planned, and with each of `tiers` forced.
fn write_table(file: &str, patterns: impl IntoIterator<Item = String>, tiers: &[&str]) {
    let mut table = String::from("&[\n");
    for pattern in patterns {
        let forced = tiers.iter().map(|tier| format!("#[__tier({tier})] "));
        for tier in [String::new()].into_iter().chain(forced) {
            writeln!(
                table,
                "automatch_generated_tests::native!({pattern:?}, {:?}, #[allow(regex_habits)] {tier}{pattern}\n),",
                tier.trim()
            )
            .unwrap();
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(file), table + "]").unwrap();
}

fn main() {
    const TIERS: [&str; 4] = ["direct", "dfa", "lazy", "machine"];
    println!("cargo::rerun-if-changed=cases.toml");
    let cases: toml::Table = fs::read_to_string("cases.toml").unwrap().parse().unwrap();
    let cases = cases["case"].as_array().unwrap().iter();
    write_table(
        "cases.rs",
        BTreeSet::from_iter(cases.map(|case| case["pattern"].as_str().unwrap().to_owned())),
        &TIERS,
    );

    let random = patterns::Patterns::new(number("AUTOMATCH_SEED", 1));
    let valid = random.filter(|pattern| compile_text(pattern, "random", None).is_ok());
    write_table("random.rs", valid.take(number("AUTOMATCH_PATTERNS", 150) as usize), &TIERS);

    let corpus = setting("AUTOMATCH_CORPUS").map(|folder| regex_cases::read(Path::new(&folder)));
    let runnable =
        corpus.into_iter().flatten().filter_map(|(_, test)| regex_cases::pattern(&test).ok());
    let valid = runnable.filter(|pattern| compile_text(pattern, "regex", None).is_ok());
    write_table("regex.rs", BTreeSet::from_iter(valid), &[]);
}
