//! Formulas that run into the memory limit, wherever in the engine that happens.

use crate::{formulas::with, only_fault, with_syntax};
use automatch::hooman::{FaultKind::Limit, Loader};
use fastrand::Rng;
use std::time::Duration;

/// Expressions that allocate inside the engine's C code. `b` is an array, `o` an object, `s` a string.
const BUILT_INS: [&str; 40] = [
    "(function () {}).bind({}, 1)",
    "Math.max.bind(...b)",
    "b.concat(b)",
    "b.map(String)",
    "b.toSorted((x, y) => y - x)",
    "[b, [b]].flat(2)",
    "b.join(s)",
    "Array.from(s)",
    "Object.groupBy(b, x => x % 7)",
    "Object.entries(o)",
    "Object.getOwnPropertyDescriptors(o)",
    "({ ...o, [a.length + 'k']: 1 })",
    "new Map(b.entries())",
    "new Set(b).union(new Set(s))",
    "new WeakMap([[o, b]])",
    "new WeakRef({})",
    "new FinalizationRegistry(() => {})",
    "new Proxy(o, {})",
    "JSON.parse(JSON.stringify(o), (k, v) => v)",
    "s.split('a')",
    "s.replace(/(?<x>a)|b/g, '$<x>$&')",
    "[...s.matchAll(/(.)é/dgu)]",
    "new RegExp(s + a.length, 'iu')",
    "s.normalize('NFD').toUpperCase()",
    "encodeURIComponent(s)",
    "Symbol(s + a.length)",
    "(7n ** 300n).toString(3)",
    "new Float64Array(b).toReversed()",
    "new ArrayBuffer(600, { maxByteLength: 900 }).transfer(800)",
    "new Date(0).toISOString()",
    "new AggregateError(b, s)",
    "Promise.all([1, new Promise(() => {})])",
    "(async () => { await 1 })()",
    "(function* () { yield b })()",
    "(async function* () {})().next()",
    "b.values().map(x => x).drop(1)",
    "(function () { return arguments })(...b)",
    "new (class extends Array { #x = 1; static y = 2 })(3)",
    "new Function('x', 'return () => x + ' + a.length)",
    "eval('(function f(x = 1, { y } = {}) { try { l: for (;;) break l } finally {} })')",
];

fn limited(bytes: usize) -> Loader {
    Loader::new().formula_memory(bytes).formula_time(Duration::MAX)
}

#[test]
fn a_bound_function_at_the_default_limit_is_an_error() {
    let patient = Loader::new().formula_time(Duration::MAX);
    let formula = with("var a=[]; for(;;) a.push((function(){}).bind({},1))", "x");
    only_fault(patient.parse(&formula), Limit, "33554432 bytes of memory");
    let script = "var a=[],b=Array(6e4); for(;;) a.push(Math.max.bind(...b))";
    let library = with_syntax(&format!("library\n +\n  <<js\n   {script}\n  >>"), "");
    only_fault(patient.parse(&library), Limit, "this script exceeds the limit of 33554432 bytes");
}

#[test]
fn every_built_in_meets_the_limit_at_many_sizes() {
    let rounds = std::env::var("AUTOMATCH_ROUNDS").map_or(8, |text| text.parse().unwrap());
    let mut random = Rng::with_seed(5);
    for built_in in BUILT_INS {
        for _ in 0..rounds {
            let (bytes, length) = (random.usize(..120_000), random.usize(1..90));
            let formula = format!(
                "var a = [], b = [...Array({length}).keys()], o = {{ ...b }}, s = 'aéb'.repeat({length})\n\
                 for (;;) a.push({built_in})"
            );
            let words = format!("{bytes} bytes of memory");
            only_fault(limited(bytes).parse(&with(&formula, "x")), Limit, &words);
        }
    }
}

#[test]
fn a_script_cannot_catch_the_limit_or_leap_over_it() {
    for formula in [
        "try { new ArrayBuffer(2e9) } catch { } 1",
        "'x'.repeat(1e9).length",
        "Array(1e9).fill(0).length",
        "var a = []; for (;;) try { a.push({}) } catch { }",
    ] {
        only_fault(limited(1 << 20).parse(&with(formula, "x")), Limit, "of memory");
    }
}

#[test]
fn memory_that_was_freed_does_not_count() {
    let formula = "var n = 0; for (var i = 0; i < 200; i++) n += Array(9000).fill(i).length; n";
    let document = limited(1 << 20).parse(&with(formula, "x")).unwrap();
    assert_eq!(document.get("x").unwrap().as_f64(), Some(1_800_000.0));
}

/// `drop` keeps a reference to each object that it skips, so these are left when the engine ends.
#[test]
fn objects_that_the_engine_leaks_do_no_harm() {
    let formula = "[[1], [2], [3]].values().drop(1).toArray().join()";
    assert_eq!(Loader::new().parse(&with(formula, "x")).unwrap().get("x").unwrap(), "2,3");
    let formula = "[globalThis, hoo].values().drop(2).next(); for (;;);";
    let hasty = Loader::new().formula_time(Duration::from_millis(20));
    only_fault(hasty.parse(&with(formula, "x")), Limit, "of time");
}

/// The engine does not check its depth in these. Each chain is used at ever greater lengths, up to
/// the longest that the memory allows.
#[test]
fn a_chain_as_long_as_memory_allows_does_not_overflow_the_stack() {
    let bound =
        "Object.setPrototypeOf(Function.bind.call(it), null); delete it.name; delete it.length";
    for (first, link, last) in [
        ("function () {}", bound, "({}) instanceof it"),
        ("Array(99).keys()", "it.drop(0)", "it.next()"),
        ("Array(99).keys()", "it.take(99)", "it.next()"),
        (
            "Iterator.from({ next: () => ({}) })",
            "Iterator.from(Object.setPrototypeOf(it, bare))",
            "it.next()",
        ),
    ] {
        let formula = format!(
            "var it = {first}, bare = {{ next: Iterator.from({{}}).next }}
             for (var i = 1; ; i++) {{
                 it = {link}
                 if (i % 20000 == 0) try {{ {last} }} catch {{ }}
             }}"
        );
        let loader = Loader::new().formula_time(Duration::MAX);
        only_fault(loader.parse(&with(&formula, "x")), Limit, "of memory");
    }
}
