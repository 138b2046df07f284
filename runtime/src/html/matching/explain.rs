//! Finds the elements that came closest to matching.
//!
//! Each step that can fail has an *expectation*, and notes where it does. They are numbered from the end of
//! the pattern, so of those that failed in one attempt, the lowest is the one that nothing got past.

use super::{At, Cursor, Explanation, NearMiss, Search, Seek};
use crate::{
    html::{
        Looks, Value,
        tree::{Id, Tree},
        value::Held,
    },
    text::abridged,
};
use alloc::{format, string::String, vec, vec::Vec};
use core::{cmp::Reverse, ops::Range};

/// How many near misses are kept for each alternative, and how many characters of a page are quoted.
const CLOSEST: usize = 3;
const QUOTED: usize = 60;

/// What one step of a pattern asks of a page.
#[derive(Clone, Copy, Debug)]
pub struct Expectation<'p> {
    /// The part of the pattern, as messages show it.
    pub part: &'p str,
    /// What the step looks at.
    pub looks: Looks,
    /// The expectation of the innermost `has`, `all` or `!` that the step lies in.
    pub within: Option<usize>,
}

impl Cursor<'_> {
    /// Fails, and if the search is being explained, notes that the step with this `expectation` did.
    #[inline(always)]
    pub fn miss(&mut self, expectation: usize, at: At) -> Option<At> {
        if let Some(furthest) = self.misses.get_mut(expectation) {
            note(furthest, at);
        }
        None
    }
}

#[cold]
fn note(furthest: &mut Option<At>, at: At) {
    *furthest = furthest.filter(|known| known.node > at.node).or(Some(at));
}

/// An expectation, and where it failed.
#[derive(Clone, Copy)]
struct Miss {
    number: usize,
    at: At,
}

/// A failed attempt.
struct Attempt {
    node: Id,
    /// The miss that ended it, and then those within that one which tell why.
    misses: Vec<Miss>,
}

impl Attempt {
    /// Less is closer: the sooner its misses come from the end of the pattern, and then the more there are.
    fn distance(&self) -> (usize, Reverse<usize>, usize) {
        let number = |miss: Option<&Miss>| miss.map_or(0, |miss| miss.number);
        (number(self.misses.first()), Reverse(self.misses.len()), number(self.misses.last()))
    }
}

/// Searches `within` for a pattern whose alternatives have these `expectations`. `run` runs one of them.
pub fn explain<'d>(
    within: &Value<'d>,
    seek: Seek,
    expectations: &[&[Expectation<'_>]],
    run: impl Fn(usize, &mut Cursor<'d>, At) -> Option<At>,
) -> Explanation {
    let (tree, mut matches) = (within.tree, 0);
    let mut closest = Vec::from_iter(expectations.iter().map(|_| Vec::<Attempt>::new()));
    // No attempt passes for a match, so one call makes them all, and collects no values.
    Search::new(within, expectations.len()).next(seek, |index, cursor, at| {
        cursor.misses = vec![None; expectations[index].len()];
        if run(index, cursor, at).is_some() {
            matches += 1;
            return None;
        }
        let misses = blame(tree, expectations[index], &cursor.misses);
        // A node that is not even the right element is no near miss.
        if misses.last().is_some_and(|miss| miss.at.parent != at.parent) {
            let closest = &mut closest[index];
            closest.push(Attempt { node: at.node, misses });
            closest.sort_by_key(Attempt::distance);
            closest.truncate(CLOSEST);
        }
        None
    });
    let near_misses = closest.iter().zip(expectations).flat_map(|(attempts, expectations)| {
        attempts.iter().filter_map(|attempt| near_miss(tree, expectations, attempt))
    });
    let firsts = expectations.iter().filter_map(|expectations| expectations.last());
    Explanation {
        matches,
        near_misses: near_misses.collect(),
        sought: Vec::from_iter(firsts.map(|first| format!("`{}`", first.part))).join(" or "),
    }
}

/// The miss that nothing got past. If it could not take a child or find a descendant because an earlier part
/// failed inside that, the miss of that part follows, and so on inwards.
fn blame(tree: &Tree<'_>, expectations: &[Expectation<'_>], failed: &[Option<At>]) -> Vec<Miss> {
    let lowest = |from: usize, within: Option<usize>, nodes: Range<Id>| {
        (from..failed.len()).find_map(|number| {
            let at = failed[number].filter(|at| nodes.contains(&at.parent))?;
            let Expectation { looks, within: own, .. } = expectations[number];
            (own == within && looks != Looks::Candidate).then_some(Miss { number, at })
        })
    };
    let inner = |&Miss { number, at }: &Miss| match expectations[number].looks {
        Looks::Child | Looks::End => {
            lowest(number + 1, expectations[number].within, at.child(tree)?)
        }
        Looks::Descendants => lowest(number + 1, Some(number), at.parent + 1..at.end),
        Looks::Candidate | Looks::Attributes | Looks::Content | Looks::Absence => None,
    };
    core::iter::successors(lowest(0, None, 0..Id::MAX), inner).collect()
}

fn near_miss(
    tree: &Tree<'_>,
    expectations: &[Expectation<'_>],
    attempt: &Attempt,
) -> Option<NearMiss> {
    let Miss { number, at } = *attempt.misses.last()?;
    let Expectation { part, looks, .. } = expectations[number];
    let quoted = |nodes| format!("{:?}", abridged(&tree.text(nodes), QUOTED));
    let child = |nodes: Range<Id>| {
        let value = Value { tree, within: at.parent, held: Held::Child(nodes.clone()) };
        let is_element = tree.node(nodes.start).is_element();
        let shown = if is_element { start_tag(tree, nodes.start) } else { quoted(nodes) };
        format!("{shown} on line {}", value.line())
    };
    let around = tree.position(tree.span(at.parent).outer.start).line;
    let around = format!("{} on line {around}", start_tag(tree, at.parent));
    let reason = match (looks, at.child(tree)) {
        (Looks::Child | Looks::Candidate, Some(nodes)) => {
            format!("expected `{part}`, found {}", child(nodes))
        }
        (Looks::End, Some(nodes)) => format!(
            "the child {} is left over; to allow more children, end `{part}` with `...`",
            child(nodes)
        ),
        (Looks::Child | Looks::Candidate | Looks::End, None) => {
            format!("expected `{part}`, but {around} has no more children")
        }
        (Looks::Attributes, _) => format!("expected `{part}`, found {around}"),
        (Looks::Content, _) => {
            format!("expected `{part}`, found {} in {around}", quoted(at.parent + 1..at.end))
        }
        (Looks::Descendants, _) => {
            format!("`{part}` fails because {around} has no such descendant")
        }
        (Looks::Absence, _) => format!("`{part}` fails because {around} has such a descendant"),
    };
    Some(NearMiss {
        position: tree.position(tree.span(attempt.node).outer.start),
        part: part.into(),
        message: format!("in this <{}>, {reason}", tree.name(tree.node(attempt.node))),
    })
}

fn start_tag(tree: &Tree<'_>, element: Id) -> String {
    let mut tag = String::new();
    tree.start_tag(&mut tag, tree.node(element));
    format!("{}>", abridged(&tag, QUOTED).replace(char::is_control, " "))
}
