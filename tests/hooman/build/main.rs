//! Writes random schemas, and a call of `hooman_schema!` for each.
//!
//! `AUTOMATCH_SEED` and `AUTOMATCH_SCHEMAS` choose them.

use fastrand::Rng;
use std::{env, fmt::Write, fs, path::Path};

const NAMES: [&str; 5] = ["a", "b", "c", "type", "value"];
const DEFAULTS: [&str; 4] = ["a", "7", "2024-02-29", "1.5"];
const CONDITIONS: [(&str, &str); 16] = [
    ("", "a"),
    ("", "B"),
    ("", "a|b|7"),
    ("", "[A-C]|x"),
    ("", r"(?i)\w*"),
    ("", r"(a|ab)(c|bcd)?|[^a].*\b"),
    ("", r"(?s).{0,10}"),
    ("number[.]", r"\d+"),
    ("number[.]", r"\d{1,18}"),
    ("number", r"7|9(\d\d){0,9}"),
    ("number[.2]", r"-?[0-9]+(\.[0-9]+)?"),
    ("number[,1]", r"[0-9.,]*"),
    ("date[ymd]", r"(\d{4})-(\d{2})-(\d{2})(T(\d\d):(\d\d))?"),
    ("date[dmy]", r"(?:(\d+?)\.?(\d\d?)\.(\d+)|\D*|7)"),
    ("js", "branch.a === undefined ? path.length : self + branch.a"),
    ("js", "typeof self"),
];

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

fn line(text: &mut String, depth: usize, content: &str) {
    writeln!(text, "{}{content}", " ".repeat(depth)).unwrap();
}

fn some_names(random: &mut Rng, least: usize, most: usize) -> Vec<&'static str> {
    let mut names = NAMES.to_vec();
    random.shuffle(&mut names);
    names.truncate(random.usize(least..=most));
    names
}

fn structure(random: &mut Rng, text: &mut String, depth: usize) {
    let any = (random.u8(..3) == 0).then_some("any *");
    for name in some_names(random, usize::from(any.is_none()), 4).into_iter().chain(any) {
        let mark = if random.u8(..6) == 0 { " !" } else { "" };
        match random.u8(..8) {
            0 | 1 if depth < 5 => {
                line(text, depth, &format!("{name}{mark}"));
                structure(random, text, depth + 1);
            }
            2 if depth < 5 && Some(name) != any => {
                line(text, depth, &format!("more{depth}{name} ..."));
                structure(random, text, depth + 1);
                line(text, depth + 1, &format!("more{depth}{name}"));
            }
            3 if Some(name) != any => {
                line(text, depth, &format!("{name} {}", DEFAULTS[random.usize(..4)]));
            }
            _ => line(text, depth, &format!("{name}{mark}")),
        }
    }
}

fn conditions(random: &mut Rng, text: &mut String, names: &[&str], choices: usize) {
    for name in names {
        let (tag, source) = CONDITIONS[random.usize(..choices)];
        writeln!(text, "    {name}\n     <<{tag}\n      {source}\n     >>").unwrap();
    }
}

fn schema(random: &mut Rng) -> String {
    let mut text = "hooman\n syntax\n  structure\n".to_owned();
    structure(random, &mut text, 3);
    line(&mut text, 2, "rules");
    for _ in 0..random.u8(2..5) {
        let (before, after) = match random.u8(..3) {
            0 => (vec!["type"], vec!["value"]),
            1 => (Vec::new(), some_names(random, 1, 2)),
            _ => (some_names(random, 0, 2), some_names(random, 1, 2)),
        };
        line(&mut text, 3, "+");
        conditions(random, &mut text, &before, 6);
        line(&mut text, 4, "==>");
        conditions(random, &mut text, &after, CONDITIONS.len());
    }
    text
}

fn main() {
    let (folder, mut table) = (env::var("OUT_DIR").unwrap(), String::from("[\n"));
    let mut random = Rng::with_seed(setting("AUTOMATCH_SEED", 1));
    for index in 0..setting("AUTOMATCH_SCHEMAS", 12) {
        let path = Path::new(&folder).join(format!("{index}.fud"));
        fs::write(&path, schema(&mut random)).unwrap();
        writeln!(table, "compiled!({path:?}),").unwrap();
    }
    fs::write(Path::new(&folder).join("schemas.rs"), table + "]").unwrap();
}
