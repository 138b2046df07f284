use super::CharTable;
use crate::text::utf8;

/// A test of a position that consumes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// The start of the input.
    Start,
    /// The end of the input.
    End,
    /// The start of a line, where lines end at CRLF, LF or CR.
    LineStart,
    /// The end of such a line.
    LineEnd,
    /// The start of a line, where only LF ends lines.
    LfStart,
    /// The end of such a line.
    LfEnd,
    /// A test of the characters on both sides for being part of a word.
    Word {
        /// The combinations that pass: bit `2 * before + after`.
        passing: u8,
        /// Whether only ASCII makes words.
        ascii: bool,
    },
}

impl Look {
    /// The `passing` bits for the start of a word.
    pub const WORD_START: u8 = 0b0010;
    /// The `passing` bits for the end of a word.
    pub const WORD_END: u8 = 0b0100;
    /// The start or end of a Unicode word.
    pub const BOUNDARY: Self =
        Self::Word { passing: Self::WORD_START | Self::WORD_END, ascii: false };

    /// Whether the test passes at `at`. `word` holds the word characters beyond ASCII.
    #[inline(always)]
    pub fn holds(self, bytes: &[u8], at: usize, word: &CharTable<'_>) -> bool {
        let (before, after) = (bytes.get(at.wrapping_sub(1)).copied(), bytes.get(at).copied());
        let inside_crlf = before == Some(b'\r') && after == Some(b'\n');
        match self {
            Self::Start => at == 0,
            Self::End => at == bytes.len(),
            Self::LineStart => matches!(before, None | Some(b'\n' | b'\r')) && !inside_crlf,
            Self::LineEnd => matches!(after, None | Some(b'\n' | b'\r')) && !inside_crlf,
            Self::LfStart => matches!(before, None | Some(b'\n')),
            Self::LfEnd => matches!(after, None | Some(b'\n')),
            Self::Word { passing, ascii } => {
                let (before, after) = (before.unwrap_or(0), after.unwrap_or(0));
                if ascii || (before | after).is_ascii() {
                    passes(passing, is_ascii_word(before), is_ascii_word(after))
                } else {
                    holds_beyond_ascii(passing, bytes, at, word)
                }
            }
        }
    }

    /// Whether it is sure to fail between two word characters.
    pub fn fails_within_words(self) -> bool {
        matches!(self, Self::Word { passing, .. } if !passes(passing, true, true))
    }

    /// What a message calls a position that passes.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Start => "the start of the input",
            Self::End => "the end of the input",
            Self::LineStart | Self::LfStart => "the start of a line",
            Self::LineEnd | Self::LfEnd => "the end of a line",
            Self::Word { passing, .. } if passing & (Self::WORD_START | Self::WORD_END) == 0 => {
                "no word boundary"
            }
            Self::Word { .. } => "a word boundary",
        }
    }

    pub(super) fn encode(self) -> u32 {
        match self {
            Self::Start => 0,
            Self::End => 1,
            Self::LineStart => 2,
            Self::LineEnd => 3,
            Self::LfStart => 4,
            Self::LfEnd => 5,
            Self::Word { passing, ascii } => u32::from(passing) << 8 | (6 + u32::from(ascii)),
        }
    }

    pub(super) fn decode(word: u32) -> Self {
        match word & 0xFF {
            0 => Self::Start,
            1 => Self::End,
            2 => Self::LineStart,
            3 => Self::LineEnd,
            4 => Self::LfStart,
            5 => Self::LfEnd,
            kind => Self::Word { passing: (word >> 8) as u8, ascii: kind == 7 },
        }
    }
}

#[inline]
fn passes(passing: u8, before: bool, after: bool) -> bool {
    passing >> (2 * u8::from(before) + u8::from(after)) & 1 != 0
}

#[inline]
fn is_ascii_word(byte: u8) -> bool {
    static WORD: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0u8;
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    WORD[usize::from(byte)]
}

fn holds_beyond_ascii(passing: u8, bytes: &[u8], at: usize, word: &CharTable<'_>) -> bool {
    let is_word = |(c, _): (char, usize)| {
        if c.is_ascii() { is_ascii_word(c as u8) } else { word.contains(c) }
    };
    let before = if at == 0 { Some(false) } else { utf8::decode_before(bytes, at).map(is_word) };
    let after = if at == bytes.len() { Some(false) } else { utf8::decode(bytes, at).map(is_word) };
    // A test that passes between two non-words would pass inside any character, so it fails where
    // a side that it depends on is not a whole character.
    let depends_on_before = passing >> 2 != passing & 0b11;
    let depends_on_after = passing >> 1 & 0b101 != passing & 0b101;
    let broken = (before.is_none() && depends_on_before) || (after.is_none() && depends_on_after);
    !(broken && passes(passing, false, false))
        && passes(passing, before.unwrap_or(false), after.unwrap_or(false))
}
