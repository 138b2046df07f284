//! Writes tables of patterns as calls of `strmatch!` and of the macros of `compat`.
//!
//! `AUTOMATCH_SEED`, `AUTOMATCH_PATTERNS` and `AUTOMATCH_ENUMS` choose the random ones. `AUTOMATCH_CORPUS`
//! names a folder whose `regex/` holds the regex crate's test data.

#[path = "../src/enum_patterns.rs"]
mod enum_patterns;
#[path = "../src/patterns.rs"]
mod patterns;
#[path = "../src/regex_cases.rs"]
mod regex_cases;
#[path = "../src/regexes.rs"]
#[expect(dead_code, reason = "only the tests make texts")]
mod regexes;

use automatch_compiler::strmatch::compile_text;
use std::{collections::BTreeSet, env, fmt::Write, fs, path::Path};

/// Searches whose strategies chance would seldom make. They come before the random patterns.
const SEARCHES: [&str; 21] = [
    r#"'a'..'b'(1..); digit(..); end"#,
    r#"#[bytes] oneOf(b"\xC3a") regex(".*?"); oneOf(b"\xA9k") ";""#,
    r#"#[bytes] regex(".*") b"\xA9""#,
    r#"#[bytes] word(..) b'\x80'..b'\xBF' "a""#,
    r#"any(..20) 'a'..'b'(1..) "k1;""#,
    r#"lineStart !" "(1..) " k1;""#,
    r#""k;" anyButNewline(1..) word(1..); ";" word(1..);"#,
    r#"{ 'a'..'b'(1..) "k1;" | any(..9) "kk;" word(..) | "1;1" | !" "(1..) whitespace(..) ";;a" }"#,
    r#"lineStart word(1..); " ""#,
    r#"wordBoundary 'a'..'b'(2) "1""#,
    r#"word(1..); whitespace(..) end"#,
    r#"{ "a" | "é" }(2..90) "中"(..1) end"#,
    r#"letter(1..) digit lineEnd"#,
    r#"word(3) whitespace word(3) whitespace digit"#,
    r#"uppercase word whitespace letter(2) whitespace word"#,
    r#""k;k;abaab1""#,
    r#"'€'..'龥'(1..) whitespace(1..) { word(1..) " "(..1) }(2..) ";""#,
    // Arms that share a run.
    r#"{ { 'a'..'b'(1..2) ";" }(2); | 'a'..'b'(1..) "é" digit | 'a'..'b'(..3) "a;"; | " " } any(..1)"#,
    // A loop that gives back more turns than it remembers.
    r#"{ word; }(2..) "a" word(6):tail; ";"(..1)"#,
    // Records, whose fields are read through an index.
    r#"word(..):a; { ";" digit; }(..) { " ":b; | "k":c; } { any:d; any:e; }(..1):f; digit(..1):g; letter:h;"#,
    r#"digit:a; 'a'..'b'(..2) digit(1..2):b; " "(..1) letter(1..3):c; digit(..2) "k;k""#,
];

/// A choice of so many words of about this `length` that only a hash can scan for them.
fn word_list(length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut word =
        |index: usize| String::from_iter((0..length + index % 3).map(|_| random.lowercase()));
    format!("regex(\"{}\")", Vec::from_iter((0..120).map(&mut word)).join("|"))
}

fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

