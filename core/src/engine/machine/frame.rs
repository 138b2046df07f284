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
    /// The bits for a count. The compiler's limit fits them.
    const LEFT_BITS: u32 = super::Program::MOST_COUNT.ilog2() + 1;

    #[inline]
    pub fn new(thread: Thread, way: u32, left: u32) -> Self {
        let counts = u64::from(way) << Self::LEFT_BITS | u64::from(left);
        Self { at: thread.at, fields: counts << Thread::STATE_BITS | u64::from(thread.state()) }
    }

    #[inline]
    pub fn thread(self) -> Thread {
        Thread::from_state(self.fields as u32 & ((1 << Thread::STATE_BITS) - 1), self.at)
    }

    /// How many other ways are left to try.
    #[inline]
    pub fn left(self) -> u32 {
        (self.fields >> Thread::STATE_BITS) as u32 & ((1 << Self::LEFT_BITS) - 1)
    }

    /// The way being tried: for a split 1 if it jumped, for a run how many bytes it took, and for a list of
    /// words the rank of one.
    #[inline]
    pub fn way(self) -> u32 {
        (self.fields >> (Thread::STATE_BITS + Self::LEFT_BITS)) as u32
    }
}

// A run takes up to four bytes for each of its count.
const _: () = assert!(Thread::STATE_BITS + 2 * Frame::LEFT_BITS + 2 <= u64::BITS);
