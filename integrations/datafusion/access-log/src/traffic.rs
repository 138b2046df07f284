//! Made-up lines of an access log. The same seed gives the same lines.

use fastrand::Rng;
use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::Path,
};

const METHODS: &[&str] =
    &["GET", "GET", "GET", "GET", "GET", "POST", "POST", "PUT", "DELETE", "HEAD"];
const STATUSES: &[u16] =
    &[200, 200, 200, 200, 200, 200, 201, 301, 304, 304, 403, 404, 404, 500, 503];
const FOLDERS: &[&str] =
    &["", "/api/v2/orders", "/api/v2/customers", "/static/images", "/blog/2026", "/größen"];
const USERS: &[&str] = &["-", "-", "-", "-", "ada", "grace"];
const REFERRERS: &[&str] =
    &["-", "https://example.org/", "https://search.example.com/?q=linear+time+matching"];
const AGENTS: &[&str] = &[
    "curl/8.11.0",
    "Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0",
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36",
    r#"Crawler/1.4 (\"polite\"; +https://example.net/bot)"#,
];

/// Endless lines. One in a hundred is cut short, as when a disk fills, and so does not match.
pub fn lines(seed: u64) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let mut line = line(&mut rng);
        if rng.u8(..100) == 0 {
            line.truncate(rng.usize(1..40));
        }
        line
    })
}

fn line(rng: &mut Rng) -> String {
    let client = format!("{}.{}", pick(rng, &["192.0.2", "198.51.100", "203.0.113"]), rng.u8(1..));
    let (day, hour, minute, second) = (rng.u8(1..29), rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let time = format!("{day:02}/Dec/2026:{hour:02}:{minute:02}:{second:02} +0000");
    let request =
        format!("{} {}/{} HTTP/1.1", pick(rng, METHODS), pick(rng, FOLDERS), rng.u32(..50_000));
    let status = pick(rng, STATUSES);
    let size = if status == 304 { "-".to_owned() } else { rng.u32(..200_000).to_string() };
    let (user, referrer, agent) = (pick(rng, USERS), pick(rng, REFERRERS), pick(rng, AGENTS));
    format!(r#"{client} - {user} [{time}] "{request}" {status} {size} "{referrer}" "{agent}""#)
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Writes so many `files` into `folder`, each with `count` lines.
///
/// # Errors
///
/// If one cannot be written, or is there already.
pub fn write(folder: &Path, files: u64, count: usize) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for seed in 0..files {
        let mut file =
            BufWriter::new(File::create_new(folder.join(format!("access-{seed:03}.log")))?);
        lines(seed).take(count).try_for_each(|line| writeln!(file, "{line}"))?;
        file.flush()?;
    }
    Ok(())
}
