use crate::html::tree::Id;
use alloc::vec::Vec;

/// The nodes at which some steps of one alternative have failed. What follows a step depends on its
/// node alone, so this holds for a whole search, and keeps that linear.
#[derive(Default)]
pub(super) struct Memo {
    /// The first node that can be asked about.
    base: Id,
    /// For each step, a bit for each node up to the last at which it has failed.
    steps: Vec<Vec<u64>>,
}

impl Memo {
    /// Forgets all, for a search from the node `base` on.
    pub fn restart(&mut self, base: Id) {
        self.base = base;
        self.steps.iter_mut().for_each(Vec::clear);
    }

    /// The bits of `step` from `node` to the end of their word.
    #[inline(always)]
    fn bits(&self, step: usize, node: Id) -> u64 {
        let index = (node - self.base) as usize;
        self.steps
            .get(step)
            .and_then(|words| words.get(index / 64))
            .map_or(0, |word| word >> (index % 64))
    }

    #[inline(always)]
    pub fn has_failed(&self, step: usize, node: Id) -> bool {
        self.bits(step, node) & 1 != 0
    }

    /// The first node from `node` on at which `step` has not failed, or any from `end` on.
    #[inline(always)]
    pub fn next_untried(&self, step: usize, mut node: Id, end: Id) -> Id {
        while node < end
            && let failed @ 1.. = self.bits(step, node).trailing_ones()
        {
            node += failed;
        }
        node
    }

    #[inline(always)]
    pub fn fail(&mut self, step: usize, node: Id) {
        let index = (node - self.base) as usize;
        match self.steps.get_mut(step).and_then(|words| words.get_mut(index / 64)) {
            Some(word) => *word |= 1 << (index % 64),
            None => self.grow(step, index),
        }
    }

    #[cold]
    fn grow(&mut self, step: usize, index: usize) {
        self.steps.resize_with(self.steps.len().max(step + 1), Vec::new);
        self.steps[step].resize(index / 64, 0);
        self.steps[step].push(1 << (index % 64));
    }
}
