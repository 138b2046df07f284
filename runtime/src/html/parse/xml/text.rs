//! What the parser reads: the source, or the text of an entity.

use crate::{
    scan::Input,
    sets::{But, ascii},
    text::abridged,
};
use alloc::borrow::Cow;
use core::ops::Range;

/// The letters, the digits, `-`, `.`, `:`, `_`, and everything beyond ASCII.
type InName =
    But<{ !ascii(b"-.0123456789:ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz") }>;

/// How many characters of a name a message quotes.
const QUOTED: usize = 60;

pub(super) fn quoted(name: &str) -> Cow<'_, str> {
    abridged(name, QUOTED)
}

#[inline(always)]
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

pub(super) struct Text<'t> {
    pub text: &'t str,
    pub input: Input<'t>,
    /// For an entity, the reference in the source that has led to it.
    pub reference: Option<Range<usize>>,
    /// How many elements were open when it began. It may not close those.
    pub floor: usize,
}

impl<'t> Text<'t> {
    pub fn of_source(text: &'t str) -> Self {
        Self { text, input: Input::new(text.as_bytes()), reference: None, floor: 0 }
    }

    pub fn of_entity(text: &'t str, reference: Range<usize>, floor: usize) -> Self {
        Self { reference: Some(reference), floor, ..Self::of_source(text) }
    }

    /// The range of the source that `range` of this text stands for.
    #[inline]
    pub fn origin(&self, range: Range<usize>) -> Range<usize> {
        self.reference.clone().unwrap_or(range)
    }

    /// The same for one offset.
    #[inline]
    pub fn place(&self, at: usize) -> usize {
        self.origin(at..at).start
    }

    #[inline(always)]
    pub fn rest(&self, at: usize) -> &'t [u8] {
        &self.input.bytes[at..]
    }

    /// The end of the name that begins at `at`, which is `at` if none does.
    #[inline(always)]
    pub fn end_of_name(&self, at: usize) -> usize {
        match self.rest(at) {
            [b'0'..=b'9' | b'-' | b'.', ..] => at,
            _ => self.input.skip(InName {}, at),
        }
    }

    #[inline(always)]
    pub fn end_of_spaces(&self, at: usize) -> usize {
        at + self.rest(at).iter().take_while(|&&byte| is_space(byte)).count()
    }

    /// Where `mark` next begins, from `at` on.
    #[inline]
    pub fn find(&self, mark: &[u8], at: usize) -> Option<usize> {
        let mut candidates = memchr::memchr_iter(mark[0], self.rest(at)).map(|len| at + len);
        candidates.find(|&at| self.rest(at).starts_with(mark))
    }
}
