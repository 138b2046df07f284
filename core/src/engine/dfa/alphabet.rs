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

    /// The column of each character of one or two bytes, if those are in a table.
    #[inline(always)]
    pub(super) fn two_byte_columns(&self) -> Option<&[u8; 0x800]> {
        self.columns.first_chunk()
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
        // A branch on the width would often go wrong, here between ASCII and characters of three bytes.
        if !BACK
            && !self.blocks.is_empty()
            && let Some(&[lead, middle, last]) = bytes[at..].first_chunk()
        {
            let wide = three_bytes(lead, middle, last);
            let is_wide = (lead & 0xF0 == 0xE0)
                & utf8::is_continuation(middle)
                & utf8::is_continuation(last)
                & (wide >= 0x800);
            // No leaf lists a surrogate.
            if lead.is_ascii() | is_wide
                && let Some(column) =
                    self.listed(select_unpredictable(is_wide, wide, lead.into()) as usize)
            {
                return (column.into(), at + 1 + 2 * usize::from(lead >> 7));
            }
        }
        // The same goes for spaces between letters of two bytes.
        if !BACK
            && let Some(columns) = self.two_byte_columns()
            && let Some(&[lead, last]) = bytes[at..].first_chunk()
            && let Some((code, width)) = short_char(lead, last)
        {
            return (columns[code].into(), at + width);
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

/// The code and width of the character that begins with these bytes, if it has no more than two.
#[inline(always)]
pub(super) fn short_char(lead: u8, next: u8) -> Option<(usize, usize)> {
    let wide = usize::from(lead & 0x1F) << 6 | usize::from(next & 0x3F);
    let pair = u16::from_le_bytes([lead, next]);
    // One test of both cases, or the optimiser would branch on the width after all.
    let is_malformed = (pair & 0xC0E0 != 0x80C0) | (wide < 0x80);
    let code = select_unpredictable(lead.is_ascii(), lead.into(), wide);
    (lead >> 7 & u8::from(is_malformed) == 0).then_some((code, 1 + usize::from(lead >> 7)))
}
