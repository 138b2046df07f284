use alloc::vec::Vec;

/// An arm that may not be tried before a position.
#[derive(Clone, Copy, Default)]
struct Bar {
    arm: usize,
    until: usize,
}

/// The arms whose conversion has failed, each until the end of the text that it matched.
///
/// That keeps `digit(1..):n as u8;` from finding 234 in 1234. It also keeps the time linear, since no arm
/// converts any text twice.
#[derive(Clone, Default)]
pub struct Bars {
    /// Where the last of them ends.
    until: usize,
    /// Enough for a ladder of ever wider integer types, without allocating.
    first: [Bar; 4],
    more: Vec<Bar>,
}

impl Bars {
    /// Whether `arm` may not be tried at `at`.
    #[inline]
    pub fn holds(&self, arm: usize, at: usize) -> bool {
        at < self.until
            && self.first.iter().chain(&self.more).any(|bar| bar.arm == arm && at < bar.until)
    }

    /// Makes positions count from `start`.
    pub fn shift(&mut self, start: usize) {
        let ends = self.first.iter_mut().chain(&mut self.more).map(|bar| &mut bar.until);
        ends.chain([&mut self.until]).for_each(|until| *until = until.saturating_sub(start));
    }

    /// Bars `arm` from `at` `until` a position. No later call may be about a position before `at`.
    pub fn add(&mut self, arm: usize, at: usize, until: usize) {
        self.until = self.until.max(until);
        match self.first.iter_mut().chain(&mut self.more).find(|bar| bar.until <= at) {
            Some(expired) => *expired = Bar { arm, until },
            None => self.more.push(Bar { arm, until }),
        }
    }
}
