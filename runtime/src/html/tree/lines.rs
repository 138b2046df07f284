//! From an offset in the source to its line and column.

use super::Tree;
use crate::text::Position;
use alloc::vec::Vec;
use core::ops::Range;

/// How many bytes lie between two known positions. A table of lines would not do, since a whole page may be one.
const STRIDE: usize = 256;

/// The position at each multiple of [`STRIDE`].
#[derive(Clone)]
pub(super) struct Lines(Vec<Position>);

impl Tree<'_> {
    /// The position of the byte at `offset` in the source. A byte-order mark takes no column.
    pub fn position(&self, offset: usize) -> Position {
        let text = self.source.strip_prefix('\u{FEFF}').unwrap_or(&self.source).as_bytes();
        let offset = offset.saturating_sub(self.source.len() - text.len()).min(text.len());
        let Lines(known) = self.indexes.lines.get_or_init(|| {
            let mut known = Vec::from([Position { line: 1, column: 1 }]);
            for index in 0..text.len() / STRIDE {
                known.push(advance(known[index], text, index * STRIDE..(index + 1) * STRIDE));
            }
            Lines(known)
        });
        advance(known[offset / STRIDE], text, offset - offset % STRIDE..offset)
    }
}

/// The position at the end of `range`, given that at its start.
fn advance(start: Position, text: &[u8], range: Range<usize>) -> Position {
    range.fold(start, |Position { line, column }, at| match text[at..] {
        [b'\r', b'\n', ..] => Position { line, column: column + 1 },
        [b'\r' | b'\n', ..] => Position { line: line + 1, column: 1 },
        // The later bytes of a character.
        [0x80..0xC0, ..] => Position { line, column },
        _ => Position { line, column: column + 1 },
    })
}
