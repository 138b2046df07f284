//! Makes up 500 keywords and a pattern that finds them, and HashDot's routes and rules.

#[path = "src/bin/hashdot/generate.rs"]
mod hashdot;

use std::{collections::BTreeSet, env, fs, path::Path};

fn main() {
    const ONSETS: [&str; 20] = [
        "b", "c", "d", "f", "g", "h", "l", "m", "n", "p", "r", "s", "t", "v", "w", "th", "st",
        "pr", "ch", "",
    ];
    const RHYMES: [&str; 12] = ["a", "e", "i", "o", "u", "an", "er", "in", "on", "ea", "ou", "es"];
    let mut random = fastrand::Rng::with_seed(500);
    let mut keywords = BTreeSet::new();
    while keywords.len() < 500 {
        let syllables = (0..random.usize(2..5))
            .map(|_| [ONSETS[random.usize(..20)], RHYMES[random.usize(..12)]].concat());
        keywords.extend(Some(String::from_iter(syllables)).filter(|word| word.len() >= 4));
    }
    let mut keywords = Vec::from_iter(keywords);
    random.shuffle(&mut keywords);
    let choice = keywords.iter().map(|word| format!("{word:?}")).collect::<Vec<_>>().join(" | ");
    let source = format!(
        "const KEYWORDS: &[&str] = &{keywords:?};\n\
         strmatch! {{ struct Keyword = {choice} }}\n\
         strmatch! {{ struct WholeKeyword = wordBoundary {{ {choice} }}.ignoreCase() wordBoundary }}\n"
    );
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("keywords.rs"), source).unwrap();
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("hashdot.rs"), hashdot::source())
        .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
