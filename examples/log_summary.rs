//! Parses a web server's access log into typed records, and prints a summary.
//!
//! Give it the path of a log in the Common or Combined Log Format, `-` for standard input, or
//! nothing for a small sample. The log is read as a stream, so it need not fit in memory.

use automatch::{stream::ErrorKind, strmatch};
use std::{
    collections::{BTreeMap, HashMap},
    error::Error,
    fs::File,
    io::{self, Read, Write},
    process::ExitCode,
    time::Instant,
};

strmatch! {
    /// One line of an access log.
    enum Line {
        #[matches(r#"::1 - - [20/Dec/2026:10:00:00 +0000] "-" 408 -"#)]
        Request {
            token " " token " " token " [" !"]"(1..) "] "
            "\"" { 'A'..'Z'(1..) " " token:target; " " quoted | quoted } "\" "
            digit(3):status as u16; " " { digit(1..):size as u64; | "-" }
            { " " any(..) }(..1)
        }
        Blank { whitespace(..) }
    }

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
/// The time for fewer bytes than this says nothing.
const WORTH_TIMING: u64 = 1 << 20;

fn summarise(log: impl Read, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let (mut statuses, mut targets) =
        (BTreeMap::<u16, usize>::new(), HashMap::<String, usize>::new());
    let (mut records, mut sent, mut rejected, start) = (0_u64, 0_u128, 0, Instant::now());
    // A stray byte in a user agent is no reason to lose a request.
    let mut lines = Line::MATCHER.read_lines(log).lossy();
    while let Some(line) = lines.next() {
        let (target, status, size) = match line {
            Ok(Line::Request { target, status, size }) => (target, status, size),
            Ok(Line::Blank) => continue,
            Err(error) if error.kind() == ErrorKind::Mismatch => {
                rejected += 1;
                if rejected <= EXPLAINED {
                    writeln!(out, "skipped {error}")?;
                }
                continue;
            }
            Err(error) => return Err(error.into()),
        };
        records += 1;
        sent += u128::from(size.unwrap_or(0));
        *statuses.entry(status).or_default() += 1;
        // A match borrows the stream's buffer, so what is kept of it must be copied.
        let target = target.unwrap_or("(none)");
        match targets.get_mut(target) {
            Some(requests) => *requests += 1,
            None => _ = targets.insert(target.to_owned(), 1),
        }
    }
    let Some((target, requests)) =
        targets.iter().max_by_key(|&(target, requests)| (requests, target))
    else {
        return Err("no line is in the Common or Combined Log Format".into());
    };
    writeln!(out, "{records} records, {rejected} skipped, {sent} bytes sent")?;
    writeln!(out, "by status: {statuses:?}\nmost requested: {target} ({requests})")?;
    if lines.offset() >= WORTH_TIMING {
        let rate = lines.offset() as f64 / start.elapsed().as_secs_f64() / 1e6;
        let note = if cfg!(debug_assertions) { " (a debug build: add --release)" } else { "" };
        writeln!(out, "read and summarised at {rate:.0} MB/s{note}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1);
    let out = &mut io::stdout();
    let outcome = match path.as_deref() {
        None => summarise(SAMPLE.as_bytes(), out),
        Some("-") => summarise(io::stdin(), out),
        Some(path) => File::open(path).map_err(Box::from).and_then(|file| summarise(file, out)),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", path.unwrap_or_default());
            ExitCode::FAILURE
        }
    }
}
