//! Writes the patterns that are measured, if `AUTOMATCH_CORPUS` names the corpus.

#[path = "src/library.rs"]
mod library;

use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=AUTOMATCH_CORPUS");
    let mut jobs = String::new();
    if let Some(corpus) = env::var_os("AUTOMATCH_CORPUS") {
        let regexes =
            library::expanded(Path::new(&corpus)).expect("the corpus has the grok patterns");
        for name in library::MEASURED {
            let regex = &regexes[name];
            jobs += &format!("job!({name:?}, {regex:?}),\n");
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("jobs.rs"), format!("&[{jobs}]"))
        .unwrap();
}
