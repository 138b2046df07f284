//! How far a failed match got, and what would have let it go on.

use super::{Inst, Machine, Program, Thread};
use crate::{engine::Look, text::utf8};
use alloc::{vec, vec::Vec};

/// Why an input does not match.
#[derive(Clone, Debug)]
pub struct Miss<'p> {
    /// The furthest position that any way reached, conditions aside.
    pub offset: usize,
    /// What the ways that got there wanted next, in the pattern's order.
    pub expected: Vec<Expected<'p>>,
    /// The innermost named capture that holds them all.
    pub within: Option<&'p str>,
}

/// One thing that a pattern wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected<'p> {
    /// A literal, of which so many bytes had matched.
    Literal(&'p [u8], usize),
    /// A class, a condition or a kind of position, in words.
    Described(&'p [u8]),
}

/// The failures at the furthest position so far: instructions, and how much of each had matched.
#[derive(Default)]
pub(super) struct Trace {
    furthest: usize,
    failed: Vec<(u32, usize)>,
}

impl Machine<'_> {
    /// Notes that the way through `pc` cannot go on at `at`.
    #[inline]
    pub(super) fn fail(&mut self, pc: u32, at: usize) -> Option<Thread> {
        self.note(pc, at, 0);
        None
    }

    #[inline]
    pub(super) fn note_literal(&mut self, thread: Thread, literal: &[u8], mut same: usize) {
        while self.program.utf8 && utf8::is_continuation(literal[same]) {
            same -= 1;
        }
        self.note(thread.pc, thread.at + same, same);
    }

    #[inline]
    fn note(&mut self, pc: u32, at: usize, matched: usize) {
        if let Some(trace) = &mut self.trace
            && self.conditions == 0
        {
            trace.note(pc, at, matched);
        }
    }
}

impl Trace {
    #[inline(never)]
    fn note(&mut self, pc: u32, at: usize, matched: usize) {
        if at > self.furthest {
            self.furthest = at;
            self.failed.clear();
        }
        if at == self.furthest {
            self.failed.push((pc, matched));
        }
    }

    pub(super) fn to_miss<'p>(&self, program: &Program<'p>) -> Miss<'p> {
        const UNSEEN: usize = usize::MAX;
        let mut reached = vec![UNSEEN; program.len()];
        self.failed.iter().for_each(|&(pc, matched)| reached[pc as usize] = matched);
        let (mut expected, mut first, mut last) = (Vec::new(), u32::MAX, 0);
        for (pc, matched) in (0..).zip(reached).filter(|&(_, matched)| matched != UNSEEN) {
            let wanted = match program.fetch(pc) {
                Inst::Literal { from, to } => Expected::Literal(program.pooled(from, to), matched),
                Inst::Class { class, .. } | Inst::UpTo { class, .. } => {
                    Expected::Described(program.classes[class as usize].label.as_bytes())
                }
                Inst::Ahead { from, to, .. } => Expected::Described(program.pooled(from, to)),
                Inst::Look(look) => Expected::Described(look.describe().as_bytes()),
                Inst::Match => Expected::Described(Look::End.describe().as_bytes()),
                _ => continue,
            };
            (first, last) = (first.min(pc), pc);
            if !expected.contains(&wanted) {
                expected.push(wanted);
            }
        }
        Miss {
            offset: self.furthest,
            expected,
            within: name_around(program, first.min(last), last),
        }
    }
}

/// The innermost named capture that holds the instructions from `first` to `last`.
fn name_around<'p>(program: &Program<'p>, first: u32, last: u32) -> Option<&'p str> {
    let mut closed = 0_usize;
    for pc in (0..last).rev() {
        match program.fetch(pc) {
            Inst::Close(_) => closed += 1,
            Inst::Open(site)
                if closed == 0 && pc < first && program.names[site as usize].is_some() =>
            {
                return program.names[site as usize];
            }
            Inst::Open(_) => closed = closed.saturating_sub(1),
            _ => {}
        }
    }
    None
}
