//! Holds each plan of a strmatch pattern against the reference.

#[cfg(fuzzing)]
#[path = "../../tests/generated/tests/random/budgets.rs"]
mod budgets;

use crate::{Recent, may_read_files, mutate::Language, random_for, reached, source_and_input};
use automatch::dynamic::Pattern;
use automatch_compiler::{
    ir::{self, Unit},
    strmatch::{Compiled, compile_text},
};
use automatch_generated_tests::{
    Native, dynamic::Loaded, inputs::Inputs, patterns::Patterns, reference,
};
use fastrand::Rng;
use std::cell::RefCell;

/// Single patterns, and inputs over their alphabet.
#[rustfmt::skip]
pub const PATTERNS: Language = Language {
    source: |random| Patterns::new(random.u64(..)).next().unwrap(),
    is_spaced: true,
    parts: &[
        "|", "{ }", "any(,)", "any(..)", "end", "start", r#""\r\n""#, r#""\r""#, r#""𝄞""#, r#""K".ignoreCase()"#,
        "any(64)", "word(33..70)", r#""abababababababababab""#, r#"regex(r"\B")"#, r#"regex(r"(?Rm:^)")"#,
        r#"regex(r"\b{start-half}")"#, r#"regex("(a|ab)(?<n>b*?)")"#, r#"behind("a" | start)"#,
        r#"!behind(any(2) ahead("b"))"#, r#"ahead(any(..) "k")"#, r#"!ahead(word(1..) end)"#,
        r#"atomic("a" | "ab")"#, r#"atomic({ any; }(..3))"#, r#"behind(atomic("a"(..2)) wordBoundary)"#,
    ],
    pieces: &[
        b"a", b"a", b"b", b"ab", b"A", b"k", b"1", b" ", b";", b"\n", b"\r", b"\r\n", b"\0", b"~~~~~~~~~~~~~~~~",
        "é".as_bytes(), "è".as_bytes(), "€".as_bytes(), "\u{212A}".as_bytes(), "𝄞".as_bytes(), b"\xFF", b"\xC3", b"\xA9",
    ],
};

/// A source that compiles, in several plans.
pub struct Plans {
    /// What the macro would make of it.
    pub compiled: Compiled,
    /// The run-time pattern as a program gets it, and then with tiers forced. The machine comes last.
    pub loaded: Vec<(&'static str, Loaded)>,
}

impl Plans {
    fn new(source: &str) -> Option<Self> {
        // This comes first, since it limits the work that a hostile source can cause.
        let planned = match source.contains("#[bytes]") {
            true => Pattern::new_bytes(source).map(Loaded::Bytes),
            false => Pattern::new(source).map(Loaded::Text),
        };
        let planned = planned.map_err(|error| assert!(!error.to_string().is_empty())).ok()?;
        // The macro, unlike a run-time pattern, would read the file.
        (!may_read_files(source)).then_some(())?;
        let forced = |tier| compile_text(&format!("#[__tier({tier})] {source}"), "fuzz", None).ok();
        let tier = random_for(source).choice(["direct", "dfa", "lazy"]).unwrap();
        let compiled = forced("machine")?;
        // The attribute may have stood in a string or a comment.
        (matches!(planned, Loaded::Bytes(_)) == (compiled.ir.unit == Unit::Byte)).then_some(())?;
        let mut loaded = vec![("as planned", planned)];
        loaded.extend(forced(tier).map(|compiled| (tier, Loaded::new(&compiled))));
        loaded.push(("machine", Loaded::new(&compiled)));
        Some(Self { compiled, loaded })
    }

    /// If the first half of `data` compiles, gives `check` that source, its plans and the second half.
    pub fn with(data: &[u8], check: impl FnOnce(&str, &Self, &[u8])) {
        thread_local!(static RECENT: RefCell<Recent<Option<Plans>>> = const { RefCell::new(Recent::EMPTY) });
        reached("runs");
        let Some((source, input)) = source_and_input(data) else { return };
        RECENT.with_borrow_mut(|recent| {
            if let Some(plans) = recent.get(source, || Self::new(source)) {
                reached("compiled");
                check(source, plans, input);
            }
        });
    }
}

/// The fuzzer's `input`, made valid if the pattern needs that, then some near matches, and then all of those in a row.
pub fn inputs(pattern: &ir::Pattern, input: &[u8], random: &mut Rng) -> Vec<Vec<u8>> {
    let mut all = vec![match pattern.unit {
        Unit::Char => String::from_utf8_lossy(input).into_owned().into_bytes(),
        Unit::Byte => input.to_vec(),
    }];
    let near = Inputs::new(pattern, random.u64(..)).take(3);
    all.extend(near.filter(|input| input.len() < 1000));
    all.push(all.concat());
    all
}

/// Runs `test` with the usual budget, or else with one so small that the tiers hand over on short inputs.
pub fn on_any_budget<R>(random: &mut Rng, test: impl FnOnce() -> R) -> R {
    if random.bool() {
        #[cfg(fuzzing)]
        return budgets::tiny(random).apply(test);
    }
    test()
}

/// Holds a single pattern against the reference, or against the machine where that would take too long. If it is among
/// the `natives`, its generated code is checked too.
pub fn check(data: &[u8], natives: &[Native]) {
    Plans::with(data, |source, Plans { compiled, loaded }, input| {
        // The reference converts nothing.
        if compiled.enumeration.is_some() || compiled.has_conversions() {
            return;
        }
        let (ir, random) = (&compiled.ir, &mut random_for(data));
        for input in inputs(ir, input, random) {
            let plain = if input.len() < 200 { reference(ir, &input) } else { None };
            reached(if plain.is_some() { "against the reference" } else { "against the machine" });
            let expected = plain.unwrap_or_else(|| loaded.last().unwrap().1.run(&input));
            let (expected, shown) = (expected.comparable(ir), input.escape_ascii());
            if !expected.all.is_empty() {
                reached("with a match");
            }
            for (tier, loaded) in loaded {
                let found = on_any_budget(random, || loaded.run(&input)).comparable(ir);
                assert_eq!(found, expected, "{tier}: {source}\non \"{shown}\"");
            }
            for native in natives.iter().filter(|native| native.pattern == source) {
                reached("generated code");
                let found = on_any_budget(random, || native.run(&input)).comparable(ir);
                assert_eq!(found, expected, "generated {} {source}\non \"{shown}\"", native.tier);
            }
        }
    });
}
