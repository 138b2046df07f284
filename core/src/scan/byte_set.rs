use core::{
    fmt,
    ops::{BitAnd, BitOr, BitOrAssign, Not},
};

/// A set of bytes, one bit each.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet(pub [u64; 4]);

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self([0; 4]);
    /// Every byte.
    pub const ALL: Self = Self([!0; 4]);
    /// The bytes below 0x80.
    pub const ASCII: Self = Self([!0, !0, 0, 0]);

    /// The set whose bits for the bytes below 0x80 are `low`, and for the others `high`.
    pub const fn from_halves(low: u128, high: u128) -> Self {
        Self([low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64])
    }

    /// The arguments of [`Self::from_halves`].
    pub const fn halves(self) -> (u128, u128) {
        let [a, b, c, d] = self.0;
        (a as u128 | (b as u128) << 64, c as u128 | (d as u128) << 64)
    }

    /// Just `byte`.
    pub const fn of(byte: u8) -> Self {
        let mut words = [0; 4];
        words[byte as usize / 64] = 1 << (byte % 64);
        Self(words)
    }

    /// The bytes from `first` to `last`, both included.
    pub fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| {
            let ones = |count: u32| 1u128.checked_shl(count).map_or(!0, |bit| bit - 1);
            Self::from_halves(ones(end), ones(end.saturating_sub(128)))
        };
        below(u32::from(last) + 1) & !below(first.into())
    }

    /// Whether `byte` is in the set.
    #[inline]
    pub const fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 != 0
    }

    /// How many bytes the set has.
    pub const fn len(self) -> usize {
        let (low, high) = self.halves();
        (low.count_ones() + high.count_ones()) as usize
    }

    /// Whether the set has no byte.
    pub const fn is_empty(self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }

    /// The bytes that are not in the set.
    pub const fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1], !self.0[2], !self.0[3]])
    }

    /// The only byte of the set, if it has exactly one.
    pub fn single(self) -> Option<u8> {
        if self.len() == 1 { self.iter().next() } else { None }
    }

    /// The first stretch of members at or after `from`, as its first and last byte.
    pub const fn range_from(self, from: usize) -> Option<(u8, u8)> {
        let first = self.member_from(from);
        if first == 256 {
            return None;
        }
        Some((first as u8, (self.complement().member_from(first) - 1) as u8))
    }

    const fn member_from(self, mut from: usize) -> usize {
        while from < 256 {
            let rest = self.0[from / 64] >> (from % 64);
            if rest != 0 {
                return from + rest.trailing_zeros() as usize;
            }
            from = (from / 64 + 1) * 64;
        }
        256
    }

    /// The stretches of members in ascending order, each as its first and last byte.
    pub fn ranges(self) -> impl Iterator<Item = (u8, u8)> {
        let after = move |&(_, last): &(u8, u8)| self.range_from(usize::from(last) + 1);
        core::iter::successors(self.range_from(0), after)
    }

    /// The members in ascending order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().flat_map(|(first, last)| first..=last)
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]])
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]])
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        self.complement()
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes.into_iter().fold(Self::EMPTY, |set, byte| set | Self::of(byte))
    }
}

/// Shows the set as a regex would spell it: `[0-9a-f]`, `[^;]`.
impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (opening, listed) = if self.len() > 128 { ("[^", !*self) } else { ("[", *self) };
        f.write_str(opening)?;
        for (first, last) in listed.ranges() {
            write!(f, "{}", first.escape_ascii())?;
            if last > first {
                write!(f, "-{}", last.escape_ascii())?;
            }
        }
        f.write_str("]")
    }
}
