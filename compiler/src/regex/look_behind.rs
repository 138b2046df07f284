//! What a lookbehind may hold. It is run backwards, and from a bounded distance, which keeps time linear.

use crate::{
    diagnostic::{Diagnostics, Place},
    ir::{Facts, Node, Pattern, Unit},
    limits,
};

/// Reports at `place` why `body` cannot be that of a lookbehind, if it cannot.
pub(crate) fn check_look_behind(body: &Node, unit: Unit, place: &Place, errors: &mut Diagnostics) {
    let empty = Pattern { root: Node::EMPTY, rules: Vec::new(), names: Vec::new(), unit };
    if body.any(&|node| matches!(node, Node::Call(_))) {
        (errors.error(
            place,
            "a look-behind needs a greatest length, so it cannot call a recursive block",
        ))
        .help("match that part as a step, and capture what comes after it");
    } else if longest(body) == usize::MAX {
        (errors.error(place, "a look-behind needs a greatest length, and this one has none"))
            .help("give each repetition in it an end, or match that part as a step and capture what comes after it");
    } else if let Err(limit) = limits::LOOKBEHIND.check(longest(body)) {
        errors.error(place, limit);
    } else if has_atomic_group(body, &Facts::new(&empty)) {
        (errors.error(place, "a look-behind cannot hold an atomic group whose length varies"))
            .help("make it a plain group");
    }
}

/// The most characters that `node` consumes, or `usize::MAX` if there is no bound.
fn longest(node: &Node) -> usize {
    let children = node.children().iter().map(longest);
    match node {
        Node::Literal(bytes) => String::from_utf8_lossy(bytes).chars().count(),
        Node::Class(_) => 1,
        Node::Ahead { .. } | Node::Behind { .. } => 0,
        Node::Choice(_) => children.max().unwrap_or(0),
        Node::Repeat { body, counts, .. } => match (longest(body), counts.max) {
            (0, _) | (_, Some(0)) => 0,
            (usize::MAX, _) | (_, None) => usize::MAX,
            (each, Some(count)) => each.saturating_mul(count as usize).min(usize::MAX - 1),
        },
        _ => children.fold(0, usize::saturating_add),
    }
}

/// Which way such a group takes depends on reading it forwards. One of a fixed width is no more than its body.
fn has_atomic_group(node: &Node, facts: &Facts<'_>) -> bool {
    match node {
        Node::Ahead { .. } | Node::Behind { .. } => false,
        Node::Atomic(body) if !facts.width(body).is_fixed() => true,
        _ => node.children().iter().any(|child| has_atomic_group(child, facts)),
    }
}
