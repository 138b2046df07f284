//! Large and deep inputs, and the limits on them.

use crate::{fault, faults, index};
use automatch::breccia::{Audience, Definition, Index, Library};
use std::{
    fs::{self, File},
    path::Path,
};

fn referring(head: &str, pattern: &str) -> String {
    format!("{head}\n    : re `{pattern}` see same head @ https://example.org\n")
}

#[test]
fn a_pattern_beyond_a_limit_gets_a_fault_that_names_it() {
    let nested = |depth| format!("{}a{}", "(?:b|".repeat(depth), ")+c?".repeat(depth));
    assert_eq!(faults(&format!("a\n    : see `^^{}$`", nested(64))), []);
    for (head, pattern, limit) in [
        ("a".into(), nested(65), "64 levels of nesting"),
        ("a".into(), "(a)".repeat(65), "64 capture groups"),
        ("a".into(), "a".repeat(10_001), "10000 bytes in a pattern"),
        ("a".into(), r"\d".repeat(2_000), "2097152 bytes in a pattern's automaton"),
        ("a".repeat(1_001), "a".into(), "1000 matches in one head"),
    ] {
        let fault = fault(&referring(&head, &pattern));
        assert!(fault.contains(&format!("this exceeds the limit of {limit}")), "{fault}");
    }
}

#[test]
fn a_pattern_of_2025_beyond_a_limit_gets_a_fault_that_names_it() {
    for (head, command, limit) in [
        (
            "a".repeat(300),
            "ad `(?:(?:a*+b|a)*+c|a)*+d`",
            "1000 steps of a possessive pattern for each byte",
        ),
        (
            "a".repeat(6_000),
            &format!("ad `{}b?+c`", "a?".repeat(200)),
            "1000000 alternatives of a possessive pattern",
        ),
        ("a".repeat(6_000), "see `${same}${same}`", "10000 bytes in a pattern"),
        ("a".repeat(10_001), "cf.", "10000 bytes in a pattern"),
    ] {
        let text = format!("{head}\n    : {command}");
        let index = Index::parse_as(&text, Definition::February2025).unwrap();
        let [fault] = index.diagnostics() else { panic!("{command} has no single fault") };
        assert!(fault.message().contains(&format!("exceeds the limit of {limit}")), "{fault}");
    }
}

#[test]
fn a_possessive_pattern_does_not_backtrack_exponentially() {
    let fault = fault(&format!("{}\n    : ad `(?:a*)*(?:a|aa)+b?+c`", "a".repeat(2_000)));
    assert!(fault.contains("is not in the head"), "{fault}");
}

/// A pass over the whole head would take this pattern beyond its limit of steps.
#[test]
fn a_search_of_2025_skips_the_lines_of_a_head_that_lack_its_text() {
    let head = format!("{}\n x\n y\n ad", "a".repeat(300));
    assert_eq!(faults(&format!("{head}\nb\n    : see `(?:(?:a*+b|a)*+c|a)*+d`")), []);
}

#[test]
fn an_outline_may_be_deep() {
    let text = String::from_iter((0..700).map(|depth| format!("{}a\n", "    ".repeat(depth))));
    let index = index(&text);
    assert_eq!(index.fracta().next_back().unwrap().depth(), 700);
    assert_eq!(index.simulacrum(Audience::Public).unwrap().to_string(), text);
}

#[test]
fn a_simulacrum_beyond_a_limit_is_refused() {
    let chain = |links: usize, children: &[&str]| {
        let link = |n: usize| {
            let child = |name| format!("    {name}\n        : join `^^n{}$`\n", n + 1);
            format!("n{n}\n{}", String::from_iter(children.iter().map(child)))
        };
        format!("{}n{links}", String::from_iter((0..links).map(link)))
    };
    let error = |text: &str| index(text).simulacrum(Audience::Authors).unwrap_err().to_string();
    assert_eq!(error(&chain(300, &["a"])), "this exceeds the limit of 256 levels of joined fracta");
    assert_eq!(
        error(&chain(40, &["a", "b"])),
        "this exceeds the limit of 1000000 fracta reached through jointers"
    );
}

#[test]
fn a_file_beyond_the_limit_is_refused_unread() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("too-large.brec");
    File::create(&path).unwrap().set_len((1 << 30) + 1).unwrap();
    let opened = Library::new().open(&path);
    fs::remove_file(path).unwrap();
    assert!(
        opened.unwrap_err().to_string().ends_with("the limit of 1073741824 bytes in a document")
    );
}
