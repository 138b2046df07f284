//! Lines, and the comment carriers and blinds among them.

use alloc::string::String;
use core::ops::{Range, RangeInclusive};

pub const NO_BREAK_SPACE: char = '\u{A0}';
/// The characters that dividers are drawn with.
pub const DRAWING: RangeInclusive<char> = '\u{2500}'..='\u{259F}';
/// The spaces in one unit of perfect indentation.
pub const UNIT: usize = 4;

/// Lines are scanned a word at a time. With one this wide, most short lines take a single step,
/// which leaves no loop to mispredict.
const WORD: usize = size_of::<u128>();
const EACH_BYTE: u128 = u128::from_le_bytes([1; WORD]);

/// The offset of the first LF or CR from `at` on, or else the end.
#[inline]
pub fn line_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        while let Some(word) = bytes[at..].first_chunk() {
            let word = u128::from_le_bytes(*word);
            // The lowest bit is that of the first byte up to CR. A borrow spoils only later ones.
            let controls = word.wrapping_sub(EACH_BYTE * 0x0E) & !word & (EACH_BYTE * 0x80);
            if controls != 0 {
                at += controls.trailing_zeros() as usize / 8;
                break;
            }
            at += WORD;
        }
        match bytes.get(at) {
            None | Some(b'\n' | b'\r') => return at,
            Some(_) => at += 1,
        }
    }
}

/// The start of the line after the one that ends at `end`.
#[inline]
pub fn next_line(bytes: &[u8], end: usize) -> usize {
    match bytes[end..] {
        [] => end,
        [b'\r', b'\n', ..] => end + 2,
        _ => end + 1,
    }
}

/// The offset of the first byte from `at` on that is no plain space.
#[inline]
pub fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    while let Some(word) = bytes[at..].first_chunk() {
        let others = u128::from_le_bytes(*word) ^ (EACH_BYTE * u128::from(b' '));
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += WORD;
    }
    at + bytes[at..].iter().take_while(|&&byte| byte == b' ').count()
}

/// Whether `rest`, which follows a space or starts a line, is a comment carrier.
#[inline]
pub fn opens_comment(rest: &[u8]) -> bool {
    rest.first() == Some(&b'\\')
        && matches!(rest.iter().find(|&&byte| byte != b'\\'), None | Some(b' ' | b'\n' | b'\r'))
}

pub fn is_drawing(c: char) -> bool {
    DRAWING.contains(&c)
}

/// The words of `texts`, with one space between them.
pub fn collapse<'t>(texts: impl IntoIterator<Item = &'t str>) -> String {
    join(texts.into_iter().flat_map(str::split_whitespace))
}

/// The same for lines in which a no-break space is part of a word, as it is in the titles of 2025.
pub fn collapse_plain<'t>(lines: impl IntoIterator<Item = &'t str>) -> String {
    join(lines.into_iter().flat_map(str::split_ascii_whitespace))
}

fn join<'t>(words: impl Iterator<Item = &'t str>) -> String {
    let mut collapsed = String::new();
    for word in words {
        if !collapsed.is_empty() {
            collapsed.push(' ');
        }
        collapsed.push_str(word);
    }
    collapsed
}

/// What a line is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Text,
    CommentBlock,
    Blind,
}

#[derive(Clone, Copy)]
pub struct Line<'t> {
    /// The line without its newline.
    pub text: &'t str,
    pub start: usize,
    pub number: usize,
}

impl<'t> Line<'t> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub fn indent(self) -> usize {
        skip_spaces(self.text.as_bytes(), 0)
    }

    pub fn role(self) -> Role {
        match &self.text[self.indent()..] {
            rest if opens_comment(rest.as_bytes()) => Role::CommentBlock,
            rest if rest.starts_with(NO_BREAK_SPACE) => Role::Blind,
            _ => Role::Text,
        }
    }

    /// Where in the line its comment carrier has its first backslash.
    pub fn comment(self) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let mut backslashes = self.text.match_indices('\\').map(|(at, _)| at);
        backslashes.find(|&at| (at == 0 || bytes[at - 1] == b' ') && opens_comment(&bytes[at..]))
    }

    /// The line without any comment carrier and the spaces before that.
    pub fn content(self) -> &'t str {
        self.comment().map_or(self.text, |at| self.text[..at].trim_end_matches(' '))
    }

    pub fn starts_segment(self) -> bool {
        let indent = self.indent();
        indent.is_multiple_of(UNIT) && self.text[indent..].starts_with(is_drawing)
    }
}

#[derive(Clone)]
pub struct Lines<'t> {
    text: &'t str,
    at: usize,
    number: usize,
}

impl<'t> Lines<'t> {
    /// The lines in `range` of `text`, of which the first has `number`.
    pub fn new(text: &'t str, range: Range<usize>, number: usize) -> Self {
        Self { text: &text[..range.end], at: range.start, number }
    }
}

impl<'t> Iterator for Lines<'t> {
    type Item = Line<'t>;

    fn next(&mut self) -> Option<Line<'t>> {
        let (bytes, start, number) = (self.text.as_bytes(), self.at, self.number);
        (start < bytes.len()).then(|| {
            let end = line_end(bytes, start);
            (self.at, self.number) = (next_line(bytes, end), number + 1);
            Line { text: &self.text[start..end], start, number }
        })
    }
}
