//! Patterns that make other engines quadratic or exponential, on ten times the input.

use crate::timing;
use anyhow::{Result, ensure};
use automatch::{Error, strmatch};
use std::{hint::black_box, time::Duration};

/// The repetitions in each input.
const SIZES: [usize; 4] = [10_000, 100_000, 1_000_000, 10_000_000];

/// Long enough that short inputs meet as much of the machine's noise as long ones.
const SAMPLE: Duration = Duration::from_millis(100);

struct Case {
    name: &'static str,
    input: fn(usize) -> String,
    /// Counts the matches or captures, of which there should be `expected` for each repetition.
    run: fn(&str) -> usize,
    expected: usize,
}

const CASES: [Case; 11] = [
    Case {
        name: "nested repetition, no match",
        input: |n| "a".repeat(n),
        run: |s| strmatch! { { "a"(1..); }(1..) "b" }.parse(s).map_or_else(explain, |_| 1),
        expected: 0,
    },
    Case {
        name: "nested repetition, matched only by going back",
        input: |n| "a".repeat(n) + "ab",
        run: |s| {
            strmatch! { { "a"(1..) "c" | "a"; }(1..) "ab" }
                .full_match(s)
                .map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
    Case {
        name: "a condition that looks to the end",
        input: |n| "a".repeat(n) + "1",
        run: |s| {
            strmatch! { { { any(,) digit } ? { letter; } }(,) digit }
                .full_match(s)
                .map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
    Case {
        name: "a condition that looks for the last byte",
        input: |n| "a".repeat(n - 1) + "z",
        run: |s| {
            strmatch! { { { any(,) "z" } ? { any; } }(,) }
                .full_match(s)
                .map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
    Case {
        name: "deep recursion",
        input: |n| "(".repeat(n) + &")".repeat(n),
        run: |s| {
            strmatch! { nest  nest { "("; nest(..1) ")" } }
                .full_match(s)
                .map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
    Case {
        name: "deep recursion, each capture around the next",
        input: |n| "(".repeat(n) + &")".repeat(n),
        run: |s| {
            strmatch! { nest  nest { { "(" nest(..1) ")" }; } }
                .full_match(s)
                .map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
    Case {
        name: "ambiguous recursion",
        input: |n| "(".repeat(n) + &")b".repeat(n),
        run: |s| {
            let pattern =
                strmatch! { nest  nest { "(" nest(..1) ")" "a" | "(" nest(..1) ")" "b"; } };
            pattern.full_match(s).map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
    Case {
        name: "every occurrence, by skips",
        input: |n| "abx".repeat(n) + "ab",
        run: |s| {
            strmatch! { { any(,) "x"; any(,) }(,) }.full_match(s).map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
    Case {
        name: "every occurrence, by skips, no match",
        input: |n| "abx".repeat(n),
        run: |s| strmatch! { { any(,) "x"; any(,) }(,) "y" }.parse(s).map_or_else(explain, |_| 1),
        expected: 0,
    },
    Case {
        name: "all matches, each looking to the end",
        input: |n| "A".repeat(n),
        run: |s| strmatch! { any(..) !uppercase | uppercase }.find_iter(s).count(),
        expected: 1,
    },
    Case {
        name: "a quoted string",
        input: |n| format!("\"{}\"", r#"ab\"cd"#.repeat(n)),
        run: |s| {
            strmatch! { "\"" { "\\" any; | !oneOf("\"\\") }(,) "\"" }
                .full_match(s)
                .map_or(0, |m| m.captures().len())
        },
        expected: 1,
    },
];

/// Counts no match, after reading the message, since only that makes the machine explain the miss.
fn explain(error: Error) -> usize {
    black_box(error.message());
    0
}

pub fn report(only: &str) -> Result<()> {
    println!(
        "| Case | Each byte | × time, to 10⁵ | to 10⁶ | to 10⁷ | × memory, at most |\n|---|--:|--:|--:|--:|--:|"
    );
    for Case { name, input, run, expected } in
        CASES.into_iter().filter(|case| case.name.contains(only))
    {
        let (inputs, mut memory) = (SIZES.map(input), Vec::new());
        for (n, input) in SIZES.into_iter().zip(&inputs) {
            let mut count = 0;
            memory.push(crate::heap::measure(|| count = run(input)).bytes_allocated.max(1) as f64);
            ensure!(count == expected * n, "{name}: counted {count}, not {}", expected * n);
        }
        let mut runs = inputs.each_ref().map(|input| move || _ = black_box(run(black_box(input))));
        let times =
            timing::medians(&mut runs.each_mut().map(|run| run as &mut dyn FnMut()), SAMPLE);
        let ratios =
            |values: &[f64]| Vec::from_iter(values.windows(2).map(|pair| pair[1] / pair[0]));
        let slower =
            Vec::from_iter(ratios(&times).iter().map(|ratio| format!("{ratio:.1}"))).join(" | ");
        let (each, larger) = (
            times[0] * 1e9 / inputs[0].len() as f64,
            ratios(&memory).into_iter().fold(0.0, f64::max),
        );
        println!("| {name} | {each:.1} ns | {slower} | {larger:.1} |");
    }
    println!();
    Ok(())
}
