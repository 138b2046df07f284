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
    /// A literal, or what was left of one.
    Literal(&'p [u8]),
    /// A class or a condition, in the compiler's words.
    Described(&'p [u8]),
    /// A kind of position.
    Look(Look),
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

    pub(super) fn into_miss<'p>(self, program: &Program<'p>) -> Miss<'p> {
        let wanted = wanted(program, self.failed);
        let mut miss = Miss { offset: self.furthest, expected: Vec::new(), within: None };
        let mut open = Vec::new();
        // How many of the captures around the first wanted thing are still open.
        let (mut around_first, mut still_open) = (None, usize::MAX);
        for (pc, wanted) in (0..).zip(wanted) {
            match program.inst(pc) {
                Inst::Open(site) => open.push(program.names[site as usize]),
                Inst::Close(_) => drop(open.pop()),
                _ => {}
            }
            if around_first.is_some() {
                still_open = still_open.min(open.len());
            }
            let Some(expected) = wanted else { continue };
            let around: &Vec<_> = around_first.get_or_insert_with(|| open.clone());
            miss.within = around.iter().take(still_open).rev().find_map(|&name| name);
            if !miss.expected.contains(&expected) {
                miss.expected.push(expected);
            }
        }
        miss
    }
}

/// What each instruction wanted. A way that a guard ruled out was noted where it begins, and is
/// followed here to its first tests.
fn wanted<'p>(program: &Program<'p>, mut failed: Vec<(u32, usize)>) -> Vec<Option<Expected<'p>>> {
    let mut wanted = vec![None; program.len()];
    let mut seen = vec![false; program.len()];
    let class = |id: u32| Expected::Described(program.classes[id as usize].label.as_bytes());
    while let Some((pc, matched)) = failed.pop() {
        if core::mem::replace(&mut seen[pc as usize], true) {
            continue;
        }
        let wanted = &mut wanted[pc as usize];
        match program.inst(pc) {
            Inst::Literal { from, to } => {
                *wanted = Some(Expected::Literal(&program.pooled(from, to)[matched..]));
            }
            Inst::Class { class: id, .. } => *wanted = Some(class(id)),
            Inst::UpTo { class: id, .. } => {
                *wanted = Some(class(id));
                failed.push((pc + 1, 0));
            }
            Inst::Look(look) => *wanted = Some(Expected::Look(look)),
            Inst::Match => *wanted = Some(Expected::Look(Look::End)),
            Inst::Ahead { from, to, .. } if from < to => {
                *wanted = Some(Expected::Described(program.pooled(from, to)));
            }
            Inst::Split { target, .. } => failed.extend([(pc + 1, 0), (target, 0)]),
            Inst::Jump(target) | Inst::Call(target) => failed.push((target, 0)),
            Inst::Open(_) | Inst::Close(_) | Inst::Enter => failed.push((pc + 1, 0)),
            Inst::Ahead { .. } | Inst::Progress | Inst::Return => {}
        }
    }
    wanted
}
