//! Finds the blocks that call themselves, and refuses those that could do so for ever.

use super::{Block, Term};
use crate::{
    diagnostic::{Diagnostics, Place},
    strmatch::builtin::Builtin,
};

pub(super) fn check(blocks: &mut [Block], errors: &mut Diagnostics) {
    let calls: Vec<Vec<usize>> = blocks.iter().map(|block| all_calls(&block.term)).collect();
    let (order, component) = components(&calls);
    for (number, block) in blocks.iter_mut().enumerate() {
        block.is_recursive =
            calls[number].iter().any(|&callee| component[callee] == component[number]);
    }
    if !blocks.iter().any(|block| block.is_recursive) {
        return;
    }

    // Callees come first in `order`, so only cycles need another round.
    let mut nullable = vec![false; blocks.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &number in &order {
            let now = first_calls(&blocks[number].term, &nullable, &mut Vec::new());
            changed |= std::mem::replace(&mut nullable[number], now) != now;
        }
    }
    let mut first = vec![Vec::new(); blocks.len()];
    for (block, first) in blocks.iter().zip(&mut first) {
        first_calls(&block.term, &nullable, first);
    }
    let (_, component) = components(&Vec::from_iter(
        first.iter().map(|calls| calls.iter().map(|call| call.0).collect()),
    ));
    let mut reported = vec![false; blocks.len()];
    for (number, calls) in first.iter().enumerate() {
        if let Some(&(callee, place)) =
            calls.iter().find(|(callee, _)| component[*callee] == component[number])
            && !std::mem::replace(&mut reported[component[number]], true)
        {
            let through = if callee == number {
                String::new()
            } else {
                format!(", through `{}`,", blocks[callee].name.text)
            };
            (errors.error(
                place,
                format_args!(
                    "left recursion: `{}` can call itself{through} before it has consumed anything",
                    blocks[number].name.text
                ),
            ))
            .help("match something first, or repeat instead: `item { \",\" item }(,)`");
        }
    }
}

fn all_calls(term: &Term) -> Vec<usize> {
    match term {
        Term::Block(number, _) => vec![*number],
        _ => term.children().into_iter().flat_map(all_calls).collect(),
    }
}

/// Adds the calls that `term` may make before it consumes, and tells whether it may consume nothing.
fn first_calls<'t>(term: &'t Term, nullable: &[bool], calls: &mut Vec<(usize, &'t Place)>) -> bool {
    let mut each = |terms: Vec<&'t Term>| {
        terms.into_iter().fold(false, |any, term| first_calls(term, nullable, calls) | any)
    };
    match term {
        Term::Text(text) => text.is_empty(),
        Term::Bytes(bytes, _) => bytes.is_empty(),
        Term::Chars(_) | Term::ByteRanges(..) | Term::Unknown => false,
        Term::Builtin(builtin) => matches!(builtin, Builtin::Look(_)),
        Term::Regex { nullable, .. } => *nullable,
        Term::Block(number, place) => {
            calls.push((*number, place));
            nullable[*number]
        }
        Term::Seq(terms) => terms.iter().all(|term| first_calls(term, nullable, calls)),
        Term::Choice(_) | Term::Atomic(_) | Term::IgnoreCase(_) | Term::Capture(..) => {
            each(term.children())
        }
        Term::Repeat { counts, .. } => each(term.children()) || counts.min == 0,
        Term::Not(_) | Term::Ahead(_) | Term::Behind { .. } | Term::Branches(_) => {
            each(term.children()) | true
        }
    }
}

/// The nodes of a graph with callees first, and for each node the number of its strongly connected
/// component. This is Kosaraju's algorithm, on explicit stacks since chains may be long.
fn components(edges: &[Vec<usize>]) -> (Vec<usize>, Vec<usize>) {
    let (mut order, mut seen) = (Vec::new(), vec![false; edges.len()]);
    let mut stack: Vec<_> = (0..edges.len()).map(|node| (node, false)).collect();
    while let Some((node, finished)) = stack.pop() {
        if finished {
            order.push(node);
        } else if !std::mem::replace(&mut seen[node], true) {
            stack.push((node, true));
            stack.extend(edges[node].iter().map(|&next| (next, false)));
        }
    }
    let mut callers = vec![Vec::new(); edges.len()];
    for (caller, callees) in edges.iter().enumerate() {
        callees.iter().for_each(|&callee| callers[callee].push(caller));
    }
    let mut component = vec![usize::MAX; edges.len()];
    for &root in order.iter().rev() {
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            if component[node] == usize::MAX {
                component[node] = root;
                stack.extend(&callers[node]);
            }
        }
    }
    (order, component)
}
