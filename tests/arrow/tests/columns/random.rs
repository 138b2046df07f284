//! Compiled and run-time patterns give equal columns on random rows, and both agree with a plain loop.

use crate::json;
use arrow_array::{
    Array, ArrayRef, BinaryArray, BinaryViewArray, DictionaryArray, Int32Array, LargeBinaryArray,
    LargeStringArray, StringArray, StringViewArray,
};
use automatch::{Text, arrow, convert, dynamic::Pattern};
use fastrand::Rng;
use serde_json::Value as Json;
use std::{borrow::Cow, sync::Arc};

const ROUNDS: u64 = 60;

/// Short and long words, numbers that fit a byte and that do not, and what the patterns put between them.
const PIECES: &[&str] = &[
    "a",
    "key",
    "twelveletter",
    "thirteenchars",
    "größenwahnsinniger",
    "日本語のテキスト",
    "7",
    "42",
    "255",
    "256",
    "99999999999",
    "=",
    "=",
    ",",
    ";",
    " ",
    "-",
    "%41",
    "%",
    "(",
    ")",
];

fn row(rng: &mut Rng, samples: &[&str]) -> Option<String> {
    let mut text = samples[rng.usize(..samples.len())].to_owned();
    for _ in 0..rng.usize(..3) {
        let at =
            rng.choice(Vec::from_iter((0..=text.len()).filter(|&at| text.is_char_boundary(at))));
        text.insert_str(at.unwrap(), PIECES[rng.usize(..PIECES.len())]);
    }
    match rng.u8(..12) {
        0 => None,
        1 => Some(String::new()),
        _ => Some(text),
    }
}

/// The same `rows` in every layout.
fn layouts(rows: &[Option<String>]) -> Vec<ArrayRef> {
    let strings = || rows.iter().map(Option::as_deref);
    let bytes = || strings().map(|text| text.map(str::as_bytes));
    let backwards = Int32Array::from_iter_values((0..rows.len() as i32).rev());
    vec![
        Arc::new(StringArray::from_iter(strings())),
        Arc::new(LargeStringArray::from_iter(strings())),
        Arc::new(StringViewArray::from_iter(strings())),
        Arc::new(BinaryArray::from_iter(bytes())),
        Arc::new(LargeBinaryArray::from_iter(bytes())),
        Arc::new(BinaryViewArray::from_iter(bytes())),
        Arc::new(DictionaryArray::new(
            backwards,
            Arc::new(StringViewArray::from_iter(strings().rev())),
        )),
    ]
}

/// What a loop over `rows` gives for whole matches, and for searches.
fn plain_loop<T: ?Sized + Text>(pattern: &Pattern<T>, rows: &[Option<String>]) -> [Vec<Json>; 2] {
    let arms = pattern.arms().filter(|(_, fields)| !fields.is_empty());
    let arms = Vec::from_iter(arms.map(|(name, _)| name));
    [Pattern::full_match, Pattern::find].map(|call| {
        let each = |row: &Option<String>| {
            let input = T::of_bytes(row.as_ref()?.as_bytes())?;
            Some(json::expected(&call(pattern, input)?, input, &arms))
        };
        rows.iter().map(|row| each(row).unwrap_or(Json::Null)).collect()
    })
}

