//! Random regexes with look-around and atomic groups, against fancy-regex. `random` holds every tier against the
//! reference, so this runs just that and the machine, which need no rustc.

use automatch_compiler::{ir::reference::Reference, strmatch::compile_text};
use fastrand::Rng;

const CHARACTERS: [&str; 6] = ["a", "a", "b", "1", " ", "é"];
const CLASSES: [&str; 6] = ["[ab]", r"\w", r"\d", "[^a]", ".", "[éb]"];

fn pick(random: &mut Rng, options: &[&str]) -> String {
    options[random.usize(..options.len())].to_owned()
}

fn character(random: &mut Rng) -> String {
    if random.bool() { pick(random, &CHARACTERS) } else { pick(random, &CLASSES) }
}

/// A regex that consumes something. A repetition of one that does not is where the two dialects differ.
fn consuming(random: &mut Rng, depth: u8) -> String {
    let arm = |random: &mut Rng| {
        format!("{}{}{}", test(random, depth), step(random, depth), test(random, depth))
    };
    let arms =
        (0..random.u8(1..3)).map(|_| String::from_iter((0..random.u8(1..3)).map(|_| arm(random))));
    Vec::from_iter(arms).join("|")
}

fn step(random: &mut Rng, depth: u8) -> String {
    let atom = match random.u8(..5) {
        0 if depth > 0 => format!("(?>{})", consuming(random, depth - 1)),
        1 if depth > 0 => format!("(?:{})", consuming(random, depth - 1)),
        _ => character(random),
    };
    let optional = if random.u8(..4) == 0 {
        character(random) + &pick(random, &["?", "*", "*?"])
    } else {
        String::new()
    };
    atom + &pick(random, &["", "", "", "+", "+?", "{1,2}"]) + &optional
}

/// Nothing, or something that consumes nothing. fancy-regex wants each arm of a look-behind to have one length.
fn test(random: &mut Rng, depth: u8) -> String {
    let mut fixed = || {
        let inner = if depth > 0 { test(random, depth - 1) } else { String::new() };
        String::from_iter((0..random.u8(1..3)).map(|_| character(random))) + &inner
    };
    let (first, second) = (fixed(), fixed());
    match random.u8(..14) {
        0 | 1 if depth > 0 => {
            format!("(?{}{})", pick(random, &["=", "!"]), consuming(random, depth - 1))
        }
        2 => format!("(?{}{})", pick(random, &["=", "!", "<=", "<!"]), character(random)),
        3 => format!("(?{}{first})", pick(random, &["<=", "<!"])),
        4 => format!("(?{}{first}|{second})", pick(random, &["<=", "<!"])),
        5 => pick(random, &[r"\b", "^", "$"]),
        _ => String::new(),
    }
}

#[test]
fn look_around_means_what_it_does_in_fancy_regex() {
    let (random, mut matches) = (&mut Rng::with_seed(1), 0);
    for _ in 0..300 {
        let depth = random.u8(..2);
        let regex = consuming(random, depth);
        let theirs =
            fancy_regex::Regex::new(&regex).unwrap_or_else(|error| panic!("{regex}: {error}"));
        let compiled =
            compile_text(&format!("#[__tier(machine)] regex({regex:?})"), "random", None);
        let ours = compiled.unwrap_or_else(|errors| panic!("{regex}: {errors:?}"));
        let loaded = automatch::dynamic::Pattern::<str>::__load(&ours, "").unwrap();
        for _ in 0..20 {
            let text = String::from_iter((0..random.u8(..12)).map(|_| pick(random, &CHARACTERS)));
            let expected =
                Vec::from_iter(theirs.find_iter(&text).map(|found| found.unwrap().range()));
            let by_reference = Reference::new(&ours.ir, text.as_bytes(), usize::MAX).find_all();
            let by_machine = Vec::from_iter(loaded.find_iter(&*text).ranges());
            assert_eq!(
                Vec::from_iter(by_reference.into_iter().map(|it| it.range)),
                expected,
                "{regex} on {text:?}"
            );
            assert_eq!(by_machine, expected, "{regex} on {text:?}");
            matches += expected.len();
        }
    }
    assert!(matches > 1000, "only {matches} matches were compared");
}
