use super::{
    ByteSet, MAX_RANGES,
    lanes::{Flags, Lanes},
    template::range_test,
};

/// A [`ByteSet`] as a type, so that each kernel is compiled for the very set that it scans.
#[derive(Clone, Copy, Default)]
pub struct Set<const LOW: u128, const HIGH: u128 = 0>;

/// A [`Set`] with every byte beyond ASCII.
pub type SetAndHigh<const LOW: u128> = Set<LOW, { u128::MAX }>;

/// The tests for one set of bytes. Generated code passes a [`Set`], which has no size, and the interpreter of
/// run-time patterns a reference to tables.
pub trait Bytes: Copy {
    /// Whether the set is simple enough for [`Self::bits`].
    const VECTOR: bool;
    /// Whether that takes just a few instructions.
    const SIMPLE: bool;

    /// How many members it has.
    fn count(self) -> usize;

    /// Whether `byte` is a member.
    fn contains(self, byte: u8) -> bool;

    /// One bit for each lane that holds a member. Other lanes may be set if not [`Self::VECTOR`].
    fn bits(self, lanes: Lanes) -> u32;
}

/// A set as a list of ranges: its own, or those of its complement if they are cheaper to test.
struct Ranges {
    items: [(u8, u8); MAX_RANGES],
    len: usize,
    cost: usize,
    negated: bool,
}

impl Ranges {
    const fn cheapest(set: ByteSet) -> Self {
        let (own, other) = (Self::list(set, false), Self::list(set.complement(), true));
        let other_fits = other.len <= MAX_RANGES;
        if own.len > MAX_RANGES || (other_fits && other.cost < own.cost) { other } else { own }
    }

    const fn list(set: ByteSet, negated: bool) -> Self {
        let mut ranges = Self { items: [(0, 0); MAX_RANGES], len: 0, cost: 0, negated };
        let mut from = 0;
        while let Some((first, last)) = set.range_from(from) {
            if ranges.len < MAX_RANGES {
                ranges.items[ranges.len] = (first, last);
            }
            ranges.len += 1;
            ranges.cost += if first == last { 2 } else { 3 };
            from = last as usize + 1;
        }
        ranges
    }
}

impl<const LOW: u128, const HIGH: u128> Set<LOW, HIGH> {
    /// The members.
    pub const SET: ByteSet = ByteSet::from_halves(LOW, HIGH);
    const RANGES: Ranges = Ranges::cheapest(Self::SET);
    const TABLE: &'static [bool; 256] = &{
        let mut table = [false; 256];
        let mut byte = 0;
        while let Some((first, last)) = Self::SET.range_from(byte) {
            byte = first as usize;
            while byte <= last as usize {
                table[byte] = true;
                byte += 1;
            }
        }
        table
    };
}

impl<const LOW: u128, const HIGH: u128> Bytes for Set<LOW, HIGH> {
    const SIMPLE: bool = Self::RANGES.cost <= 6;
    const VECTOR: bool = Self::RANGES.len <= MAX_RANGES;

    #[inline(always)]
    fn count(self) -> usize {
        const { Self::SET.len() }
    }

    #[inline]
    fn contains(self, byte: u8) -> bool {
        if const { Self::RANGES.len == 0 } {
            const { Self::RANGES.negated }
        } else if const { Self::RANGES.len == 1 } {
            let (first, last) = const { Self::RANGES.items[0] };
            (byte.wrapping_sub(first) <= last - first) != const { Self::RANGES.negated }
        } else {
            Self::TABLE[usize::from(byte)]
        }
    }

    #[inline]
    fn bits(self, lanes: Lanes) -> u32 {
        if const { !Self::VECTOR } {
            return 0xFFFF;
        }
        let mut flags = Flags::none();
        // Spelled out, so that the optimiser has no loop to unroll for each set.
        macro_rules! test_ranges {
            ($($index:literal)*) => {$(
                if const { $index < Self::RANGES.len } {
                    flags = flags.or(in_range(lanes, const { Self::RANGES.items[$index] }));
                }
            )*};
        }
        test_ranges!(0 1 2 3 4 5 6 7);
        flags.bits() ^ const { if Self::RANGES.negated { 0xFFFF } else { 0 } }
    }
}

/// The members of a set of ASCII bytes, and every byte beyond ASCII.
#[derive(Clone, Copy)]
pub struct WithHigh<S>(pub S);

impl<S: Bytes> Bytes for WithHigh<S> {
    const SIMPLE: bool = S::SIMPLE;
    const VECTOR: bool = S::VECTOR;

    #[inline(always)]
    fn count(self) -> usize {
        self.0.count() + 128
    }

    #[inline]
    fn contains(self, byte: u8) -> bool {
        !byte.is_ascii() || self.0.contains(byte)
    }

    #[inline]
    fn bits(self, lanes: Lanes) -> u32 {
        self.0.bits(lanes) | in_range(lanes, (0x80, 0xFF)).bits()
    }
}

#[inline]
fn in_range(lanes: Lanes, (first, last): (u8, u8)) -> Flags {
    if first == last {
        return lanes.equal(Lanes::splat(first));
    }
    let (shift, bound) = range_test(first, last);
    lanes.within(Lanes::splat(shift), Lanes::splat(bound))
}
