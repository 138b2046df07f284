//! Streams against the same calls on the whole text, for random patterns, texts and cuts.

use automatch::{
    dynamic::{Found, Pattern},
    stream::{Chunks, ErrorKind, Matches},
};
use automatch_compiler::strmatch::{Compiled, compile_text};
use automatch_core::{meter, text::Position};
use automatch_generated_tests::{
    Input, dynamic::Loaded, enum_patterns::Enums, inputs::Inputs, lines, patterns::Patterns,
};
use fastrand::Rng;
use std::io::{self, Read};

/// Gives its bytes in pieces of random lengths, up to a `longest`.
struct Cut<'b> {
    bytes: &'b [u8],
    longest: usize,
    random: Rng,
}

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.random.usize(1..=self.longest).min(buffer.len());
        self.bytes.read(&mut buffer[..most])
    }
}

/// A match, with each range counted from its start, since those of a stream count within its buffer.
fn show<T: ?Sized + Input>(found: &Found<'_, '_, T>) -> String {
    let start = found.range().start;
    let captures =
        Vec::from_iter(found.captures().map(|it| (it.name, it.range.start - start, it.text)));
    format!("{:?} {} {captures:?}", found.arm(), found.range().len())
}

fn drain<T: ?Sized + Input>(
    stream: &mut Matches<Pattern<T>, Chunks>,
    into: &mut Vec<(u64, u64, String)>,
) {
    while let Some(next) = stream.next() {
        let shown = show(&next.unwrap());
        into.push((stream.line(), stream.offset(), shown));
    }
}

/// Compares both streams with the whole `bytes`, and gives the number of matches.
fn compare<T: ?Sized + Input>(
    pattern: &Pattern<T>,
    source: &str,
    bytes: &[u8],
    longest: usize,
    seed: u64,
) -> usize {
    let cut = || Cut { bytes, longest, random: Rng::with_seed(seed) };
    let case = || {
        format!(
            "{source}\nin pieces of up to {longest}, by seed {seed}, on \"{}\"",
            bytes.escape_ascii()
        )
    };
    let (mut known, mut position) = (0, Position::START);
    let expected = Vec::from_iter(pattern.find_iter(Input::of(bytes)).map(|found| {
        let start = found.range().start;
        (known, position) = (start, position.onward(bytes, known, start));
        (position.line as u64, start as u64, show(&found))
    }));

    let mut read = Vec::new();
    if seed.is_multiple_of(2) {
        let mut stream = pattern.read_matches(cut());
        while let Some(next) = stream.next_with_place() {
            let (place, found) = next.unwrap();
            read.push((place.line, place.offset, show(&found)));
        }
    } else {
        let (mut stream, mut reader, mut buffer) =
            (pattern.feed_matches(), cut(), vec![0; longest]);
        while let count @ 1.. = reader.read(&mut buffer).unwrap() {
            stream.push(&buffer[..count]);
            drain(&mut stream, &mut read);
        }
        stream.finish();
        drain(&mut stream, &mut read);
    }
    assert_eq!(read, expected, "{}", case());

    let mut stream = pattern.read_lines(cut());
    for (number, (offset, line)) in (1..).zip(lines(bytes)) {
        let found = stream.next().unwrap().map(|found| show(&found));
        let found = found.map_err(|error| {
            assert_eq!((error.kind(), error.line()), (ErrorKind::Mismatch, number))
        });
        assert_eq!(
            found.ok(),
            pattern.full_match(Input::of(line)).map(|it| show(&it)),
            "{}",
            case()
        );
        assert_eq!((stream.line(), stream.offset()), (number, offset as u64), "{}", case());
    }
    assert!(stream.next().is_none(), "{}", case());
    expected.len()
}

/// Near matches in a row, with line ends and filler between some.
fn text(inputs: &mut Inputs<'_>, random: &mut Rng, length: usize) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < length {
        text.extend(inputs.next().unwrap());
        match random.u8(..12) {
            0 => text.extend(b"\r\n"),
            1 => text.push(b'\n'),
            2 => text.push(b'\r'),
            3 => text.extend(b"~".repeat(random.usize(..length / 8))),
            _ => {}
        }
    }
    text
}

