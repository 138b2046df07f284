//! Splits a text into lines, and measures their indents.

use crate::hooman::Pos;

/// The width of a level, and of a tab, unless the first indent is made of spaces.
const DEFAULT_UNIT: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    /// All of it but the line end.
    pub whole: &'t str,
    /// Without the spaces and tabs at both ends.
    pub content: &'t str,
    /// The place of the content.
    pub at: Pos,
    spaces: usize,
    tabs: usize,
}

impl<'t> Line<'t> {
    #[inline]
    pub fn is_remark(&self) -> bool {
        self.content.starts_with("***")
    }

    /// What follows the first `skipped` bytes of the content, which are ASCII, and its place.
    #[inline]
    pub fn after(&self, skipped: usize) -> (&'t str, Pos) {
        let blanks = self.content.bytes().skip(skipped).take_while(is_blank).count();
        let column = self.at.column + (skipped + blanks) as u32;
        (&self.content[skipped + blanks..], Pos { column, ..self.at })
    }
}

#[inline]
pub(super) fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[derive(Clone)]
pub(super) struct Lines<'t> {
    rest: &'t str,
    file: u32,
    number: u32,
    unit: Option<usize>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str, file: u32) -> Self {
        Self { rest: text, file, number: 0, unit: None }
    }

    /// How many bytes are still to be read.
    pub fn left(&self) -> usize {
        self.rest.len()
    }

    /// The line's indent and one level, both in spaces. The first indent sets the level.
    #[inline]
    pub fn measure(&mut self, line: &Line<'_>) -> (usize, usize) {
        if self.unit.is_none() && line.spaces + line.tabs > 0 {
            self.unit = Some(if line.tabs > 0 { DEFAULT_UNIT } else { line.spaces });
        }
        let unit = self.unit.unwrap_or(DEFAULT_UNIT);
        (line.tabs.saturating_mul(unit).saturating_add(line.spaces), unit)
    }
}

impl<'t> Iterator for Lines<'t> {
    type Item = Line<'t>;

    // A line that is returned through memory stalls until earlier stores to the tree have landed.
    #[inline(always)]
    fn next(&mut self) -> Option<Line<'t>> {
        if self.rest.is_empty() {
            return None;
        }
        // Files come decoded, but text that is given to `parse` still has its own line ends.
        let end = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len());
        let (whole, rest) = self.rest.split_at(end);
        self.rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or_default();
        self.number += 1;
        let (mut indent, mut tabs) = (0, 0);
        for byte in whole.bytes().take_while(is_blank) {
            indent += 1;
            tabs += usize::from(byte == b'\t');
        }
        let trailing =
            whole.as_bytes()[indent..].iter().copied().rev().take_while(is_blank).count();
        let at = Pos { file: self.file, line: self.number, column: indent as u32 + 1 };
        Some(Line {
            whole,
            content: &whole[indent..end - trailing],
            at,
            spaces: indent - tabs,
            tabs,
        })
    }
}
