//! Gives each way out of a split a guard, so that the machine keeps no choice that cannot work.

use super::Assembled;
use crate::ir::{ByteSet, Look};
use automatch_runtime::engine::{Guard, Inst};
use std::collections::BTreeMap;

pub(super) fn add(program: &mut Assembled) {
    let guards = of_each_instruction(program);
    let mut numbers = BTreeMap::new();
    let mut number = |pc: usize| {
        let (guard, next) = (guards[pc], numbers.len() as u32);
        *numbers.entry((guard.bytes, guard.finishes)).or_insert_with(|| {
            program.guards.extend(guard.encode());
            next
        })
    };
    number(0);
    for (pc, inst) in program.insts.iter_mut().enumerate() {
        if let Inst::Split { target, guards, .. } = inst {
            *guards = [number(pc + 1), number(*target as usize)];
        }
    }
}

/// Each guard follows from those after it on the paths that consume nothing. These may be long, hence the explicit
/// stack. Only a loop of `compat` makes a cycle of them, and a way that closes one is taken to allow anything.
fn of_each_instruction(program: &Assembled) -> Vec<Guard> {
    let first_bytes: Vec<_> =
        program.classes.iter().map(|(class, _)| class.first_bytes()).collect();
    let bytes = |bytes| Guard { bytes, finishes: false };
    let mut guards = vec![Guard { bytes: ByteSet::ALL, finishes: true }; program.insts.len()];
    let mut entered = vec![false; guards.len()];
    let mut stack: Vec<_> = (0..guards.len()).map(|pc| (pc, false)).collect();
    while let Some((pc, successors_done)) = stack.pop() {
        if !successors_done && std::mem::replace(&mut entered[pc], true) {
            continue;
        }
        let (own, successors) = match program.insts[pc] {
            Inst::Literal { from, .. } => {
                (bytes(ByteSet::of(program.pool[from as usize])), [None; 2])
            }
            Inst::Class { class, .. } => (bytes(first_bytes[class as usize]), [None; 2]),
            Inst::UpTo { class, .. } => (bytes(first_bytes[class as usize]), [Some(pc + 1), None]),
            Inst::Keyword { list, .. } => {
                let keywords = program.keywords[list as usize].borrow();
                let begins = |&byte: &u8| keywords.find(&[byte], 0, 0).1 > 0;
                (bytes((0..=u8::MAX).filter(begins).collect()), [None; 2])
            }
            Inst::Look(Look::End) => (Guard::default(), [None; 2]),
            Inst::Split { target, .. } => (Guard::default(), [Some(pc + 1), Some(target as usize)]),
            Inst::Jump(target) | Inst::Call(target) => {
                (Guard::default(), [Some(target as usize), None])
            }
            // Whatever follows `Progress` is reached from within its loop, which would be a cycle. A step
            // back says nothing of what comes next.
            Inst::Return | Inst::Progress | Inst::Back(_) => (bytes(ByteSet::ALL), [None; 2]),
            Inst::Match => (Guard { bytes: ByteSet::EMPTY, finishes: true }, [None; 2]),
            Inst::Look(_)
            | Inst::Memo { .. }
            | Inst::Ahead { .. }
            | Inst::Open(_)
            | Inst::Close(_)
            | Inst::Enter => (Guard::default(), [Some(pc + 1), None]),
        };
        let successors = successors.into_iter().flatten();
        if successors_done {
            guards[pc] = successors.fold(own, |all, next| Guard {
                bytes: all.bytes | guards[next].bytes,
                finishes: all.finishes || guards[next].finishes,
            });
        } else {
            stack.push((pc, true));
            stack.extend(successors.map(|next| (next, false)));
        }
    }
    guards
}
