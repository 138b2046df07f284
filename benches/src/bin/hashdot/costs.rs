//! What routes and rules add to the build of a user's crate, with Cargo's default profiles.

use crate::{
    build_time::{build, create},
    sites::{Style, dispatcher, rules},
};
use anyhow::Result;

const COMMANDS: [&[&str]; 3] = [&["check"], &["build"], &["build", "--release"]];

pub fn report() -> Result<()> {
    let (folder, checkout) = (tempfile::tempdir()?, concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let folder = folder.path();
    create(folder, checkout, "hashdot")?;

    let program = |items: &str, value: &str| {
        format!("{items} fn main() {{ std::hint::black_box({value}); }}")
    };
    let site = |count| {
        let items = dispatcher("site", Style::Rest, count);
        program(&items, "site as fn(&'static str) -> _")
    };
    // The first build is of the library.
    let mut empty = [0.0; COMMANDS.len()];
    for (time, command) in empty.iter_mut().zip(COMMANDS).rev() {
        build(folder, command, &program("", "0"))?;
        *time = build(folder, command, &program("", "1"))?;
    }
    println!("| Added by | `cargo check` | `cargo build` | A release build |\n|---|--:|--:|--:|");
    for (name, source) in [
        ("100 routes", site(100)),
        ("1,000 routes", site(1000)),
        ("100 rules", program("", &rules(100))),
        ("1,000 rules", program("", &rules(1000))),
    ] {
        print!("| {name} |");
        for (command, empty) in COMMANDS.into_iter().zip(empty) {
            print!(" {:.2} s |", build(folder, command, &source)? - empty);
        }
        println!();
    }
    Ok(())
}