fn number(name: &str, default: u64) -> u64 {
    setting(name)
        .map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

/// Writes an array with each pattern as planned, and with each of `tiers` forced.
fn write_table(file: &str, patterns: impl IntoIterator<Item = String>, tiers: &[&str]) {
    let mut table = String::from("&[\n");
    for pattern in patterns {
        let wrapper = if pattern.contains("enum E") { "native_enum" } else { "native" };
        let forced = tiers.iter().map(|tier| format!("#[__tier({tier})] "));
        for tier in [String::new()].into_iter().chain(forced) {
            writeln!(
                table,
                "automatch_generated_tests::{wrapper}!({pattern:?}, {:?}, #[allow(regex_habits, lookahead_habits, taken_name)] {tier}{pattern}\n),",
                tier.trim()
            )
            .unwrap();
        }
    }
    write(file, table + "]");
}

/// Writes random regexes and sets for `compat`, for `str` and for bytes.
fn write_regexes(seed: u64, count: usize) {
    let mut tables = String::new();
    for (prefix, module, count) in [("", "compat", count), ("BYTES_", "bytes", count / 3)] {
        let mut random = regexes::Regexes::new(seed, module == "bytes");
        let calls =
            random.by_ref().take(count).map(|regex| format!("{module}::regex!({regex:?}),\n"));
        let calls = String::from_iter(calls);
        writeln!(tables, "pub static {prefix}REGEXES: &[&{module}::Regex] = &[\n{calls}];")
            .unwrap();
        // The literals give a set its sieve.
        let literals =
            ["ab", "aab", "b-a", "cc", "1 a", "éa", "bca", "a1b", r"[^\s\S]"].map(str::to_owned);
        let sets = [1, 3, 6].map(|size| {
            let literals = literals.iter().take(size * size / 4).cloned();
            let regexes = Vec::from_iter(random.by_ref().take(size).chain(literals));
            format!("{module}::regex_set!({regexes:?}),\n")
        });
        writeln!(
            tables,
            "pub static {prefix}SETS: &[&{module}::RegexSet] = &[\n{}];",
            sets.concat()
        )
        .unwrap();
    }
    write("compat.rs", tables);
}

fn write(file: &str, text: String) {
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(file), text).unwrap();
}

fn main() {
    const TIERS: [&str; 4] = ["direct", "dfa", "lazy", "machine"];
    println!("cargo::rerun-if-changed=cases.toml");
    let cases: toml::Table = fs::read_to_string("cases.toml").unwrap().parse().unwrap();
    let cases = cases["case"].as_array().unwrap().iter();
    write_table(
        "cases.rs",
        BTreeSet::from_iter(cases.map(|case| case["pattern"].as_str().unwrap().to_owned())),
        &TIERS,
    );

    let random = patterns::Patterns::new(number("AUTOMATCH_SEED", 1));
    let valid = random.filter(|pattern| compile_text(pattern, "random", None).is_ok());
    let random = valid.take(number("AUTOMATCH_PATTERNS", 130) as usize);
    write_table(
        "random.rs",
        SEARCHES.map(str::to_owned).into_iter().chain([3, 9].map(word_list)).chain(random),
        &TIERS,
    );

    let enums = enum_patterns::Enums::new(number("AUTOMATCH_SEED", 1));
    let valid = enums.filter(|pattern| compile_text(pattern, "random", None).is_ok());
    write_table("enums.rs", valid.take(number("AUTOMATCH_ENUMS", 10) as usize), &TIERS);

    write_regexes(number("AUTOMATCH_SEED", 1), number("AUTOMATCH_PATTERNS", 130) as usize);

    let corpus = setting("AUTOMATCH_CORPUS").map(|folder| regex_cases::read(Path::new(&folder)));
    let corpus = corpus.unwrap_or_default();
    let regexes = BTreeSet::from_iter(
        corpus.iter().map(|(_, test)| (regex_cases::is_for_bytes(test), regex_cases::regex(test))),
    );
    let calls = regexes.iter().map(|(is_for_bytes, regex)| match is_for_bytes {
        true => format!("Compat::Bytes(automatch::compat::bytes::regex!({regex:?})),\n"),
        false => format!("Compat::Text(automatch::compat::regex!({regex:?})),\n"),
    });
    write("regex_compat.rs", format!("&[\n{}]", String::from_iter(calls)));
    let runnable = corpus.iter().filter_map(|(_, test)| regex_cases::pattern(test).ok());
    let valid = runnable.filter(|pattern| compile_text(pattern, "regex", None).is_ok());
    write_table("regex.rs", BTreeSet::from_iter(valid), &[]);
}
