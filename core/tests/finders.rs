//! Each finder against a scalar twin, at every length and with every kind of vector that this CPU has.

use automatch_core::scan::{
    Preamble, Stage,
    finder::{
        self, AsciiSets, Buckets, Byte, Finder, Folded, Hashed, Members, Probes, Stretch, Tuning,
    },
    hash,
};
use fearless_simd::Level;
use std::{env, mem::discriminant};

const ALPHABET: &[u8] = b"aaaabA,\0\x80\xFF";

/// Every level that this CPU can run, with its name, from the narrowest vectors to the widest.
fn levels() -> Vec<(&'static str, Level)> {
    let best = finder::level();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let vectors = [
        ("sse2", best.as_sse2().map(Level::Sse2)),
        ("sse4.2", best.as_sse4_2().map(Level::Sse4_2)),
        ("avx2", best.as_avx2().map(Level::Avx2)),
        ("avx512", best.as_avx512().map(Level::Avx512)),
    ];
    #[cfg(target_arch = "aarch64")]
    let vectors = [("neon", best.as_neon().map(Level::Neon))];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
    let vectors = [("baseline", (!best.is_fallback()).then_some(best))];
    let scalar = ("scalar", best.is_fallback().then_some(best));
    [scalar].into_iter().chain(vectors).filter_map(|(name, level)| Some((name, level?))).collect()
}

/// `.ci/cross` says in `AUTOMATCH_LEVEL` which level it means to test. Without this check, an
/// emulator that lacks one instruction set would test a narrower level in silence.
#[test]
fn the_widest_level_is_the_one_that_searches_use() {
    let (name, widest) = levels().pop().unwrap();
    assert_eq!(discriminant(&widest), discriminant(&finder::level()), "`levels` lacks one");
    if let Ok(expected) = env::var("AUTOMATCH_LEVEL") {
        assert_eq!(name, expected);
    }
}

/// `passes` judges a position by the bytes from there on, of which there are at least `shortest`. Where a probe
/// might look beyond the end, a finder may pass further positions.
fn check(finder: &impl Finder, shortest: usize, passes: impl Fn(&[u8]) -> bool) {
    let (mut random, mut total) = (fastrand::Rng::with_seed(1), 0);
    for len in (0..260).chain((260..1500).step_by(31)).chain([6000, 6001]) {
        let is_dense = !(260..6000).contains(&len);
        let (offset, odds) = (random.usize(..64), if is_dense { random.u8(1..6) } else { 40 });
        let byte = |_| {
            if random.u8(..odds) == 0 { ALPHABET[random.usize(..ALPHABET.len())] } else { b'-' }
        };
        let bytes = &(0..offset + len).map(byte).collect::<Box<[u8]>>()[offset..];
        let first = if random.bool() { 0 } else { random.usize(..=len) };
        let fitting = first..(len + 1).saturating_sub(shortest);
        let expected = Vec::from_iter(fitting.filter(|&at| passes(&bytes[at..])));
        for (name, level) in levels() {
            let (mut found, mut from, mut tuning) = (Vec::new(), first, Tuning::default());
            while let block @ finder::Block { candidates: 1.., .. } =
                finder.next_block(level, bytes, from, &mut tuning)
            {
                let bits = (0..64).filter(|bit| block.candidates >> bit & 1 != 0);
                found.extend(bits.map(|bit| block.start + bit));
                from = block.start + finder.stride(block.start);
            }
            assert!(found.last().is_none_or(|&last| last < len), "{name} in {bytes:?}");
            found.retain(|at| at + 64 + 32 < len || expected.binary_search(at).is_ok());
            assert_eq!(found, expected, "{name} from {first} in {bytes:?}");
        }
        total += expected.len();
    }
    assert!(total > 20, "only {total} candidates");
}

/// A nibble table with a bit for each of `bytes`.
fn table(bytes: &[u8]) -> [u8; 32] {
    let mut table = [0; 32];
    for (bit, &byte) in bytes.iter().enumerate() {
        table[usize::from(byte & 15)] |= 1 << bit;
        table[16 + usize::from(byte >> 4)] |= 1 << bit;
    }
    table
}

fn members(offset: u8, set: &[u8]) -> Members {
    Members(offset, table(set))
}

#[test]
fn literals() {
    check(&Probes { probes: &[Byte(0, 0xFF)], skimming: 1, shortest: 1 }, 1, |rest| {
        rest[0] == 0xFF
    });
    let probes = &[Folded(31, 0, 0), Folded(2, 0x20, b'a')];
    check(&Probes { probes, skimming: 2, shortest: 32 }, 32, |rest| {
        rest[31] == 0 && matches!(rest[2], b'a' | b'A')
    });
}

/// The first probes pass nearly everywhere, so a skim that begins with them widens, and then swaps them.
#[test]
fn literals_whose_first_probes_are_common() {
    let probes = &[
        Byte(1, b'-'),
        Byte(3, b'-'),
        Byte(4, b'-'),
        Byte(5, b'-'),
        Byte(0, b'a'),
        Byte(16, b'a'),
    ];
    for skimming in 1..=4 {
        check(&Probes { probes, skimming, shortest: 17 }, 17, |rest| {
            probes.iter().all(|&Byte(at, byte)| rest[usize::from(at)] == byte)
        });
    }
}

