//! How common each byte is thought to be, in a mix of English prose, logs and source code. A wrong
//! guess costs speed, never a match.

use crate::ir::ByteSet;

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

/// The share of bytes that are in `set`.
pub(super) fn of(set: ByteSet) -> f64 {
    let (mut sum, mut from) = (0, 0);
    while let Some((first, last)) = set.range_from(from) {
        from = usize::from(last) + 1;
        sum += BELOW[from] - BELOW[usize::from(first)];
    }
    f64::from(sum) / f64::from(BELOW[256])
}
