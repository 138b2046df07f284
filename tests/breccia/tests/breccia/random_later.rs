//! The patterns of 2025 must agree with fancy-regex, run over every head.

use crate::random_searches::{Outcome, WORDS, only, outcome, plain};
use automatch::breccia::{Definition, FaultKind, Fractum, Index};
use fancy_regex::{Regex, escape};
use fastrand::Rng;

const INDENT: &str = "^(?:    )*";
const DRAWN_LINE: &str = r"[─-▟][^\n]*?\n(?:    )* {1,3}";
const GAP: &str = "[ \n\u{A0}]+";

fn words(rng: &mut Rng, count: usize) -> Vec<&'static str> {
    (0..count).map(|_| WORDS[rng.usize(..WORDS.len())]).collect()
}

fn line(rng: &mut Rng) -> String {
    let count = rng.usize(1..4);
    words(rng, count).join([" ", " ", "  ", ""][rng.usize(..4)])
}

/// Random heads under the head `scope`.
pub fn body(rng: &mut Rng) -> String {
    let starts = ["    ", "    - ", "    ──\n     ", "        ", "      ", "      \\ ", "  \u{A0}"];
    let lines = (0..rng.usize(1..16)).map(|number| {
        let start = starts[rng.usize(..if number == 0 { 3 } else { starts.len() })];
        let end = ["\n", "\n", "\n", "\n\n", " \n", "  \\ ab\n"][rng.usize(..6)];
        [start, &line(rng), end].concat()
    });
    lines.collect()
}

/// Makes patterns, each with the same in the syntax of fancy-regex.
struct Patterns<'r> {
    rng: &'r mut Rng,
    modifiers: String,
    /// What the two groups of the subject capture.
    captures: Vec<&'static str>,
}

impl Patterns<'_> {
    fn space(&self) -> &'static str {
        if self.modifiers.contains('p') { GAP } else { " " }
    }

    /// A part that matches at least one character. Engines disagree on loops over any other.
    fn solid(&mut self, depth: usize) -> [String; 2] {
        let [first, second] = [0, 1].map(|group| escape(self.captures[group]));
        match self.rng.usize(..12) {
            0 | 1 if depth < 2 => {
                let (a, b) = (self.sequence(depth + 1), self.sequence(depth + 1));
                let open = ["(", "(?:"][self.rng.usize(..2)];
                [0, 1].map(|side| format!("{open}{}|{})", a[side], b[side]))
            }
            2 => ["(?: )".into(), format!("(?:{})", self.space())],
            3 | 4 => [".".into(), ".".into()],
            5 => [r"\R".into(), r"\n".into()],
            6 => ["${same}".into(), format!("(?:{first}{}{second})", self.space())],
            7 => ["${2}".into(), format!("(?:{second})")],
            _ => {
                let word = format!("(?:{})", words(self.rng, 1)[0]);
                [word.clone(), word]
            }
        }
    }

    fn sequence(&mut self, depth: usize) -> [String; 2] {
        let mut both = self.solid(depth);
        for _ in 0..self.rng.usize(..3) {
            let counts = ["", "", "*", "+", "?", "*?", "*+", "++", "?+"];
            let count = counts[self.rng.usize(..counts.len())];
            let part = self.solid(depth);
            both.iter_mut().zip(part).for_each(|(side, part)| *side += &(part + count));
        }
        both
    }

    fn whole(&mut self) -> [String; 2] {
        let anchors = [
            ["".into(), String::new()],
            ["^*".into(), INDENT.into()],
            ["^+".into(), format!("{INDENT}{DRAWN_LINE}")],
            ["^^".into(), format!("{INDENT}(?:{DRAWN_LINE})?")],
        ];
        let [our_start, their_start] = &anchors[self.rng.usize(..anchors.len())];
        let ([ours, theirs], end) = (self.sequence(0), ["", "", "$"][self.rng.usize(..3)]);
        let (modifiers, flags) = (&self.modifiers, self.modifiers.replace('p', ""));
        [
            format!("`{our_start}{ours}{end}`{modifiers}"),
            format!("(?m{flags}){their_start}{theirs}{end}"),
        ]
    }
}