#[test]
fn sets() {
    let (first, second) = (b"b\x80,", b"a\xFF");
    let probes = &[members(3, first), members(0, second), members(17, second)];
    for (count, shortest) in [(1, 4), (2, 4), (3, 18)] {
        let finder = Probes { probes: &probes[..count], skimming: count.min(2) as u8, shortest };
        let tests = &[(3, &first[..]), (0, second), (17, second)][..count];
        check(&finder, shortest.into(), |rest| {
            tests.iter().all(|(at, set)| set.contains(&rest[*at]))
        });
    }
}

#[test]
fn sets_among_ascii() {
    let tests = [(0, b"ab"), (1, b"-,"), (2, b"-A"), (15, b"-a")];
    let probes = &tests.map(|(offset, set)| members(offset, set));
    check(&AsciiSets { probes, shortest: 16 }, 16, |rest| {
        !rest[..16].is_ascii()
            || tests.iter().all(|(at, set)| set.contains(&rest[usize::from(*at)]))
    });
}

/// The words differ in length, so the later probes look beyond the shortest.
#[test]
fn buckets() {
    let words: [&[u8]; 3] = [b"aa", b"-\xFFa-", b",-\0a"];
    let probes = &[0, 1, 2, 3].map(|at| {
        let mut table = table(&words.map(|word| word.get(at).copied().unwrap_or(0)));
        if at >= words[0].len() {
            table.iter_mut().for_each(|entry| *entry |= 1);
        }
        Buckets(at as u8, table)
    });
    for skimming in 1..=4 {
        let finder = Probes { probes, skimming, shortest: 2 };
        check(&finder, 2, |rest| words.iter().any(|word| rest.starts_with(word)));
    }
}

#[test]
fn stretches() {
    for length in 2..=16 {
        check(&Stretch(length, members(0, b"a-\x80")), length.into(), |rest| {
            rest[..length.into()].iter().all(|byte| b"a-\x80".contains(byte))
        });
    }
}

#[test]
fn hashes() {
    // These tables are so sparse that no other string of the alphabet shares a needle's entries.
    const SIZE: usize = 1 << 18;
    fn with_step<const STEP: usize>(gram: u8) {
        let needles: [&[u8]; 2] = [b"a-------", &b"--b-----"[..STEP + usize::from(gram) - 1]];
        let index = |bytes: &[u8], length| {
            let word = bytes.iter().take(8).rfold(0, |word, &byte| word << 8 | u64::from(byte));
            hash::index(word, length, SIZE)
        };
        let (mut grams, mut keys) = (vec![0; SIZE], vec![0; SIZE]);
        for needle in needles {
            (0..STEP).for_each(|at| grams[index(&needle[at..], gram)] |= 1 << (STEP - 1 - at));
            keys[index(needle, gram)] |= 1 << (needle.len() - 2);
            keys[index(needle, needle.len() as u8)] |= hash::IS_KEY;
        }
        let finder =
            Hashed::<STEP, [u8; SIZE]> { gram, grams: grams[..].try_into().unwrap(), keys: &keys };
        let begins = |rest: &[u8], needle: &[u8]| {
            rest.get(..needle.len()).is_some_and(|it| it.eq_ignore_ascii_case(needle))
        };
        check(&finder, needles[1].len(), |rest| needles.iter().any(|needle| begins(rest, needle)));
    }
    with_step::<1>(3);
    with_step::<1>(8);
    with_step::<3>(2);
    with_step::<5>(4);
}

#[test]
fn preambles() {
    let mut random = fastrand::Rng::with_seed(1);
    let sets: [&[u8]; 2] = [b"a\xC3\xA9", b"-a"];
    for _ in 0..2000 {
        let odds = random.u8(1..40);
        let piece =
            |_| if random.u8(..odds) == 0 { ["-", ",", "é"][random.usize(..3)] } else { "a" };
        let text = String::from_iter((0..odds * 3).map(piece));
        let stages = sets.map(|set| {
            let bytes = if random.bool() { usize::MAX } else { random.usize(..40) };
            let chars = if random.bool() { usize::MAX } else { random.usize(..30) };
            Stage { table: table(set), bytes, chars }
        });
        let (bytes, end) = (text.as_bytes(), random.usize(..=text.len()));
        let floor = random.usize(..=end / 2);
        let mut expected = end;
        for (stage, set) in stages.iter().zip(sets) {
            let (last, mut chars) = (expected, 0);
            while expected > floor
                && last - expected < stage.bytes
                && chars < stage.chars
                && set.contains(&bytes[expected - 1])
            {
                expected -= 1;
                chars += usize::from(text.is_char_boundary(expected));
            }
        }
        let preamble =
            Preamble { min: 0, probed: 0, or_end: false, has_last_byte: false, stages: &stages };
        for (name, level) in levels() {
            assert_eq!(preamble.start_with(level, bytes, floor, end), expected, "{name} in {text}");
        }
    }
}
