//! Streams of generated matchers: encodings, limits and readers that fail.

use automatch::{
    stream::{Error, ErrorKind},
    strmatch,
};
use std::io::{self, Read};

strmatch! { struct Pair = letter(1..):key; "=" digit(1..):value as u8; }
strmatch! { struct Job = "BEGIN" any(,):body; "END" }
strmatch! { #[bytes] struct Raw = !"="(1..):key; "=" }
strmatch! { enum Event { Ping { "ping" } Login { "hi " word(1..):user; } } }

/// Gives each piece or error in turn.
struct Script(std::vec::IntoIter<io::Result<Vec<u8>>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().map_or(Ok(0), |piece| piece?.as_slice().read(buffer))
    }
}

fn script<const N: usize>(pieces: [Result<&str, io::ErrorKind>; N]) -> Script {
    Script(Vec::from(pieces.map(|piece| Ok(piece?.into()))).into_iter())
}

/// `bytes` in one piece, and in pieces of one, two and three bytes.
fn cuts(bytes: &[u8]) -> [Script; 4] {
    [1000, 1, 2, 3].map(|size| {
        Script(Vec::from_iter(bytes.chunks(size).map(|piece| Ok(piece.into()))).into_iter())
    })
}

fn shown(error: &Error) -> String {
    format!("{:?}, {error}", error.kind())
}

/// All that a stream gives, with the line of each match.
macro_rules! all {
    ($stream:expr, |$found:ident| $show:expr) => {{
        let (mut stream, mut all) = ($stream, Vec::new());
        while let Some(next) = stream.next_with_place() {
            all.push(match next {
                Ok((place, $found)) => format!("{}: {}", place.line, $show),
                Err(error) => shown(&error),
            });
        }
        all
    }};
}

fn pair_lines(reader: impl Read) -> Vec<String> {
    all!(Pair::MATCHER.read_lines(reader), |pair| pair.key)
}

fn pairs(reader: impl Read) -> Vec<String> {
    all!(Pair::MATCHER.read_matches(reader), |pair| pair.key)
}

#[test]
fn every_line_end_and_byte_order_mark_is_read() {
    let text = "\u{FEFF}a=1\r\né=2\r𝐱=3\nd=4";
    let encodings = [
        text.as_bytes().to_vec(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for bytes in &encodings {
        for read in [pair_lines, pairs] as [fn(Script) -> _; 2] {
            for reader in cuts(bytes) {
                assert_eq!(read(reader), ["1: a", "2: é", "3: 𝐱", "4: d"]);
            }
        }
    }
}

#[test]
fn a_line_that_does_not_match_is_an_error_with_its_place() {
    let mut lines = Pair::MATCHER.read_lines(&b"a=1\n\nb=x\nc=300\nd=4\n"[..]);
    assert_eq!((lines.next().unwrap().unwrap().value, lines.line(), lines.offset()), (1, 1, 0));
    assert_eq!(lines.next().unwrap().unwrap_err().kind(), ErrorKind::Mismatch);
    let error = lines.next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), r#"line 3, column 3: expected a digit in `value`, found "x""#);
    assert_eq!((error.line(), error.column(), error.offset()), (3, Some(3), 5));
    assert_eq!(lines.next().unwrap().unwrap_err().mismatch().unwrap().field(), Some("value"));
    assert_eq!((lines.next().unwrap().unwrap().value, lines.line(), lines.offset()), (4, 5, 15));
    assert!(lines.next().is_none());
}

#[test]
fn bytes_that_are_not_valid_cost_only_their_line() {
    let bytes = b"a=1\nb\xE9=2\nc=3\n\xF0\x9F";
    for reader in cuts(bytes) {
        let expected = [
            "1: a",
            "Encoding, line 2, column 2: this is not valid UTF-8",
            "3: c",
            "Encoding, line 4, column 1: this is not valid UTF-8",
        ];
        assert_eq!(pair_lines(reader), expected);
    }
    for reader in cuts(bytes) {
        let flawed = [2, 4].map(|line| format!("Encoding, line {line}: this is not valid UTF-8, so any match that includes it is left out"));
        assert_eq!(pairs(reader), ["1: a", &flawed[0], "3: c", &flawed[1]]);
    }
    for reader in cuts(b"BEGIN\xE9\nEND") {
        let found = all!(Job::MATCHER.read_matches(reader).lossy(), |job| job.body);
        assert_eq!(found, ["1: \u{FFFD}\n"]);
    }
    for reader in cuts(b"\xFF\xFEb=") {
        let found = all!(Raw::MATCHER.read_lines(reader), |raw| raw.key.escape_ascii());
        assert_eq!(found, [r"1: \xff\xfeb"]);
    }
}

#[test]
fn an_enum_streams_too() {
    let user = |event: Event<'_>| {
        if let Event::Login { user } = event { user.to_owned() } else { "-".to_owned() }
    };
    for reader in cuts(b"ping\nhi ann\n") {
        assert_eq!(
            all!(Event::MATCHER.read_lines(reader), |event| user(event)),
            ["1: -", "2: ann"]
        );
    }
    for reader in cuts(b"hi ann, ping\nhi bo") {
        let found = all!(Event::MATCHER.read_matches(reader), |found| user(found.value));
        assert_eq!(found, ["1: ann", "1: -", "2: bo"]);
    }
}