/// The one head under `scope` that has a match in the text that `seen` gives of it.
fn scan(scope: Fractum<'_>, regex: &Regex, seen: fn(Fractum<'_>) -> String) -> Outcome {
    let has_match = |fractum: &Fractum<'_>| regex.is_match(&seen(*fractum)).unwrap();
    only(&Vec::from_iter(scope.descendants().filter(has_match).map(Fractum::line)))
}

fn rounds() -> usize {
    std::env::var("AUTOMATCH_PATTERNS").map_or(900, |rounds| rounds.parse().unwrap())
}

fn modifiers(rng: &mut Rng) -> String {
    "isp".chars().filter(|_| rng.bool()).collect()
}

/// Holds a random reference into `body`, whose pattern is written unless it `is_inferred`, against a scan. Tells
/// whether it resolves.
pub fn check_search(rng: &mut Rng, body: &str, is_inferred: bool) -> bool {
    let (modifiers, captures) = (modifiers(rng), words(rng, 2));
    let parent = captures.join(",");
    let [ours, theirs] = if is_inferred {
        let same = [escape(captures[0]), escape(captures[1])].join(GAP);
        [String::new(), format!("(?mi){INDENT}(?:{DRAWN_LINE})?{same}")]
    } else {
        Patterns { rng, modifiers, captures }.whole()
    };
    let text = format!("scope\n{body}{parent}\n    : re `(.+),(.+)` cf. e.g. {ours} @ `^scope$`");
    let (regex, chosen) =
        (Regex::new(&theirs).unwrap(), Index::parse_as(&text, Definition::February2025));
    let (chosen, unchosen) = (chosen.unwrap(), crate::index(&text));
    let scope = chosen.get(1).unwrap();
    let with_comments = scan(scope, &regex, |fractum| fractum.head().into());
    assert_eq!(outcome(&chosen), with_comments, "{text}");
    let blind = scan(scope, &regex, plain);
    assert_eq!(outcome(&unchosen), blind.or(with_comments).or(blind), "by default: {text}");
    with_comments.is_ok()
}

#[test]
fn searches_of_2025_agree_with_a_scan() {
    let (mut rng, mut resolved) = (Rng::with_seed(5), [0; 2]);
    for round in 0..rounds() {
        let (body, is_inferred) = (body(&mut rng), round % 4 == 0);
        resolved[usize::from(is_inferred)] +=
            usize::from(check_search(&mut rng, &body, is_inferred));
    }
    assert!(resolved.iter().all(|&count| count > rounds() / 200), "{resolved:?}");
}

/// Holds a random search for a purview in `head` against all the matches there. Tells whether there are any.
pub fn check_purview(rng: &mut Rng, head: &str) -> bool {
    let modifiers = modifiers(rng);
    let [ours, theirs] = Patterns { rng, modifiers, captures: vec!["c"; 2] }.whole();
    // A subject has no variables, and a group would have to capture in every match.
    let ours = ours.replace("${same}", "(?:c c)").replace("${2}", "c");
    let ours = ours.replace("(?:", "(").replace('(', "(?:");
    let text = format!("{head}    : ad {ours}");
    let index = Index::parse_as(&text, Definition::February2025).unwrap();
    let regex = Regex::new(&theirs).unwrap();
    let expected = Vec::from_iter(regex.find_iter(head).map(|found| found.unwrap().range()));
    assert_eq!(index.get(2).unwrap().purview().concat(), expected, "{text}");
    let kinds = Vec::from_iter(index.diagnostics().iter().map(|fault| fault.kind()));
    assert_eq!(kinds == [FaultKind::BrokenReference], expected.is_empty(), "{text}");
    !expected.is_empty()
}

#[test]
fn searches_for_a_purview_find_every_match() {
    let (mut rng, mut found) = (Rng::with_seed(6), 0);
    for _ in 0..rounds() {
        let head = format!("- {}\n  {} \\ {}\n", line(&mut rng), line(&mut rng), line(&mut rng));
        found += usize::from(check_purview(&mut rng, &head));
    }
    assert!(found > rounds() / 20, "{found}");
}
