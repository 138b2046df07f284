//! Decision trees: the skeletons of all arms, merged where they begin alike.
//!
//! A tree looks at a byte only where that tells arms apart, and stops as soon as one arm is left, since the arm
//! checks everything itself. Where the sets of two arms overlap, the tree forks and follows both. So each arm
//! stands in it just once or twice, and it cannot grow as a DFA can.

use super::skeleton::Token;
use crate::ir::ByteSet;

/// The most decisions within one another. It bounds the stacks of the macro and of rustc.
const DEEPEST: usize = 32;

/// Decisions that are taken one after the other, from the same position.
pub(in crate::engine) type Tree = Vec<Decision>;

/// One node of a tree. Offsets count from the position of the tree.
#[derive(Debug)]
pub(in crate::engine) enum Decision {
    /// These arms may match.
    Pass(Vec<usize>),
    /// These arms may match if the match may end at `offset`.
    PassAtEnd { offset: usize, arms: Vec<usize> },
    /// Goes on in the case that has the byte at `offset`. No two cases have a byte in common.
    Switch { offset: usize, cases: Vec<(ByteSet, Tree)> },
    /// Goes on from where the members of `field` from `offset` on end.
    Seek { offset: usize, field: ByteSet, then: Tree },
}

/// An arm, and what is left of its skeleton.
#[derive(Clone, Copy)]
struct Thread<'s> {
    arm: usize,
    tokens: &'s [Token],
}

impl Thread<'_> {
    fn advanced(self) -> Self {
        Self { tokens: &self.tokens[1..], ..self }
    }

    fn byte(&self) -> Option<ByteSet> {
        if let Some(&Token::Byte(set)) = self.tokens.first() { Some(set) } else { None }
    }
}

fn threads(skeletons: &[Vec<Token>]) -> Vec<Thread<'_>> {
    skeletons.iter().enumerate().map(|(arm, tokens)| Thread { arm, tokens }).collect()
}

fn pass(threads: &[Thread<'_>]) -> Decision {
    Decision::Pass(threads.iter().map(|thread| thread.arm).collect())
}

/// Moves `threads` and `offset` past the bytes on which all agree.
fn skip_shared(threads: &mut [Thread<'_>], offset: &mut usize) {
    while let Some(set) = threads[0].byte()
        && threads.iter().all(|thread| thread.byte() == Some(set))
    {
        threads.iter_mut().for_each(|thread| *thread = thread.advanced());
        *offset += 1;
    }
}

/// The tree that passes every arm which may match, in no particular order.
pub(super) fn in_any_order(skeletons: &[Vec<Token>]) -> Tree {
    fork(threads(skeletons), 0, DEEPEST)
}

/// Arms whose fields end at the same byte.
struct Fields<'s> {
    held: ByteSet,
    stops: ByteSet,
    threads: Vec<Thread<'s>>,
}

/// The cases of a switch, each with its arms.
type Cases<'s> = Vec<(ByteSet, Vec<Thread<'s>>)>;

fn fork(mut threads: Vec<Thread<'_>>, mut offset: usize, depth: usize) -> Tree {
    if threads.len() == 1 || depth == 0 {
        return vec![pass(&threads)];
    }
    skip_shared(&mut threads, &mut offset);
    let (mut unknown, mut ending) = (Vec::new(), Vec::new());
    let (mut switches, mut fields) = (Vec::new(), Vec::<Fields<'_>>::new());
    for thread in threads {
        match thread.tokens.first().copied() {
            None => unknown.push(thread),
            Some(Token::Byte(set)) => add_case(&mut switches, set, thread.advanced()),
            Some(Token::EndOr(set)) => {
                ending.push(thread.arm);
                add_case(&mut switches, set, thread.advanced());
            }
            Some(Token::Field { held, stops }) => {
                let fits = |it: &Fields<'_>| ((it.held | held) & (it.stops | stops)).is_empty();
                let index = fields.iter().position(fits).unwrap_or_else(|| {
                    fields.push(Fields { held, stops, threads: Vec::new() });
                    fields.len() - 1
                });
                fields[index].held |= held;
                fields[index].stops |= stops;
                fields[index].threads.push(thread);
            }
        }
    }

    let mut tree = Vec::new();
    if !ending.is_empty() {
        tree.push(Decision::PassAtEnd { offset, arms: ending });
    }
    for cases in switches {
        let case = |(set, threads)| (set, fork(threads, offset + 1, depth - 1));
        tree.push(Decision::Switch { offset, cases: cases.into_iter().map(case).collect() });
    }
    for Fields { held, stops, threads } in fields {
        if threads.len() == 1 || stops.is_empty() {
            unknown.extend(threads);
            continue;
        }
        // In a match, either set ends where the field does. The one with fewer ranges is quicker to test.
        let field = if stops.ranges().count() < held.ranges().count() { !stops } else { held };
        let then = fork(threads.into_iter().map(Thread::advanced).collect(), 0, depth - 1);
        tree.push(Decision::Seek { offset, field, then });
    }
    if !unknown.is_empty() {
        tree.push(pass(&unknown));
    }
    tree
}

/// Puts `thread` into the first of `switches` that has a case for just `set`, or room for one.
fn add_case<'s>(switches: &mut Vec<Cases<'s>>, set: ByteSet, thread: Thread<'s>) {
    if set.is_empty() {
        return;
    }
    for cases in &mut *switches {
        match cases.iter_mut().find(|(other, _)| !(*other & set).is_empty()) {
            Some((other, threads)) if *other == set => return threads.push(thread),
            Some(_) => {}
            None => return cases.push((set, vec![thread])),
        }
    }
    switches.push(vec![(set, vec![thread])]);
}

