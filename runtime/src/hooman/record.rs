//! The variables of a finished document, which a macro can emit as one literal.
//!
//! The root and the `hooman` branch come first, and the files count back from the end: each with its
//! name, at the place of its inclusion.

use super::{
    Date,
    prelude::*,
    tree::{Id, Kind, Node, Span},
};

/// A line and a column in one of a document's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pos {
    /// The inclusion, where 0 is the main text.
    pub file: u32,
    /// Counted from 1.
    pub line: u32,
    /// Counted from 1.
    pub column: u32,
}

impl Pos {
    pub(super) const START: Self = Self { file: 0, line: 1, column: 1 };

    /// Given a variable's name, its value if that is on the same line, and else the name.
    pub(super) fn of_value(self, (line, column): (u32, u32)) -> Self {
        if line == self.line { Self { column, ..self } } else { self }
    }
}

const WORDS: usize = 16;
type Packed = [u8; 4 * WORDS];

#[derive(Clone)]
pub(super) enum Records {
    Built(Vec<Node>),
    Embedded(&'static [Packed]),
}

impl Records {
    #[inline(always)]
    pub fn get(&self, id: Id) -> Record {
        match self {
            Self::Built(nodes) => nodes[id as usize].record(),
            Self::Embedded(packed) => Record::unpack(&packed[id as usize]),
        }
    }

    pub fn count(&self) -> Id {
        match self {
            Self::Built(nodes) => nodes.len() as Id,
            Self::Embedded(packed) => packed.len() as Id,
        }
    }

    /// What [`Self::Embedded`] takes.
    pub fn to_bytes(&self) -> Vec<u8> {
        Vec::from_iter((0..self.count()).map(|id| self.get(id).pack())).into_flattened()
    }
}

/// One variable, unpacked.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub name: Span,
    pub value: Span,
    pub tag: Span,
    pub kind: Kind,
    pub at: Pos,
    pub value_at: (u32, u32),
    pub parent: u32,
    /// Its stretch of the document's links. Many children that are no list stand there twice: in
    /// order, and then sorted by [`hash`].
    pub children: Span,
    pub is_list: bool,
}

impl Record {
    fn pack(&self) -> Packed {
        let Self { name, value, tag, kind, at, value_at, parent, children, is_list } = *self;
        let kind = match kind {
            Kind::Line => 0,
            Kind::Guillemots => 1,
            Kind::Number => 2,
            Kind::Date(date) => {
                u32::from(date.year) << 16 | u32::from(date.month) << 8 | u32::from(date.day)
            }
        };
        #[rustfmt::skip]
        let words: [u32; WORDS] = [
            name.start, name.len, value.start, value.len, tag.start, tag.len,
            children.start, children.len, kind, at.file, at.line, at.column,
            value_at.0, value_at.1, parent, is_list.into(),
        ];
        let mut packed = [0; _];
        packed.copy_from_slice(words.map(u32::to_le_bytes).as_flattened());
        packed
    }

    #[inline(always)]
    fn unpack(packed: &Packed) -> Self {
        let word = |index: usize| u32::from_le_bytes(packed.as_chunks().0[index]);
        let span = |start, len| Span { start: word(start), len: word(len) };
        Self {
            name: span(0, 1),
            value: span(2, 3),
            tag: span(4, 5),
            children: span(6, 7),
            kind: match word(8) {
                0 => Kind::Line,
                1 => Kind::Guillemots,
                2 => Kind::Number,
                date => Kind::Date(Date {
                    year: (date >> 16) as u16,
                    month: (date >> 8) as u8,
                    day: date as u8,
                }),
            },
            at: Pos { file: word(9), line: word(10), column: word(11) },
            value_at: (word(12), word(13)),
            parent: word(14),
            is_list: word(15) != 0,
        }
    }
}

/// FNV-1a of a name in lower case. It is the same while building and at run time.
#[inline]
pub(super) fn hash(name: &str) -> u32 {
    name.bytes().fold(0x811C_9DC5, |hash, byte| {
        (hash ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(0x0100_0193)
    })
}
