//! Access logs, read by `strmatch!`.

use automatch::strmatch;
use serde::Serialize;
use std::{borrow::Cow, collections::BTreeMap};

strmatch! {
    /// A line in the common or the combined log format of Apache and nginx.
    #[matches(r#"::1 - ann [20/Dec/2026:06:00:00 +0000] "GET / HTTP/1.1" 304 -"#)]
    #[matches(r#"::1 - - [20/Dec/2026:06:00:00 +0000] "GET / HTTP/2" 200 5 "-" "a \"bot\"""#)]
    struct Line =
        field " " field " " field " [" time "] \"" escaped:request; "\" "
        digit(3):status as u16; " " { digit(1..):bytes as u64; | "-" }
        { " \"" escaped "\" \"" escaped "\"" }(..1)

        field { !" "(1..) }
        time { date ":" digit(2) ":" digit(2) ":" digit(2) " " oneOf("+-") digit(4) }
        date { digit(2) "/" asciiLetter(3) "/" digit(4) }
        escaped { { !oneOf("\"\\") | "\\" any }(..) }
}

/// How many rejected lines a summary explains.
const EXPLAINED: usize = 10;

/// What a log holds.
#[derive(Debug, Default, PartialEq, Serialize)]
pub struct Summary {
    /// The lines that were counted.
    pub requests: u64,
    /// The sizes of their responses, added up.
    pub bytes: u128,
    /// How many of them have each status.
    pub statuses: BTreeMap<u16, u64>,
    /// The first of them with the largest response.
    pub largest: Option<Largest>,
    /// The lines that are valid, but have a status that was not asked for.
    pub skipped: u64,
    /// The lines that are not valid.
    pub rejected: u64,
    /// What is wrong with the first few of those.
    pub errors: Vec<String>,
}

/// The request with the largest response.
#[derive(Debug, PartialEq, Serialize)]
pub struct Largest {
    /// The request line, as it was logged.
    pub request: String,
    /// The size of the response.
    pub bytes: u64,
}

impl Summary {
    /// Sums up the lines of `log` that have a `wanted` status, or all if none is given.
    pub fn of(log: &str, wanted: &[u16]) -> Self {
        let mut summary = Self::default();
        for (number, text) in lines(log) {
            match Line::full_match(text) {
                Some(line) => summary.add(line.request, line.status, line.bytes, wanted),
                // `parse` explains a miss, but is slower on one than `full_match`.
                None => summary.reject(|| {
                    let error = Line::parse(text).expect_err("`full_match` found no match");
                    format!("line {number}, column {}: {}", error.column(), error.message())
                }),
            }
        }
        summary
    }

    /// Counts a valid line.
    pub fn add(&mut self, request: &str, status: u16, bytes: Option<u64>, wanted: &[u16]) {
        if !wanted.is_empty() && !wanted.contains(&status) {
            self.skipped += 1;
            return;
        }
        let bytes = bytes.unwrap_or(0);
        self.requests += 1;
        self.bytes += u128::from(bytes);
        *self.statuses.entry(status).or_default() += 1;
        if self.largest.as_ref().is_none_or(|largest| bytes > largest.bytes) {
            self.largest = Some(Largest { request: request.to_owned(), bytes });
        }
    }

    /// Counts a line that is not valid. Only for the first few is `explain` called.
    pub fn reject(&mut self, explain: impl FnOnce() -> String) {
        self.rejected += 1;
        if self.errors.len() < EXPLAINED {
            self.errors.push(explain());
        }
    }
}

/// The lines that are not blank, with their numbers and without whitespace at their ends.
pub fn lines(log: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(log.lines().map(str::trim_ascii_end)).filter(|(_, line)| !line.is_empty())
}

/// Tells by its first bytes whether a log is plainly something other than UTF-8.
pub fn check_encoding(log: &[u8]) -> Result<(), &'static str> {
    match log {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Err("the log is UTF-16; convert it to UTF-8"),
        [0x1F, 0x8B, ..] => Err("the log is compressed with gzip; unpack it first"),
        _ => Ok(()),
    }
}

/// Reads lines as UTF-8. Clients choose some of a log's bytes, so invalid ones become U+FFFD and
/// cost no line.
pub fn decode(log: &[u8]) -> Cow<'_, str> {
    let log = log.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(log);
    // On valid text, `from_utf8` is the quicker of the two.
    str::from_utf8(log).map_or_else(|_| String::from_utf8_lossy(log), Cow::from)
}
