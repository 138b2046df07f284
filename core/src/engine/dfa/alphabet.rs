//! From the input to the columns of a table.

use crate::{engine::CharTable, text::utf8};
use core::hint::select_unpredictable;

/// Gives a column to each set of characters, or of bytes, that a pattern treats alike. Stepping by
/// characters keeps an automaton with Unicode classes as small as one without.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'t> {
    /// The column of each byte, or of as many characters from U+0000 on as it has.
    pub columns: &'t [u8],
    /// For each block of [`Self::BLOCK`] characters from U+0000 on, its number among the `leaves`. Only a
    /// pattern that asks for characters of three bytes has any.
    pub blocks: &'t [u8],
    /// The columns of each different block, or [`Self::UNLISTED`] where the stretches have to tell.
    pub leaves: &'t [u8],
    /// The first character of each later stretch, in ascending little-endian words of 32 bits. Without
    /// any, the automata step by bytes.
    pub stretches: &'t [u8],
    /// The large classes. Within a stretch, only they tell characters apart.
    pub tables: &'t [&'t CharTable<'t>],
    /// For each stretch, the column for each combination of `tables`, the last in the lowest bit.
    pub later: &'t [u8],
    /// The *side* of each column: its number among the kinds that the pattern's tests of position tell
    /// apart. The last column is for the edge of the input. Stepping by characters, the one before it is
    /// for a byte that is part of none.
    pub sides: &'t [u8],
    /// How many sides there are. The first rows of a table are the start states after each.
    pub side_count: u8,
    /// Whether a match never begins inside a character.
    pub whole_chars: bool,
}

