use super::utf8;
use core::fmt;

/// A place in a text as an editor shows it. Lines end at CRLF, LF or CR. The errors of every language
/// keep their place as one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The character within the line, counted from 1.
    pub column: usize,
}

impl Position {
    /// The position of the first byte.
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position of the byte at `offset`. Each byte that is not UTF-8 takes one column.
    pub fn of(bytes: &[u8], offset: usize) -> Self {
        Self::START.onward(bytes, 0, offset)
    }

    /// The position of the byte at `offset`, given that this is the position of the one at `known`, which is no
    /// later. It takes time only for the bytes between them.
    #[must_use]
    pub fn onward(mut self, bytes: &[u8], known: usize, offset: usize) -> Self {
        let mut at = known;
        for end in (known..offset.min(bytes.len())).filter(|&end| ends_line(bytes, end)) {
            (self, at) = (Self { line: self.line + 1, column: 1 }, end + 1);
        }
        while at < offset {
            at += utf8::decode(bytes, at).map_or(1, |(_, width)| width);
            self.column += 1;
        }
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// The offset at which the line that holds `offset` begins.
pub fn line_start(bytes: &[u8], offset: usize) -> usize {
    (0..offset.min(bytes.len())).rfind(|&at| ends_line(bytes, at)).map_or(0, |at| at + 1)
}

/// Whether the byte at `at` is the last of a line break.
#[inline]
fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}
