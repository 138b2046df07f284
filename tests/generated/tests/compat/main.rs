//! `compat` against the regex crate, on random regexes, texts and templates.

mod loops;
mod run_time;

use automatch_generated_tests::regexes::text;
use fastrand::Rng;

include!("apis.rs");

#[deny(warnings, clippy::pedantic)]
mod tables {
    use automatch::compat::{self, bytes};

    include!(concat!(env!("OUT_DIR"), "/compat.rs"));
}

fn template(random: &mut Rng) -> String {
    const PIECES: [&str; 20] = [
        "$",
        "$$",
        "$0",
        "$1",
        "$2",
        "${1}",
        "${2}",
        "$g1",
        "${g2}",
        "$1a",
        "${",
        "}",
        "${}",
        "${+1}",
        "$01",
        "_",
        "é",
        " ",
        "x",
        "$99999999999999999999",
    ];
    (0..random.usize(..5)).map(|_| PIECES[random.usize(..PIECES.len())]).collect()
}

#[track_caller]
fn compare(ours: ours::Notes, theirs: theirs::Notes, case: impl Fn() -> String) {
    assert_eq!(ours.len(), theirs.len());
    for ((call, ours), (_, theirs)) in ours.iter().zip(&theirs) {
        assert_eq!(ours, theirs, "{call} differs for {}", case());
    }
}

/// Defines the tests for one kind of haystack, into which `$haystack` turns bytes.
macro_rules! tests {
    ($name:ident: $ours:ident, $theirs:ident, $($api:ident)::+, $regexes:ident, $sets:ident, $is_for_bytes:literal, $haystack:expr) => {
        #[test]
        fn $name() {
            let (mut random, mut matched) = (Rng::with_seed(1), 0);
            for regex in tables::$regexes {
                let theirs = &$($api)::+::Regex::new(regex.as_str()).unwrap();
                compare($ours::about(regex), $theirs::about(theirs), || regex.to_string());
                for round in 0..60 {
                    let bytes = text(&mut random, if round < 58 { 8 } else { 300 }, $is_for_bytes);
                    let (start, limit) = (random.usize(..=bytes.len()), random.usize(..4));
                    let (haystack, template) = ($haystack(&bytes[..]), template(&mut random));
                    let case = || format!("{regex} on {haystack:?} from {start}, with {limit} and {template:?}");
                    compare($ours::searches(regex, haystack, start, limit), $theirs::searches(theirs, haystack, start, limit), case);
                    let template = template.as_ref();
                    compare($ours::replacements(regex, haystack, template, limit), $theirs::replacements(theirs, haystack, template, limit), case);
                    matched += usize::from(regex.is_match(haystack));
                }
            }
            assert!(matched > 20 * tables::$regexes.len(), "only {matched} texts matched");
            for set in tables::$sets {
                let theirs = &$($api)::+::RegexSet::new(set.patterns()).unwrap();
                for _ in 0..200 {
                    let bytes = text(&mut random, 10, $is_for_bytes);
                    let (haystack, start) = ($haystack(&bytes[..]), random.usize(..=bytes.len()));
                    let case = || format!("{set:?} on {haystack:?} from {start}");
                    compare($ours::of_set(set, haystack, start), $theirs::of_set(theirs, haystack, start), case);
                }
            }
        }
    };
}

tests!(every_call_on_text_agrees: ours, theirs, regex, REGEXES, SETS, false, |bytes| str::from_utf8(bytes).unwrap());
tests!(every_call_on_bytes_agrees: our_bytes, their_bytes, regex::bytes, BYTES_REGEXES, BYTES_SETS, true, std::convert::identity);
