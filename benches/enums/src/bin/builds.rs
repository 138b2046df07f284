//! What an enum of 500 arms adds to the build of a user's crate, with Cargo's default profiles.

#[path = "../../../src/build_time.rs"]
mod build_time;

use anyhow::Result;
use automatch_enum_bench::{
    corpus,
    made_up::{
        routes, rules,
        templates::{Set, Wildcard},
    },
};
use build_time::{build, create};

const ARMS: usize = 500;
const COMMANDS: [&[&str]; 2] = [&["check"], &["build", "--release"]];

fn main() -> Result<()> {
    let (folder, checkout) = (tempfile::tempdir()?, concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    let folder = folder.path();
    create(folder, checkout, "std")?;
    // The first build is of the library.
    let mut empty = [0.0; COMMANDS.len()];
    for (time, command) in empty.iter_mut().zip(COMMANDS) {
        build(folder, command, "fn main() {}")?;
        *time = build(folder, command, "fn main() { }")?;
    }

    let browsers = corpus("patterns/browsers.regex")?;
    let regexes = Vec::from_iter(browsers.lines().cycle().take(ARMS));
    let templates = Set { name: "E", count: ARMS, wildcard: Wildcard::Word, has_header: false };
    println!("| {ARMS} arms | Call | `cargo check` | A release build |\n|---|---|--:|--:|");
    for (name, source, call) in [
        ("log templates", templates.source(), "parse(&s)"),
        ("routes", routes::source("E", &routes::table(ARMS)), "parse(&s)"),
        ("browser regexes", rules::source("E", &regexes), "find_each(&s).next()"),
    ] {
        let enumeration = source.split("\nimpl").next().unwrap_or_default();
        let program = format!(
            "{enumeration} fn main() {{ let s: String = std::env::args().collect(); std::hint::black_box(&E::{call}); }}"
        );
        print!("| {name} | `{}` |", call.split('(').next().unwrap_or_default());
        for (command, empty) in COMMANDS.into_iter().zip(empty) {
            print!(" {:.1} s |", build(folder, command, &program)? - empty);
        }
        println!();
    }
    Ok(())
}
