//! Lines and matches of a stream, read or fed with random cuts and in each encoding, against matching in memory.

#![no_main]

use automatch::{
    dynamic::{Found, Pattern},
    stream::ErrorKind,
    strmatch,
};
use automatch_fuzz::{
    mutate::Language,
    on_deep_stack, random_for, reached,
    strmatch::{PATTERNS, Plans, inputs, on_any_budget},
};
use automatch_generated_tests::{
    Input, dynamic::Loaded, enum_patterns::Enums, lines, patterns::Patterns,
};
use fastrand::Rng;
use std::io::{self, Read};

strmatch! { struct Record = !behind("1") "a" any(,):body; { ";" | newline digit(1..):n as u8; } }
strmatch! {
    #[longest]
    enum Token {
        Small { digit(1..):value as u8; },
        Word { word(1..):text; ahead(" " | end) },
        Quoted { ";" !";"(..):text; ";" },
        Break { "\r\n" },
    }
}

fn source(random: &mut Rng) -> String {
    let seed = random.u64(..);
    match random.u8(..4) {
        0 => Enums::new(seed).next().unwrap(),
        // A loop that can hold anything is what makes a stream wait for more.
        1 => format!(r#""a" any(,) {}"#, Patterns::new(seed).block(false)),
        _ => Patterns::new(seed).next().unwrap(),
    }
}

/// Gives its bytes in pieces of random lengths, and now and then asks to be called again.
struct Cut<'b> {
    bytes: &'b [u8],
    longest: usize,
    random: Rng,
}

impl<'b> Cut<'b> {
    fn new(bytes: &'b [u8], random: &mut Rng) -> Self {
        Self { bytes, longest: random.choice([1, 2, 5, 20, 300]).unwrap(), random: random.fork() }
    }

    fn piece(&mut self, most: usize) -> &'b [u8] {
        let length = self.random.usize(1..=self.longest).min(most).min(self.bytes.len());
        self.bytes.split_off(..length).unwrap()
    }
}

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.random.u8(..16) {
            0 => Err(io::ErrorKind::Interrupted.into()),
            1 => Err(io::ErrorKind::WouldBlock.into()),
            _ => self.piece(buffer.len()).read(buffer),
        }
    }
}

/// The line and the offset of a match or an error, and what it is.
type Event = (u64, u64, Result<String, ErrorKind>);

/// The events of the stream that `$read` or `$feed` makes of `$bytes`, after `$setup`.
macro_rules! events {
    ($matcher:expr, $read:ident, $feed:ident, $bytes:expr, $random:expr, $show:expr $(, $setup:ident)?) => {{
        let (mut cut, mut events) = (Cut::new($bytes, $random), Vec::<Event>::new());
        macro_rules! drain {
            ($stream:ident) => {
                while let Some(next) = $stream.next_with_place() {
                    match next {
                        Ok((place, found)) => events.push((place.line, place.offset, Ok($show(&found)))),
                        Err(error) if error.kind() == ErrorKind::Io => {}
                        Err(error) => events.push((error.line(), error.offset(), Err(error.kind()))),
                    }
                }
            };
        }
        if $random.bool() {
            let mut stream = $matcher.$read(cut)$(.$setup())?;
            drain!(stream);
        } else {
            let mut stream = $matcher.$feed()$(.$setup())?;
            while let piece @ [_, ..] = cut.piece(usize::MAX) {
                stream.push(piece);
                // Chunks may pile up before they are read.
                if $random.u8(..4) > 0 {
                    drain!(stream);
                }
            }
            stream.finish();
            drain!(stream);
        }
        events
    }};
}

/// The events of the `matches` in `text`, each of which comes with its start.
fn of_matches(text: &[u8], matches: impl Iterator<Item = (usize, String)>) -> Vec<Event> {
    let is_break =
        |&at: &usize| text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n');
    let breaks = Vec::from_iter((0..text.len()).filter(is_break));
    let line = |start| 1 + breaks.partition_point(|&at| at < start) as u64;
    matches.map(|(start, shown)| (line(start), start as u64, Ok(shown))).collect()
}

/// The events of the lines of `text`, given what each is as a `whole`.
fn of_lines(text: &[u8], whole: impl Fn(&[u8]) -> Option<String>) -> Vec<Event> {
    let event =
        |(number, (offset, line))| (number, offset as u64, whole(line).ok_or(ErrorKind::Mismatch));
    (1..).zip(lines(text)).map(event).collect()
}

/// A match, with each range counted from its start, since those of a stream count within its buffer.
fn show<T: ?Sized + Input>(found: &Found<'_, '_, T>) -> String {
    let start = found.range().start;
    let captures = found.captures().map(|it| (it.name, it.range.start - start, it.text));
    format!("{:?} {} {:?}", found.arm(), found.range().len(), Vec::from_iter(captures))
}

fn without_offsets(events: &[Event]) -> Vec<(u64, &Result<String, ErrorKind>)> {
    events.iter().map(|(line, _, what)| (*line, what)).collect()
}

