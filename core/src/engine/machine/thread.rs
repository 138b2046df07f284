use core::num::NonZeroU32;

/// A point of a path.
///
/// It has only two fields, one of which is never zero, so that an `Option` of it is passed in registers.
#[derive(Clone, Copy)]
pub struct Thread {
    /// The position in the input.
    pub(super) at: usize,
    /// From the lowest bit: a one, [`Self::is_fresh`], and [`Self::pc`].
    state: NonZeroU32,
}

impl Thread {
    /// The bits of [`Self::state`].
    pub(super) const STATE_BITS: u32 = super::Program::MOST_INSTRUCTIONS.ilog2() + Self::PC_SHIFT;
    const PC_SHIFT: u32 = 2;
    const FRESH: u32 = 2;

    #[inline(always)]
    pub(super) fn start(pc: u32, at: usize) -> Self {
        Self::from_state(pc << Self::PC_SHIFT, at)
    }

    #[inline(always)]
    pub(super) fn from_state(state: u32, at: usize) -> Self {
        Self { at, state: NonZeroU32::MIN | state }
    }

    /// All but the position, as one number.
    #[inline(always)]
    pub(super) fn state(self) -> u32 {
        self.state.get()
    }

    /// The number of its instruction.
    #[inline(always)]
    pub(super) fn pc(self) -> u32 {
        self.state() >> Self::PC_SHIFT
    }

    /// Whether nothing has been consumed since the last [`Inst::Enter`](super::Inst::Enter).
    #[inline(always)]
    pub(super) fn is_fresh(self) -> bool {
        self.state() & Self::FRESH != 0
    }

    #[inline(always)]
    pub(super) fn jump(self, pc: u32) -> Self {
        Self::from_state(pc << Self::PC_SHIFT | self.state() & Self::FRESH, self.at)
    }

    /// At the next instruction, having consumed up to `at`.
    #[inline(always)]
    pub(super) fn advance(self, at: usize) -> Self {
        let state = self.state() + (1 << Self::PC_SHIFT);
        Self::from_state(if at == self.at { state } else { state & !Self::FRESH }, at)
    }

    /// At the next instruction, and fresh.
    #[inline(always)]
    pub(super) fn enter(self) -> Self {
        Self::from_state(self.advance(self.at).state() | Self::FRESH, self.at)
    }

    /// Its own among the memo points of an instruction.
    #[inline(always)]
    pub(super) fn point(self, first: u32) -> u32 {
        first + u32::from(self.is_fresh())
    }
}
