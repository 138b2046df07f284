//! Parses a web server's access log into typed records, and prints a summary.
//!
//! Give it the path of a log in the Common or Combined Log Format, `-` for standard input, or
//! nothing for a small sample.

use automatch::strmatch;
use std::{
    collections::BTreeMap,
    error::Error,
    fs::File,
    hint::black_box,
    io::{self, Read, Write},
    process::ExitCode,
    time::{Duration, Instant},
};

strmatch! {
    /// One line of an access log.
    #[matches(r#"::1 - - [20/Dec/2026:10:00:00 +0000] "-" 408 -"#)]
    struct Entry =
        token:client; " " token " " token " [" !"]"(1..):time; "] "
        "\"" { 'A'..'Z'(1..):method; " " token:target; " " quoted | quoted } "\" "
        digit(3):status as u16; " " { digit(1..):size as u64; | "-" }
        { " " any(..) }(..1)

        token { !" "(1..) }
        quoted { { !oneOf("\"\\") | "\\" any }(,) }
}

const SAMPLE: &str = r#"192.0.2.17 - - [20/Dec/2026:10:00:01 +0000] "GET /index.html HTTP/1.1" 200 5120 "-" "curl/8.11"
192.0.2.17 - - [20/Dec/2026:10:00:02 +0000] "GET /style.css HTTP/1.1" 304 -
2001:db8::7 - ada [20/Dec/2026:10:00:04 +0000] "POST /orders?draft=1 HTTP/2.0" 201 87
198.51.100.4 - - [20/Dec/2026:10:00:09 +0000] "GET /index.html HTTP/1.1" 200 5120
198.51.100.4 - - [20/Dec/2026:10:00:11 +0000] "GET /missing HTTP/1.1" 404 153
198.51.100.4 - - [20/Dec/2026:10:00:12 +0000] "GET /index.html HTTP/1.1" OK 5120
"#;

/// How many of the lines that do not parse are explained.
const EXPLAINED: usize = 3;

fn read(path: &str) -> Result<String, Box<dyn Error>> {
    let mut bytes = Vec::new();
    if path == "-" {
        io::stdin().read_to_end(&mut bytes)
    } else {
        File::open(path)?.read_to_end(&mut bytes)
    }?;
    if let [0xFF, 0xFE, units @ ..] = &bytes[..] {
        let units = units.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
        bytes = char::decode_utf16(units).collect::<Result<String, _>>()?.into();
    }
    let text = String::from_utf8(bytes).map_err(|error| {
        let good = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        format!(
            "line {} is not UTF-8; convert the file to UTF-8",
            good.split(|&byte| byte == b'\n').count()
        )
    })?;
    Ok(text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// Parses the lines again and again for a moment, and gives the seconds that one pass takes.
fn time(lines: &[(usize, &str)]) -> f64 {
    let (start, mut passes) = (Instant::now(), 0);
    while start.elapsed() < Duration::from_millis(200) {
        for _ in 0..1000_usize.div_ceil(lines.len()) {
            lines.iter().for_each(|(_, line)| _ = black_box(&Entry::full_match(black_box(line))));
            passes += 1;
        }
    }
    start.elapsed().as_secs_f64() / f64::from(passes)
}

fn summarise(log: &str, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let lines: Vec<_> =
        (1..).zip(log.lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
    let (mut statuses, mut targets) =
        (BTreeMap::<u16, usize>::new(), BTreeMap::<&str, usize>::new());
    let (mut sent, mut rejected) = (0_u128, 0);
    for &(number, line) in &lines {
        let Some(entry) = Entry::full_match(line) else {
            rejected += 1;
            if let Some(error) = (rejected <= EXPLAINED).then(|| Entry::parse(line).err()).flatten()
            {
                writeln!(
                    out,
                    "skipped line {number}, column {}: {}",
                    error.column(),
                    error.message()
                )?;
            }
            continue;
        };
        *statuses.entry(entry.status).or_default() += 1;
        *targets.entry(entry.target.unwrap_or("(none)")).or_default() += 1;
        sent += u128::from(entry.size.unwrap_or(0));
    }
    let Some((target, requests)) = targets.iter().max_by_key(|&(_, requests)| requests) else {
        return Err("no line is in the Common or Combined Log Format".into());
    };
    writeln!(out, "{} records, {rejected} skipped, {sent} bytes sent", lines.len() - rejected)?;
    writeln!(out, "by status: {statuses:?}\nmost requested: {target} ({requests})")?;
    let seconds = time(&lines);
    let (each, rate) = (seconds * 1e9 / lines.len() as f64, log.len() as f64 / seconds / 1e6);
    let note = if cfg!(debug_assertions) { " (a debug build: add --release)" } else { "" };
    Ok(writeln!(out, "parsed at {rate:.0} MB/s, {each:.0} ns a line{note}")?)
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1);
    let log = path.as_deref().map_or_else(|| Ok(SAMPLE.to_owned()), read);
    match log.and_then(|log| summarise(&log, &mut io::stdout())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", path.unwrap_or_default());
            ExitCode::FAILURE
        }
    }
}
