use super::{ByteSet, Unit, Wide};
use automatch_runtime::text::utf8;
use regex_syntax::{
    hir::{ClassUnicode, ClassUnicodeRange},
    utf8::Utf8Sequences,
};

/// A set of characters, or of bytes. One with bytes beyond ASCII has no characters beyond it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    /// The members that are one byte long.
    pub(crate) narrow: ByteSet,
    pub(crate) wide: Wide,
}

/// For each length of a character beyond ASCII: its first and last code point, and the marker in
/// its first byte.
const LENGTHS: [(usize, u32, u32, u8); 3] =
    [(2, 0x80, 0x7FF, 0xC0), (3, 0x800, 0xFFFF, 0xE0), (4, 0x1_0000, 0x10_FFFF, 0xF0)];

impl Class {
    pub(crate) const EMPTY: Self = Self::of_bytes(ByteSet::EMPTY);

    pub(crate) const fn of_bytes(narrow: ByteSet) -> Self {
        Self { narrow, wide: Wide::NONE }
    }

    pub(crate) fn of_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut ranges: Vec<_> =
            ranges.into_iter().map(|(a, b)| (u32::from(a), u32::from(b))).collect();
        if !ranges.is_sorted() {
            ranges.sort_unstable();
        }
        let ascii = ranges.iter().take_while(|(first, _)| *first < 0x80);
        let narrow = ascii.fold(ByteSet::EMPTY, |set, &(first, last)| {
            set | ByteSet::range(first as u8, last.min(0x7F) as u8)
        });
        Self { narrow, wide: Wide::of_sorted(ranges) }
    }

    pub(crate) fn of_unicode(class: &ClassUnicode) -> Self {
        Self::of_ranges(class.iter().map(|range| (range.start(), range.end())))
    }

    pub(crate) fn any(unit: Unit) -> Self {
        match unit {
            Unit::Char => Self { narrow: ByteSet::ASCII, wide: Wide::all() },
            Unit::Byte => Self::of_bytes(ByteSet::ALL),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.narrow.is_empty() && self.wide.is_empty()
    }

    pub(crate) fn has_raw_bytes(&self) -> bool {
        !(self.narrow & !ByteSet::ASCII).is_empty()
    }

    /// Whether the two can be taken together as one class.
    pub(crate) fn mixes_with(&self, other: &Self) -> bool {
        (self.wide.is_empty() && other.wide.is_empty())
            || !(self.has_raw_bytes() || other.has_raw_bytes())
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self { narrow: self.narrow | other.narrow, wide: self.wide.union(&other.wide) }
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        Self { narrow: self.narrow & other.narrow, wide: self.wide.intersection(&other.wide) }
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        let untouched = self.wide.is_empty() || other.wide.is_empty();
        let wide = if untouched {
            self.wide.clone()
        } else {
            self.wide.intersection(&other.wide.complement())
        };
        Self { narrow: self.narrow & !other.narrow, wide }
    }

    pub(crate) fn is_disjoint(&self, other: &Self) -> bool {
        (self.narrow & other.narrow).is_empty() && self.wide.intersection(&other.wide).is_empty()
    }

    /// The members as ranges of characters, for a class without raw bytes.
    pub(crate) fn char_ranges(&self) -> impl Iterator<Item = (char, char)> {
        self.narrow
            .ranges()
            .map(|(first, last)| (first.into(), last.into()))
            .chain(self.wide.char_ranges())
    }

    /// The bytes of the only member, if there is exactly one.
    pub(crate) fn single(&self) -> Option<Vec<u8>> {
        match *self.wide.ranges() {
            [] => Some(vec![self.narrow.single()?]),
            [(first, last)] if first == last && self.narrow.is_empty() => {
                Some(char::from_u32(first)?.to_string().into_bytes())
            }
            _ => None,
        }
    }

    /// With every character that Unicode's simple case folding makes equal to a member.
    pub(crate) fn fold_case(&self) -> Self {
        let ranges = self.char_ranges().map(|(first, last)| ClassUnicodeRange::new(first, last));
        let mut class = ClassUnicode::new(ranges);
        class.case_fold_simple();
        Self::of_unicode(&class)
    }

    /// With the other case of every ASCII letter among the members.
    pub(crate) fn fold_ascii_case(&self) -> Self {
        let others = self.narrow.iter().filter(u8::is_ascii_alphabetic).map(|letter| letter ^ 0x20);
        self.union(&Self::of_bytes(others.collect()))
    }

    /// Where the member at `at` ends, if there is one.
    pub fn step(&self, bytes: &[u8], at: usize) -> Option<usize> {
        if self.narrow.contains(*bytes.get(at)?) {
            return Some(at + 1);
        }
        let (c, width) = utf8::decode(bytes, at)?;
        let ranges = self.wide.ranges();
        let next = ranges.partition_point(|&(_, last)| last < c.into());
        (ranges.get(next)?.0 <= c.into()).then_some(at + width)
    }

    /// The bytes that a member may begin with.
    pub(crate) fn first_bytes(&self) -> ByteSet {
        self.encodings().iter().fold(ByteSet::EMPTY, |set, encoding| set | encoding[0])
    }

    /// The bytes that a member may hold.
    pub(crate) fn all_bytes(&self) -> ByteSet {
        self.encodings().iter().flatten().fold(ByteSet::EMPTY, |all, &set| all | set)
    }

    /// The bytes of valid UTF-8 that can only be part of a member, once a member has begun.
    pub(crate) fn sure_bytes(&self) -> ByteSet {
        let mut sure = self.narrow | ByteSet::range(0x80, 0xBF);
        for &(first, last) in self.wide.ranges().iter().filter(|(first, last)| last - first >= 63) {
            for (length, least, most, marker) in LENGTHS {
                let shift = 6 * (length - 1);
                let whole = first.max(least).div_ceil(1 << shift)..(last.min(most) + 1) >> shift;
                whole.for_each(|block| sure |= ByteSet::of(marker | block as u8));
            }
        }
        sure
    }

    /// The narrow members that a count of characters takes in. It would pass over a continuation byte, which among
    /// bytes may be a member of its own.
    pub(crate) fn counted_bytes(&self) -> ByteSet {
        self.narrow & !ByteSet::range(0x80, 0xBF)
    }

    /// The bytes beyond ASCII that members do begin with. [`Self::encodings`] is quicker, and less exact.
    pub(crate) fn lead_bytes(&self) -> ByteSet {
        let mut leads = ByteSet::EMPTY;
        for (length, least, most, marker) in LENGTHS {
            let (shift, mut ranges, mut from) = (6 * (length - 1), self.wide.ranges(), least);
            loop {
                ranges = &ranges[ranges.partition_point(|&(_, last)| last < from)..];
                let member = ranges.first().map(|&(first, _)| first.max(from));
                let Some(member) = member.filter(|&member| member <= most) else { break };
                leads |= ByteSet::of(marker | (member >> shift) as u8);
                from = ((member >> shift) + 1) << shift;
            }
        }
        leads
    }

    /// For each length that members have, shortest first: the bytes that may stand at each offset.
    pub(crate) fn encodings(&self) -> Vec<Vec<ByteSet>> {
        let ranges = self.wide.ranges();
        if ranges.len() <= 8 && !self.wide.is_all() {
            return self.exact_encodings();
        }
        // Listing every sequence of a large class would take long, and tell little more.
        let mut by_length = Vec::from_iter((!self.narrow.is_empty()).then(|| vec![self.narrow]));
        for (length, least, most, marker) in LENGTHS {
            let from = ranges.partition_point(|&(_, last)| last < least);
            let to = ranges.partition_point(|&(first, _)| first <= most);
            if from < to {
                let lead =
                    |code: u32| marker | (code.clamp(least, most) >> (6 * (length - 1))) as u8;
                let mut encoding = vec![ByteSet::range(0x80, 0xBF); length];
                encoding[0] = ByteSet::range(lead(ranges[from].0), lead(ranges[to - 1].1));
                by_length.push(encoding);
            }
        }
        by_length
    }

    /// The same, with no byte that no member has at that offset.
    pub(crate) fn exact_encodings(&self) -> Vec<Vec<ByteSet>> {
        let mut by_length = vec![vec![self.narrow]];
        if !self.wide.is_empty() {
            by_length.extend(LENGTHS.map(|(length, ..)| vec![ByteSet::EMPTY; length]));
        }
        for sequence in self.wide.char_ranges().flat_map(|(a, b)| Utf8Sequences::new(a, b)) {
            for (set, range) in by_length[sequence.len() - 1].iter_mut().zip(&sequence) {
                *set |= ByteSet::range(range.start, range.end);
            }
        }
        by_length.retain(|encoding| !encoding[0].is_empty());
        by_length
    }
}
