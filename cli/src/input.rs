//! The files that a command reads. `-` is standard input.

use encoding_rs::Encoding;
use std::{
    fs::File,
    io::{self, Cursor, Read},
    path::Path,
};

pub type Reader<'r> = Box<dyn Read + 'r>;

/// A line can be no longer than this, so that an endless one cannot take all memory.
pub const LONGEST_LINE: usize = 1 << 30;

/// The argument for standard input.
pub const DASH: &str = "-";
/// What messages call it.
pub const STDIN: &str = "<stdin>";

pub fn is_stdin(argument: &Path) -> bool {
    argument == Path::new(DASH)
}

pub fn open(argument: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_stdin(argument) { Box::new(io::stdin()) } else { Box::new(File::open(argument)?) })
}

/// What messages call an argument.
pub fn name(argument: &Path) -> &Path {
    if is_stdin(argument) { Path::new(STDIN) } else { argument }
}

/// The first three bytes of `reader`, and all of its bytes.
pub fn peek(mut reader: Reader<'_>) -> io::Result<(Vec<u8>, Reader<'_>)> {
    let mut head = Vec::new();
    // A short first line must not wait for more input.
    while head.len() < 3
        && !head.contains(&b'\n')
        && reader.by_ref().take(1).read_to_end(&mut head)? > 0
    {}
    Ok((head.clone(), Box::new(Cursor::new(head).chain(reader))))
}

/// `reader`, unless it seems to be in UTF-16 without a byte-order mark, which would pass for UTF-8.
pub fn text(reader: Reader<'_>) -> io::Result<Reader<'_>> {
    let (head, reader) = peek(reader)?;
    if let [0, _, ..] | [_, 0, ..] = head[..] {
        let why = "it has a NUL, as UTF-16 without a byte-order mark does; save it as UTF-8";
        return Err(io::Error::other(why));
    }
    Ok(reader)
}

/// The encoding that the web knows by `label`, for `--charset`.
pub fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("no encoding has this name; try utf-8, windows-1252 or shift_jis")
}
