//! A service's log, in which the digits and letters that a prefilter would take for rare are common.

use fastrand::Rng;

const LEVELS: [&str; 8] = ["INFO", "INFO", "INFO", "INFO", "DEBUG", "DEBUG", "WARN", "ERROR"];
const SERVICES: [&str; 6] = ["gateway", "auth", "billing", "search", "storage", "scheduler"];
const USERS: [&str; 8] = ["alice", "bob", "carol", "dmitri", "erin", "farid", "grace", "hui"];
const RESOURCES: [&str; 5] = ["orders", "users", "invoices", "sessions", "objects"];
const METHODS: [&str; 5] = ["GET", "GET", "GET", "POST", "DELETE"];
const STATUSES: [&str; 8] = ["200", "200", "200", "200", "201", "304", "404", "503"];
const FAULTS: [&str; 4] = ["timed out", "refused", "reset by peer", "closed unexpectedly"];

/// At least `size` bytes of log, the same each time.
pub fn generate(size: usize) -> String {
    let rng = &mut Rng::with_seed(0);
    let (mut log, mut millis) = (String::new(), 0);
    while log.len() < size {
        millis += rng.u32(..20_000);
        let (hour, minute, second) = (millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
        log += &format!(
            "2026-03-{:02}T{:02}:{minute:02}:{second:02}.{:03}Z {} {}[{}] trace={} {}\n",
            14 + hour / 24,
            hour % 24,
            millis % 1000,
            pick(rng, &LEVELS),
            pick(rng, &SERVICES),
            rng.u32(1000..4000),
            hex(rng, 16),
            message(rng),
        );
    }
    log
}

fn message(rng: &mut Rng) -> String {
    let address = format!("10.{}.{}.{}", rng.u8(..4), rng.u8(..), rng.u8(1..));
    let uuid = [8, 4, 4, 4, 12].map(|length| hex(rng, length)).join("-");
    match rng.u8(..10) {
        0..4 => format!(
            "{address} \"{} /api/v2/{}/{}\" status={} took={}ms",
            pick(rng, &METHODS),
            pick(rng, &RESOURCES),
            rng.u32(..100_000),
            pick(rng, &STATUSES),
            rng.u32(1..2000),
        ),
        4 | 5 => format!("session {uuid} opened for {}@example.com", pick(rng, &USERS)),
        6 => format!("stored blob sha1:{} size={}", hex(rng, 40), rng.u32(..1 << 24)),
        7 => format!("job {} finished at 0x{} parent={uuid}", hex(rng, 8), hex(rng, 12)),
        8 => format!("fetching https://cdn.example.net/{}/{}.json", hex(rng, 2), hex(rng, 8)),
        _ => format!("connection to {address}:{} {}", rng.u16(1024..), pick(rng, &FAULTS)),
    }
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn hex(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|_| rng.digit(16)).collect()
}