#[test]
fn the_limit_is_an_error_and_never_a_shorter_match() {
    let text = format!("a=1\n{}=2\nc=3", "b".repeat(5000));
    for reader in cuts(text.as_bytes()) {
        let found = all!(Pair::MATCHER.read_lines(reader).limit(100), |pair| pair.key);
        assert_eq!(
            found,
            ["1: a", "TooLong, line 2: a line exceeds the limit of 100 bytes", "3: c"]
        );
    }
    let endless = b"BEGIN 1 END\nBEGIN".chain(io::repeat(b'x'));
    let found = all!(Job::MATCHER.read_matches(endless).limit(5000), |job| job.body);
    let error =
        "TooLong, line 2: whether a match begins here depends on more than the limit of 5000 bytes";
    assert_eq!(found, ["1:  1 ", error]);

    let mut lines = Pair::MATCHER.read_lines(io::repeat(b'x')).limit(5000);
    assert_eq!(lines.next().unwrap().unwrap_err().kind(), ErrorKind::TooLong);
}

#[test]
fn a_failing_reader_loses_no_earlier_match_and_invents_none() {
    use io::ErrorKind::{ConnectionReset, Interrupted, WouldBlock};
    for read in [pair_lines, pairs] as [fn(Script) -> _; 2] {
        let broken = script([Ok("a=1\nb=2"), Err(ConnectionReset), Ok("3\nc=4\n")]);
        assert_eq!(read(broken), ["1: a", "Io, line 2: cannot read the input: connection reset"]);
        assert_eq!(read(script([Ok("a=1\nb"), Err(Interrupted), Ok("c=2")])), ["1: a", "2: bc"]);
        assert_eq!(
            read(script([Ok("a=1\nb"), Err(WouldBlock), Ok("c=2")])),
            ["1: a", "Io, line 2: cannot read the input: operation would block", "2: bc"]
        );
    }
}

#[test]
fn chunks_give_each_match_once_it_is_settled() {
    fn is_send(_: &impl Send) {}
    let mut stream = Pair::MATCHER.feed_matches();
    is_send(&stream);
    stream.push(b"a=1");
    assert!(stream.next().is_none());
    stream.push(b"2 b=3");
    assert_eq!(stream.next().unwrap().unwrap().value, 12);
    assert!(stream.next().is_none());
    stream.finish();
    assert_eq!((stream.next().unwrap().unwrap().value, stream.offset()), (3, 5));
    assert!(stream.next().is_none());
}

#[test]
fn an_error_converts_to_that_of_io() {
    struct Denied;
    impl std::io::Read for Denied {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::PermissionDenied.into())
        }
    }
    fn first(reader: impl std::io::Read) -> std::io::Result<()> {
        strmatch!(digit).read_lines(reader).next().unwrap()?;
        Ok(())
    }
    assert_eq!(first(Denied).unwrap_err().kind(), std::io::ErrorKind::PermissionDenied);
    let error = first(&b"x"[..]).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::InvalidData);
    assert_eq!(error.to_string(), r#"line 1, column 1: expected a digit, found "x""#);
}
