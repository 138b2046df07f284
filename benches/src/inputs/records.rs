//! Single lines in everyday formats.

use super::{
    joined, pick,
    prose::{capitalised, russian_word, word, words},
};
use fastrand::Rng;

const MONTHS: &str = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";

/// A number with up to `digits` digits, each length as likely as the others.
fn number(random: &mut Rng, digits: u32) -> u32 {
    let digits = random.u32(1..=digits);
    random.u32(..10_u32.pow(digits))
}

fn maybe(random: &mut Rng, odds: u8, text: impl FnOnce(&mut Rng) -> String) -> String {
    if random.u8(..odds) == 0 { text(random) } else { String::new() }
}

fn time(random: &mut Rng) -> String {
    format!("{:02}:{:02}:{:02}", random.u8(..24), random.u8(..60), random.u8(..60))
}

fn host(random: &mut Rng) -> String {
    joined(random, 1..=3, ".", word) + pick(random, ".com .org .net .example .de")
}

pub fn path(random: &mut Rng) -> String {
    format!(
        "/{}{}",
        joined(random, 1..=5, "/", word),
        pick(random, ".html .js .png .min.css .tar.gz")
    )
}

pub fn date(random: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", random.u16(1900..2100), random.u8(1..=12), random.u8(1..=28))
}

pub fn timestamp(random: &mut Rng) -> String {
    let fraction = maybe(random, 2, |random| format!(".{}", number(random, 6)));
    format!("{}T{}{fraction}{}", date(random), time(random), pick(random, "Z Z +01:00 -07:30"))
}

pub fn ipv4(random: &mut Rng) -> String {
    joined(random, 4..=4, ".", |random| random.u8(..).to_string())
}

pub fn uuid(random: &mut Rng) -> String {
    [8, 4, 4, 4, 12]
        .map(|length| (0..length).map(|_| random.digit(16)).collect::<String>())
        .join("-")
}

pub fn email(random: &mut Rng) -> String {
    format!(
        "{}{}@{}",
        joined(random, 1..=2, ".", word),
        maybe(random, 4, |random| number(random, 3).to_string()),
        host(random)
    )
}

pub fn query(random: &mut Rng) -> String {
    joined(random, 1..=6, "&", |random| {
        format!(
            "{}={}",
            word(random),
            if random.bool() { word(random) } else { number(random, 6).to_string() }
        )
    })
}

pub fn url(random: &mut Rng) -> String {
    let port = maybe(random, 4, |random| format!(":{}", random.u16(1..)));
    let query = maybe(random, 2, |random| format!("?{}", query(random)));
    let fragment = maybe(random, 5, |random| format!("#{}", word(random)));
    format!(
        "{}://{}{port}{}{query}{fragment}",
        pick(random, "http https https ftp"),
        host(random),
        path(random)
    )
}

pub fn semver(random: &mut Rng) -> String {
    let pre = maybe(random, 3, |random| {
        format!("-{}.{}", pick(random, "alpha beta rc"), number(random, 2))
    });
    let build = maybe(random, 6, |random| format!("+{:x}", random.u32(..)));
    format!("{}.{}.{}{pre}{build}", number(random, 1), number(random, 2), number(random, 3))
}

pub fn request(random: &mut Rng) -> String {
    let query = maybe(random, 3, |random| format!("?{}", query(random)));
    let method = pick(random, "GET GET GET GET POST POST PUT DELETE HEAD PATCH");
    format!("{method} {}{query} HTTP/{}", path(random), pick(random, "1.0 1.1 1.1 2.0"))
}

pub fn access_log(random: &mut Rng) -> String {
    let user = if random.u8(..5) == 0 { word(random) } else { "-".to_owned() };
    let when =
        format!("{:02}/{}/2026:{} +0000", random.u8(1..=28), pick(random, MONTHS), time(random));
    let status = pick(random, "200 200 200 200 200 200 301 304 404 403 500 503");
    let referrer = if random.bool() { url(random) } else { "-".to_owned() };
    let agent = format!("Mozilla/5.0 ({}) {}/{}", words(random, 6), word(random), semver(random));
    format!(
        "{} - {user} [{when}] \"{}\" {status} {} \"{referrer}\" \"{agent}\"",
        ipv4(random),
        request(random),
        number(random, 6)
    )
}

