//! Real files, against regex. `AUTOMATCH_CORPUS` names a folder whose `text/` has rebar's haystacks.

use automatch::strmatch;
use regex::Regex;

fn read(name: &str) -> String {
    let corpus =
        std::env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS names the corpus folder");
    std::fs::read_to_string(format!("{corpus}/text/{name}")).unwrap()
}

/// Asserts that each of so many `lines` has the same fields for both engines.
fn same_fields(file: &str, lines: usize, regex: &str, ours: fn(&str) -> Vec<&str>) {
    let (text, regex) = (read(file), Regex::new(regex).unwrap());
    for line in text.lines() {
        let theirs = regex.captures(line).unwrap();
        assert_eq!(
            ours(line),
            Vec::from_iter(theirs.iter().skip(1).map(|group| group.unwrap().as_str()))
        );
    }
    assert_eq!(text.lines().count(), lines);
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn unicode_data() {
    strmatch! {
        struct Character =
            { 'A'..'Z' | digit }(1..); ";" full ";" full ";" digit(1..); ";" full ";" cell ";" digit(,); ";" digit(,); ";"
            { digit | oneOf("-/") }(,); ";" oneOf("YN"); { ";" cell }(5)
            full { !";"(1..); }
            cell { !";"(,); }
    }
    let regex = "^([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$";
    same_fields("UnicodeData-15.0.0.txt", 34_924, regex, |line| {
        Character::parse(line).unwrap().captures().map(|capture| capture.text).collect()
    });
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn service_log() {
    strmatch! {
        struct Entry =
            { !" "(1..) " " !" "(1..) }:time; " " oneOf("DIWEF"):level; '1'..'4' ": "
            { { "[" !"]"(,) "]" | "(" !")"(,) ")" } ": " }(,):tags; any(,):message; " {" !"}"(,):place; "}"
    }
    let regex =
        r"^([^ ]+ [^ ]+) ([DIWEF])[1234]: ((?:(?:\[[^\]]*?\]|\([^\)]*?\)): )*)(.*?) \{([^\}]*)\}$";
    same_fields("unstructured-to-json.log", 100, regex, |line| {
        let Entry { time, level, tags, message, place, .. } = Entry::parse(line).unwrap();
        vec![time, level, tags, message, place]
    });
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn searches() {
    let (english, russian) = (read("en-sampled.txt"), read("ru-sampled.txt"));
    let names = strmatch! { "Sherlock Holmes" | "John Watson" | "Irene Adler" | "Inspector Lestrade" | "Professor Moriarty" };
    let counts = [
        strmatch! { "Sherlock Holmes" }.find_iter(&english).count(),
        strmatch! { "Sherlock Holmes".ignoreCase() }.find_iter(&english).count(),
        names.find_iter(&english).count(),
        strmatch! { asciiLetter(8..13) }.find_iter(&english).count(),
        strmatch! { { digit | asciiLetter | "_" }(1..) }.find_iter(&english).count(),
        strmatch! { regex(r"\p{L}{8,13}") }.find_iter(&russian).count(),
    ];
    assert_eq!(counts, [513, 522, 714, 11_434, 175_218, 22_348]);
}
