//! Running text.

use super::{joined, lines, pick, records};
use fastrand::Rng;

const COMMON: &str = "the the the of and to a in I it you that was he is for on with as have at be this not we what it's I'll";
const NAMES: [&str; 6] = [
    "Sherlock Holmes",
    "John Watson",
    "Irene Adler",
    "Inspector Lestrade",
    "Professor Moriarty",
    "SHERLOCK HOLMES",
];

fn syllables(random: &mut Rng, consonants: &str, vowels: &str) -> String {
    joined(random, 1..=4, "", |random| [pick(random, consonants), pick(random, vowels)].concat())
}

pub fn word(random: &mut Rng) -> String {
    syllables(
        random,
        "b c d f g h k l m n p r s s t t v w y th sh st",
        "a e e i o u an er in ing ou es",
    )
}

pub fn russian_word(random: &mut Rng) -> String {
    syllables(random, "б в г д з к л м н п р с т ч ш ст пр", "а е и о о у я ы ер ол")
}

pub fn capitalised(word: &str) -> String {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect()
}

pub fn words(random: &mut Rng, most: usize) -> String {
    joined(random, 1..=most, " ", word)
}

fn sentences(word: impl Fn(&mut Rng) -> String) -> String {
    lines(|random| capitalised(&joined(random, 2..=14, " ", &word)) + pick(random, ". . ? ! ,"))
}

pub fn english() -> String {
    sentences(|random| match random.usize(..1600) {
        name @ ..6 => NAMES[name].to_owned(),
        6..9 => format!("{},\" said {}", word(random), capitalised(&word(random))),
        9..900 => pick(random, COMMON).to_owned(),
        _ => word(random),
    })
}

pub fn russian() -> String {
    sentences(|random| {
        if random.u16(..300) == 0 {
            "Шерлок Холмс".to_owned()
        } else {
            russian_word(random)
        }
    })
}

/// `text`, with something that `item` makes after one space in every `odds`.
pub fn sprinkled(text: &str, odds: u32, item: impl Fn(&mut Rng) -> String) -> String {
    let mut random = Rng::with_seed(2);
    let mut extra =
        || if random.u32(..odds) == 0 { item(&mut random) + " " } else { String::new() };
    text.split_inclusive(' ').map(|piece| piece.to_owned() + &extra()).collect()
}

pub fn contact(random: &mut Rng) -> String {
    [records::email, records::ipv4, records::url, records::date][random.usize(..4)](random)
}

/// Something like a hardware description language.
pub fn source_code() -> String {
    lines(|random| {
        let token = |random: &mut Rng| match random.u8(..12) {
            0..2 => pick(random, "module var assign logic if else for input output").to_owned(),
            2..6 => word(random),
            6..8 => random.u32(..5000).to_string(),
            8 if random.u8(..8) == 0 => format!("/* {} */", words(random, 6)),
            _ => pick(random, "= + - * == != << >> && || ( ) [ ] { } : , <=").to_owned(),
        };
        let comment =
            if random.u8(..6) == 0 { format!(" // {}", words(random, 6)) } else { String::new() };
        format!(
            "{}{};{comment}",
            "    ".repeat(random.usize(..3)),
            joined(random, 2..=8, " ", token)
        )
    })
}
