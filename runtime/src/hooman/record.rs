//! The packed form of a document. It is plain bytes, so a macro can emit it as one literal.
//!
//! The root and the `hooman` branch come first, the children of each variable stand together, and
//! the files count back from the end: each with its name, at the place of its inclusion.

use super::{
    Date,
    prelude::*,
    tree::{FEW, Id, Kind, Node, Span, Tree},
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
pub(super) type Packed = [u8; 4 * WORDS];

/// One variable, unpacked.
#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    pub name: Span,
    pub value: Span,
    pub tag: Span,
    pub kind: Kind,
    pub at: Pos,
    pub value_at: (u32, u32),
    pub parent: u32,
    pub children: Span,
    /// Among more than [`FEW`] siblings, the one that would stand here if they were sorted by
    /// [`hash`].
    pub sorted: u32,
}

impl Record {
    #[inline]
    fn pack(&self) -> Packed {
        let Self { name, value, tag, kind, at, value_at, parent, children, sorted } = *self;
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
            value_at.0, value_at.1, parent, sorted,
        ];
        let mut packed = [0; _];
        packed.copy_from_slice(words.map(u32::to_le_bytes).as_flattened());
        packed
    }

    #[inline(always)]
    pub fn unpack(packed: &Packed) -> Self {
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
            sorted: word(15),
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

/// Packs `tops` with all below them, and then the files.
pub(super) fn pack(tree: &Tree, tops: [Id; 2], capacity: usize) -> Vec<Packed> {
    let mut records = Vec::with_capacity(capacity + tree.files.len());
    records.resize(tops.len(), [0; _]);
    // Each variable whose record has its place, with that place, its parent's and its `sorted`.
    let mut waiting = vec![(tops[1], 1, 0, 0), (tops[0], 0, 0, 0)];
    let mut hashes = Vec::new();
    while let Some((id, place, parent, sorted)) = waiting.pop() {
        let Node { name, value, tag, kind, at, value_at, live, .. } = tree[id];
        let children = Span { start: records.len() as u32, len: live };
        records[place as usize] =
            Record { name, value, tag, kind, at, value_at, parent, children, sorted }.pack();
        if live == 0 {
            continue;
        }
        records.resize(records.len() + live as usize, [0; _]);
        let placed = || tree.children(id).zip(children.start..);
        hashes.clear();
        if live > FEW {
            let keyed = |(id, at): (Id, u32)| u64::from(hash(tree.name(id))) << 32 | u64::from(at);
            hashes.extend(placed().map(keyed));
            hashes.sort_unstable();
        }
        let (first, mut sorted) = (waiting.len(), hashes.iter().map(|&keyed| keyed as u32));
        waiting.extend(placed().map(|(id, at)| (id, at, place, sorted.next().unwrap_or(0))));
        waiting[first..].reverse();
    }
    let files = tree.files.iter().rev();
    records.extend(
        files.map(|file| Record { name: file.name, at: file.from, ..Record::default() }.pack()),
    );
    records
}
