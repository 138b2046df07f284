//! Refuses a pattern that no input matches.

use crate::ir::{Facts, Look, Next, Node, Pattern};

/// Whether some input may match `pattern`. If not: why, as the end of a sentence.
///
/// A regex is taken at its word, as the regex crate takes it, so with one only empty classes count.
pub(in crate::strmatch) fn can_match(
    pattern: &Pattern,
    has_regex: bool,
) -> Result<(), &'static str> {
    let mut ends = vec![false; pattern.rules.len()];
    while let Some(rule) =
        (0..ends.len()).rfind(|&rule| !ends[rule] && completes(&pattern.rules[rule], &ends))
    {
        ends[rule] = true;
    }
    if !completes(&pattern.root, &ends) {
        return Err(if completes(&pattern.root, &vec![true; ends.len()]) {
            "a block that it needs has no way to stop calling itself"
        } else {
            "it needs a character from a class that has none"
        });
    }
    let facts = Facts::new(pattern);
    match () {
        () if has_regex => Ok(()),
        () if needs(&facts, &pattern.root, facts.anything()).is_empty() => Err(
            "what it needs next at some point is ruled out there by an `end`, a `!` or a condition",
        ),
        () if starts_late(&facts, &pattern.root, false) => {
            Err("it consumes something before `start`")
        }
        () => Ok(()),
    }
}

/// Whether `node` has a way that needs no empty class, and only the rules that are known to end.
fn completes(node: &Node, ends: &[bool]) -> bool {
    match node {
        Node::Class(class) => !class.is_empty(),
        Node::Call(rule) => ends[*rule],
        Node::Choice(arms) => arms.iter().any(|arm| completes(arm, ends)),
        Node::Ahead { negated: true, .. } | Node::Behind { negated: true, .. } => true,
        Node::Repeat { counts, .. } if counts.min == 0 => true,
        _ => node.children().iter().all(|node| completes(node, ends)),
    }
}

/// What must come next for `node` to match before `after`. It is empty if any part cannot.
fn needs(facts: &Facts<'_>, node: &Node, after: Next) -> Next {
    match node {
        _ if after.is_empty() => after,
        Node::Seq(_) | Node::Capture(..) => {
            node.children().iter().rfold(after, |after, node| needs(facts, node, after))
        }
        Node::Choice(arms) => {
            arms.iter().fold(Next::NOTHING, |all, arm| all.union(&needs(facts, arm, after.clone())))
        }
        Node::Repeat { body, counts, .. }
            if counts.min > 0 && needs(facts, body, facts.anything()).is_empty() =>
        {
            Next::NOTHING
        }
        _ => facts.next(node, &after),
    }
}

/// Whether every way through `node` meets `start` after something has been `consumed`.
fn starts_late(facts: &Facts<'_>, node: &Node, mut consumed: bool) -> bool {
    match node {
        Node::Look(Look::Start) => consumed,
        Node::Choice(arms) => arms.iter().all(|arm| starts_late(facts, arm, consumed)),
        Node::Seq(_) | Node::Capture(..) => node.children().iter().any(|node| {
            let late = starts_late(facts, node, consumed);
            consumed |= !facts.nullable(node);
            late
        }),
        _ => false,
    }
}