impl Alphabet<'_> {
    /// The side of a column at which the automata give up.
    pub const UNKNOWN: u8 = u8::MAX;

    /// How many characters a block has.
    pub const BLOCK: usize = 64;
    /// What a leaf has in place of a column that it does not know. No character has the last column.
    pub const UNLISTED: u8 = u8::MAX;

    /// How many columns there are.
    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.sides.len()
    }

    /// Whether each step takes one byte.
    #[inline(always)]
    pub(super) fn steps_by_bytes(&self) -> bool {
        self.stretches.is_empty()
    }

    #[inline(always)]
    pub(super) fn has_blocks(&self) -> bool {
        !self.blocks.is_empty()
    }

    /// The column and width of the character that the little-endian `word` begins with, if it has one byte or
    /// two and a table holds it. Where spaces come between such letters, a branch on the width would often go
    /// wrong, so there is none.
    #[inline(always)]
    pub(super) fn one_or_two(&self, word: u32) -> Option<(u8, usize)> {
        let columns: &[u8; 0x800] = self.columns.first_chunk()?;
        let is_ascii = word & 0x80 == 0;
        // How far the lead lies above the least, given that a continuation follows it.
        let excess = (word as u16 & 0xC0FF).wrapping_sub(0x80C2);
        let code =
            select_unpredictable(is_ascii, word & 0x7F, (word & 0x1F) << 6 | word >> 8 & 0x3F);
        (u32::from(excess) <= (0xDF - 0xC2) | allowance(word))
            .then(|| (columns[code as usize], 1 + (word >> 7 & 1) as usize))
    }

    /// The same for one byte or three.
    #[inline(always)]
    pub(super) fn one_or_three(&self, word: u32) -> Option<(u8, usize)> {
        let ([lead, middle, last, _], is_ascii) = (word.to_le_bytes(), word & 0x80 == 0);
        let wide = three_bytes(lead, middle, last);
        // No leaf lists a surrogate, or any other overlong form than that of ASCII.
        let faults = (word & 0x00C0_C0F0) ^ 0x0080_80E0 | u32::from(wide < 0x80);
        if faults > allowance(word) {
            return None;
        }
        let column = self.listed(select_unpredictable(is_ascii, word & 0x7F, wide) as usize)?;
        Some((column, 1 + (word >> 6 & 2) as usize))
    }

    /// The first position from `at` on at which a match may begin.
    #[inline]
    pub(super) fn next_start(&self, bytes: &[u8], at: usize) -> usize {
        if !self.whole_chars || !bytes.get(at).is_some_and(|&byte| utf8::is_continuation(byte)) {
            return at;
        }
        let lead = (at.saturating_sub(3)..at).rfind(|&at| !utf8::is_continuation(bytes[at]));
        let end = lead.and_then(|lead| Some(lead + utf8::decode(bytes, lead)?.1));
        end.map_or(at, |end| end.max(at))
    }

    /// The side of what lies behind a run that goes `BACK` or forward from `at`.
    #[inline(always)]
    pub(super) fn side_behind<const BACK: bool>(&self, bytes: &[u8], at: usize) -> u8 {
        if self.side_count == 1 {
            return 0;
        }
        let (column, _) = if BACK {
            self.step_slowly(false, bytes, at)
        } else {
            self.step_slowly(true, bytes, at)
        };
        self.sides[column]
    }

    /// The column of what comes next from `at`, going `BACK` or forward, and the position beyond it.
    #[inline(always)]
    pub(super) fn step<const BACK: bool>(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        if !BACK && let Some(&word) = bytes[at..].first_chunk() {
            let word = u32::from_le_bytes(word);
            let step =
                if self.has_blocks() { self.one_or_three(word) } else { self.one_or_two(word) };
            if let Some((column, width)) = step {
                return (column.into(), at + width);
            }
        }
        let index = if BACK { at.wrapping_sub(1) } else { at };
        match bytes.get(index) {
            Some(&byte) if byte.is_ascii() || self.steps_by_bytes() => {
                (self.columns[usize::from(byte)].into(), if BACK { index } else { at + 1 })
            }
            Some(_) => {
                let (code, width) = match (BACK, bytes.split_at(at)) {
                    (false, (_, &[lead @ 0xC2..=0xDF, last @ 0x80..=0xBF, ..]))
                    | (true, (&[.., lead @ 0xC2..=0xDF, last @ 0x80..=0xBF], _)) => {
                        (u32::from(lead & 0x1F) << 6 | u32::from(last & 0x3F), 2)
                    }
                    // These leads have no overlong form and no surrogate, and cover Chinese and Japanese.
                    (
                        false,
                        (
                            _,
                            &[
                                lead @ (0xE1..=0xEC | 0xEF),
                                middle @ 0x80..=0xBF,
                                last @ 0x80..=0xBF,
                                ..,
                            ],
                        ),
                    )
                    | (
                        true,
                        (
                            &[
                                ..,
                                lead @ (0xE1..=0xEC | 0xEF),
                                middle @ 0x80..=0xBF,
                                last @ 0x80..=0xBF,
                            ],
                            _,
                        ),
                    ) => (three_bytes(lead, middle, last), 3),
                    _ => return self.step_slowly(BACK, bytes, at),
                };
                (self.column(code).into(), if BACK { at - width } else { at + width })
            }
            None => (self.stride() - 1, at),
        }
    }

    /// [`Self::step`] without its short cuts.
    #[inline(never)]
    fn step_slowly(&self, back: bool, bytes: &[u8], at: usize) -> (usize, usize) {
        let Some(&byte) = bytes.get(if back { at.wrapping_sub(1) } else { at }) else {
            return (self.stride() - 1, at);
        };
        let (column, width) = if byte.is_ascii() || self.steps_by_bytes() {
            (self.columns[usize::from(byte)].into(), 1)
        } else {
            match if back { utf8::decode_before(bytes, at) } else { utf8::decode(bytes, at) } {
                Some((c, width)) => (self.column(c.into()).into(), width),
                None => (self.stride() - 2, 1),
            }
        };
        (column, if back { at - width } else { at + width })
    }

    /// The column of the character with `code`.
    #[inline(always)]
    pub fn column(&self, code: u32) -> u8 {
        match (self.columns.get(code as usize), self.later) {
            (Some(&column), _) | (_, &[column]) => column,
            _ => self.listed(code as usize).unwrap_or_else(|| self.search(code)),
        }
    }

    #[inline(always)]
    fn listed(&self, code: usize) -> Option<u8> {
        let leaf = usize::from(*self.blocks.get(code / Self::BLOCK)?);
        let column = *self.leaves.get(leaf * Self::BLOCK + code % Self::BLOCK)?;
        (column != Self::UNLISTED).then_some(column)
    }

    #[inline(never)]
    fn search(&self, code: u32) -> u8 {
        let stretches = self.stretches.as_chunks().0;
        let stretch = stretches.partition_point(|&first| u32::from_le_bytes(first) <= code) - 1;
        let has = |table: &CharTable<'_>| char::from_u32(code).is_some_and(|c| table.contains(c));
        self.later[self.tables.iter().fold(stretch, |row, table| 2 * row + usize::from(has(table)))]
    }
}

/// The code of the character that these bytes make, if they make one.
#[inline(always)]
fn three_bytes(lead: u8, middle: u8, last: u8) -> u32 {
    u32::from(lead & 0x0F) << 12 | u32::from(middle & 0x3F) << 6 | u32::from(last & 0x3F)
}

/// More than any three bytes make if `word` begins with ASCII, and else 0. Where a test for faults compares with
/// this, it needs no branch for ASCII. The optimiser would make one out of a plain selection.
#[inline(always)]
fn allowance(word: u32) -> u32 {
    (!word & 0x80) << 17
}