/// The tree that passes every arm which may match a prefix, once and in order. It has only switches.
pub(super) fn in_order(skeletons: &[Vec<Token>]) -> Tree {
    sequence(threads(skeletons), 0, DEEPEST)
}

fn sequence(mut threads: Vec<Thread<'_>>, mut offset: usize, depth: usize) -> Tree {
    if threads.is_empty() {
        return Vec::new();
    } else if threads.len() == 1 || depth == 0 {
        return vec![pass(&threads)];
    }
    skip_shared(&mut threads, &mut offset);
    if threads.iter().any(|thread| thread.byte().is_none()) {
        let rows = threads.chunk_by(|a, b| a.byte().is_some() == b.byte().is_some());
        let row = |row: &[Thread<'_>]| match row[0].byte() {
            Some(_) => sequence(row.to_vec(), offset, depth),
            None => vec![pass(row)],
        };
        return rows.flat_map(row).collect();
    }

    // Arms that have no byte in common, not even through others, never match at once. Their order is free.
    let set = |thread: &Thread<'_>| thread.byte().unwrap_or(ByteSet::ALL);
    let mut cases = Vec::<ByteSet>::new();
    for thread in &threads {
        let overlapping = cases.extract_if(.., |case| !(*case & set(thread)).is_empty());
        let merged = overlapping.fold(set(thread), |all, case| all | case);
        cases.extend((!merged.is_empty()).then_some(merged));
    }
    if cases.len() != 1 {
        let case = |case: ByteSet| {
            let within = threads.iter().filter(|thread| !(case & set(thread)).is_empty());
            (case, sequence(within.copied().collect(), offset, depth - 1))
        };
        return vec![Decision::Switch { offset, cases: cases.into_iter().map(case).collect() }];
    }

    // Taking the widest set out, as that of a name among keywords, lets the others be told apart.
    let widest = threads.iter().map(set).max_by_key(|set| set.len());
    let rows = threads.chunk_by(|a, b| (a.byte() == widest) == (b.byte() == widest));
    rows.flat_map(|row| sequence(row.to_vec(), offset, depth - 1)).collect()
}

/// Adds the arms that `tree` passes from `at` to `arms`, for a match of the whole `input`.
pub(super) fn walk(tree: &Tree, input: &[u8], at: usize, arms: &mut Vec<usize>) {
    for decision in tree {
        match decision {
            Decision::Pass(passed) => arms.extend(passed),
            Decision::PassAtEnd { offset, arms: passed } => {
                arms.extend(passed.iter().filter(|_| at + offset == input.len()));
            }
            Decision::Switch { offset, cases } => {
                if let Some(&byte) = input.get(at + offset)
                    && let Some((_, case)) = cases.iter().find(|(set, _)| set.contains(byte))
                {
                    walk(case, input, at, arms);
                }
            }
            Decision::Seek { offset, field, then } => {
                let start = input.len().min(at + offset);
                let length =
                    input[start..].iter().take_while(|&&byte| field.contains(byte)).count();
                walk(then, input, start + length, arms);
            }
        }
    }
}
