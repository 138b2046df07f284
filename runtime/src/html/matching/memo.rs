use crate::html::tree::Id;
use alloc::vec::Vec;
use core::ops::Range;

/// How a step remembers where it has failed, with its number among those that do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remember {
    /// It need not, since it is reached in one way only.
    Never,
    /// What follows it depends on its node alone, so a failure holds for the whole search.
    Always(usize),
    /// What follows it compares variables, so a failure holds while they keep their values.
    WhileTied(usize),
}

impl Remember {
    /// The memo whose number is greater by `count`.
    pub(super) fn later(self, count: usize) -> Self {
        match self {
            Self::Never => Self::Never,
            Self::Always(number) => Self::Always(number + count),
            Self::WhileTied(number) => Self::WhileTied(number + count),
        }
    }
}

/// The nodes at which some steps of one alternative have failed. This keeps a search linear.
#[derive(Default)]
pub(super) struct Memo {
    /// The first node that can be asked about.
    base: Id,
    /// For each step, a bit for each node up to the last at which it has failed.
    steps: Vec<Vec<u64>>,
    /// The same with a word for each node: the tie under which the step last failed there.
    tied: Vec<Vec<u64>>,
}

impl Memo {
    /// Forgets all, for a search from the node `base` on.
    pub fn restart(&mut self, base: Id) {
        self.base = base;
        self.steps.iter_mut().chain(&mut self.tied).for_each(Vec::clear);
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

    /// Records failures at up to 32 `nodes`.
    #[inline(always)]
    pub fn fail_all(&mut self, step: usize, nodes: Range<Id>) {
        if nodes.is_empty() {
            return;
        }
        // This makes room for all.
        self.fail(step, nodes.end - 1);
        let (first, last) =
            ((nodes.start - self.base) as usize, (nodes.end - 1 - self.base) as usize);
        let (bits, words) = ((1_u64 << nodes.len()) - 1, &mut self.steps[step]);
        words[first / 64] |= bits << (first % 64);
        words[last / 64] |= bits.rotate_left(first as u32 % 64) & (u64::MAX >> (63 - last % 64));
    }

    pub fn has_failed_under(&self, tie: u64, step: usize, node: Id) -> bool {
        self.tied.get(step).and_then(|ties| ties.get((node - self.base) as usize)) == Some(&tie)
    }

    /// Records a failure under `tie`, which is not 0.
    pub fn fail_under(&mut self, tie: u64, step: usize, node: Id) {
        *word(&mut self.tied, step, (node - self.base) as usize) = tie;
    }

    #[cold]
    fn grow(&mut self, step: usize, index: usize) {
        *word(&mut self.steps, step, index / 64) = 1 << (index % 64);
    }
}

fn word(steps: &mut Vec<Vec<u64>>, step: usize, index: usize) -> &mut u64 {
    steps.resize_with(steps.len().max(step + 1), Vec::new);
    let words = &mut steps[step];
    words.resize(words.len().max(index + 1), 0);
    &mut words[index]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_of_failures_marks_just_its_nodes() {
        for (start, len) in (3..140).flat_map(|start| (0..=32).map(move |len| (start, len))) {
            let mut memo = Memo::default();
            memo.restart(3);
            memo.fail_all(1, start..start + len);
            assert!((3..200).filter(|&node| memo.has_failed(1, node)).eq(start..start + len));
        }
    }
}
