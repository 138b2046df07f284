//! A seeded access log for the benchmarks.

use fastrand::Rng;

const AGENTS: [&str; 4] = [
    "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0",
    "curl/8.5.0",
    r#"a \"polite\" bot"#,
];

/// From 2 to 9 small letters.
pub fn word(rng: &mut Rng) -> String {
    (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect()
}

/// Valid lines, of which nine in ten are in the combined format and the rest in the common one.
pub fn log(rng: &mut Rng, lines: usize) -> String {
    (0..lines).map(|_| line(rng)).collect()
}

fn line(rng: &mut Rng) -> String {
    let client = format!("10.{}.{}.{}", rng.u8(..), rng.u8(..), rng.u8(..));
    let time = format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let method = ["GET", "GET", "GET", "POST", "DELETE"][rng.usize(..5)];
    let path: String = (0..rng.usize(1..5)).map(|_| format!("/{}", word(rng))).collect();
    let status = [200, 200, 200, 200, 301, 304, 404, 500][rng.usize(..8)];
    let bytes = if status == 304 { "-".to_owned() } else { rng.u32(..200_000).to_string() };
    let rest = match rng.u8(..10) {
        0 => String::new(),
        _ => format!(" \"https://example.org/{}\" \"{}\"", word(rng), AGENTS[rng.usize(..4)]),
    };
    format!(
        "{client} - - [20/Dec/2026:{time} +0000] \"{method} {path} HTTP/1.1\" {status} {bytes}{rest}\n"
    )
}
