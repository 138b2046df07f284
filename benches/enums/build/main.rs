//! Writes the large enums. That of the browsers has arms only if `AUTOMATCH_CORPUS` names the corpus.

#[allow(dead_code, reason = "the programs make the inputs")]
#[path = "../src/made_up/mod.rs"]
mod made_up;

use made_up::{routes, rules, templates};
use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=AUTOMATCH_CORPUS");
    let write = |name, source: String| {
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), source).unwrap();
    };
    write("templates.rs", templates::SETS.iter().map(templates::Set::source).collect());
    write("routes.rs", routes::source("Route", &routes::table(100)));

    let regexes = env::var_os("AUTOMATCH_CORPUS").map(|folder| {
        fs::read_to_string(Path::new(&folder).join("patterns/browsers.regex"))
            .expect("the corpus has browsers.regex")
    });
    let regexes = Vec::from_iter(regexes.as_deref().unwrap_or("no corpus").lines());
    write(
        "browsers.rs",
        format!("{}const REGEXES: &[&str] = &{regexes:?};", rules::source("Browser", &regexes)),
    );
}
