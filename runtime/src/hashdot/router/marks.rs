//! Sorts the bytes of a short URL, a bit for each.

use crate::scan::{lanes::Lanes, template::range_test};

/// The longest URL that has marks.
pub const LONGEST: usize = 63;

/// Where the runs and values of a URL end, the first byte lowest. Both have the end of its path.
#[derive(Clone, Copy)]
pub struct Marks {
    /// The dots.
    pub pauses: u64,
    /// The dots and slashes.
    pub stops: u64,
    /// Where the path ends.
    pub end: usize,
}

impl Marks {
    /// Fails unless all up to any query string is ASCII words, each after one slash or dot.
    #[inline(always)]
    pub fn of(url: &[u8]) -> Option<Self> {
        let [slashes, dots, usual] = if let Some(last) = url.len().checked_sub(16) {
            // Chunks beyond the end move back, so that few branches depend on the length.
            let mut all = [0; 3];
            add(&mut all, url, 0);
            add(&mut all, url, last.min(16));
            if last > 16 {
                add(&mut all, url, last.min(32));
                add(&mut all, url, last);
            }
            all
        } else {
            classify(padded(url))
        };
        let (end, pauses) = ((!usual).trailing_zeros() as usize, dots | !usual);
        let stops = pauses | slashes;
        let first_lone = ((slashes | dots) & stops >> 1).trailing_zeros() as usize;
        (first_lone >= end && url.get(end).is_none_or(|&byte| byte == b'?')).then_some(Self {
            pauses,
            stops,
            end,
        })
    }

    /// The marks that `url` has if it is a route without values.
    #[inline(always)]
    pub fn guess(url: &[u8]) -> Self {
        Self { pauses: 1 << url.len(), stops: 0, end: url.len() }
    }
}

#[inline(always)]
fn add(all: &mut [u64; 3], url: &[u8], at: usize) {
    if let Some(chunk) = url[at..].first_chunk() {
        let new = classify(Lanes::load(chunk));
        *all = [all[0] | new[0] << at, all[1] | new[1] << at, all[2] | new[2] << at];
    }
}

/// The slashes, the dots, and both together with the ASCII characters of words.
#[inline(always)]
fn classify(lanes: Lanes) -> [u64; 3] {
    let (letter_shift, letter_bound) = range_test(b'a', b'z');
    let lower = lanes.or(Lanes::splat(0x20));
    let letters = lower.within(Lanes::splat(letter_shift), Lanes::splat(letter_bound));
    // `-`, `.`, `/` and the digits are neighbours.
    let (shift, bound) = range_test(b'-', b'9');
    let usual = letters.or(lanes.within(Lanes::splat(shift), Lanes::splat(bound)));
    [
        lanes.equal(Lanes::splat(b'/')).bits().into(),
        lanes.equal(Lanes::splat(b'.')).bits().into(),
        usual.or(lanes.equal(Lanes::splat(b'_'))).bits().into(),
    ]
}

/// Fewer than 16 bytes, with zeros after them.
#[inline(always)]
fn padded(bytes: &[u8]) -> Lanes {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let rest = u64::from_le_bytes(last) >> 8 >> (8 * (15 - bytes.len()));
            Lanes::from_words(u64::from_le_bytes(first), rest)
        }
        _ => Lanes::from_words(short_word(bytes), 0),
    }
}

/// `url`, or if it has fewer than the 8 bytes that a key is read from, a longer copy in `room`.
#[inline(always)]
pub fn keyable<'u>(url: &'u [u8], room: &'u mut [u8; 8]) -> &'u [u8] {
    if url.len() >= 8 {
        return url;
    }
    *room = short_word(url).to_le_bytes();
    room
}

/// Fewer than 8 bytes, with zeros after them.
#[inline(always)]
fn short_word(bytes: &[u8]) -> u64 {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let last = u64::from(u32::from_le_bytes(last)) << (8 * (bytes.len() - 4));
            u64::from(u32::from_le_bytes(first)) | last
        }
        _ => bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
