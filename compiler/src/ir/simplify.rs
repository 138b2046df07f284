//! Rewrites a pattern into one that matches the same way, in the form that the engine expects:
//! counts are plain ranges, and what a repetition may or may not run always consumes something.

use super::{Class, Counts, Facts, Node, Pattern, counts::Spacing, runs};
use crate::limits::{self, Limit};

pub(crate) fn simplify(pattern: &Pattern) -> Result<Pattern, Limit> {
    let mut simplifier = Simplifier { facts: Facts::new(pattern), copied: 0 };
    let root = simplifier.node(&pattern.root)?;
    let rules = pattern.rules.iter().map(|rule| simplifier.node(rule)).collect::<Result<_, _>>()?;
    Ok(Pattern { root, rules, names: pattern.names.clone(), unit: pattern.unit })
}

struct Simplifier<'p> {
    facts: Facts<'p>,
    /// How many nodes have been written a second time.
    copied: usize,
}

impl Simplifier<'_> {
    fn node(&mut self, node: &Node) -> Result<Node, Limit> {
        let mut children = Vec::new();
        for child in node.children() {
            children.push(self.node(child)?);
        }
        Ok(match node {
            Node::Class(class) => of_class(class.clone()),
            Node::Literal(_) | Node::Look(_) | Node::Call(_) => node.clone(),
            Node::Seq(_) => seq(children),
            Node::Choice(_) => choice(children),
            Node::Repeat { counts, greedy, .. } => self.repeat(seq(children), counts, *greedy)?,
            Node::NonEmpty(_) => Node::NonEmpty(Box::new(seq(children))),
            Node::Capture(site, _) => Node::Capture(*site, Box::new(seq(children))),
            Node::Ahead { negated, .. } => seq(children).ahead(*negated),
            Node::Behind { negated, .. } => seq(children).behind(*negated),
            Node::Atomic(_) => self.atomic(seq(children)),
        })
    }

    /// An atomic group, or where one can, something that every tier runs exactly.
    fn atomic(&self, body: Node) -> Node {
        if let Node::Repeat { body: member, counts, greedy: true } = &body
            && counts.max.is_none()
            && member.as_class().is_some()
        {
            let is_over = member.clone().ahead(true);
            return seq(vec![body, is_over]);
        }
        // If all ways end at the same position, no later one can succeed where the first has failed.
        let is_needless =
            self.facts.width(&body).is_fixed() || matches!(body, Node::Class(_) | Node::Atomic(_));
        if is_needless { body } else { Node::Atomic(Box::new(body)) }
    }

    fn copy(&mut self, node: &Node) -> Result<Node, Limit> {
        self.copied += node.size();
        limits::STEPS.check(self.copied).map(|()| node.clone())
    }

    /// Splits a repetition into its required part and an optional one whose body always consumes. Spaced
    /// counts become repetitions of several bodies at once.
    fn repeat(&mut self, body: Node, counts: &Counts, greedy: bool) -> Result<Node, Limit> {
        let nullable = self.facts.nullable(&body);
        if counts.is_exact() || (!nullable && counts.is_range()) {
            return Ok(repeat(body, Counts::range(counts.min, counts.max), greedy));
        }
        let required =
            if counts.min == 0 { Node::EMPTY } else { times(self.copy(&body)?, counts.min) };
        let body = if nullable { Node::NonEmpty(Box::new(body)) } else { body };
        let optional = match &counts.spacing {
            Spacing::Even(step) => {
                let steps = counts.spare().map(|spare| spare / step);
                repeat(times(body, *step), Counts::range(0, steps), greedy)
            }
            Spacing::Uneven(allowed) => {
                let mut rest = Node::EMPTY;
                for pair in allowed.windows(2).rev() {
                    let more = seq(vec![times(self.copy(&body)?, pair[1] - pair[0]), rest]);
                    rest = repeat(more, Counts::range(0, Some(1)), greedy);
                }
                rest
            }
        };
        Ok(seq(vec![required, optional]))
    }
}

fn of_class(class: Class) -> Node {
    match class.single() {
        Some(bytes) => Node::Literal(bytes),
        None if class.is_empty() => Node::FAIL,
        None => Node::Class(class),
    }
}

fn times(body: Node, count: u32) -> Node {
    repeat(body, Counts::exactly(count), true)
}

fn repeat(body: Node, counts: Counts, greedy: bool) -> Node {
    match (counts.min, counts.max) {
        (_, Some(0)) => Node::EMPTY,
        (1, Some(1)) => body,
        _ if body == Node::EMPTY => body,
        _ => runs::flatten(&body, &counts, greedy).unwrap_or_else(|| body.repeat(counts, greedy)),
    }
}

fn only_or(mut nodes: Vec<Node>, several: fn(Vec<Node>) -> Node) -> Node {
    if nodes.len() == 1 { nodes.remove(0) } else { several(nodes) }
}

/// A flat sequence, with neighbouring literals joined.
fn seq(nodes: Vec<Node>) -> Node {
    let mut flat = Vec::new();
    for node in nodes {
        if let Node::Seq(inner) = node {
            inner.into_iter().for_each(|node| append(&mut flat, node));
        } else {
            append(&mut flat, node);
        }
    }
    runs::relax(&mut flat);
    only_or(flat, Node::Seq)
}

fn append(seq: &mut Vec<Node>, node: Node) {
    match (seq.last_mut(), &node) {
        (Some(Node::Literal(before)), Node::Literal(bytes)) => return before.extend(bytes),
        // A condition on one character narrows the class after it.
        (Some(Node::Ahead { body, negated }), _) => {
            if let (Some(tested), Some(class)) = (body.as_class(), node.as_class())
                && tested.mixes_with(&class)
            {
                let narrowed =
                    if *negated { class.without(&tested) } else { class.intersection(&tested) };
                seq.pop();
                return append(seq, of_class(narrowed));
            }
        }
        (Some(before), _) => {
            if let Some(joined) = runs::join(before, &node) {
                return *before = joined;
            }
        }
        (None, _) => {}
    }
    seq.push(node);
}

/// A flat choice. Neighbouring arms of one character each merge into a class: where both match they end
/// at the same position, so their order cannot matter.
fn choice(arms: Vec<Node>) -> Node {
    let mut flat: Vec<Node> = Vec::new();
    for arm in arms
        .into_iter()
        .flat_map(|arm| if let Node::Choice(inner) = arm { inner } else { vec![arm] })
    {
        if let Some(last) = flat.last_mut()
            && let (Some(a), Some(b)) = (last.as_class(), arm.as_class())
            && a.mixes_with(&b)
        {
            *last = of_class(a.union(&b));
        } else {
            flat.push(arm);
        }
    }
    only_or(flat, Node::Choice)
}
