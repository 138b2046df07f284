//! The shapes of random searches. Each is one that people write, and that some engine is slow on.

use super::parts::Parts;

type Make = fn(&mut Parts<'_>) -> String;

/// Each kind's name, and how to make one.
pub const KINDS: &[(&str, Make)] = &[
    ("word", |p| p.word()),
    ("phrase", |p| p.phrase()),
    ("long-phrase", |p| regex::escape(&p.excerpt(30..=90))),
    ("folded", |p| format!("(?i){}", if p.one_in(2) { p.fragment(3..=6) } else { p.needle() })),
    ("whole-word", |p| format!(r"\b{}\b", p.needle())),
    ("few-words", |p| p.words(2..=8)),
    ("some-words", |p| word_list(p, 9, 50)),
    ("many-words", |p| word_list(p, 51, 200)),
    ("fragments", |p| p.alternatives(2..=24, |p| p.fragment(3..=5))),
    ("prefix", |p| format!("{}{}{}", p.pick(&["", r"\b"]), p.fragment(2..=5), p.run())),
    ("suffix", |p| format!("{}{}{}", p.run(), p.fragment(2..=5), p.pick(&["", r"\b"]))),
    ("inner", |p| format!("{}{}{}", p.run(), p.fragment(1..=4), p.run())),
    ("loose-start", loose_start),
    ("words-before", |p| format!(r"(?:\w+\s+){{1,{}}}(?:{})", p.rng.u8(2..=5), p.words(1..=20))),
    ("context", |p| format!(".{{0,{0}}}{1}.{{0,{0}}}", p.pick(&[10, 30, 40, 80]), p.needle())),
    ("near", |p| format!("{}{}{}", p.common_word(), p.gap(), p.needle())),
    ("either-order", either_order),
    ("whole-line", |p| format!("(?m)^.*{}.*$", p.needle())),
    ("line-start", line_start),
    ("line-end", |p| format!(r"(?m){}{}$", ending(p), p.pick(&["", r"\W*", "[.!?,;]", ".{0,20}"]))),
    ("text-end", |p| format!("{}{}", ending(p), p.pick(&["$", r"\s*$", r"\W*\z", ".*$"]))),
    ("length-bound", length_bound),
    ("classes", |p| format!("{}{}{}{}", p.rare_class(), p.run(), p.separator(), p.run())),
    ("counted-run", counted_run),
    ("fixed-distance", fixed_distance),
    ("overlapping-runs", overlapping_runs),
    ("optional", optional),
    ("fields", fields),
    ("rule-set", |p| p.alternatives(3..=40, rule)),
    ("generalised", generalised),
    ("misspelt", misspelt),
    ("idiom", |p| p.idiom().to_owned()),
    ("idiom-nearby", |p| format!("{}{}(?:{})", p.common_word(), p.gap(), p.idiom())),
    ("mixture", mixture),
    ("mixed-choice", |p| p.alternatives(2..=4, mixture)),
];

/// Whether searches of this kind are as often run on each line as on a whole text.
pub fn suits_lines(kind: &str) -> bool {
    ["text-end", "length-bound", "fields"].contains(&kind)
}

fn word_list(p: &mut Parts<'_>, least: usize, most: usize) -> String {
    let words = p.words(least..=most);
    match p.rng.u8(..5) {
        0 | 1 => format!(r"\b(?:{words})\b"),
        2 => format!("(?:{words}){}", p.run()),
        _ => words,
    }
}

fn loose_start(p: &mut Parts<'_>) -> String {
    let start = if p.one_in(2) { p.gap() } else { format!("{}{}", p.run(), p.separator()) };
    format!("{start}{}", p.needle())
}

fn either_order(p: &mut Parts<'_>) -> String {
    let (one, other, gap) = (p.common_word(), p.word(), p.gap());
    format!("{one}{gap}{other}|{other}{gap}{one}")
}

fn line_start(p: &mut Parts<'_>) -> String {
    let indent = p.pick(&["", r"\s*", r"\W*", r"\S+ ", ".{0,30}"]);
    let first = if p.one_in(3) { format!("{}{}", p.rare_class(), p.run()) } else { p.needle() };
    format!("(?m)^{indent}{first}")
}

fn ending(p: &mut Parts<'_>) -> String {
    if p.one_in(2) { p.run() } else { p.needle() }
}

fn length_bound(p: &mut Parts<'_>) -> String {
    let (flags, class) = (p.pick(&["", "(?m)"]), if p.one_in(3) { p.class() } else { "." });
    let length = p.pick(&[5, 12, 40, 80, 120]);
    match p.rng.u8(..3) {
        0 => format!("{flags}^{class}{{{length},}}$"),
        1 => format!("{flags}^{class}{{1,{length}}}$"),
        _ => format!("{flags}^{class}{{{length}}}$"),
    }
}

fn counted_run(p: &mut Parts<'_>) -> String {
    let (class, least) = (p.class(), p.rng.u8(3..=32));
    match p.rng.u8(..4) {
        0 => format!("{class}{{{least},}}"),
        1 => format!(r"\b{class}{{{least}}}\b"),
        2 => format!(r"(?:{class}+\s+){{{}}}", least / 2 + 1),
        _ => format!(r"(?:{}{class}+\s*){{{},50}}", p.rare_class(), least / 4 + 2),
    }
}

/// A DFA for this has a state for each way that the counted characters can fall.
fn fixed_distance(p: &mut Parts<'_>) -> String {
    let between = p.pick(&[".", r"[^\n,]", r"[\w ]"]);
    let last = if p.one_in(2) { p.fragment(1..=2) } else { p.rare_class().to_owned() };
    format!("{}{between}{{{}}}{last}", p.class(), p.rng.u8(5..=30))
}

fn overlapping_runs(p: &mut Parts<'_>) -> String {
    match p.rng.u8(..3) {
        0 => format!(".*{}.*{}.*", p.fragment(1..=3), p.word()),
        1 => format!(".*.*{}.*", p.rare_class()),
        _ => format!("{}+{}*{}", p.class(), p.class(), p.needle()),
    }
}

fn optional(p: &mut Parts<'_>) -> String {
    let before = format!("(?:(?:{}){})?", p.words(1..=3), p.separator());
    let after = p.alternatives(1..=4, |p| p.fragment(1..=3));
    format!("{before}{}(?:{after})?", p.word())
}

fn fields(p: &mut Parts<'_>) -> String {
    let (key, separator) = (p.needle(), p.separator());
    match p.rng.u8(..4) {
        0 => format!(r"({key})/(\d+)\.(\d+)"),
        1 => format!("({}){separator}({key})(?:{}({}))?", p.run(), p.separator(), p.run()),
        2 => format!("(?m)^(.*?)({key})(.*)$"),
        _ => format!("({key}){separator}({})", p.run()),
    }
}

/// One rule of a scanner for secrets: a literal somewhere, among classes and gaps.
fn rule(p: &mut Parts<'_>) -> String {
    let word = p.rare_word();
    match p.rng.u8(..4) {
        0 => format!(r"\b{word}{}", p.run()),
        1 => format!("{}{}{word}", p.run(), p.separator()),
        2 => format!("(?i:{word}).{{0,20}}{}{{{}}}", p.class(), p.pick(&[8, 16, 32])),
        _ => format!("{}{word}{}{}", p.rare_class(), p.separator(), p.run()),
    }
}

/// A piece of a line, with its spaces, its numbers and some of its words turned into classes.
fn generalised(p: &mut Parts<'_>) -> String {
    let excerpt = p.excerpt(15..=50);
    let generalise = |token: &str| match p.rng.u8(..6) {
        _ if token.bytes().all(|byte| byte.is_ascii_digit()) => r"\d+".to_owned(),
        0 => r"\S+".to_owned(),
        1 => r"(\S+)".to_owned(),
        _ => regex::escape(token),
    };
    Vec::from_iter(excerpt.split_whitespace().map(generalise)).join(r"\s+")
}

/// A word in which some characters are in doubt.
fn misspelt(p: &mut Parts<'_>) -> String {
    let word = p.rare_word() + &p.fragment(2..=3);
    let doubt = |(index, letter)| match p.rng.u8(..8) {
        0 => ".".to_owned(),
        1 if index > 0 => format!("{letter}?"),
        2 => format!("[{letter}{}]", p.fragment(1..=2)),
        3 => format!("{letter}+"),
        _ => format!("{letter}"),
    };
    word.chars().enumerate().map(doubt).collect()
}

/// Any few parts in any order around a fragment, for the shapes that no other kind foresees.
fn mixture(p: &mut Parts<'_>) -> String {
    let part = |p: &mut Parts<'_>| match p.rng.u8(..9) {
        0 => p.gap(),
        1 => p.separator().to_owned(),
        2 => r"\b".to_owned(),
        3 => p.rare_class().to_owned(),
        4 => format!("(?:{})?", p.word()),
        5 => format!("(?:{}{} ){{1,3}}", p.class(), p.pick(&["+", "{2,6}"])),
        6 => format!("({})", p.run()),
        _ => p.run(),
    };
    let mut parts: Vec<_> = (0..p.rng.u8(1..=3)).map(|_| part(p)).collect();
    parts.push(p.fragment(1..=6));
    p.rng.shuffle(&mut parts);
    parts.concat()
}
