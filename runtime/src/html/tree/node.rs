use crate::html::Tag;
use core::ops::Range;

/// The index of a node.
pub(in crate::html) type Id = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(in crate::html) enum Kind {
    /// An element of HTML, or of an XML document.
    Html,
    Svg,
    MathMl,
    /// Text that may hold character references.
    Text,
    RawText,
    Comment,
    Doctype,
    Root,
}

/// An element, a piece of text or a comment, in 20 bytes. Pieces of text may follow one another.
#[derive(Clone, Copy, Debug)]
pub(in crate::html) struct Node {
    /// The low 32 bits of each end of its range, and the next 8.
    low: [u32; 2],
    high: [u8; 2],
    /// [`Tag::None`] unless it is an element.
    pub tag: Tag,
    /// Its kind in the lowest three bits, and its flags.
    bits: u8,
    pub parent: Id,
    /// The first node that is not within it. While it is open, 0.
    pub end: Id,
}

impl Node {
    /// Its range is in the tree's extra text. If it is text, that is decoded already.
    pub const IN_EXTRA: u8 = 1 << 3;
    /// It was closed by a start tag.
    pub const CLOSED_BY_START: u8 = 1 << 4;
    /// It is the empty paragraph that a stray `</p>` makes.
    pub const STRAY: u8 = 1 << 5;

    #[inline(always)]
    pub fn new(kind: Kind, tag: Tag, Range { start, end }: Range<usize>) -> Self {
        let (low, high) =
            ([start as u32, end as u32], [start, end].map(|at| (at as u64 >> 32) as u8));
        Self { low, high, tag, bits: kind as u8, parent: 0, end: 0 }
    }

    pub fn root() -> Self {
        Self::new(Kind::Root, Tag::None, 0..0)
    }

    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        let at =
            |side: usize| (u64::from(self.high[side]) << 32 | u64::from(self.low[side])) as usize;
        at(0)..at(1)
    }

    #[inline(always)]
    pub fn kind(&self) -> Kind {
        use Kind::{Comment, Doctype, Html, MathMl, RawText, Root, Svg, Text};
        [Html, Svg, MathMl, Text, RawText, Comment, Doctype, Root][usize::from(self.bits & 7)]
    }

    #[inline(always)]
    pub fn is_element(&self) -> bool {
        self.tag != Tag::None
    }

    #[inline(always)]
    pub fn is_text(&self) -> bool {
        matches!(self.kind(), Kind::Text | Kind::RawText)
    }

    #[inline(always)]
    pub fn has(&self, flag: u8) -> bool {
        self.bits & flag != 0
    }

    #[inline(always)]
    pub fn set(&mut self, flags: u8) {
        self.bits |= flags;
    }

    #[inline(always)]
    pub fn with(mut self, flags: u8) -> Self {
        self.set(flags);
        self
    }

    /// An open element with the same start tag.
    pub fn reopened(self) -> Self {
        Self { bits: self.bits & (Self::IN_EXTRA | 7), end: 0, ..self }
    }
}
