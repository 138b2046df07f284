//! Tells which attempts in a window are *settled*: they do not get to its end, so no later text can change them.
//!
//! The fast tiers search a window as if it were the whole text. Their answers are right up to the first attempt that is
//! *open*, where the search must go on once there is more. Only the machine can tell exactly whether an attempt is open,
//! since that depends on the order of its ways: `"<" any(,) ">"` is settled by the first `>`, although it could match
//! further. But the machine is slow, so two proofs first rule out as much of the window as they can:
//!
//! 1. [`Viable`] reads back from the end, to the first position from which any way at all could get there. For most
//!    patterns that is within the last line or record.
//! 2. Where a loop can hold anything, that never ends. The machine then tries a *cut* near the end: if no way that
//!    crosses the cut is open, neither is any attempt that begins before it.
//!
//! The machine judges each attempt after that.

use super::{Matcher, Rival, viable::Viable};
use crate::engine::{Machine, Memory, Program};
use alloc::vec::Vec;

/// How far [`Viable`] reads before cuts are tried, and how far from the end the first cut lies.
const NEAR: usize = 1 << 10;

#[derive(Default)]
pub(super) struct Horizon {
    /// No attempt before this is open.
    settled: usize,
    /// Whether the one there is.
    is_found: bool,
    viable: Option<Viable>,
    /// The machine's memo for each arm, or for the whole pattern.
    memories: Vec<Option<Memory>>,
}

impl Horizon {
    /// Begins on `bytes` from `from`. In the `last` window, all is settled. In the one before, so many bytes were
    /// `covered` by matches.
    pub fn begin(
        &mut self,
        matcher: &impl Matcher,
        bytes: &[u8],
        from: usize,
        is_last: bool,
        covered: usize,
    ) {
        self.memories.clear();
        self.is_found = false;
        self.settled = if is_last { usize::MAX } else { self.prove(matcher, bytes, from, covered) };
    }

    /// A position before which no attempt is open.
    fn prove(
        &mut self,
        matcher: &impl Matcher,
        bytes: &[u8],
        from: usize,
        covered: usize,
    ) -> usize {
        let viable = self.viable.get_or_insert_with(|| Viable::new(matcher.program()));
        let near = bytes.len().saturating_sub(NEAR);
        if let Some(earliest) = viable.earliest(bytes, from.max(near), from) {
            return earliest;
        }
        // Without a cut, the machine would run over about as much as has matched of late. A cut may cost half that.
        let furthest = (covered / 2).max(NEAR).min(bytes.len().saturating_sub(from) / 2);
        let distances = core::iter::successors(Some(NEAR), |distance| distance.checked_mul(4));
        for distance in distances.take_while(|&distance| distance <= furthest) {
            let cut = bytes.len() - distance;
            let is_cut = |rival| match rival {
                Rival::Literal(literal) => literal.len() < distance,
                Rival::Program(program) => Machine::is_cut(program, bytes, cut),
            };
            if rivals(matcher).all(is_cut) {
                return cut;
            }
        }
        viable.earliest(bytes, from, from).unwrap_or(from)
    }

    /// Whether the attempts from `from` up to and including the one `at` a position are settled.
    #[inline]
    pub fn is_settled(
        &mut self,
        matcher: &impl Matcher,
        bytes: &[u8],
        from: usize,
        at: usize,
    ) -> bool {
        if at >= self.settled && !self.is_found {
            self.judge(matcher, bytes, from, at);
        }
        at < self.settled
    }

    /// The first position from `from` on whose attempt is open. If there is none, it lies beyond `bytes`.
    pub fn first_open(&mut self, matcher: &impl Matcher, bytes: &[u8], from: usize) -> usize {
        self.is_settled(matcher, bytes, from, bytes.len());
        self.settled.min(bytes.len() + 1).max(from)
    }

    #[inline(never)]
    fn judge(&mut self, matcher: &impl Matcher, bytes: &[u8], from: usize, at: usize) {
        // An attempt at the very end cannot even tell its line, since an LF may follow a CR.
        let (start, mut end) = (self.settled.max(from), bytes.len().min(at + 1));
        for (index, rival) in rivals(matcher).enumerate() {
            let open = match rival {
                Rival::Literal(literal) => {
                    let first = start.max((bytes.len() + 1).saturating_sub(literal.len()));
                    (first..end).find(|&at| literal.starts_with(&bytes[at..]))
                }
                Rival::Program(program) => self.on_machine(index, program, bytes, start, end),
            };
            end = open.unwrap_or(end);
        }
        (self.settled, self.is_found) = (end, end <= at);
    }

    fn on_machine(
        &mut self,
        index: usize,
        program: &Program<'_>,
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> Option<usize> {
        if self.memories.len() <= index {
            self.memories.resize_with(index + 1, || None);
        }
        let memory = self.memories[index].take().unwrap_or_else(|| Memory::new(program, start));
        let mut machine = Machine::resume(program, bytes, memory);
        let open = machine.first_open(start..end);
        self.memories[index] = Some(machine.suspend());
        open
    }
}

/// What is tried at each position: the arms of an enum that has rivals, or else the one program.
fn rivals(matcher: &impl Matcher) -> impl Iterator<Item = Rival<'_>> {
    let whole = matcher.rival(0).is_none().then(|| Rival::Program(matcher.program()));
    (0..).map_while(|arm| matcher.rival(arm)).chain(whole)
}