fn compare<T: ?Sized + Text>(compiled: &dyn arrow::Pattern, loaded: &Pattern<T>, samples: &[&str]) {
    let (mut hits, mut misses) = (0, 0);
    for seed in 0..ROUNDS {
        let rng = &mut Rng::with_seed(seed);
        let count = if seed == 0 { 0 } else { rng.usize(..40) };
        let all = Vec::from_iter((0..count).map(|_| row(rng, samples)));
        let start = rng.usize(..=count / 3);
        let rows = &all[start..count - rng.usize(..=count / 3)];
        let [whole, leftmost] = plain_loop(loaded, rows);
        hits += whole.iter().filter(|row| !row.is_null()).count();
        misses += whole.iter().filter(|row| row.is_null()).count();
        let truths = |matches: &[Json]| {
            Vec::from_iter(
                rows.iter().zip(matches).map(|(row, it)| row.as_ref().map(|_| !it.is_null())),
            )
        };
        for column in layouts(&all).iter().map(|column| column.slice(start, rows.len())) {
            let case = format!("seed {seed}, {}: {rows:?}", column.data_type());
            for pattern in [compiled, loaded] {
                let (matched, found) =
                    (arrow::full_match(pattern, &column), arrow::find(pattern, &column));
                assert_eq!(json::rows(matched.unwrap()), Json::from(&*whole), "{case}");
                assert_eq!(json::rows(found.unwrap()), Json::from(&*leftmost), "{case}");
                assert_eq!(
                    Vec::from_iter(&arrow::is_match(pattern, &column).unwrap()),
                    truths(&whole),
                    "{case}"
                );
                assert_eq!(
                    Vec::from_iter(&arrow::contains(pattern, &column).unwrap()),
                    truths(&leftmost),
                    "{case}"
                );
            }
            let batch = arrow::find(compiled, &column).unwrap().into_batch();
            assert_eq!(batch, arrow::find(loaded, &column).unwrap().into_batch(), "{case}");
            assert_eq!(*batch.schema(), arrow::schema(loaded).unwrap());
        }
    }
    assert!(hits > 100 && misses > 100, "{hits} rows matched, and {misses} did not");
}

/// A test of one pattern, which is compiled both ways. Its rows are the samples, with random pieces put in.
macro_rules! cases {
    ($($test:ident: $text:ty, $samples:expr, { $($source:tt)* })*) => {$(
        #[test]
        fn $test() {
            automatch::strmatch! { $($source)* }
            let loaded: Pattern<$text> = stringify!($($source)*).parse().unwrap();
            compare(&Subject::MATCHER, &loaded, &$samples);
        }
    )*};
}

cases! {
    flat_fields: str, ["key=7", "thirteenchars=255 -42"], {
        struct Subject = letter(1..):name; "=" digit(1..):n as u8; { " " { "-"(..1) digit(1..) }:delta as i32; }(..1)
    }
    no_fields: str, ["a=7", "größenwahnsinniger=42"], { struct Subject = letter(1..) "=" digit(1..) }
    only_optional_fields: str, ["key", "7", "a7"], { struct Subject = { letter(1..):a; }(..1) { digit(1..):b as u8; }(..1) }
    one_name_at_two_sites: str, ["7=key", "-ff"], {
        struct Subject = digit(1..):n as u8; "=" letter(1..):name; | "-" hexDigit(1..):n as u8 with convert::hex;
    }
    lists_of_records_of_lists: str, ["a=1,2;key=;", "thirteenchars=255;", "a=7-key;"], {
        struct Subject = { entry:entries; ";" }(1..)
        entry { letter(1..):key; "=" { digit(1..):values as u8; ","(..1) }(..) { "-" note:note; }(..1) }
        note { letter(1):initial; letter(..):rest; }
    }
    recursion: str, ["(a(7)key)", "()", "((thirteenchars))"], {
        struct Subject = group
        group { "(" { letter(1..):words; | digit(1..):numbers as u8; | group }(..) ")" }
    }
    decoded_texts: str, ["a%41=1.5", "a rather long text=7", "a%20rather%20long%20text=2e3"], {
        struct Subject = !"="(1..):key as Cow<'a, str> with convert::percent_decoded; "=" any(1..):value as f64;
    }
    bytes: [u8], ["größenwahnsinniger=7,8", "a=42"], {
        #[bytes] struct Subject = !"="(1..):key; "=" { digit(1..):n as u8; ","(..1) }(1..)
    }
    enums: str, ["7", "256", "-", "a=1,2", "thirteenchars=", "key"], {
        enum Subject {
            Small { digit(1..):n as u8; }
            Dash { "-" }
            Large { digit(1..):n as u32; }
            Pair { name:key; "=" { digit(1..):values as u8; ","(..1) }(..) }
            Word { letter(1..) }
        }
        name { letter(1):initial; letter(..):rest; }
    }
    enums_without_fields: str, ["7", "key"], { enum Subject { Number { digit(1..) } Word { letter(1..) } } }
}
