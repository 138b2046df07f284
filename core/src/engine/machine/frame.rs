use super::Thread;

/// An instruction on the path being tried that the machine has to remember: a choice, a call, or
/// the edge of a capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub at: usize,
    /// All else, in the bits that [`Self::new`] gives each part.
    pub fields: u64,
}

impl Frame {
    /// The bits for the number of an instruction, and for a count. The compiler's limits fit them.
    const PC_BITS: u32 = super::Program::MOST_INSTRUCTIONS.ilog2();
    const LEFT_BITS: u32 = super::Program::MOST_COUNT.ilog2() + 1;

    #[inline]
    pub fn new(Thread { pc, at, fresh }: Thread, way: u32, left: u32) -> Self {
        let counts = u64::from(way) << Self::LEFT_BITS | u64::from(left);
        Self { at, fields: (counts << Self::PC_BITS | u64::from(pc)) << 1 | u64::from(fresh) }
    }

    #[inline]
    pub fn thread(self) -> Thread {
        let pc = (self.fields >> 1) as u32 & ((1 << Self::PC_BITS) - 1);
        Thread { pc, at: self.at, fresh: self.fields & 1 != 0 }
    }

    /// How many other ways are left to try.
    #[inline]
    pub fn left(self) -> u32 {
        (self.fields >> (1 + Self::PC_BITS)) as u32 & ((1 << Self::LEFT_BITS) - 1)
    }

    /// The way being tried: for a split 1 if it jumped, for a run how many bytes it took.
    #[inline]
    pub fn way(self) -> u32 {
        (self.fields >> (1 + Self::PC_BITS + Self::LEFT_BITS)) as u32
    }
}

// A run takes up to four bytes for each of its count.
const _: () = assert!(1 + Frame::PC_BITS + 2 * Frame::LEFT_BITS + 2 <= u64::BITS);
