//! Any regex through `Regex::new` and through `from_regex`, and every call of compiled ones, against the regex crate.

#![no_main]

use automatch::{
    compat::{self, bytes},
    dynamic::{Builder, Pattern},
};
use automatch_fuzz::{
    Recent, mutate::Language, on_deep_stack, random_for, reached, source_and_input,
    strmatch::on_any_budget,
};
use automatch_generated_tests::{
    Input,
    regexes::{Regexes, text},
};
use fastrand::Rng;
use regex_syntax::hir::{Hir, HirKind};
use std::{cell::RefCell, ops::Range, sync::LazyLock};

include!("../../tests/generated/tests/compat/apis.rs");

static REGEXES: &[&compat::Regex] = include!(concat!(env!("OUT_DIR"), "/compat_regexes.rs"));
static SETS: &[&compat::RegexSet] = include!(concat!(env!("OUT_DIR"), "/compat_sets.rs"));
static BYTES_REGEXES: &[&bytes::Regex] = include!(concat!(env!("OUT_DIR"), "/bytes_regexes.rs"));
static BYTES_SETS: &[&bytes::RegexSet] = include!(concat!(env!("OUT_DIR"), "/bytes_sets.rs"));

#[rustfmt::skip]
const REGEXES_AND_TEXTS: Language = Language {
    source: |random| {
        let is_for_bytes = random.u8(..4) == 0;
        Regexes::new(random.u64(..), is_for_bytes).next().unwrap()
    },
    is_spaced: false,
    parts: &[
        "|", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}?", "{1,2}", "{3,}", "()", "(|a)", "(a|)", "(a*?)", "(?i)", "(?U)",
        "(?m)", "(?s)", "(?R)", "(?x)", "(?-u)", "(?i:ks)", r"\W", r"\D", r"\S", r"\A", r"\>", r"\b{start-half}", r"\r",
        r"(?-u:\B)", "(?mR:^)", r"[^\s\S]", "[[:alpha:]]", "[a-c&&[^b]]", "[(?=]", r"[\]a]", r"\x{E9}", r"\p{Lu}", "(?P<n>b)", "#",
    ],
    pieces: &[
        b"a", b"a", b"b", b"ab", b"c", b"A", b"1", b"-", b" ", b"\n", b"\r", b"\r\n", b"\xFF", b"\xC3", "é".as_bytes(),
        "\u{212A}ſ".as_bytes(), b"$", b"$$", b"$0", b"$1", b"${2}", b"$g1", b"${g2}", b"${", b"}", b"${+1}", b"$01",
    ],
};

/// The place of each group, in each match.
type Groups = Vec<Vec<Option<Range<usize>>>>;

/// Gives the groups that one crate finds.
type Finder = Box<dyn Fn(&[u8]) -> Groups>;

/// The [`Finder`] of a `Regex` of either crate, for either kind of haystack.
macro_rules! finder {
    ($regex:expr) => {{
        let regex = $regex;
        Box::new(move |text: &[u8]| {
            let all = regex.captures_iter(Input::of(text));
            all.map(|groups| groups.iter().map(|it| Some(it?.range())).collect()).collect()
        }) as Finder
    }};
}

/// One regex in each form, for texts of `T`.
struct Forms<T: ?Sized> {
    theirs: Finder,
    ours: Finder,
    /// The run-time pattern, which refuses a few more, such as one whose names cannot be fields.
    pattern: Option<Pattern<T>>,
    /// Whether it repeats something that can be empty, for which `from_regex` has another rule.
    has_empty_loop: bool,
}

fn has_empty_loop(hir: &Hir) -> bool {
    // A part that has no least length may still have an arm that is empty.
    matches!(hir.kind(), HirKind::Repetition(it) if it.sub.properties().minimum_len().unwrap_or(0) == 0)
        || hir.kind().subs().iter().any(has_empty_loop)
}

impl<T: ?Sized + Input> Forms<T> {
    fn new(regex: &str) -> Option<Self> {
        const SIZE: usize = 1 << 20;
        let pattern = Builder::new().build_regex::<T>(regex);
        let Ok(hir) = regex_syntax::ParserBuilder::new().utf8(T::IS_UTF8).build().parse(regex)
        else {
            let is_extended = ["?=", "?!", "?<=", "?<!", "?>"].iter().any(|it| regex.contains(it));
            assert!(is_extended || pattern.is_err(), "only the regex crate refuses {regex:?}");
            return None;
        };
        let (theirs, ours) = if T::IS_UTF8 {
            let theirs = regex::RegexBuilder::new(regex).size_limit(SIZE).build().ok()?;
            (finder!(theirs), compat::Regex::new(regex).map(|ours| finder!(ours)))
        } else {
            let theirs = regex::bytes::RegexBuilder::new(regex).size_limit(SIZE).build().ok()?;
            (finder!(theirs), bytes::Regex::new(regex).map(|ours| finder!(ours)))
        };
        let Ok(ours) = ours else {
            // Only great counts or great depth can exceed a limit in so short a regex.
            let is_large = regex.matches('(').count() > 24
                || regex
                    .split('{')
                    .skip(1)
                    .any(|it| it.bytes().take(4).filter(u8::is_ascii_digit).count() > 2);
            assert!(is_large, "only compat refuses {regex:?}");
            return None;
        };
        Some(Self { theirs, ours, pattern: pattern.ok(), has_empty_loop: has_empty_loop(&hir) })
    }

