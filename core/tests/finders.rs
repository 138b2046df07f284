//! Each finder against a scalar twin, at every length and with every kind of vector that this CPU has.

use automatch_core::scan::{
    finder::{self, AsciiSets, Buckets, Finder, Hashed, Literal, Sets, Stretch},
    hashed,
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

/// `passes` judges a position by the bytes from there on, and zeros after them.
fn check(finder: &impl Finder, passes: impl Fn(&[u8]) -> bool) {
    let (mut random, mut total) = (fastrand::Rng::with_seed(1), 0);
    for len in (0..260).chain((260..1500).step_by(31)) {
        let (offset, odds) = (random.usize(..64), if len < 260 { random.u8(1..6) } else { 40 });
        let byte = |_| {
            if random.u8(..odds) == 0 { ALPHABET[random.usize(..ALPHABET.len())] } else { b'-' }
        };
        let bytes = &(0..offset + len).map(byte).collect::<Box<[u8]>>()[offset..];
        let (padded, first) = ([bytes, &[0; 32]].concat(), random.usize(..=len));
        let expected = Vec::from_iter((first..len).filter(|&at| passes(&padded[at..])));
        for (name, level) in levels() {
            let (mut found, mut from) = (Vec::new(), first);
            while let block @ finder::Block { candidates: 1.., .. } =
                finder.next_block(level, bytes, from)
            {
                found.extend(
                    (0..64)
                        .filter(|bit| block.candidates >> bit & 1 != 0)
                        .map(|bit| block.start + bit),
                );
                from = block.start + finder.stride();
            }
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

#[test]
fn literals() {
    check(&Literal([(0, 0, 0xFF)]), |rest| rest[0] == 0xFF);
    check(&Literal([(31, 0, 0), (2, 0x20, b'a')]), |rest| {
        rest[31] == 0 && matches!(rest[2], b'a' | b'A')
    });
    check(&Literal([(0, 0, b'a'), (1, 0, b'-'), (16, 0, b'b')]), |rest| {
        rest.starts_with(b"a-") && rest[16] == b'b'
    });
}

#[test]
fn sets() {
    let (first, second) = (b"b\x80,", b"a\xFF");
    check(&Sets([(0, table(first))]), |rest| first.contains(&rest[0]));
    check(&Sets([(3, table(first)), (0, table(second))]), |rest| {
        first.contains(&rest[3]) && second.contains(&rest[0])
    });
    let all = |rest: &[u8]| [0, 1, 17].iter().all(|&at| second.contains(&rest[at]));
    check(&Sets([0, 1, 17].map(|offset| (offset, table(second)))), all);
}

#[test]
fn sets_among_ascii() {
    let probes = [(0, b"ab"), (1, b"-,"), (2, b"-A"), (15, b"-a")];
    check(&AsciiSets(probes.map(|(offset, set)| (offset, table(set)))), |rest| {
        !rest[..16].is_ascii()
            || probes.iter().all(|(at, set)| set.contains(&rest[usize::from(*at)]))
    });
}

#[test]
fn buckets() {
    fn of_length<const N: usize>()
    where
        Buckets<N>: Finder,
    {
        let words = [b"aa--", b"-\xFFa-", b",-\0a"];
        let probes = std::array::from_fn(|at| (at as u8, table(&words.map(|word| word[at]))));
        check(&Buckets::<N>(probes), |rest| words.iter().any(|word| rest[..N] == word[..N]));
    }
    of_length::<2>();
    of_length::<3>();
    of_length::<4>();
}

#[test]
fn stretches() {
    for length in 2..=16 {
        check(&Stretch(length, table(b"a-\x80")), |rest| {
            rest[..length.into()].iter().all(|byte| b"a-\x80".contains(byte))
        });
    }
}

#[test]
fn hashes() {
    for length in 2..=8 {
        let bit = |bytes: &[u8]| {
            let word =
                bytes[..length.into()].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            hashed::bit(word, length)
        };
        let (wanted, table) = (bit(b"A-------"), Box::leak(Box::new([0; hashed::TABLE_SIZE])));
        table[wanted / 8] |= 1 << (wanted % 8);
        assert_eq!(bit(b"a-------"), wanted);
        check(&Hashed(length, table), |rest| bit(rest) == wanted);
    }
}
