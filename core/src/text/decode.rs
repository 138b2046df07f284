use super::Position;
use alloc::string::String;
use core::fmt;

/// Why the bytes of a file are not text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeError {
    /// The line of the first bad byte, counted from 1.
    pub line: usize,
    problem: Problem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Problem {
    NotUtf8(u8),
    NotUtf16,
    Nul,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {} ", self.line)?;
        match self.problem {
            Problem::NotUtf8(byte) => write!(f, "is not valid UTF-8 (byte 0x{byte:02X})"),
            Problem::NotUtf16 => write!(f, "is not valid UTF-16"),
            Problem::Nul => {
                write!(f, "has a NUL, as UTF-32 and UTF-16 without a byte-order mark do")
            }
        }?;
        f.write_str("; save the file as UTF-8")
    }
}

impl core::error::Error for DecodeError {}

/// Reads a text file: UTF-8 with or without a byte-order mark, or UTF-16 with one. Every line end
/// becomes LF.
///
/// # Errors
///
/// Any other encoding, with the line where it shows.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => match str::from_utf8(rest) {
            Ok(text) => Ok(text.into()),
            Err(error) => {
                let at = error.valid_up_to();
                Err(after(&rest[..at], Problem::NotUtf8(rest[at])))
            }
        },
    }?;
    match text.find('\0') {
        Some(at) => Err(after(&text.as_bytes()[..at], Problem::Nul)),
        None => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| after(text.as_bytes(), Problem::NotUtf16))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(after(text.as_bytes(), Problem::NotUtf16)) }
}

fn after(good: &[u8], problem: Problem) -> DecodeError {
    DecodeError { line: Position::of(good, good.len()).line, problem }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::{string::ToString, vec::Vec};

    #[test]
    fn every_saved_form_gives_the_same_text() {
        for line_end in ["\n", "\r\n", "\r"] {
            let marked = "\u{FEFF}é\n𝄞\n".replace('\n', line_end);
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [marked.as_bytes(), &marked.as_bytes()[3..], &little, &big] {
                assert_eq!(decode(bytes).unwrap(), "é\n𝄞\n");
            }
        }
    }

    #[test]
    fn other_encodings_are_refused_with_their_line() {
        let message = |bytes| decode(bytes).unwrap_err().to_string();
        assert!(message(b"a\r\nb\rcaf\xE9").starts_with("line 3 is not valid UTF-8 (byte 0xE9)"));
        assert!(message(b"\xFF\xFE\n\0\0\xD8").starts_with("line 2 is not valid UTF-16"));
        assert!(message(b"\xFF\xFEa").starts_with("line 1 is not valid UTF-16"));
        assert!(message(b"a\0b\0").starts_with("line 1 has a NUL"));
    }
}
