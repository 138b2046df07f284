//! The finder for tens to hundreds of thousands of literals. The runtime's `Hashed` explains its words.

use super::{ATTEMPT, Finder, Rated, feared, passing};
use crate::{
    engine::{frequency::Haystack, prefilter::openings::Opening},
    ir::ByteSet,
};
use automatch_runtime::scan::hash;

/// With fewer openings, each has a bucket of its own, and those scan a great deal faster.
const LEAST_OPENINGS: usize = 9;
/// Rough times in nanoseconds: for looking up a gram, and for confirming a position that this has passed.
const LOOKUP: f64 = 0.45;
const CONFIRMATION: f64 = 6.0;
/// An entry has a bit for each offset within a step.
const LONGEST_STEP: usize = u8::BITS as usize;
/// A table has so many entries for each that is set, so that few positions pass by chance.
const SPARSENESS: usize = 48;
/// The bounds on the size of a table. The greatest fits the second level of any cache.
const SMALLEST: usize = 1 << 10;
const LARGEST: usize = 1 << 18;
/// The classes within the openings are written out to about this many strings in all.
const MOST_STRINGS: usize = 1 << 13;
/// A needle that would be shorter than this may make up to so many strings of its own.
const SHORTEST_WANTED: usize = 3;
const MOST_FOR_SHORTEST: usize = 128;
/// How many openings the estimates look at.
const SAMPLE: usize = 64;
/// How much more often than by their own shares the letters of a word follow one another.
const AFFINITY: f64 = 2.5;

/// The values that the hash sees for the members of `set`.
fn folded(set: ByteSet) -> ByteSet {
    const _: () = assert!(hash::IGNORED == 32, "the upper half of each word has that bit set");
    ByteSet(set.0.map(|word| (word | word << 32) & 0xFFFF_FFFF << 32))
}

/// The start of `opening`, folded, as far as it makes no more than `most` strings.
fn needle(opening: &[ByteSet], most: usize) -> Vec<ByteSet> {
    let mut strings = 1;
    let fits = |set: &ByteSet| {
        strings *= set.len();
        strings <= most
    };
    opening.iter().map(|&set| folded(set)).take_while(fits).collect()
}

/// Each string that `sets` make, as a little-endian word.
fn words(sets: &[ByteSet]) -> Vec<u64> {
    let mut words = vec![0];
    for (index, set) in sets.iter().enumerate() {
        let shifted = |byte: u8| u64::from(byte) << (8 * index);
        words = match set.single() {
            Some(byte) => {
                words.iter_mut().for_each(|word| *word |= shifted(byte));
                words
            }
            None => set
                .iter()
                .flat_map(|byte| words.iter().map(move |word| word | shifted(byte)))
                .collect(),
        };
    }
    words
}

fn table_size(entries: usize) -> usize {
    (SPARSENESS * entries).next_power_of_two().clamp(SMALLEST, LARGEST)
}

/// The finder, if it would cost less than `rival`.
pub(super) fn plan(openings: &[Opening], haystack: &Haystack, rival: f64) -> Option<Rated> {
    if openings.len() < LEAST_OPENINGS || rival < LOOKUP / LONGEST_STEP as f64 {
        return None;
    }
    let most = (MOST_STRINGS / openings.len()).clamp(4, 128);
    let needles = Vec::from_iter(openings.iter().map(|opening| {
        // The shortest needle bounds the gram of all, so it is worth more strings.
        match needle(opening, most) {
            short if short.len() < SHORTEST_WANTED && openings.len() <= MOST_STRINGS / 4 => {
                needle(&opening[..opening.len().min(SHORTEST_WANTED)], MOST_FOR_SHORTEST)
            }
            needle => needle,
        }
    }));
    let shortest = needles.iter().map(Vec::len).min()?;

    let sample = (0..needles.len()).step_by(needles.len().div_ceil(SAMPLE));
    let sample = Vec::from_iter(sample.map(|index| {
        let sets = openings[index].iter().take(needles[index].len());
        Vec::from_iter(sets.map(|&set| passing(haystack.share(set | folded(set)), AFFINITY)))
    }));
    let scale = needles.len() as f64 / sample.len() as f64 / AFFINITY;
    let rate_of = |offset: usize, length: usize| {
        let rate = |passes: &Vec<f64>| passes.iter().skip(offset).take(length).product::<f64>();
        (scale * sample.iter().map(rate).sum::<f64>()).min(1.0)
    };
    let rated = (2..=shortest.min(hash::LONGEST)).map(|gram| {
        let step = (shortest - gram + 1).min(LONGEST_STEP);
        let chance = needles.len() as f64 / table_size(step * needles.len()) as f64;
        let passed = (0..step).map(|offset| rate_of(offset, gram)).sum::<f64>() / step as f64;
        (LOOKUP / step as f64 + (passed + chance) * CONFIRMATION, step, gram)
    });
    let (scan, step, gram) = rated.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let rate = rate_of(0, hash::LONGEST);
    (scan + feared(rate) * ATTEMPT < rival).then(|| Rated {
        finder: tables(&needles, step, gram),
        rate,
        scan,
    })
}

fn tables(needles: &[Vec<ByteSet>], step: usize, gram: usize) -> Finder {
    let mut found = Vec::new();
    for needle in needles {
        for offset in 0..step {
            found.extend(words(&needle[offset..][..gram]).into_iter().map(|word| (word, offset)));
        }
    }
    let mut grams = vec![0; table_size(found.len())];
    for (word, offset) in found {
        let index = hash::index(word, gram as u8, grams.len());
        grams[index] |= 1 << (step - 1 - offset);
    }

    let mut found = Vec::new();
    for needle in needles {
        let key = &needle[..needle.len().min(hash::LONGEST)];
        found.extend(words(key).into_iter().map(|word| (word, key.len() as u8)));
    }
    // A position has to pass two of these entries by chance, so they need not be as sparse.
    let size = table_size(found.len() / 4);
    let mut keys = vec![0; size];
    for (word, length) in found {
        keys[hash::index(word, gram as u8, size)] |= 1 << (length - 2);
        keys[hash::index(word, length, size)] |= hash::IS_KEY;
    }
    Finder::Hashed { step: step as u8, gram: gram as u8, grams, keys }
}
