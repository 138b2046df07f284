//! Writes random patterns as calls of `strmatch!`, each as planned and with each tier forced.

#[expect(dead_code, reason = "the arms of enums are not fuzzed")]
#[path = "../tests/generated/src/patterns.rs"]
mod patterns;

use automatch_compiler::strmatch::compile_text;
use std::{env, fs, path::Path};

const PATTERNS: usize = 32;

fn main() {
    println!("cargo::rerun-if-env-changed=AUTOMATCH_SEED");
    let seed = env::var("AUTOMATCH_SEED").map_or(5, |seed| seed.parse().expect("a number"));
    let valid =
        patterns::Patterns::new(seed).filter(|pattern| compile_text(pattern, "", None).is_ok());
    let rows = valid.take(PATTERNS).flat_map(|pattern| {
        ["", "#[__tier(direct)]", "#[__tier(dfa)]", "#[__tier(lazy)]", "#[__tier(machine)]"].map(|tier| {
            format!(
                "automatch_generated_tests::native!({pattern:?}, {tier:?}, #[allow(regex_habits)] {tier} {pattern}\n),\n"
            )
        })
    });
    let table = format!("&[\n{}]", String::from_iter(rows));
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("tiers.rs"), table).unwrap();
}