    fn compare(&self, regex: &str, text: &[u8], random: &mut Rng) {
        let (expected, shown) = ((self.theirs)(text), text.escape_ascii());
        reached(if expected.is_empty() { "without a match" } else { "with a match" });
        let found = on_any_budget(random, || (self.ours)(text));
        assert_eq!(found, expected, "compat: {regex:?} on \"{shown}\"");

        let Some(pattern) = &self.pattern else { return };
        let found = on_any_budget(random, || Vec::from_iter(pattern.find_iter(T::of(text))));
        let ranges = Vec::from_iter(found.iter().map(|found| found.range()));
        let their_ranges = Vec::from_iter(expected.iter().map(|groups| groups[0].clone().unwrap()));
        if self.has_empty_loop {
            let [ours, theirs] = [ranges, their_ranges].map(|all| all.first().map(|it| it.start));
            return assert_eq!(ours, theirs, "from_regex: {regex:?} on \"{shown}\"");
        }
        reached("all of from_regex");
        assert_eq!(ranges, their_ranges, "from_regex: {regex:?} on \"{shown}\"");
        // It keeps every capture of a group, and so the last too.
        for (found, groups) in found.iter().zip(&expected) {
            let is_kept =
                |group: &Range<usize>| found.captures().any(|capture| capture.range == *group);
            assert!(
                groups[1..].iter().flatten().all(is_kept),
                "from_regex: {regex:?} on \"{shown}\""
            );
        }
    }
}

/// Without the continuation bytes that follow no start, which the regex crate may take for part of a word.
fn without_strays(bytes: &[u8]) -> Vec<u8> {
    let kept = |chunk: std::str::Utf8Chunk<'_>| {
        let invalid = chunk.invalid().first().filter(|&&byte| byte >= 0xC0);
        Vec::from_iter(chunk.valid().bytes().chain(invalid.copied()))
    };
    bytes.utf8_chunks().flat_map(kept).collect()
}

/// Makes every call of one of `$regexes` and of `$sets`, with the regex crate's `$api` beside it.
macro_rules! compare_calls {
    ($ours:ident, $theirs:ident, $($api:ident)::+, $regexes:ident, $sets:ident, $text:expr, $template:expr, $random:ident) => {{
        use $($api)::+::{Regex, RegexSet};
        static THEIRS: LazyLock<Vec<Regex>> =
            LazyLock::new(|| $regexes.iter().map(|it| Regex::new(it.as_str()).unwrap()).collect());
        static SET: LazyLock<RegexSet> = LazyLock::new(|| RegexSet::new($sets[0].patterns()).unwrap());
        let (index, text, template) = ($random.usize(..$regexes.len()), $text, $template);
        let (ours, theirs) = ($regexes[index], &THEIRS[index]);
        let (start, limit) = ($random.usize(..=text.len()), $random.usize(..4));
        let found = on_any_budget($random, || [
            $ours::about(ours),
            $ours::searches(ours, text, start, limit),
            $ours::replacements(ours, text, template, limit),
            $ours::of_set($sets[0], text, start),
        ]);
        let expected = [
            $theirs::about(theirs),
            $theirs::searches(theirs, text, start, limit),
            $theirs::replacements(theirs, text, template, limit),
            $theirs::of_set(&SET, text, start),
        ];
        for (found, expected) in found.concat().iter().zip(&expected.concat()) {
            assert_eq!(found, expected, "{ours} on {text:?} from {start}, with {limit} and {template:?}");
        }
    }};
}

fn check(data: &[u8]) {
    /// A regex is for bytes only if it can match some that are not UTF-8, or by chance.
    type Either = (Option<Forms<str>>, Option<Forms<[u8]>>);
    thread_local!(static RECENT: RefCell<Recent<Either>> = const { RefCell::new(Recent::EMPTY) });
    reached("runs");
    let Some((regex, input)) = source_and_input(data) else { return };
    let (random, lossy) = (&mut random_for(data), &*String::from_utf8_lossy(input));
    let raw = &without_strays(input)[..];

    if random.bool() {
        let template =
            String::from_iter(lossy.chars().rev().take(12).collect::<Vec<_>>().iter().rev());
        compare_calls!(ours, theirs, regex, REGEXES, SETS, lossy, &*template, random);
    } else {
        let template = &input[input.len().saturating_sub(12)..];
        compare_calls!(
            our_bytes,
            their_bytes,
            regex::bytes,
            BYTES_REGEXES,
            BYTES_SETS,
            raw,
            template,
            random
        );
    }

    RECENT.with_borrow_mut(|recent| {
        let forms = recent.get(regex, || match random_for(regex).u8(..8) {
            0 => (None, Forms::new(regex)),
            _ => Forms::new(regex).map_or_else(|| (None, Forms::new(regex)), |it| (Some(it), None)),
        });
        let is_for_bytes = forms.1.is_some();
        let own = if is_for_bytes { raw } else { lossy.as_bytes() };
        let texts = [own.to_vec()]
            .into_iter()
            .chain([3, 5, 8, 8, 30].map(|most| text(random, most, is_for_bytes)));
        if is_for_bytes || forms.0.is_some() {
            reached("compiled");
        }
        for text in texts {
            forms.0.iter().for_each(|forms| forms.compare(regex, &text, random));
            forms.1.iter().for_each(|forms| forms.compare(regex, &text, random));
        }
    });
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    REGEXES_AND_TEXTS.mutate(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| on_deep_stack(check, data));
