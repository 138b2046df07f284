//! The machine's stack, of which only the top is kept as plain frames.
//!
//! A long input can leave several frames for each of its bytes, and fresh memory for them would cost as
//! much time as matching. So the rest is [packed](super::packing) in blocks, until the machine comes
//! back to it.

use super::{
    Frame, growth,
    packing::{self, BLOCK, Unpacked},
};
use alloc::vec::Vec;

/// The frames of the path being tried.
#[derive(Default)]
pub(super) struct Stack {
    /// The latest frames. Packing or unpacking a block leaves one block's worth here, so the next
    /// time is that many pushes or pops away, and each of those takes constant time on average.
    top: Vec<Frame>,
    /// The blocks of earlier frames.
    packed: Vec<u64>,
}

impl Stack {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.top.is_empty() && self.packed.is_empty()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.top.clear();
        self.packed.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, frame: Frame) {
        // After a loop the optimiser knows that there is room, and links no second way to grow.
        while self.top.len() == self.top.capacity() {
            self.make_room();
        }
        self.top.push(frame);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Frame> {
        if self.top.is_empty() && !self.packed.is_empty() {
            self.unpack_last();
        }
        self.top.pop()
    }

    /// The latest frame, unless it is packed.
    #[inline]
    pub fn top_mut(&mut self) -> Option<&mut Frame> {
        self.top.last_mut()
    }

    /// Every frame, from the earliest on.
    #[inline(always)]
    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        let (mut packed, mut top) = (Unpacked::new(&self.packed), self.top.iter());
        core::iter::from_fn(move || packed.next().or_else(|| top.next().copied()))
    }

    #[inline(never)]
    fn make_room(&mut self) {
        let ([earliest, latest], []) = self.top.as_chunks_mut() else {
            debug_assert!(
                self.top.len() < 2 * BLOCK,
                "a list that doubles meets each power of two"
            );
            return growth::grow(&mut self.top, 1);
        };
        packing::pack(earliest, &mut self.packed);
        *earliest = *latest;
        self.top.truncate(BLOCK);
    }

    #[cold]
    #[inline(never)]
    fn unpack_last(&mut self) {
        let Some(first) = packing::last_block(&self.packed) else { return };
        for frame in Unpacked::new(self.packed.get(first..).unwrap_or_default()) {
            growth::push(&mut self.top, frame);
        }
        self.packed.truncate(first);
    }
}

#[cfg(test)]
mod tests {
    use super::{super::Thread, *};
    use fastrand::Rng;

    /// A frame after `last`. The greater the `variety`, the fewer are alike.
    fn frame(random: &mut Rng, last: Option<&Frame>, variety: u32) -> Frame {
        let at = match random.u32(..variety) {
            ..1000 => last.map_or(0, |last| last.at).wrapping_add(random.u32(..variety) as usize),
            _ => random.usize(..),
        };
        let thread = Thread::from_state(random.u32(..variety) * 3, at);
        Frame::new(thread, random.u32(..variety) * 15, random.u32(..variety) * 3)
    }

    #[test]
    fn a_stack_gives_back_what_a_list_does() {
        for (seed, variety) in (0..).zip([1, 2, 3, 10, 1 << 18]) {
            let mut random = Rng::with_seed(seed);
            let (mut stack, mut list) = (Stack::default(), Vec::new());
            for _ in 0..30 {
                for _ in 0..random.usize(..5 * BLOCK) {
                    let frame = frame(&mut random, list.last(), variety);
                    stack.push(frame);
                    list.push(frame);
                }
                assert_eq!(Vec::from_iter(stack.frames()), list);
                for _ in 0..random.usize(..5 * BLOCK) {
                    assert_eq!(stack.pop(), list.pop());
                    assert_eq!(stack.is_empty(), list.is_empty());
                }
            }
        }
    }

    #[test]
    fn frames_that_repeat_take_little_over_a_byte_each() {
        let mut stack = Stack::default();
        for at in 0..100_000 {
            stack.push(Frame::new(Thread::start(at as u32 % 3, at), 0, 1));
        }
        assert!(stack.top.capacity() <= 2 * BLOCK && size_of_val(&stack.packed[..]) < 150_000);
    }
}