pub fn syslog(random: &mut Rng) -> String {
    let process = maybe(random, 2, |random| format!("[{}]", number(random, 5)));
    let program = pick(random, "sshd kernel systemd cron postfix/smtpd dhclient");
    format!(
        "{} {:2} {} {} {program}{process}: {}",
        pick(random, MONTHS),
        random.u8(1..=28),
        time(random),
        word(random),
        words(random, 14)
    )
}

pub fn service_log(random: &mut Rng) -> String {
    let tag = |random: &mut Rng| {
        if random.bool() {
            format!("[{}:{}]: ", number(random, 5), random.u64(..))
        } else {
            format!("({}): ", uuid(random))
        }
    };
    let message = joined(random, 1..=3, ", ", |random| {
        if random.u8(..5) == 0 { format!("{{{}: 1}}", word(random)) } else { words(random, 5) }
    });
    let (when, level) =
        (date(random).replace('-', "/") + " " + &time(random), pick(random, "I I I D W E F"));
    format!(
        "{when} {level}{}: {}{message} {{{}:{}():{}}}",
        random.u8(1..=4),
        joined(random, 0..=2, "", tag),
        path(random),
        word(random),
        number(random, 3)
    )
}

pub fn logfmt(random: &mut Rng) -> String {
    let value = |random: &mut Rng| match random.u8(..3) {
        0 => format!("\"{}\"", words(random, 6)),
        1 => number(random, 5).to_string(),
        _ => word(random),
    };
    joined(random, 3..=9, " ", |random| format!("{}={}", word(random), value(random)))
}

pub fn csv(random: &mut Rng) -> String {
    joined(random, 6..=6, ",", |random| match random.u8(..8) {
        0 => format!("\"{}, {}\"", words(random, 3), words(random, 3)),
        1 => format!("\"{} \"\"{}\"\"\"", words(random, 3), word(random)),
        2 => String::new(),
        3..5 => number(random, 7).to_string(),
        _ => words(random, 2),
    })
}

pub fn person(random: &mut Rng) -> String {
    let word =
        [word, russian_word, |random: &mut Rng| word(random).replace('e', "é")][random.usize(..3)];
    format!(
        "{}, {} ({})",
        capitalised(&word(random)),
        capitalised(&word(random)),
        random.u16(1900..2026)
    )
}

/// A line like those of the Unicode Character Database.
pub fn character(random: &mut Rng) -> String {
    let code = |random: &mut Rng| format!("{:04X}", random.u32(..0x2_0000));
    let (name, upper) = (words(random, 5).to_uppercase(), maybe(random, 12, code));
    let decomposed = maybe(random, 6, |random| joined(random, 1..=3, " ", code));
    let (category, direction) =
        (pick(random, "Lo Lo So Ll Lu Mn Nd"), pick(random, "L L L ON NSM AL"));
    let value = maybe(random, 16, |random| number(random, 2).to_string());
    format!(
        "{};{name};{category};0;{direction};{decomposed};;;{value};{};;;{upper};;{upper}",
        code(random),
        pick(random, "N N N N Y")
    )
}

pub fn header(random: &mut Rng) -> String {
    let name = joined(random, 1..=3, "-", |random| capitalised(&word(random)));
    let value = [url, date, uuid, |random: &mut Rng| words(random, 8)][random.usize(..4)](random);
    format!("{name}: {value}{}", maybe(random, 8, |_| " ".to_owned()))
}

pub fn stack_frame(random: &mut Rng) -> String {
    let (package, class) = (joined(random, 2..=5, ".", word), capitalised(&word(random)));
    let place = if random.u8(..10) == 0 {
        "Native Method".to_owned()
    } else {
        format!("{class}.java:{}", number(random, 4))
    };
    format!("\tat {package}.{class}.{}({place})", word(random))
}

pub fn metric(random: &mut Rng) -> String {
    let label = |random: &mut Rng| format!("{}=\"{}\"", word(random), word(random));
    let labels = maybe(random, 2, |random| format!("{{{}}}", joined(random, 1..=4, ",", label)));
    let value = format!(
        "{}{}",
        number(random, 6),
        maybe(random, 2, |random| format!(".{}", number(random, 4)))
    );
    let time = maybe(random, 4, |random| format!(" {}", random.u32(..)));
    format!("{}{labels} {value}{time}", joined(random, 2..=4, "_", word))
}
