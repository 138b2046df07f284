//! `Regex::new` and `RegexBuilder` against the regex crate's, on random regexes and flags.

use super::{compare, our_bytes, ours, template, their_bytes, theirs};
use automatch::compat;
use automatch_generated_tests::regexes::{Regexes, text};
use fastrand::Rng;

/// Defines the test for one kind of haystack, into which `$haystack` turns bytes.
macro_rules! test {
    ($name:ident: $ours:ident, $theirs:ident, $our_builder:ty, $their_builder:ty, $is_for_bytes:literal, $haystack:expr) => {
        #[test]
        fn $name() {
            let setting = |name| std::env::var(name).ok().map(|it| it.parse::<u64>().unwrap());
            let seed = setting("AUTOMATCH_SEED").unwrap_or(0);
            let count = setting("AUTOMATCH_PATTERNS").unwrap_or(100) as usize;
            let (mut random, mut matched) = (Rng::with_seed(seed), 0);
            for regex in Regexes::new(seed + 1000, $is_for_bytes).take(count) {
                // Unicode's classes take both crates long to compile.
                let regex = regex.replace(r"\w", "[abc]").replace(r"\pL", "[bé]");
                let flags: [bool; 7] = std::array::from_fn(|_| random.u8(..6) == 0);
                macro_rules! build {
                    ($builder:ty) => {
                        (<$builder>::new(&regex).case_insensitive(flags[0]).multi_line(flags[1]))
                            .dot_matches_new_line(flags[2])
                            .crlf(flags[3])
                            .swap_greed(flags[4])
                            .ignore_whitespace(flags[5])
                            .unicode(!flags[6])
                            .build()
                    };
                }
                let (ours, theirs) = (build!($our_builder), build!($their_builder));
                assert_eq!(ours.is_ok(), theirs.is_ok(), "{regex} with {flags:?}: {ours:?}");
                let (Ok(ours), Ok(theirs)) = (&ours, &theirs) else { continue };
                compare($ours::about(ours), $theirs::about(theirs), || regex.clone());
                for round in 0..20 {
                    let bytes = text(&mut random, if round < 19 { 8 } else { 300 }, $is_for_bytes);
                    let (start, limit) = (random.usize(..=bytes.len()), random.usize(..4));
                    let (haystack, template) = ($haystack(&bytes[..]), template(&mut random));
                    let case = || {
                        format!(
                            "{regex} with {flags:?} on {haystack:?} from {start}, with {template:?}"
                        )
                    };
                    compare(
                        $ours::searches(ours, haystack, start, limit),
                        $theirs::searches(theirs, haystack, start, limit),
                        case,
                    );
                    let template = template.as_ref();
                    compare(
                        $ours::replacements(ours, haystack, template, limit),
                        $theirs::replacements(theirs, haystack, template, limit),
                        case,
                    );
                    matched += usize::from(ours.is_match(haystack));
                }
            }
            assert!(matched > 5 * count, "only {matched} texts matched");
        }
    };
}

test!(every_call_on_text_agrees: ours, theirs, compat::RegexBuilder, regex::RegexBuilder, false, |bytes| str::from_utf8(bytes).unwrap());
test!(every_call_on_bytes_agrees: our_bytes, their_bytes, compat::bytes::RegexBuilder, regex::bytes::RegexBuilder, true, std::convert::identity);
