//! Sets of bytes that are known only at run time.

use super::{
    ByteSet, Bytes,
    lanes::{Flags, Lanes},
    template::range_test,
};

/// The shift and the bound of a [`range_test`], in each lane.
pub type RangeTest = [[u8; 16]; 2];

/// No byte passes this, since no signed byte exceeds its bound.
const NO_RANGE: RangeTest = [[0; 16], [0x7F; 16]];

/// The tables with which the kernels test a set that is no type of its own.
pub struct LoadedSet<'t> {
    /// The first ranges of the set or of its complement. Most sets have no more, and testing two without a branch
    /// is quicker than a loop.
    first: [RangeTest; 2],
    more: &'t [RangeTest],
    /// A bit for each lane if the ranges are those of the complement, and else 0.
    flip: u32,
    count: usize,
    members: [bool; 256],
}

impl<'t> LoadedSet<'t> {
    /// The tables for `set`. `keep` gives the tests of its later ranges a place to live.
    pub fn new(
        set: ByteSet,
        keep: impl FnOnce(alloc::vec::Vec<RangeTest>) -> &'t [RangeTest],
    ) -> Self {
        // This also takes the complement of the full set, for whose one range there is no test.
        let is_flipped = (!set).ranges().count() < set.ranges().count();
        let mut tests = if is_flipped { !set } else { set }.ranges().map(|(first, last)| {
            let (shift, bound) = range_test(first, last);
            [[shift; 16], [bound; 16]]
        });
        let first = [(); 2].map(|()| tests.next().unwrap_or(NO_RANGE));
        let mut members = [false; 256];
        for (first, last) in set.ranges() {
            members[first.into()..=last.into()].fill(true);
        }
        let flip = if is_flipped { 0xFFFF } else { 0 };
        Self { first, more: keep(tests.collect()), flip, count: set.len(), members }
    }
}

impl Bytes for &LoadedSet<'_> {
    const VECTOR: bool = true;
    const SIMPLE: bool = true;

    #[inline(always)]
    fn count(self) -> usize {
        self.count
    }

    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        self.members[usize::from(byte)]
    }

    #[inline(always)]
    fn bits(self, lanes: Lanes) -> u32 {
        let test =
            |[shift, bound]: &RangeTest| lanes.within(Lanes::load(shift), Lanes::load(bound));
        let first = test(&self.first[0]).or(test(&self.first[1]));
        self.more.iter().map(test).fold(first, Flags::or).bits() ^ self.flip
    }
}

/// Every byte but one.
#[derive(Clone, Copy)]
pub struct AllBut(pub u8);

impl Bytes for AllBut {
    const VECTOR: bool = true;
    const SIMPLE: bool = true;

    #[inline(always)]
    fn count(self) -> usize {
        255
    }

    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        byte != self.0
    }

    #[inline(always)]
    fn bits(self, lanes: Lanes) -> u32 {
        lanes.equal(Lanes::splat(self.0)).bits() ^ 0xFFFF
    }
}
