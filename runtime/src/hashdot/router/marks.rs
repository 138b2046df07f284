//! Sorts the bytes of a short URL, a bit for each.

use crate::scan::{lanes::Lanes, template::range_test};

/// The longest URL that has marks.
pub const LONGEST: usize = 63;

/// Where the runs and values of a URL end, the first byte lowest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    /// The dots of the path.
    pub dots: u64,
    /// The bytes that come just before a dot, a slash or the end of the path.
    pub lasts: u64,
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
        // As a branch, this lets the walk begin before the slowest of the three is known.
        let (mut end, mut dots, mut marks) = (url.len(), dots, slashes | dots);
        if usual != (1 << end) - 1 {
            end = usual.trailing_ones() as usize;
            (url.get(end) == Some(&b'?')).then_some(())?;
            (dots, marks) = (dots & ((1 << end) - 1), marks & ((1 << end) - 1));
        }
        let lasts = (marks | 1 << end) >> 1;
        (marks & lasts == 0).then_some(Self { dots, lasts, end })
    }

    /// The marks that `url` has if it is a route without values.
    #[inline(always)]
    pub fn guess(url: &[u8]) -> Self {
        Self { dots: 0, lasts: 0, end: url.len() }
    }

    /// Where the value ends whose dot is at `dot`.
    #[inline(always)]
    pub fn value_end(self, dot: usize) -> usize {
        dot + 1 + (self.lasts >> dot).trailing_zeros() as usize
    }

    /// Where the dot is that has `earlier` dots before it.
    #[inline(always)]
    pub fn dot(self, earlier: usize) -> Option<usize> {
        let later = (0..earlier).fold(self.dots, |dots, _| dots & dots.wrapping_sub(1));
        (later != 0).then(|| later.trailing_zeros() as usize)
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
