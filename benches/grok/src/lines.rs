//! Lines for each pattern.

use fastrand::Rng;

/// The shapes of the lines that a pattern matches. Each `‹…›` is filled at random.
fn shapes(pattern: &str) -> &'static [&'static str] {
    match pattern {
        "COMBINEDAPACHELOG" => &[
            r#"‹ip› - - [‹day›/‹month›/2026:‹time› +0100] "GET ‹path› HTTP/1.1" 200 ‹n› "https://‹host›‹path›" "Mozilla/5.0 (X11; Linux x86_64) ‹word›/‹n›.0""#,
            r#"‹ip› - ‹word› [‹day›/‹month›/2026:‹time› -0700] "POST ‹path›?id=‹n› HTTP/2.0" 404 - "-" "curl/8.‹n›""#,
            r#"‹host› - - [‹day›/‹month›/2026:‹time› +0000] "GET ‹path› HTTP/1.0" 304 ‹n› "-" "‹words›""#,
        ],
        "HTTPD24_ERRORLOG" => &[
            "[Wed ‹month› ‹day› ‹time›.‹n› 2026] [core:error] [pid 1‹n›:tid ‹n›] [client ‹ip›:1‹n›] AH00128: ‹words›",
            "[Sun ‹month› ‹day› ‹time›.‹n› 2026] [mpm_event:notice] [pid 1‹n›] AH00489: ‹words›",
        ],
        "SYSLOGLINE" => &[
            "‹month› ‹day› ‹time› ‹host› ‹word›[1‹n›]: ‹words›",
            "2026-03-‹day›T‹time›.‹n›+01:00 ‹word› kernel: ‹words›",
        ],
        "SYSLOG5424LINE" => &[
            "<34>1 2026-03-‹day›T‹time›.003Z ‹host› ‹word› ‹n› ID47 - ‹words›",
            r#"<165>1 2026-10-‹day›T‹time›-07:00 ‹ip› ‹word› - - [meta@‹n› id="‹n›"] ‹words›"#,
        ],
        "CRONLOG" => &["‹month› ‹day› ‹time› ‹word› CRON[1‹n›]: (‹word›) CMD (‹path› --‹word›)"],
        "HAPROXYHTTP" => &[
            r#"‹month› ‹day› ‹time› ‹word› haproxy[1‹n›]: ‹ip›:‹n› [‹day›/‹month›/2026:‹time›.655] http-in ‹word›/srv1 10/0/30/‹n›/‹n› 200 ‹n› - - ---- 1/1/1/1/0 0/0 {‹host›} {} "GET ‹path› HTTP/1.1""#,
            r#"‹month› ‹day› ‹time› ‹ip› haproxy[1‹n›]: ‹ip›:‹n› [‹day›/‹month›/2026:‹time›.020] www~ ‹word›/‹word› 0/0/1/‹n›/‹n› 503 ‹n› - - SC-- ‹n›/2/0/0/3 0/0 "POST ‹path›?q=‹word› HTTP/1.1""#,
        ],
        "HAPROXYTCP" => &[
            "‹month› ‹day› ‹time› ‹word› haproxy[1‹n›]: ‹ip›:‹n› [‹day›/‹month›/2026:‹time›.443] fnt ‹word›/srv1 0/0/‹n› ‹n› -- 0/0/0/0/3 0/0",
        ],
        "JAVASTACKTRACEPART" => &[
            "\tat org.‹word›.‹word›.Handler.‹word›(Handler.java:‹n›)",
            "\tat java.base.‹word›.Impl$1.<init>(Native Method)",
        ],
        "CATALINALOG" => &["‹month› ‹day›, 2026 ‹time› PM org.apache.‹word›.Loader ‹words›"],
        _ => &["2026-01-‹day› ‹time›,269 -0800 | ERROR | com.‹word›.‹word›.Service - ‹words›"],
    }
}

fn word(random: &mut Rng) -> String {
    (0..random.usize(3..10)).map(|_| random.lowercase()).collect()
}

fn fill(kind: &str, random: &mut Rng) -> String {
    match kind {
        "ip" if random.u8(..10) == 0 => {
            format!("2001:db8::{:x}:{:x}", random.u16(..), random.u16(..))
        }
        "ip" => format!("{}.{}.{}.{}", random.u8(1..), random.u8(..), random.u8(..), random.u8(..)),
        "host" => format!("{}.{}.org", word(random), word(random)),
        "day" => format!("{:02}", random.u8(1..29)),
        "month" => ["Jan", "Feb", "Mar", "Jul", "Oct", "Dec"][random.usize(..6)].to_owned(),
        "time" => format!("{:02}:{:02}:{:02}", random.u8(..24), random.u8(..60), random.u8(..60)),
        "path" => (0..random.u8(1..4)).map(|_| format!("/{}", word(random))).collect(),
        "words" => Vec::from_iter((0..random.u8(3..10)).map(|_| word(random))).join(" "),
        "word" => word(random),
        _ => random.u16(..10_000).to_string(),
    }
}

/// A line that `pattern` matches.
pub fn line(pattern: &str, random: &mut Rng) -> String {
    let shape = random.choice(shapes(pattern)).unwrap_or(&"");
    let pieces = shape.split(['‹', '›']).enumerate();
    pieces
        .map(|(index, piece)| if index % 2 == 0 { piece.to_owned() } else { fill(piece, random) })
        .collect()
}

/// The same, cut short or with one character changed. It may still match.
pub fn damaged(pattern: &str, random: &mut Rng) -> String {
    let mut line = line(pattern, random);
    let at = random.usize(..line.len());
    if random.bool() {
        line.truncate(at)
    } else {
        line.replace_range(at..=at, "~")
    }
    line
}
