//! Each scanning kernel against a scalar twin, at every length and alignment.

use automatch_core::{
    scan::{ByteSet, Bytes, Delimiters, Input, LoadedSet, Set, count_line_ends, template},
    text::Cuts,
};

/// Past two of the widest windows.
const LONGEST: usize = 150;

const fn bits(members: &[u8]) -> u128 {
    match members {
        [] => 0,
        [first, rest @ ..] => 1 << *first | bits(rest),
    }
}

type Letter = Set<{ bits(b"ab") }, 0>;
type Comma = Set<{ bits(b",") }, 0>;
type NotComma = Set<{ !bits(b",") }, { u128::MAX }>;
/// Has NUL, which pads short inputs, and both ends of the signed and unsigned bytes.
type Edges = Set<{ bits(b"\0a\x7F") }, { 1 | 1 << 127 }>;
/// Too many ranges for vectors.
type Scattered = Set<{ bits(b"acegikmoqsu") }, 0>;
type All = Set<{ u128::MAX }, { u128::MAX }>;

/// Inputs of every length, each at several alignments and at the very end of its allocation, where
/// a memory checker would notice a read beyond it.
fn sweep(mut test: impl FnMut(&[u8])) {
    let mut random = fastrand::Rng::with_seed(1);
    for len in 0..=LONGEST {
        for odds in [2, 12, 255] {
            let offset = random.usize(..16);
            let byte = |_| {
                if random.u8(..odds) == 0 { b"b,,c\0\x7F\x80\xFF"[random.usize(..8)] } else { b'a' }
            };
            test(&(0..offset + len).map(byte).collect::<Box<[u8]>>()[offset..]);
        }
    }
}

/// Tests a set as generated code has it, and as the interpreter of run-time patterns does.
fn both_skip<const LOW: u128, const HIGH: u128>(set: Set<LOW, HIGH>) {
    let members = Set::<LOW, HIGH>::SET;
    skips_agree(set, members);
    skips_agree(&LoadedSet::new(members, |tests| tests.leak()), members);
}

fn skips_agree(set: impl Bytes, members: ByteSet) {
    assert!((0..=255).all(|byte| set.contains(byte) == members.contains(byte)));
    assert_eq!(set.count(), members.len());
    sweep(|bytes| {
        let input = Input::new(bytes);
        for at in 0..=bytes.len() {
            let end = at + bytes[at..].iter().take_while(|&&byte| members.contains(byte)).count();
            assert_eq!(input.skip(set, at), end, "from {at} in {bytes:?}");
            for limit in [at, at + 1, at + 16, at + 17, at + 90].map(|limit| limit.min(bytes.len()))
            {
                assert_eq!(
                    input.skip_to(set, at, limit),
                    end.min(limit),
                    "{at}..{limit} in {bytes:?}"
                );
                assert_eq!(
                    input.last_pair(set, set, at, limit, 0),
                    (at..limit).rfind(|&at| members.contains(bytes[at]))
                );
            }
            if let Some((length, chars)) = Input::leading_chars(set, bytes, at) {
                assert_eq!(length, (end - at).min(16));
                assert_eq!(
                    chars,
                    bytes[at..][..length].iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
                );
            }
        }
    });
}

#[test]
fn skipping_forward_and_back() {
    both_skip(Letter {});
    both_skip(Comma {});
    both_skip(NotComma {});
    both_skip(Edges {});
    both_skip(Scattered {});
    both_skip(All {});
}

fn seeks_agree<Run: Bytes, A: Bytes, B: Bytes>(run: Run, a: A, b: B, gap: usize) {
    sweep(|bytes| {
        for at in 0..=bytes.len() {
            let is_pair = |at: usize| {
                a.contains(bytes[at]) && bytes.get(at + gap).is_some_and(|&byte| b.contains(byte))
            };
            let end = (at..bytes.len())
                .find(|&at| !run.contains(bytes[at]) || is_pair(at))
                .unwrap_or(bytes.len());
            let found = Input::new(bytes).seek(run, a, b, at, gap);
            let last = Input::new(bytes).last_pair(a, b, at / 3, at, gap);
            assert!(
                last >= (at / 3..at).rfind(|&at| is_pair(at))
                    && last
                        .is_none_or(|last| (at / 3..at).contains(&last) && a.contains(bytes[last]))
            );
            let may_be_early = !(Run::VECTOR && A::VECTOR && B::VECTOR);
            assert!(
                found == end || (may_be_early && found < end && a.contains(bytes[found])),
                "from {at} in {bytes:?}"
            );
        }
    });
}

#[test]
fn seeking_a_pair() {
    seeks_agree(All {}, Comma {}, Letter {}, 1);
    seeks_agree(NotComma {}, Letter {}, Edges {}, 4);
    seeks_agree(Edges {}, Comma {}, All {}, 0);
    seeks_agree(All {}, Comma {}, Scattered {}, 2);
    seeks_agree(Scattered {}, Edges {}, Comma {}, 3);
}