/// Holds both kinds of stream against the calls on `text`, and gives what those make of it.
fn compare<T: ?Sized + Input>(
    pattern: &Pattern<T>,
    text: &[u8],
    random: &mut Rng,
) -> [Vec<Event>; 2] {
    let matches = pattern.find_iter(T::of(text)).map(|found| (found.range().start, show(&found)));
    let matches = of_matches(text, matches);
    let lines = of_lines(text, |line| pattern.full_match(T::of(line)).as_ref().map(show));
    reached(if matches.is_empty() { "without a match" } else { "with a match" });
    let shown = text.escape_ascii();
    on_any_budget(&mut random.fork(), || {
        let found = events!(pattern, read_matches, feed_matches, text, random, show);
        assert_eq!(found, matches, "matches of {pattern}\non \"{shown}\"");
        let found = events!(pattern, read_lines, feed_lines, text, random, show);
        assert_eq!(found, lines, "lines of {pattern}\non \"{shown}\"");
    });
    [matches, lines]
}

/// Holds `saved`, which stands for a text whose events are `expected`, against those. A mark or a flaw moves the offsets.
fn compare_lossy(pattern: &Pattern, saved: &[u8], expected: &[Vec<Event>; 2], random: &mut Rng) {
    let matches = events!(pattern, read_matches, feed_matches, saved, random, show, lossy);
    let lines = events!(pattern, read_lines, feed_lines, saved, random, show, lossy);
    for (found, expected) in [matches, lines].iter().zip(expected) {
        let shown = saved.escape_ascii();
        assert_eq!(without_offsets(found), without_offsets(expected), "{pattern}\non \"{shown}\"");
    }
}

fn in_other_encodings(pattern: &Pattern, text: &str, random: &mut Rng) {
    let (expected, marked) = (compare(pattern, text.as_bytes(), random), format!("\u{FEFF}{text}"));
    let saved = match random.u8(..3) {
        0 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => marked.into_bytes(),
    };
    compare_lossy(pattern, &saved, &expected, random);
}

fn with_flaws(pattern: &Pattern, bytes: &[u8], random: &mut Rng) {
    reached("not UTF-8");
    let expected = compare(pattern, String::from_utf8_lossy(bytes).as_bytes(), random);
    compare_lossy(pattern, bytes, &expected, random);
    // A strict stream has an error for just the lines with flaws, and where it is cut changes nothing.
    let flawed = (1..).zip(lines(bytes)).filter(|(_, (_, line))| str::from_utf8(line).is_err());
    let (flawed, shown) = (Vec::from_iter(flawed.map(|(number, _)| number)), bytes.escape_ascii());
    let [first, second] = [(); 2].map(|()| {
        let matches = events!(pattern, read_matches, feed_matches, bytes, random, show);
        [matches, events!(pattern, read_lines, feed_lines, bytes, random, show)]
    });
    assert_eq!(first, second, "{pattern}\non \"{shown}\"");
    for events in first {
        let errors = events.iter().filter(|event| event.2 == Err(ErrorKind::Encoding));
        assert_eq!(
            Vec::from_iter(errors.map(|event| event.0)),
            flawed,
            "{pattern}\non \"{shown}\""
        );
    }
}

fn generated_code(text: &str, random: &mut Rng) {
    let (bytes, record, token) = (text.as_bytes(), Record::MATCHER, Token::MATCHER);
    let show = |found: &Record<'_>| format!("{:?} {:?}", found.body, found.n);
    assert_eq!(
        events!(record, read_matches, feed_matches, bytes, random, show),
        of_matches(bytes, record.find_iter(text).map(|it| (it.range().start, show(&it)))),
        "{text:?}"
    );
    assert_eq!(
        events!(record, read_lines, feed_lines, bytes, random, show),
        of_lines(bytes, |line| record.full_match(Input::of(line)).as_ref().map(show)),
        "{text:?}"
    );
    let show = |found: &automatch::Found<'_, Token<'_>, str>| format!("{:?}", found.value);
    assert_eq!(
        events!(token, read_matches, feed_matches, bytes, random, show),
        of_matches(bytes, token.find_iter(text).map(|it| (it.range().start, show(&it)))),
        "{text:?}"
    );
}

fn check(data: &[u8]) {
    Plans::with(data, |_, Plans { compiled, loaded }, input| {
        let random = &mut random_for(data);
        let mut texts = inputs(&compiled.ir, input, random);
        let separator = random.choice(["\n", "\r\n", "\r"]).unwrap();
        texts[1] = texts[..texts.len() - 1].join(separator.as_bytes());
        // A mark at the start would choose an encoding, which `in_other_encodings` does on purpose.
        let marks: [&[u8]; 4] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF", b"\0\0\xFE\xFF"];
        let is_marked = |text: &[u8]| marks.iter().any(|mark| text.starts_with(mark));
        match &random.choice(loaded).unwrap().1 {
            Loaded::Bytes(pattern) => texts.iter().for_each(|it| _ = compare(pattern, it, random)),
            Loaded::Text(_) if is_marked(input) => {}
            Loaded::Text(pattern) => {
                for text in texts.iter().filter(|text| !is_marked(text)) {
                    in_other_encodings(pattern, Input::of(text), random);
                }
                if str::from_utf8(input).is_err() {
                    with_flaws(pattern, &[input, texts.last().unwrap(), input].concat(), random);
                }
                generated_code(Input::of(&texts[0]), random);
            }
        }
    });
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    Language { source, ..PATTERNS }.mutate(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| on_deep_stack(check, data));
