//! Patterns that make other engines quadratic or exponential, on ten times the input.

use crate::timing;
use anyhow::{Result, ensure};
use automatch::strmatch;
use std::hint::black_box;

/// The repetitions in the shorter input. With fewer, only the longer input would outgrow the caches
/// and the memory that the allocator keeps at hand.
const SHORT: usize = 1_000_000;

struct Case {
    name: &'static str,
    input: fn(usize) -> String,
    /// Counts the matches or captures, of which there should be `expected` for each repetition.
    run: fn(&str) -> usize,
    expected: usize,
}

const CASES: [Case; 8] = [
    Case {
        name: "nested repetition, no match",
        input: |n| "a".repeat(n),
        run: |s| strmatch! { { "a"(1..); }(1..) "b" }.parse(s).map_or(0, |_| 1),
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
        run: |s| strmatch! { { any(,) "x"; any(,) }(,) "y" }.parse(s).map_or(0, |_| 1),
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

pub fn report(only: &str) -> Result<()> {
    println!(
        "| Case | Input | Time | Ten times the input | × time | × memory |\n|---|--:|--:|--:|--:|--:|"
    );
    for Case { name, input, run, expected } in
        CASES.into_iter().filter(|case| case.name.contains(only))
    {
        let inputs = [SHORT, 10 * SHORT].map(|n| (n, input(n)));
        let mut memory = Vec::new();
        for (n, input) in &inputs {
            let mut count = 0;
            memory.push(crate::heap::measure(|| count = run(input)).bytes_allocated.max(1) as f64);
            ensure!(count == expected * n, "{name}: counted {count}, not {}", expected * n);
        }
        let [mut short, mut long] =
            inputs.each_ref().map(|(_, input)| move || _ = black_box(run(black_box(input))));
        let times = timing::medians(&mut [&mut short, &mut long]);
        let (megabytes, [short, long]) =
            (inputs[0].1.len() / 1_000_000, [times[0], times[1]].map(|seconds| seconds * 1e3));
        println!(
            "| {name} | {megabytes} MB | {short:.0} ms | {long:.0} ms | {:.1} | {:.1} |",
            long / short,
            memory[1] / memory[0]
        );
    }
    println!();
    Ok(())
}
