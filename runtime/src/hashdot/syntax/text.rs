//! Words, escapes and percent-encoding.

use alloc::{borrow::Cow, string::String};
use percent_encoding::percent_decode_str;

static WORD_BYTES: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
        byte += 1;
    }
    table
};

/// Whether `byte` is an ASCII character of a word.
#[inline]
pub const fn is_word_byte(byte: u8) -> bool {
    WORD_BYTES[byte as usize]
}

/// Whether a browser may send `byte` unencoded although it is neither part of a word nor a mark of
/// HashDot. Clients differ in which of these they encode, so both spellings must mean the same.
#[inline]
pub fn is_url_punctuation(byte: u8) -> bool {
    matches!(byte, b'$' | b'&' | b'('..=b',' | b';' | b'=' | b'@' | b'[' | b']' | b'^' | b'{'..=b'~')
}

pub fn is_word_char(c: char) -> bool {
    if c.is_ascii() { is_word_byte(c as u8) } else { c.is_alphanumeric() || is_mark(c) }
}

/// Combining marks and joiners, without which most Indic, Thai and Persian words cannot be spelled.
/// They are what identifiers allow beyond letters and digits, less some punctuation.
fn is_mark(c: char) -> bool {
    unicode_ident::is_xid_continue(c) && !"·\u{387}‿⁀⁔℘℮・︳︴﹍﹎﹏＿･".contains(c)
}

pub fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_word_char)
}

/// Reads what follows a backslash.
pub fn escape(mut next: impl FnMut() -> Option<char>) -> Option<char> {
    match next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        'u' => {
            next().filter(|&c| c == '{')?;
            let mut code = next()?.to_digit(16)?;
            for _ in 0..6 {
                match next()? {
                    '}' => return char::from_u32(code),
                    digit => code = code << 4 | digit.to_digit(16)?,
                }
            }
            None
        }
        c => (c.is_ascii_punctuation() || c == ' ').then_some(c),
    }
}

/// The byte that `%XX` at `at` stands for.
pub fn encoded_byte(text: &str, at: usize) -> Option<u8> {
    match *text.as_bytes().get(at..)? {
        [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
            percent_decode_str(&text[at..at + 3]).next()
        }
        _ => None,
    }
}

/// A tag or a value as it was written, without quotes. The lexer has checked that it decodes.
#[derive(Clone, Copy, Debug)]
pub struct Raw<'a> {
    pub text: &'a str,
    pub is_encoded: bool,
    pub is_escaped: bool,
}

impl<'a> Raw<'a> {
    #[inline]
    pub fn decode(self) -> Cow<'a, str> {
        if self.is_encoded || self.is_escaped { self.copy() } else { Cow::Borrowed(self.text) }
    }

    fn copy(self) -> Cow<'a, str> {
        let text = if self.is_encoded {
            let mut bytes = alloc::vec::Vec::with_capacity(self.text.len());
            bytes.extend(percent_decode_str(self.text));
            Cow::Owned(String::from_utf8(bytes).expect("the lexer has checked it"))
        } else {
            Cow::Borrowed(self.text)
        };
        if !self.is_escaped {
            return text;
        }
        let (mut chars, mut plain) = (text.chars(), String::with_capacity(text.len()));
        while let Some(c) = chars.next() {
            plain.extend(if c == '\\' { escape(|| chars.next()) } else { Some(c) });
        }
        Cow::Owned(plain)
    }
}
