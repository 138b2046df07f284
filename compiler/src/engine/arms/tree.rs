//! The decision tree of a lexer: switches on the first bytes that lead to its arms, in their order.
//!
//! The tree looks at a byte only where that tells arms apart, and stops as soon as one arm is left, since the arm
//! checks everything itself. Each arm stands in it just once, so its code can be inlined there.

use super::skeleton::{Skeleton, Token};
use crate::ir::ByteSet;

/// The most switches within one another. It bounds the stacks of the macro and of rustc.
const DEEPEST: usize = 32;

/// Decisions that are taken one after the other.
pub(in crate::engine) type Tree = Vec<Decision>;

/// One node of a tree.
#[derive(Debug)]
pub(in crate::engine) enum Decision {
    /// Tries these arms.
    Try(Vec<usize>),
    /// Goes on in the case that has the byte at `offset` from the position. No two cases have a byte in common.
    Switch { offset: usize, cases: Vec<(ByteSet, Tree)> },
}

/// An arm, and its skeleton.
#[derive(Clone, Copy)]
struct Thread<'s> {
    arm: usize,
    tokens: &'s [Token],
}

impl Thread<'_> {
    /// What the byte at `offset` must be, given that all before it are known too.
    fn byte(&self, offset: usize) -> Option<ByteSet> {
        if let Some(&Token::Byte(set)) = self.tokens.get(offset) { Some(set) } else { None }
    }
}

/// The tree that tries every arm which may match a prefix.
pub(super) fn of(skeletons: &[Skeleton]) -> Tree {
    let threads = skeletons.iter().enumerate().map(|(arm, it)| Thread { arm, tokens: &it.tokens });
    sequence(&Vec::from_iter(threads), 0, DEEPEST)
}

fn try_all(threads: &[Thread<'_>]) -> Tree {
    vec![Decision::Try(threads.iter().map(|thread| thread.arm).collect())]
}

/// The tree for one or more `threads`, whose bytes before `offset` have been dealt with.
fn sequence(threads: &[Thread<'_>], mut offset: usize, depth: usize) -> Tree {
    if threads.len() == 1 || depth == 0 {
        return try_all(threads);
    }
    while let Some(set) = threads[0].byte(offset)
        && threads.iter().all(|thread| thread.byte(offset) == Some(set))
    {
        offset += 1;
    }
    let is_known = |thread: &Thread<'_>| thread.byte(offset).is_some();
    if !threads.iter().all(is_known) {
        let rows = threads.chunk_by(|a, b| is_known(a) == is_known(b));
        let of_row =
            |row: &[_]| if is_known(&row[0]) { sequence(row, offset, depth) } else { try_all(row) };
        return rows.flat_map(of_row).collect();
    }

    // Arms that have no byte in common, not even through others, never match at once. Their order is free.
    let set = |thread: &Thread<'_>| thread.byte(offset).unwrap_or(ByteSet::ALL);
    let mut cases = Vec::<ByteSet>::new();
    for thread in threads {
        let overlapping = cases.extract_if(.., |case| !(*case & set(thread)).is_empty());
        let merged = overlapping.fold(set(thread), |all, case| all | case);
        cases.extend((!merged.is_empty()).then_some(merged));
    }
    if cases.len() != 1 {
        let case = |case: ByteSet| {
            let within = threads.iter().filter(|thread| !(case & set(thread)).is_empty());
            (case, sequence(&Vec::from_iter(within.copied()), offset, depth - 1))
        };
        return vec![Decision::Switch { offset, cases: cases.into_iter().map(case).collect() }];
    }

    // Taking the widest set out, as that of a name among keywords, lets the others be told apart.
    let widest = threads.iter().map(set).max_by_key(|set| set.len());
    let rows = threads.chunk_by(|a, b| (Some(set(a)) == widest) == (Some(set(b)) == widest));
    rows.flat_map(|row| sequence(row, offset, depth - 1)).collect()
}
