//! How common each byte is thought to be, in a mix of English prose, logs and source code. A wrong
//! guess costs speed, never a match.

use crate::ir::{ByteSet, Node};

/// Per thousand letters of English, from `a` to `z`.
const LETTERS: [u32; 26] = [
    80, 15, 30, 40, 120, 22, 20, 52, 70, 2, 8, 42, 25, 68, 75, 20, 1, 60, 65, 88, 29, 10, 20, 3,
    20, 1,
];

/// How common `byte` is, on a scale on which a small letter has ten times its entry in [`LETTERS`].
const fn weight(byte: u8) -> u32 {
    match byte {
        b' ' => 2000,
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize] * 10,
        b'A'..=b'Z' => LETTERS[(byte - b'A') as usize] / 2 + 10,
        b'\n' | b'.' | b',' => 200,
        b'0'..=b'9' => 80,
        b'"' | b'\'' | b'-' | b'/' | b':' | b'_' | b'(' | b')' | b'=' | b'\r' | b'\t' => 60,
        b'!'..=b'~' => 15,
        // A pattern with characters beyond ASCII is likely to meet text full of them, in which
        // first bytes repeat and later ones vary.
        0x80..=0xBF => 10,
        0xC3 | 0xD0 | 0xD1 | 0xE2..=0xE9 => 60,
        0xC2..=0xF4 => 12,
        _ => 1,
    }
}

/// The total weight of the bytes below each.
const BELOW: [u32; 257] = {
    let mut sums = [0; 257];
    let mut byte = 0;
    while byte < 256 {
        sums[byte + 1] = sums[byte] + weight(byte as u8);
        byte += 1;
    }
    sums
};

/// The share of bytes that are in `set`, in a text of no particular script.
pub(super) fn of(set: ByteSet) -> f64 {
    f64::from(total(&BELOW, set)) / f64::from(BELOW[256])
}

fn total(below: &[u32; 257], set: ByteSet) -> u32 {
    let (mut sum, mut from) = (0, 0);
    while let Some((first, last)) = set.range_from(from) {
        from = usize::from(last) + 1;
        sum += below[from] - below[usize::from(first)];
    }
    sum
}

/// Per thousand letters of Russian, from `а` to `я`.
const CYRILLIC_LETTERS: [u32; 32] = [
    80, 16, 45, 17, 30, 85, 9, 17, 74, 12, 35, 44, 32, 67, 110, 28, 47, 55, 63, 26, 3, 10, 5, 14,
    7, 4, 1, 19, 17, 3, 6, 20,
];

/// Per thousand bytes of a text in its own script, how many are `lead`. An alphabet has one or two lead
/// bytes, which make nearly half of such a text and so are the worst bytes to look for.
fn per_thousand_at_home(lead: u8) -> u32 {
    match lead {
        0xCE | 0xD0 | 0xD5 | 0xD7 | 0xE0 => 300,
        0xCF | 0xD1 | 0xD6 | 0xD8 | 0xD9 | 0xE1 | 0xE3 => 150,
        0xC3 | 0xDA | 0xDB | 0xE4..=0xED => 50,
        _ => 10,
    }
}

/// A class whose members begin with more bytes than this spans many scripts, and says nothing of which to expect.
const MOST_LEADS_OF_SCRIPT: usize = 16;

/// How common each byte is in the text that one pattern is likely to meet.
///
/// A pattern that asks for characters of another script will meet text full of them. One that merely allows
/// them, as `word` does, may well meet none. Either may meet ASCII too, so the shares sum to more than one.
/// Likewise, a pattern that asks for digits may meet a log, of which they make a third.
pub(super) struct Haystack {
    below: [u32; 257],
    /// Whether the pattern asks for characters beyond ASCII.
    pub is_abroad: bool,
}

impl Haystack {
    pub fn suited_to(root: &Node) -> Self {
        let (mut home, mut is_abroad) = ([false; 256], false);
        root.walk(&mut |node| {
            if let Node::Literal(bytes) = node {
                bytes.iter().for_each(|&byte| home[usize::from(byte)] = true);
            } else if let Node::Class(class) = node {
                if class.narrow.is_empty() {
                    is_abroad = true;
                    let leads =
                        Some(class.lead_bytes()).filter(|it| it.len() <= MOST_LEADS_OF_SCRIPT);
                    leads
                        .iter()
                        .flat_map(|it| it.iter())
                        .for_each(|it| home[usize::from(it)] = true);
                } else if (class.narrow & !ByteSet::range(b'0', b'9')).is_empty() {
                    home[usize::from(b'0')] = true;
                }
            }
        });
        let is_anywhere = is_abroad && !home[0xC2..].contains(&true);
        let (is_abroad, is_cyrillic) =
            (is_abroad || home[0xC2..].contains(&true), home[0xD0] || home[0xD1]);
        let has_digits = home[usize::from(b'0')..=usize::from(b'9')].contains(&true);
        let scaled = |per_thousand: u32| per_thousand * BELOW[256] / 1000;
        let mut below = [0; 257];
        for byte in 0..=u8::MAX {
            let weight = match byte {
                b'0'..=b'2' if has_digits => scaled(35),
                b'3'..=b'9' if has_digits => scaled(20),
                ..=0x7F => weight(byte),
                // The small letters are 0xB0 on after one lead byte, and 0x80 on after the other.
                0x80..=0x8F | 0xB0..=0xBF if is_cyrillic => {
                    let letter = (byte.wrapping_sub(0xB0) % 64) as usize;
                    scaled(CYRILLIC_LETTERS[letter]) * 2 / 5
                }
                0x90..=0xAF if is_cyrillic => scaled(1),
                0x80..=0xBF if is_abroad => scaled(10),
                0xC2..=0xF4 if home[usize::from(byte)] => scaled(per_thousand_at_home(byte)),
                0xC2..=0xF4 if is_anywhere => scaled(20),
                _ => 2,
            };
            below[usize::from(byte) + 1] = below[usize::from(byte)] + weight;
        }
        Self { below, is_abroad }
    }

    /// The share of bytes that are in `set`.
    pub fn share(&self, set: ByteSet) -> f64 {
        (f64::from(total(&self.below, set)) / f64::from(BELOW[256] - HIGH_WEIGHT)).min(1.0)
    }
}

/// The weight of all bytes beyond ASCII.
const HIGH_WEIGHT: u32 = BELOW[256] - BELOW[128];

/// Whether `first` and then `second` are far more common together than their own shares would have it.
pub(super) fn is_common_pair(first: ByteSet, second: ByteSet) -> bool {
    const PAIRS: [&[u8; 2]; 26] = [
        b"th", b"he", b"in", b"er", b"an", b"nd", b"re", b"on", b"ou", b"ed", b"ng", b"st", b"or",
        b"ch", b"qu", b"ve", b"of", b"wh", b"ck", b"ly", b", ", b". ", b": ", b"\r\n", b"//",
        b"00",
    ];
    first.len() <= 2
        && second.len() <= 2
        && PAIRS.iter().any(|&&[a, b]| first.contains(a) && second.contains(b))
}
