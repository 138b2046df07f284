//! Streams beside the same text in memory, and the command beside ripgrep.

use crate::{inputs::records, timing};
use anyhow::{Context, Result, ensure};
use automatch::strmatch;
use std::{
    fs,
    hint::black_box,
    io::{self, Read},
    path::Path,
    process::{Command, Stdio},
    time::{Duration, Instant},
};

strmatch! {
    struct Entry =
        token:client; " " token " " token " [" !"]"(1..):time; "] \"" 'A'..'Z'(1..):method; " " token:target; " "
        !"\""(1..) "\" " digit(3):status as u16; " " digit(1..):size as u64; " " any(..)

        token { !" "(1..) }
}

strmatch! { struct Answer = "\" " digit(3):status as u16; " " digit(1..):size as u64; }

/// The bytes of a stream and of the command's file, and of both where only the results are compared. The command sifts
/// a file of that size too.
const STREAM: usize = 5_000_000_000;
const FILE: usize = 100_000_000;
const CHECKED: usize = 10_000_000;

/// An access log of at least `size` bytes.
fn log(size: usize) -> String {
    let (mut random, mut log) = (fastrand::Rng::with_seed(1), String::with_capacity(size + 1000));
    while log.len() < size {
        log.extend([&records::access_log(&mut random), "\n"]);
    }
    log
}

/// Gives a `block` so many `times`.
struct Repeated<'b> {
    block: &'b [u8],
    left: &'b [u8],
    times: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.left.is_empty() && self.times > 0 {
            (self.left, self.times) = (self.block, self.times - 1);
        }
        self.left.read(buffer)
    }
}

/// Prints the speed of each kind of stream, and the peak memory of the process, in which nothing large may have run.
pub fn report(only_check: bool) -> Result<()> {
    let block = &log(4 << 20);
    let times = if only_check { CHECKED } else { STREAM }.div_ceil(block.len());
    let reader = || Repeated { block: block.as_bytes(), left: &[], times };
    let row = |name, in_memory: &dyn Fn(&str) -> u64, streamed: &dyn Fn() -> Result<u64>| {
        let start = Instant::now();
        let expected: u64 = (0..times).map(|_| in_memory(black_box(block))).sum();
        let (memory, start) = (start.elapsed(), Instant::now());
        ensure!(streamed()? == expected, "{name} gives another sum than the text in memory");
        if only_check {
            println!("`{name}` agrees with the text in memory.");
            return Ok(());
        }
        let [memory, stream] =
            [memory, start.elapsed()].map(|time| STREAM as f64 / time.as_secs_f64() / 1e6);
        println!(
            "| `{name}` | {memory:.0} MB/s | {stream:.0} MB/s | {:.0}% |",
            100.0 * stream / memory
        );
        Ok(())
    };
    if !only_check {
        println!("| Call | In memory | As a stream | Share |\n|---|--:|--:|--:|");
    }
    row(
        "read_lines",
        &|text| {
            text.lines().map(|line| Entry::parse(line).map_or(0, |it| black_box(&it).size)).sum()
        },
        &|| {
            let (mut lines, mut sum) = (Entry::MATCHER.read_lines(reader()), 0);
            while let Some(entry) = lines.next() {
                sum += black_box(&entry?).size;
            }
            Ok(sum)
        },
    )?;
    row(
        "read_matches",
        &|text| Answer::find_iter(text).map(|it| black_box(&it).size).sum(),
        &|| {
            let (mut matches, mut sum) = (Answer::MATCHER.read_matches(reader()), 0);
            while let Some(answer) = matches.next() {
                sum += black_box(&answer?).size;
            }
            Ok(sum)
        },
    )?;
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!("\nPeak resident memory: {}.\n", peak.map_or("not known here", str::trim));
    Ok(())
}

/// Builds the command, and prints its times beside those of the `rg` on the path.
pub fn command(only_check: bool) -> Result<()> {
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "-p", "automatch-cli"]);
    // The command is looked for beside this program, so it gets the same profile.
    if !cfg!(debug_assertions) {
        build.arg("--release");
    }
    ensure!(
        build.current_dir(env!("CARGO_MANIFEST_DIR")).status()?.success(),
        "the command does not build"
    );
    let (automatch, folder) =
        (std::env::current_exe()?.with_file_name("automatch"), tempfile::tempdir()?);
    let file = folder.path().join("access.log");
    fs::write(&file, log(if only_check { CHECKED } else { FILE }) + "a line with a walrus\n")?;

    let jobs = [
        ("a rare word", &[r#""walrus""#][..], &["walrus"][..]),
        (
            "a field from one line in six",
            &[r#""\" 5" digit(2) " " digit(1..):size;"#],
            &["-o", "-r", "$1", r#"" 5[0-9]{2} ([0-9]+)"#],
        ),
    ];
    if !only_check {
        println!("| Job | Lines | automatch | ripgrep | × ripgrep |\n|---|--:|--:|--:|--:|");
    }
    for (name, ours, theirs) in jobs {
        let mut commands = [Command::new(&automatch), Command::new("rg")];
        commands[0].args(["match", "--find"]).args(ours).arg(&file);
        commands[1].arg("--line-number").args(theirs).arg(&file);
        let [ours, theirs] = commands.each_mut();
        let lines = line_numbers(ours)?;
        ensure!(lines == line_numbers(theirs)?, "{name}: the two find other lines");
        if only_check {
            println!("The command agrees with ripgrep on {name}.");
            continue;
        }
        let run = |command: &mut Command| {
            assert!(command.stdout(Stdio::null()).status().is_ok_and(|it| it.success()))
        };
        let times = timing::medians(
            &mut [&mut || run(ours), &mut || run(theirs)],
            Duration::from_millis(20),
        );
        let (ours, theirs) = (times[0] * 1e3, times[1] * 1e3);
        println!(
            "| {name} | {} | {ours:.0} ms | {theirs:.0} ms | {:.2} |",
            lines.len(),
            theirs / ours
        );
    }
    println!();
    Ok(())
}

fn line_numbers(command: &mut Command) -> Result<Vec<u64>> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {}", Path::new(command.get_program()).display()))?;
    let number = |line: &str| Ok(line.split(':').next().unwrap_or_default().parse()?);
    String::from_utf8(output.stdout)?.lines().map(number).collect()
}