fn random_patterns() -> impl Iterator<Item = (String, Compiled)> {
    let setting = |name| std::env::var(name).ok().map(|number| number.parse::<u64>().unwrap());
    let (seed, count) = (
        setting("AUTOMATCH_SEED").unwrap_or(3),
        setting("AUTOMATCH_PATTERNS").unwrap_or(60) as usize,
    );
    // A loop that can hold anything is what makes a stream need a cut, and chance would seldom make one.
    let lazy = Patterns::new(seed + 1).take(count / 2).filter(|it| !it.contains(['#', '{']));
    let lazy = lazy.map(|part| format!("\"a\" any(,) {{ {part} }}"));
    let all =
        Patterns::new(seed).take(2 * count).chain(lazy).chain(Enums::new(seed).take(count / 3));
    all.filter_map(|source| Some((source.clone(), compile_text(&source, "random", None).ok()?)))
}

#[test]
fn streams_give_what_the_whole_text_does() {
    let (mut random, mut matches) = (Rng::with_seed(1), 0);
    for ((source, compiled), seed) in random_patterns().zip(0..) {
        let (loaded, mut inputs) = (Loaded::new(&compiled), Inputs::new(&compiled.ir, seed));
        for (length, longest) in [(12, 1), (30, 3), (60, 9), (150, 100), (2500, 2500)] {
            let (text, seed) = (text(&mut inputs, &mut random, length), random.u64(..1000));
            matches += match &loaded {
                Loaded::Text(pattern) => compare(pattern, &source, &text, longest, seed),
                Loaded::Bytes(pattern) => compare(pattern, &source, &text, longest, seed),
            };
        }
    }
    assert!(matches > 3000, "only {matches} matches were compared");
}

#[test]
fn a_line_filter_finds_just_the_lines_that_may_match() {
    fn check<T: ?Sized + Input>(
        pattern: &Pattern<T>,
        compiled: &Compiled,
        source: &str,
        bytes: &[u8],
    ) -> usize {
        let mut passed = 0;
        for whole in [false, true] {
            let filter = Pattern::<T>::__load(&compiled.line_filter(whole).unwrap(), "").unwrap();
            for (offset, line) in lines(bytes) {
                let found = filter.find_at(Input::of(bytes), offset);
                let is_passed =
                    found.is_some_and(|found| found.range().start <= offset + line.len());
                let line = Input::of(line);
                let matches = if whole { pattern.is_match(line) } else { pattern.contains(line) };
                let is_right =
                    is_passed == matches || (is_passed && compiled.enumeration.is_some());
                assert!(
                    is_right,
                    "{source}\nwhole: {whole}, at {offset} of \"{}\"",
                    bytes.escape_ascii()
                );
                passed += usize::from(is_passed);
            }
        }
        passed
    }
    let (mut random, mut passed) = (Rng::with_seed(2), 0);
    for ((source, compiled), seed) in random_patterns().step_by(2).zip(0..) {
        let text = text(&mut Inputs::new(&compiled.ir, seed), &mut random, 300);
        passed += match Loaded::new(&compiled) {
            Loaded::Text(pattern) => check(&pattern, &compiled, &source, &text),
            Loaded::Bytes(pattern) => check(&pattern, &compiled, &source, &text),
        };
    }
    assert!(passed > 200, "only {passed} lines passed");
}

/// How much the machine works for each byte of `text`, which comes in pieces of up to `longest`.
fn machine_work(source: &str, text: &str, longest: usize) -> f64 {
    let pattern = Pattern::new(source).unwrap();
    let mut stream =
        pattern.read_matches(Cut { bytes: text.as_bytes(), longest, random: Rng::with_seed(1) });
    let (count, reading) =
        meter::measure(|| std::iter::from_fn(|| stream.next().map(|it| drop(it.unwrap()))).count());
    assert_eq!(count, pattern.find_iter(text).count(), "{source}");
    reading.work(meter::Work::Machine) as f64 / text.len() as f64
}

#[test]
fn the_slow_machine_sees_little_of_a_stream() {
    let records = "BEGIN job 7\n  step one\n  step two\nEND\n".repeat(10_000);
    for source in [
        r#""BEGIN" any(,):body; "END""#,
        r#""BEGIN" !"END"(..):body; "END""#,
        r#"lineStart "BEGIN" anyButNewline(..) { newline "  " anyButNewline(..) }(..)"#,
        r#"word(1..) "=\"" !"\""(..) "\"""#,
    ] {
        let work = machine_work(source, &records, 1 << 20);
        assert!(work < 0.2, "{source} took {work} steps for each byte");
    }
}

#[test]
fn a_long_attempt_in_short_reads_is_not_searched_again_for_each() {
    let [short, long] = [30_000, 120_000].map(|length| {
        machine_work(r#""<" any(,) ">""#, &format!("<{}>", "x".repeat(length)), 4096)
    });
    assert!(long < 1.5 * short + 10.0, "{short} steps for each byte grew to {long}");
}