#[test]
fn delimiters_in_turn() {
    sweep(|bytes| {
        for start in 0..=bytes.len() {
            let (mut delimiters, mut at) =
                (Delimiters::new(&Input::new(bytes), NotComma {}, start), Some(start));
            for field in bytes[start..].split(|&byte| byte == b',') {
                let end = at.unwrap() + field.len();
                assert_eq!(delimiters.next(at.unwrap()), end, "from {start} in {bytes:?}");
                assert!(field.is_empty() || delimiters.pass(at.unwrap()).is_none());
                at = delimiters.pass(end);
            }
            assert_eq!(at, None);
        }
    });
}

fn templates_agree<const WIDTH: usize>() {
    let mut random = fastrand::Rng::with_seed(WIDTH as u64);
    for _ in 0..300 {
        let mut range = || (random.u8(..), random.u8(..255));
        let ranges: [[_; WIDTH]; 2] = [(); 2].map(|()| {
            [(); WIDTH].map(|()| range()).map(|(first, more)| (first, first.saturating_add(more)))
        });
        let mut layers = [0; 64];
        for (layer, lane) in (0..2).flat_map(|layer| (0..16).map(move |lane| (layer, lane))) {
            let (first, last) = ranges[layer][template::offset_of_lane(WIDTH, lane)];
            (layers[32 * layer + lane], layers[32 * layer + 16 + lane]) =
                template::range_test(first, last);
        }
        let mut stretch: [u8; WIDTH] = std::array::from_fn(|at| ranges[random.usize(..2)][at].1);
        assert!(template::passes(&stretch, &layers));
        let at = random.usize(..WIDTH);
        for byte in 0..=255 {
            stretch[at] = byte;
            assert_eq!(
                template::passes(&stretch, &layers),
                ranges.iter().any(|layer| (layer[at].0..=layer[at].1).contains(&byte))
            );
        }
    }
}

#[test]
fn templates_of_each_kind_of_width() {
    templates_agree::<4>();
    templates_agree::<7>();
    templates_agree::<8>();
    templates_agree::<11>();
    templates_agree::<16>();
}

#[test]
fn cutting_gives_what_get_does() {
    fn cut<const N: usize>(text: &str, range: std::ops::Range<usize>) -> Option<&str> {
        let mut cuts = Cuts::<str, N>::new(text);
        cuts.set(1, range)?;
        Some(cuts.finish()[1])
    }
    for len in 0..=LONGEST {
        for wide_at in 0..=len {
            let mut text = "a".repeat(len);
            if wide_at < len {
                text.insert(wide_at, 'é');
            }
            let text = text.into_boxed_str();
            let ends = [0, wide_at, wide_at + 1, wide_at + 2, text.len(), text.len() + 1];
            for range in ends.into_iter().flat_map(|start| ends.map(|end| start..end)) {
                assert_eq!(
                    [cut::<2>(&text, range.clone()), cut::<9>(&text, range.clone())],
                    [text.get(range); 2]
                );
            }
        }
    }
}

#[test]
fn byte_sets_list_their_ranges() {
    let set = ByteSet::range(0, 3) | ByteSet::range(60, 130) | ByteSet::of(255);
    assert_eq!(Vec::from_iter(set.ranges()), [(0, 3), (60, 130), (255, 255)]);
    assert_eq!(Vec::from_iter((!set).ranges()), [(4, 59), (131, 254)]);
    assert_eq!(ByteSet::range(0, 255), ByteSet::ALL);
}

#[test]
fn literals_are_found_at_every_offset() {
    let (mut random, mut found) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..6000 {
        let bytes: Box<[u8]> = (0..round % 100).map(|_| random.u8(b'a'..b'e')).collect();
        let mut literal = Vec::from_iter((0..random.usize(1..=24)).map(|_| random.u8(b'a'..b'e')));
        if random.bool()
            && let Some(spare) = bytes.len().checked_sub(literal.len())
        {
            literal = bytes[random.usize(..=spare)..][..literal.len()].to_vec();
        }
        let expected = bytes.windows(literal.len()).position(|window| window == literal);
        let rare = random.usize(..literal.len());
        assert_eq!(
            automatch_core::scan::find_literal(&bytes, &literal, rare),
            expected,
            "{literal:?} in {bytes:?}"
        );
        found += usize::from(expected.is_some());
    }
    assert!((2000..4000).contains(&found));
}

#[test]
fn lines_are_counted_at_every_length() {
    let mut random = fastrand::Rng::with_seed(1);
    for len in (0..=LONGEST).chain([16_320, 16_321, 40_000]) {
        for alphabet in [&b"\n"[..], b"\r\n", b"ab\n\x8A", b"ab\r\n\x8A\x8D"] {
            let bytes: Box<[u8]> = (0..len).map(|_| *random.choice(alphabet).unwrap()).collect();
            for (before, ended) in [("", 0), ("\r", 1)] {
                let text = format!("{before}{}", String::from_utf8_lossy(&bytes));
                let expected = text.replace("\r\n", "\n").matches(['\r', '\n']).count() - ended;
                assert_eq!(count_line_ends(&bytes, ended == 1), expected as u64, "{text:?}");
            }
        }
    }
}
