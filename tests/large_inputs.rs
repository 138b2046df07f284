//! Inputs on which a quadratic matcher would never finish, and a recursive one would overflow its
//! stack. The benchmark has the times.

use automatch::strmatch;

const MILLION: usize = 1_000_000;

/// Runs `test` on an eighth of the stack that Rust gives a thread.
fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn nested_repetition() {
    on_a_small_stack(|| {
        let (pattern, text) = (strmatch! { { "a"(1..); }(1..) "b" }, "a".repeat(MILLION));
        assert_eq!(pattern.parse(&text).unwrap_err().offset(), MILLION);
        assert!(pattern.find(&text).is_none() && pattern.prefix_match(&text).is_none());
        assert_eq!(pattern.parse(&(text + "b")).unwrap().captures().len(), 1);
    });
}

#[test]
fn a_quoted_string_of_ten_megabytes() {
    on_a_small_stack(|| {
        let text = format!("\"{}\"", r#"lorem \"x "#.repeat(MILLION));
        let plain = strmatch! { "\"" { !oneOf("\"\\") | "\\" any }(,):inner; "\"" };
        let ambiguous = strmatch! { "\"" { "\\" any | !"\"" }(,):inner; "\"" };
        assert_eq!(plain.parse(&text).unwrap().inner.len(), 10 * MILLION);
        assert_eq!(ambiguous.parse(&text).unwrap().inner.len(), 10 * MILLION);
        // A miss must end in a quote, or the test of the suffix would reject it before any tier runs.
        let reopened = text + "x\"";
        assert!(!plain.is_match(&reopened) && !ambiguous.is_match(&reopened));
    });
}

#[test]
fn a_million_nested_brackets() {
    on_a_small_stack(|| {
        let pattern = strmatch! { nest  nest { "(" { nest | letter:leaf; }(,) ")" } };
        let text = "(".repeat(MILLION) + "x" + &")".repeat(MILLION);
        assert_eq!(pattern.parse(&text).unwrap().leaf, ["x"]);
        assert!(!pattern.is_match(&text[..2 * MILLION]));
    });
}

#[test]
fn ambiguous_recursion() {
    on_a_small_stack(|| {
        let pattern = strmatch! { nest  nest { "(" nest(..1) ")" "a" | "(" nest(..1) ")" "b"; } };
        for depth in [40, MILLION / 10] {
            let text = "(".repeat(depth) + &")b".repeat(depth);
            assert_eq!(pattern.parse(&text).unwrap().captures().len(), depth);
        }
    });
}

#[test]
fn recursion_through_a_long_block() {
    on_a_small_stack(|| {
        let pattern = strmatch! {
            nest
            nest { "(" nest(..1) row row row row row ")" }
            row { cell cell cell cell cell cell cell cell cell cell }
            cell { word(1..) whitespace(1..) digit(1..) "," }
        };
        assert!(!pattern.is_match(&"(".repeat(1000)));
        assert!(pattern.is_match(&("(".repeat(300) + &("a 1,".repeat(50) + ")").repeat(300))));
    });
}

#[test]
fn recursion_without_a_choice() {
    let text = "a".repeat(MILLION / 10);
    assert!(!strmatch! { odd  odd { "a" !odd !odd } }.is_match(&text));
    assert_eq!(
        strmatch! { { endless | "a" }  endless { "a" endless } }.find_iter(&text).count(),
        text.len()
    );
}

#[test]
fn conditions_that_look_to_the_end() {
    let text = "a".repeat(MILLION / 4) + "1";
    assert!(strmatch! { { { any(,) digit } ? { letter } }(,) digit }.is_match(&text));
    assert_eq!(
        strmatch! { { any(,) "2" } ? { any } | "b" }.find_iter(&text).count(),
        text.len() + 1
    );
}

#[test]
fn every_occurrence_by_skips() {
    let text = "abx".repeat(MILLION / 4) + &"a".repeat(MILLION / 4);
    assert_eq!(
        strmatch! { { any(,) "x"; any(,) }(,) }.parse(&text).unwrap().captures().len(),
        MILLION / 4
    );
    // A class at the end, unlike a literal, is not tested before the tiers run.
    assert!(!strmatch! { { any(,) "x"; any(,) }(,) digit }.is_match(&text));
}

#[test]
fn all_matches_when_each_search_looks_to_the_end() {
    let text = "A".repeat(MILLION / 4);
    assert_eq!(strmatch! { any(..) !uppercase | uppercase }.find_iter(&text).count(), text.len());
    assert_eq!(
        strmatch! { { "A"(1..) "B"(..1) }(1..) "C" | "A"; }.find_iter(&text).count(),
        text.len()
    );
}

#[test]
fn many_runs_and_options_in_a_row() {
    let text = "a".repeat(MILLION / 10);
    assert!(!strmatch! { any(..); "a" any(..); "a" any(..); "a" any(..); digit }.is_match(&text));
    assert!(strmatch! { { { "a" | "ab" }(..1) }(30) "a"(30) }.is_match(&text[..30]));
}

#[test]
fn a_long_capture_behind_an_open_choice() {
    let pattern = strmatch! { #[__tier(machine)] { "a" | "aa" } "a"(1..):run; "b" };
    for len in [1, 65_534, 65_535, 65_536, 200_000] {
        assert_eq!(pattern.parse(&("a".repeat(len + 1) + "b")).unwrap().run.len(), len);
    }
}

#[test]
fn a_long_match_that_does_not_convert() {
    assert!(
        strmatch! { digit(1..):number as u8; "!" }.find(&("9".repeat(MILLION) + "!")).is_none()
    );
}

/// The log and the machine's stack pack what they hold beyond their first few thousand items.
#[test]
fn thousands_of_nested_captures_are_those_that_a_split_finds() {
    macro_rules! check {
        ($text:expr, $($tier:tt)*) => {{
            let pattern = strmatch! {
                $($tier)*
                { { { "k"(,):keys; "," }(,) "!" | { "k"(,):keys; "," }(,) "v"(,):value; }:rows; ";" }(,)
            };
            let found = pattern.parse($text).unwrap();
            let rows = Vec::from_iter($text.split_terminator(';'));
            assert_eq!(found.rows.len(), rows.len());
            let mut count = 0;
            for (row, text) in found.rows.iter().zip(rows) {
                let mut keys = Vec::from_iter(text.split(','));
                let value = keys.pop().filter(|&last| last != "!");
                assert_eq!((&row.keys[..], row.value), (&keys[..], value));
                count += 1 + keys.len() + usize::from(value.is_some());
            }
            assert_eq!((found.captures().len(), found.captures().count()), (count, count));
        }};
    }

    for seed in 0..4 {
        let (mut random, mut text) = (fastrand::Rng::with_seed(seed), String::new());
        for _ in 0..3000 {
            let keys = random.usize(..4);
            let mut length =
                || if random.u8(..50) == 0 { random.usize(250..260) } else { random.usize(..4) };
            (0..keys).for_each(|_| text += &("k".repeat(length()) + ","));
            text += &if length() == 0 { "!;".to_owned() } else { "v".repeat(length()) + ";" };
        }
        check!(&text,);
        check!(&text, #[__tier(machine)]);
    }
}
