//! Run-time patterns: their errors, their files and their limits. `tests/generated` compares their answers.

use automatch::{
    compat,
    dynamic::{Builder, Pattern, Value},
};
use std::{io, thread};

#[test]
fn fields_have_the_types_of_the_macros() {
    let pattern =
        Pattern::new(r#"word(1..):name; { "," digit(1..):sizes as u8; }(..) { "!":loud; }(..1)"#)
            .unwrap();
    let found = pattern.parse("a,1,2").unwrap();
    let sizes = Value::List(vec![Value::Unsigned(1), Value::Unsigned(2)]);
    assert_eq!(
        Vec::from_iter(found.fields()),
        [("name", Value::Text("a")), ("sizes", sizes), ("loud", Value::Absent)]
    );
    assert_eq!(pattern.parse("a,300").unwrap_err().field(), Some("sizes"));
}

#[test]
fn an_anchored_pattern_matches_only_at_the_start() {
    let pattern = Pattern::from_regex("^(a+)b{0,2}$").unwrap();
    assert_eq!(pattern.find("aab").unwrap().captures().next().unwrap().text, "aa");
    assert!(pattern.find_at("aab", 1).is_none());
    let short = Pattern::from_regex("^a{1,2}$").unwrap();
    assert_eq!(["aa", "aaa"].map(|text| short.find(text).is_some()), [true, false]);
    assert_eq!(["aa", "aaa"].map(|text| short.find_iter(text).count()), [1, 0]);
}

#[test]
fn a_bounded_run_of_bytes_counts_continuation_bytes() {
    // The text is long enough to be read as a vector.
    let text = "é𝄞k, and sixteen bytes more".as_bytes();
    for (source, end) in [(r#"!"k"(..3);"#, 3), ("any(4);", 4), (r#"!"k"(2..5);"#, 5)] {
        let pattern = Pattern::new_bytes(source).unwrap();
        assert_eq!(pattern.prefix_match(text).unwrap().range(), 0..end, "{source}");
    }
    assert!(Pattern::new_bytes(r#"!"k"(..3); "k""#).unwrap().prefix_match(text).is_none());
}

#[test]
fn an_unknown_warning_is_named() {
    let error = Pattern::new("#[allow(nonsense)] digit").unwrap_err();
    assert_eq!((error.range(), error.message()), (8..16, "this macro has no warning `nonsense`"));
}

#[test]
fn a_byte_order_mark_is_no_part_of_the_source() {
    assert!(Pattern::new("\u{FEFF}digit").unwrap().is_match("7"));
}

#[test]
fn a_mistake_has_its_place_and_help() {
    let error = Pattern::new("\"a\"\n  digt").unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 3));
    assert!(error.help().unwrap().contains("digit"), "{error}");
    assert_eq!(Pattern::from_regex("ab(c").unwrap_err().column(), 3);
    for unknown in
        ["digit:x as Mine;", "digit:x as u8 with mine;", "digit:x as u8 with convert::unquoted;"]
    {
        assert!(Pattern::new(unknown).is_err(), "{unknown}");
    }
}

#[test]
fn files_are_read_only_through_a_loader() {
    let source = r#"use port from "Cargo.toml"  port:port;"#;
    assert!(Pattern::new(source).unwrap_err().to_string().contains("may not import from files"));

    let with = |text: &'static str| {
        let load = move |name: &str| {
            if name == "Cargo.toml" {
                Ok(text.to_owned())
            } else {
                Err(io::ErrorKind::NotFound.into())
            }
        };
        Builder::new().size_limit(100).loader(load).build::<str>(source)
    };
    assert!(with("pub port { digit(1..5) }").unwrap().is_match("8080"));
    let error = with("\npub port { digt }").unwrap_err();
    assert_eq!((error.module(), error.line()), (Some("Cargo.toml"), 2));
    let large = format!("pub port {{ digit }}{}", " ".repeat(80)).leak();
    assert!(with(large).unwrap_err().to_string().contains("100"));
}

#[test]
fn one_pattern_serves_many_threads() {
    let pattern = Pattern::from_regex("[a-q][^u-z]{23}x").unwrap();
    let text = format!("{}x", "a".repeat(5000));
    thread::scope(|scope| {
        for copy in vec![pattern.clone(); 3] {
            let (text, pattern) = (&text, &pattern);
            scope.spawn(move || {
                for pattern in [pattern, &copy] {
                    assert_eq!(pattern.find(text).unwrap().range(), 4976..5001);
                }
            });
        }
    });
}

#[test]
fn hostile_source_gets_an_error_on_an_ordinary_stack() {
    let numbered = |count, part: fn(usize) -> String| String::from_iter((0..count).map(part));
    let sources = [
        ("\"a\" ".repeat(100_000), "bytes in a run-time pattern"),
        ("{".repeat(100_000), "nesting"),
        (format!("{}\"a\"{}", "{".repeat(400), "}".repeat(400)), "nesting"),
        (format!("{}\"a\"", "!".repeat(100_000)), ""),
        (format!("\"a\"{}", ".ignoreCase()".repeat(10_000)), "methods"),
        (format!("digit:x as {}u8;", "&".repeat(100_000)), "tokens in a type"),
        (format!("\"a\"(n) n = [1].map(|x| {}x)", "-".repeat(100_000)), ""),
        (r#"{{{ "ab" | "c" }(1000)}(1000)}(1000)"#.to_owned(), "limit"),
        (
            format!(
                "a0 {} a40 {{ any }}",
                numbered(40, |n| format!("a{n} {{ a{0} a{0} }} ", n + 1))
            ),
            "limit",
        ),
        (format!("regex(r\"(?i){}\")", r"\p{Any}".repeat(3000)), "work of compiling"),
        (format!("regex(r\"{}\")", "(".repeat(50_000)), ""),
        (
            format!(
                "enum E {{ {} }}",
                numbered(5000, |n| format!("A{n} {{ word(1..):w; \"{n}\" }} "))
            ),
            "work of compiling",
        ),
    ];
    let check = || {
        for (source, cause) in &sources {
            let error = Pattern::new(source).expect_err(&source[..30]).to_string();
            assert!(error.contains(cause) && error.len() < 1000, "{}: {error}", &source[..30]);
        }
        // What is just within the limits compiles, runs and is dropped.
        let deep = format!("{}\"a\"{}", "{ \"b\" | \"c\" ".repeat(120), "}(1..)".repeat(120));
        assert!(Pattern::new(&deep).unwrap().is_match(&format!("{}a", "c".repeat(120))));
        // These are just short enough to be compiled on the caller's own stack.
        let nested = format!("{}\"a\"{}", "{ \"b\" | \"c\" ".repeat(48), "}".repeat(48));
        assert!(Pattern::new(&nested).unwrap().is_match("cb"));
        let nested = format!("{}a{}", "(b|c".repeat(40), ")".repeat(40));
        assert!(Pattern::from_regex(&nested).unwrap().is_match("cb"));
        for (regex, text) in
            [("(?:a|ab){900}", "ab".repeat(900)), ("(?:(?:(a|ab){8}c?){8}d?){8}", "ab".repeat(512))]
        {
            assert!(Pattern::from_regex(regex).unwrap().is_match(&text));
        }
        let choices =
            Pattern::new(&format!("{} x {{ \"a\" | \"ab\" }}", "x ".repeat(240))).unwrap();
        assert!(choices.is_match(&"ab".repeat(240)));
        let long = r#"{ "a" | "ab" }; "#.repeat(250);
        assert!(Pattern::new(&long).unwrap().is_match(&"ab".repeat(250)));
    };
    thread::scope(|scope| {
        drop(thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, check))
    });
}

#[test]
fn a_regex_of_compat_is_one_type_however_it_was_compiled() -> Result<(), compat::Error> {
    let rules = [compat::regex!("(d)").clone(), compat::Regex::new("(un)?(install)ed")?];
    assert_eq!(
        rules.map(|rule| rule.replace("installed", "[$1|$2]")),
        ["installe[d|]", "[|install]"]
    );

    let captures =
        compat::Regex::new(&format!("(?<sum>{})", compat::escape("1+1")))?.captures("11 1+1");
    // The regex is gone, and its captures still know their names.
    assert_eq!(captures.unwrap().name("sum").unwrap().range(), 3..6);
    let shared = compat::bytes::Regex::new(r"(?-u)\xFF")?;
    assert_eq!(std::panic::catch_unwind(|| shared.is_match(b"a\xFF")).ok(), Some(true));
    Ok(())
}

#[test]
fn a_regex_of_compat_has_its_mistakes_and_its_limits() {
    let error = compat::RegexBuilder::new("ab(").multi_line(true).build().unwrap_err();
    assert_eq!((error.column(), error.range()), (3, 2..3));
    let error = compat::RegexBuilder::new("abcd").source_limit(3).build().unwrap_err();
    assert!(error.message().contains("limit of 3"), "{error}");
    let nested =
        |depth| compat::Regex::new(&format!("{}a{}", "(".repeat(depth), ")".repeat(depth)));
    assert_eq!(nested(250).unwrap().captures("a").unwrap().len(), 251);
    assert!(nested(251).unwrap_err().message().contains("limit of 250"));
    for hostile in
        [r"(?i)\pL".repeat(30_000), "((a{1000}b){1000}c){1000}".into(), "(a)".repeat(80_000)]
    {
        assert!(compat::Regex::new(&hostile).unwrap_err().message().contains("limit"));
    }
}
