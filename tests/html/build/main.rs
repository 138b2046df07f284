//! Writes tables of patterns as calls of `hml_pattern!`. `AUTOMATCH_SEED` and `AUTOMATCH_PATTERNS` choose
//! the random ones.

#[path = "../src/patterns.rs"]
mod patterns;

use automatch_compiler::html::compile_text;
use std::{env, fs, path::Path};

fn number(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name)
        .map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

fn write_table(file: &str, patterns: impl Iterator<Item = String>) {
    let rows = String::from_iter(patterns.map(|pattern| {
        format!(
            "({pattern:?}, automatch::hml_pattern! {{ #[allow(parallel_lists)] {pattern} }}),\n"
        )
    }));
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(file), format!("&[\n{rows}]")).unwrap();
}

fn main() {
    println!("cargo::rerun-if-changed=cases.toml");
    let cases: toml::Table = fs::read_to_string("cases.toml").unwrap().parse().unwrap();
    write_table(
        "cases.rs",
        cases["case"]
            .as_array()
            .unwrap()
            .iter()
            .map(|case| case["pattern"].as_str().unwrap().to_owned()),
    );

    let seed = number("AUTOMATCH_SEED", 1);
    println!("cargo::rustc-env=PATTERN_SEED={seed}");
    let random = patterns::Patterns::new(seed).map(|pattern| pattern.to_string());
    let valid = random.filter(|pattern| compile_text(pattern, "random", false).0.is_some());
    write_table("random.rs", valid.take(number("AUTOMATCH_PATTERNS", 150) as usize));
}
