//! Searches skip most lines. They must agree with regex, run over every one.

use automatch::breccia::{Definition, FaultKind, Fractum, Index, Referent};
use fastrand::Rng;
use regex::Regex;

pub const WORDS: &[&str] = &["ab", "Ab", "ba", "abc", "c", "é", "É", "7", "ks", "\u{212A}ſ", "-"];

/// A document with the head `scope`, whose body is random.
fn document(rng: &mut Rng) -> String {
    let mut text = String::from("ab ba\nscope\n");
    for line in 0..rng.usize(1..50) {
        let starts = ["    ", "    - ", "        ", "     ", "      \\ ", "  \u{A0}"];
        text += starts[rng.usize(..if line == 0 { 2 } else { starts.len() })];
        text += &Vec::from_iter((0..rng.usize(1..4)).map(|_| WORDS[rng.usize(..WORDS.len())]))
            .join(" ");
        text += ["\n", "\n", "\n", "\n\n", " \n", "  \\ ab\n"][rng.usize(..6)];
    }
    text + "abc c\n"
}

/// A pattern, and the same in the syntax of regex.
fn pattern(rng: &mut Rng, depth: usize) -> [String; 2] {
    let mut both = [String::new(), String::new()];
    for _ in 0..rng.usize(1..5) {
        let word = WORDS[rng.usize(..WORDS.len())];
        #[rustfmt::skip]
        let others = [
            [" ", " "], [" ", " "], [" *", " *"], [".", "."], [".*", ".*"], ["$", "$"], ["(?:^^)", "^(?:    )*"],
            [r"\R", r"\n"], [r"\R *", r"\n *"], [r"\R+ +", r"\n+ +"], [r"\t", "    "], ["7+", "7+"],
            [r".*\R+.*", r".*\n+.*"], [r"(?: |\R)*", r"(?: |\n)*"],
        ];
        let parts = match rng.usize(..7) {
            0 if depth < 2 => {
                let (first, second) = (pattern(rng, depth + 1), pattern(rng, depth + 1));
                let count = ["", "", "?", "+", "*"][rng.usize(..5)];
                [0, 1].map(|side| format!("(?:{}|{}){count}", first[side], second[side]))
            }
            1..4 => others[rng.usize(..others.len())].map(String::from),
            _ => [word; 2].map(String::from),
        };
        both.iter_mut().zip(parts).for_each(|(side, part)| *side += &part);
    }
    both
}

/// The head without its comments.
pub fn plain(fractum: Fractum<'_>) -> String {
    let lines =
        fractum.head().lines().filter(|line| !line.trim_start_matches(' ').starts_with('\\'));
    let cut =
        |line: &str| line.split_once(" \\").map_or(line, |(text, _)| text.trim_end()).to_owned();
    lines.map(|line| cut(line) + "\n").collect()
}

pub type Outcome = Result<usize, FaultKind>;

pub fn only(lines: &[usize]) -> Outcome {
    match lines {
        [] => Err(FaultKind::BrokenReference),
        [line] => Ok(*line),
        _ => Err(FaultKind::AmbiguousReference),
    }
}

fn written(scope: Fractum<'_>, regex: &Regex) -> Outcome {
    let body = String::from_iter(scope.descendants().map(plain));
    let (mut lines, mut start) = (Vec::new(), 0);
    for fractum in scope.descendants() {
        let end = start + plain(fractum).len();
        match regex.find_at(&body, start).filter(|found| found.start() < end) {
            Some(found) if found.end() > end => return Err(FaultKind::AmbiguousReference),
            found => lines.extend(found.map(|_| fractum.line())),
        }
        start = end;
    }
    only(&lines)
}

fn term(scope: Fractum<'_>, regex: &Regex) -> Outcome {
    let has_term = |head: String| regex.find(&head).is_some_and(|found| found.start() < head.len());
    let first =
        [scope].into_iter().chain(scope.descendants()).find(|&fractum| has_term(plain(fractum)));
    only(first.map(Fractum::line).as_slice())
}

fn head(scope: Fractum<'_>, regex: &Regex) -> Outcome {
    let is_named = |fractum: &Fractum<'_>| {
        let head = plain(*fractum);
        let head = Vec::from_iter(head.lines().filter(|line| !line.contains('\u{A0}'))).join("\n");
        let bare =
            fractum.bullet().filter(|&bullet| bullet == "-").map(|_| head.trim()[1..].trim());
        [Some(head.trim()), bare].into_iter().flatten().filter(|name| !name.is_empty()).any(
            |name| {
                regex.is_match(name)
                    || regex.is_match(&Vec::from_iter(name.split_whitespace()).join(" "))
            },
        )
    };
    only(&Vec::from_iter(scope.descendants().filter(is_named).map(Fractum::line)))
}

/// The outcome of the only reference.
pub fn outcome(index: &Index<'_>) -> Outcome {
    match index.references().next().unwrap().referent() {
        Some(Referent::Fractum(fractum) | Referent::Text(fractum, _)) => Ok(fractum.line()),
        _ => Err(index.diagnostics().last().unwrap().kind()),
    }
}

#[test]
fn searches_agree_with_a_scan() {
    let rounds = std::env::var("AUTOMATCH_PATTERNS").map_or(900, |rounds| rounds.parse().unwrap());
    let (mut rng, mut resolved) = (Rng::with_seed(4), [0; 3]);
    for round in 0..rounds {
        let (text, [ours, theirs]) = (document(&mut rng), pattern(&mut rng, 0));
        // The second branch lets the parent match, and is in no other head.
        let (command, regex, scan): (_, _, fn(Fractum<'_>, &Regex) -> Outcome) = match round % 3 {
            0 => (format!("see `{ours}`"), format!("(?m){theirs}"), written),
            1 => (format!("re `{ours}|parent` see"), format!("(?mi){theirs}"), term),
            _ => (format!("re `{ours}|parent` see head"), format!(r"(?mi)\A{theirs}\z"), head),
        };
        let text = format!("{text}parent\n    : {command} @ `^scope$`");
        let index = Index::parse_as(&text, Definition::January2021).unwrap();
        let expected = scan(index.get(2).unwrap(), &Regex::new(&regex).unwrap());
        assert_eq!(outcome(&index), expected, "{text}");
        if expected != Err(FaultKind::BrokenReference) {
            assert_eq!(outcome(&crate::index(&text)), expected, "by default: {text}");
        }
        resolved[round % 3] += usize::from(expected.is_ok());
    }
    assert!(resolved.iter().all(|&count| count > rounds / 100), "{resolved:?}");
}
