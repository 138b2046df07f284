//! What patterns cost a user's crate in build time and program size, with Cargo's default profiles.

use crate::timing::median;
use anyhow::{Context, Result, ensure};
use std::{fs, path::Path, process::Command, time::Instant};

/// Everyday patterns. Each use gets a different literal in place of `§`.
const EVERYDAY: [&str; 10] = [
    r#"digit(4):year as u16; "-" digit(2):month as u8; "-" digit(2):day as u8; "§""#,
    r#"!" "(1..):host; " - " !" "(1..):user; " [" !"]"(1..):time; "] \"" !"\""(,):request; "\" " digit(3):status as u16; "§" digit(1..):size;"#,
    r#"{ "GET" | "POST" | "PUT" | "DELETE" }:method; " " !" "(1..):target; "§HTTP/" digit:major; "." digit:minor;"#,
    r#"{ asciiLetter | digit | oneOf("._+-") }(1..):user; "§@" { { asciiLetter | digit | "-" }(1..) "." }(1..):domain; asciiLetter(2..):top;"#,
    r#""§" hexDigit(8); "-" hexDigit(4); "-" hexDigit(4); "-" hexDigit(4); "-" hexDigit(12);"#,
    r#""§" digit(1..):major as u32; "." digit(1..):minor as u32; "." digit(1..):patch as u32; { "-" { asciiLetter | digit | "." }(1..):pre; }(..1)"#,
    r#"{ word(1..):key; "=" !"&"(,):value; "&"(..1) }(1..) "§""#,
    r#""[" { "INFO" | "WARN" | "ERROR" }:level; "] " any(,):module; "§: " anyButNewline(..):message;"#,
    r#"letter(1..):first; whitespace(1..) letter(1..):last; "§""#,
    r#""§\"" { "\\" any | !oneOf("\"\\") }(,):text; "\"""#,
];
const LARGE: [&str; 4] = [
    "letter(1..64)",
    r#"word(1..255):user; "@" letter.ignoreCase()(2..63):host;"#,
    r#"{ letter(1..64); "," }(1..1000)"#,
    r#"regex(r"[\p{L}\p{N}\p{S}]{1,1000}")"#,
];

/// A crate that depends on this checkout.
struct User<'d>(&'d Path);

impl User<'_> {
    fn new(folder: &Path) -> Result<User<'_>> {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR"))
            .parent()
            .context("the benchmark lies in the checkout")?;
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\nautomatch = {{ path = {checkout:?} }}\n\
             [profile.release]\nstrip = true\n[workspace]\n"
        );
        fs::create_dir(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(User(folder))
    }

    /// Builds a program that makes `call` with each of `patterns`. Gives the seconds that took.
    fn build(&self, command: &[&str], patterns: &[String], call: &str) -> Result<f64> {
        let items = patterns.iter().zip(0..).map(|(pattern, n)| {
            format!(
                "automatch::strmatch! {{ struct P{n} = {pattern} }}\n\
                 #[inline(never)] fn use{n}(s: &str) {{ black_box(&P{n}::{call}); }}\n"
            )
        });
        let calls: String = (0..patterns.len()).map(|n| format!("use{n}(&s);")).collect();
        let main = format!(
            "fn main() {{ let s: String = std::env::args().collect(); {calls} black_box(s); }}"
        );
        fs::write(
            self.0.join("src/main.rs"),
            format!("use std::hint::black_box;\n{}{main}", String::from_iter(items)),
        )?;
        // Without this, `cargo check` would reuse what it worked out for the same patterns before.
        fs::remove_dir_all(self.0.join("target/debug/incremental")).ok();
        let start = Instant::now();
        let output = Command::new(env!("CARGO"))
            .args(command)
            .current_dir(self.0)
            .env("CARGO_TARGET_DIR", self.0.join("target"))
            .output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(start.elapsed().as_secs_f64())
    }

    /// What `patterns` add to the median time of a build.
    fn added_time(&self, command: &[&str], patterns: &[String]) -> Result<f64> {
        let time = |patterns| {
            (0..3)
                .map(|_| self.build(command, patterns, "parse(s)"))
                .collect::<Result<_>>()
                .map(median)
        };
        Ok(time(patterns)? - time(&[])?)
    }

    fn size(&self, patterns: &[String], call: &str) -> Result<f64> {
        self.build(RELEASE, patterns, call)?;
        let program =
            self.0.join("target/release/user").with_extension(std::env::consts::EXE_EXTENSION);
        Ok(fs::metadata(program)?.len() as f64 / 1000.0)
    }
}

const CHECK: &[&str] = &["check"];
const RELEASE: &[&str] = &["build", "--release"];

pub fn report() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let user = User::new(folder.path())?;
    let everyday: Vec<_> =
        (0..100).map(|n| EVERYDAY[n % EVERYDAY.len()].replace('§', &format!("#{n}"))).collect();
    println!("| Cost | |\n|---|--:|");
    for (name, command) in [("`cargo check`", CHECK), ("a release build", RELEASE)] {
        println!(
            "| The library and its dependencies, once, in {name} | {:.0} s |",
            user.build(command, &[], "")?
        );
        println!(
            "| 100 everyday patterns, in {name} | {:.1} s |",
            user.added_time(command, &everyday)?
        );
    }
    for pattern in LARGE {
        println!(
            "| `{pattern}`, in `cargo check` | {:.2} s |",
            user.added_time(CHECK, &[pattern.to_owned()])?
        );
    }
    let empty = user.size(&[], "")?;
    for (name, call) in [
        ("full_match", "full_match(s)"),
        ("parse", "parse(s)"),
        ("find_iter", "find_iter(s).last()"),
    ] {
        let alone = everyday[..EVERYDAY.len()]
            .chunks(1)
            .map(|pattern| Ok(user.size(pattern, call)? - empty));
        let alone = alone.collect::<Result<Vec<_>>>()?;
        let (largest, each) = (
            alone.iter().copied().fold(0.0, f64::max),
            (user.size(&everyday, call)? - empty) / 100.0,
        );
        println!(
            "| Size of a program's only pattern, with `{name}` | median {:.0} kB, at most {largest:.0} kB |",
            median(alone)
        );
        println!("| Size of each of 100 patterns, with `{name}` | {each:.1} kB |");
    }
    Ok(())
}
