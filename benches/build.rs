//! Makes up 500 keywords, the large patterns that hold them, and HashDot's routes and rules.

#[path = "src/bin/hashdot/generate.rs"]
mod hashdot;
#[path = "src/jobs/keywords.rs"]
mod keywords;
#[path = "src/jobs/large.rs"]
mod large;

use std::{env, fs, path::Path};

fn main() {
    let keywords = keywords::keywords();
    let [plain, whole] = keywords::patterns(&keywords);
    let regex = keywords.join("|");
    let whole_regex = format!(r"(?i)\b(?:{regex})\b");
    let source = format!(
        "pub const KEYWORDS: &[&str] = &{keywords:?};\n\
         const KEYWORD: Source = ascii!({regex:?});\n\
         const WHOLE_KEYWORD: Source = unicode!({whole_regex:?});\n\
         strmatch! {{ struct Keyword = {plain} }}\n\
         strmatch! {{ struct WholeKeyword = {whole} }}\n"
    );
    let write = |name, source: String| {
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), source).unwrap();
    };
    write("keywords.rs", source);
    write("large.rs", large::source(&keywords));
    write("hashdot.rs", hashdot::source());
    println!("cargo::rerun-if-changed=build.rs");
}
