//! Breccia by the definition of 2025: its searches against fancy-regex, and its outline against a plain grammar.
//!
//! An input is read as a document, and also seeds the patterns and the bodies in which they search.

#![no_main]
#![allow(dead_code, reason = "the modules are those of the tests, which use all of them")]

#[path = "../../tests/breccia/tests/breccia/random_later.rs"]
mod random_later;
#[path = "../../tests/breccia/tests/breccia/random_outlines.rs"]
#[allow(unused_imports, reason = "its tests are left out")]
mod random_outlines;
#[path = "../../tests/breccia/tests/breccia/random_searches.rs"]
#[allow(unused_imports, reason = "its tests are left out")]
mod random_searches;

use automatch::breccia::{Definition, Index};
use automatch_fuzz::{
    mutate::{edit, store},
    random_for, reached,
};
use fastrand::Rng;
use random_later::{check_purview, check_search};
use random_outlines::{PIECES, check_line_ends, check_outline, check_parts, random_text};
use random_searches::WORDS;

/// The modules of the tests call this.
fn index(text: &str) -> Index<'_> {
    Index::parse(text).unwrap()
}

/// Commands and patterns that only the later definition has.
#[rustfmt::skip]
const LATER: &[&str] = &[
    "\n    : re `(.+)` see e.g. ", "\n    : cf. e.g. `^*${1}`p", "\n    : contra ", "\n    : pace ", "\n    : q.v. ", "\n    : sc. ",
    "\n    : ad `a`i ", "\n    : note ", "\n    : on `.` ", "\n    : N.B. ", " @ `^^a`", "\n──\n a\n", "\n    ──── a ── B\n     é\n",
    "*+", "?+", "++", "(?:", "|", r"\b", r"\R", r"\d", r"\N{U+61}", r"\N{SPACE}", "${same}", "^*", "^+", "`isp", " : a",
];

fn check_document(text: &str) {
    let later = Index::parse_as(text, Definition::February2025).unwrap();
    check_parts(&later);
    check_parts(&index(text));
    if later.references().any(|reference| reference.referent().is_some()) {
        reached("documents with a resolved reference");
    }
    // The grammar is for text with the usual line ends.
    let text = text.replace('\r', "");
    check_outline(&text);
    check_line_ends(&text);
}

fn check_searches(random: &mut Rng) {
    let (body, is_inferred) = (random_later::body(random), random.u8(..8) == 0);
    if check_search(random, &body, is_inferred) {
        reached("searches that resolve");
    }
    let mut line = || {
        String::from_iter((0..random.u8(1..6)).map(|_| {
            random.choice(WORDS).unwrap().to_string() + random.choice(["", " ", "  "]).unwrap()
        }))
    };
    let head = format!("- {}\n  {} \\ {}\n", line(), line(), line());
    if check_purview(random, &head) {
        reached("purviews that are found");
    }
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let (random, mut text) = (&mut Rng::with_seed(seed.into()), data[..size].to_vec());
    let pieces = Vec::from_iter(PIECES.iter().chain(LATER).map(|piece| piece.as_bytes()));
    match random.u8(..16) {
        0..3 => return libfuzzer_sys::fuzzer_mutate(data, size, most),
        3 => text = random_text(random).into_bytes(),
        _ => edit(&mut text, &pieces, random),
    }
    store(&text, data, most)
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    reached("runs");
    let random = &mut random_for(data);
    // A search takes many times as long as a document does, since fancy-regex must compile its pattern.
    if random.u8(..4) == 0 {
        reached("searches");
        check_searches(random);
    }
    check_document(&String::from_utf8_lossy(data));
});
