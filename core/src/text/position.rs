use super::utf8;

/// A place in a text as an editor shows it. Lines end at CRLF, LF or CR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The character within the line, counted from 1.
    pub column: usize,
    /// The offset of the line's first byte.
    pub line_start: usize,
}

impl Position {
    /// The position of the byte at `offset`. Each byte that is not UTF-8 takes one column.
    pub fn of(bytes: &[u8], offset: usize) -> Self {
        let (mut line, mut line_start) = (1, 0);
        for (at, &byte) in bytes.iter().take(offset).enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
                line += 1;
                line_start = at + 1;
            }
        }
        let (mut column, mut at) = (1, line_start);
        while at < offset {
            at += utf8::decode(bytes, at).map_or(1, |(_, width)| width);
            column += 1;
        }
        Self { line, column, line_start }
    }
}
