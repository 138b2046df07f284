//! Makes up 500 keywords and a pattern that finds them, and HashDot's routes and rules.

#[path = "src/bin/hashdot/generate.rs"]
mod hashdot;
#[path = "src/jobs/keywords.rs"]
mod keywords;

use std::{env, fs, path::Path};

fn main() {
    let keywords = keywords::keywords();
    let [plain, whole] = keywords::patterns(&keywords);
    let source = format!(
        "const KEYWORDS: &[&str] = &{keywords:?};\n\
         strmatch! {{ struct Keyword = {plain} }}\n\
         strmatch! {{ struct WholeKeyword = {whole} }}\n"
    );
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("keywords.rs"), source).unwrap();
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("hashdot.rs"), hashdot::source())
        .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
