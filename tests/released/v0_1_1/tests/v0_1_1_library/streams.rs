//! `automatch::stream`.

use crate::Shared;
use automatch::{
    dynamic, enums,
    stream::{self, Chunks, Error, ErrorKind, Lines, Matches, Place, Source},
};
use std::{
    fmt::Debug,
    hash::Hash,
    io::{self, Read},
};

automatch::strmatch! { struct Number = digit(1..):n as u32; }
automatch::strmatch! { enum Word { Yes { "yes" } No { "no" } } }

type Numbers = automatch::Matcher<Number<'static>>;

implements!(Place, ErrorKind => Copy + Eq + Hash + Shared);
implements!(Error, Error<dynamic::Mismatch> => std::error::Error + Send + Sync + 'static);
implements!(Chunks, &'static [u8], std::fs::File => Source + Debug);
implements!(Lines<Numbers, Chunks>, Matches<Numbers, Chunks>, Lines<dynamic::Pattern, Chunks> => Debug + Send);
implements!(Numbers => stream::Matcher<Text = str, Line<'static> = Number<'static>, Match<'static> = Number<'static>, Mismatch = automatch::Error> + 'static);
implements!(enums::Matcher<Word> => stream::Matcher<Text = str, Line<'static> = Word, Match<'static> = automatch::Found<'static, Word>, Mismatch = automatch::Error> + 'static);
implements!(dynamic::Pattern<[u8]> => stream::Matcher<Text = [u8], Mismatch = dynamic::Mismatch>);

/// What a stream yields now: a value for each match, and the kind and line of each error.
macro_rules! drain {
    ($stream:expr, |$found:ident| $value:expr) => {{
        let (stream, mut results) = (&mut $stream, Vec::new());
        while let Some(next) = stream.next() {
            results.push(next.map(|$found| $value).map_err(|error| (error.kind(), error.line())));
        }
        results
    }};
}

#[test]
fn lines_and_their_places() {
    let mut lines: Lines<_, &[u8]> = Number::MATCHER.read_lines(&b"1\r\n22\r3x\n4"[..]);
    assert_eq!((lines.line(), lines.next().unwrap().unwrap().n), (0, 1));
    let (Place { line, offset, .. }, found) = lines.next_with_place().unwrap().unwrap();
    assert_eq!((line, offset, found.n), (2_u64, 3_u64, 22));
    assert_eq!((lines.line(), lines.offset()), (2, 3));

    let error: Error = lines.next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.line(), error.column(), error.offset()),
        (ErrorKind::Mismatch, 3, Some(2), 6)
    );
    assert_eq!(error.mismatch(), Number::parse("3x").err().as_ref());
    let message: &str = error.message();
    assert!(error.io().is_none() && !message.is_empty() && error.to_string().contains(message));
    assert_eq!(drain!(lines, |found| found.n), [Ok(4)]);
}

#[test]
fn matches_may_span_lines() {
    let pair = automatch::strmatch! { letter newline digit:n; };
    let mut matches: Matches<_, &[u8]> = pair.read_matches(&b"-\n-a\n1 b\n2"[..]);
    let (place, found) = matches.next_with_place().unwrap().unwrap();
    assert_eq!((place.line, place.offset, found.as_str()), (2, 3, "a\n1"));
    assert_eq!(matches.next().unwrap().unwrap().n, "2");
    assert_eq!((matches.line(), matches.offset()), (3, 7));
    assert!(matches.next().is_none());
}

#[test]
fn pushed_chunks() {
    let mut lines: Lines<_, Chunks> = Number::MATCHER.feed_lines();
    let mut matches: Matches<_, Chunks> = Number::MATCHER.feed_matches();
    lines.push(b"1\n2");
    assert_eq!(drain!(lines, |found| found.n), [Ok(1)]);
    lines.push(b"3");
    lines.finish();
    assert_eq!(drain!(lines, |found| found.n), [Ok(23)]);
    matches.push(b"2");
    assert!(matches.next().is_none());
    matches.push(b"3 4");
    matches.finish();
    assert_eq!(drain!(matches, |found| found.n), [Ok(23), Ok(4)]);
}

#[test]
fn enums_and_run_time_patterns() {
    let (text, pattern) = (&b"no\n-yes"[..], dynamic::Pattern::new(r#""yes" | "no""#).unwrap());
    /// Checks the four kinds of stream, given the length of the match in a line and in a search.
    macro_rules! check {
        ($matcher:expr, |$line:ident| $length:expr) => {
            let (mut lines, mut matches) = ($matcher.feed_lines(), $matcher.feed_matches());
            lines.push(text);
            lines.finish();
            matches.push(text);
            matches.finish();
            for results in
                [drain!(lines, |$line| $length), drain!($matcher.read_lines(text), |$line| $length)]
            {
                assert_eq!(results, [Ok(2), Err((ErrorKind::Mismatch, 2))]);
            }
            assert_eq!(drain!(matches, |found| found.range().len()), [Ok(2), Ok(3)]);
            assert_eq!(
                drain!($matcher.read_matches(text), |found| found.range().len()),
                [Ok(2), Ok(3)]
            );
        };
    }
    check!(Word::MATCHER, |word| word.name().len());
    check!(pattern, |found| found.as_str().len());
}

#[test]
fn encodings() {
    let (utf16, invalid) = (&b"\xFF\xFE7\0\n\08\0"[..], &b"1\n\xFF\n3"[..]);
    assert_eq!(drain!(Number::MATCHER.read_lines(utf16), |found| found.n), [Ok(7), Ok(8)]);
    let expected = [Ok(1), Err((ErrorKind::Encoding, 2)), Ok(3)];
    assert_eq!(drain!(Number::MATCHER.read_lines(invalid), |found| found.n), expected);
    assert_eq!(drain!(Number::MATCHER.read_matches(invalid), |found| found.n), expected);

    let (one, byte) =
        (automatch::strmatch! { anyButNewline }, automatch::strmatch! { #[bytes] any });
    assert_eq!(
        drain!(one.read_lines(invalid).lossy(), |found| found.as_str().to_owned())[1],
        Ok("\u{FFFD}".into())
    );
    assert_eq!(
        drain!(one.read_matches(invalid).lossy(), |found| found.as_str().to_owned())[1],
        Ok("\u{FFFD}".into())
    );
    assert_eq!(
        drain!(byte.read_lines(invalid), |found| found.as_bytes()[0]),
        [Ok(b'1'), Ok(0xFF), Ok(b'3')]
    );
}

#[test]
fn limits() {
    let text = format!("1\n{}\n3", "0".repeat(500));
    let too_long = Err((ErrorKind::TooLong, 2));
    assert_eq!(
        drain!(Number::MATCHER.read_lines(text.as_bytes()).limit(50), |found| found.n),
        [Ok(1), too_long, Ok(3)]
    );
    assert_eq!(
        drain!(Number::MATCHER.read_matches(text.as_bytes()).limit(50), |found| found.n),
        [Ok(1), too_long]
    );
}

#[test]
fn a_reader_that_fails() {
    /// Fails once, and then ends.
    struct Fails(Option<io::ErrorKind>);
    impl Read for Fails {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }
    let lines =
        |kind| Number::MATCHER.read_lines(b"11\n2".chain(Fails(Some(kind))).chain(&b"3"[..]));
    let failure = Err((ErrorKind::Io, 2));
    assert_eq!(drain!(lines(io::ErrorKind::Other), |found| found.n), [Ok(11), failure]);
    assert_eq!(drain!(lines(io::ErrorKind::Interrupted), |found| found.n), [Ok(11), Ok(23)]);
    for kind in [io::ErrorKind::WouldBlock, io::ErrorKind::TimedOut] {
        assert_eq!(drain!(lines(kind), |found| found.n), [Ok(11), failure, Ok(23)]);
    }
    let error = Number::MATCHER
        .read_matches(Fails(Some(io::ErrorKind::NotFound)))
        .next()
        .unwrap()
        .unwrap_err();
    assert_eq!(
        (error.io().map(io::Error::kind), error.column()),
        (Some(io::ErrorKind::NotFound), None)
    );
}

#[test]
fn an_error_converts_to_that_of_io() {
    let error = automatch::strmatch!(digit).read_lines(&b"x"[..]).next().unwrap().unwrap_err();
    assert_eq!(io::Error::from(error).kind(), io::ErrorKind::InvalidData);
}
