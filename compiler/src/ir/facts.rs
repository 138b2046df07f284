//! What can be known about a node without an input. Every answer errs on the safe side.

use super::{ByteSet, Class, Look, Node, Pattern, Unit};
use automatch_runtime::text::utf8;
use std::cell::OnceCell;

/// What may come next in the input. Over bytes, its class holds single bytes only.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Next {
    pub class: Class,
    /// Whether the end of the input may.
    pub end: bool,
}

impl Next {
    pub const NOTHING: Self = Self { class: Class::EMPTY, end: false };
    pub const END: Self = Self { class: Class::EMPTY, end: true };

    pub fn anything(unit: Unit) -> Self {
        Self { class: Class::any(unit), end: true }
    }

    pub fn is_empty(&self) -> bool {
        !self.end && self.class.is_empty()
    }

    pub fn union(&self, other: &Self) -> Self {
        Self { class: self.class.union(&other.class), end: self.end || other.end }
    }

    fn intersection(&self, other: &Self) -> Self {
        Self { class: self.class.intersection(&other.class), end: self.end && other.end }
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        !(self.end && other.end) && self.class.is_disjoint(&other.class)
    }
}

/// The bounds on how many bytes a node consumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Width {
    pub min: usize,
    /// `usize::MAX` if there is no bound.
    pub max: usize,
}

impl Width {
    pub const ZERO: Self = Self { min: 0, max: 0 };

    pub fn is_fixed(self) -> bool {
        self.min == self.max
    }

    pub fn plus(self, other: Self) -> Self {
        Self { min: self.min.saturating_add(other.min), max: self.max.saturating_add(other.max) }
    }
}

/// How a node can begin.
#[derive(Clone)]
struct Heads {
    /// What it may consume first.
    consumed: Class,
    /// What may come next where it consumes nothing.
    passed: Next,
}

/// What is true `of` each of `nodes`, united by halves. Each union copies its ranges, so adding thousands of
/// ideographs to one class in turn would take quadratic time.
fn unite<T>(nodes: &[Node], of: &impl Fn(&Node) -> T, union: &impl Fn(T, T) -> T) -> Option<T> {
    if nodes.len() <= 1 {
        return nodes.first().map(of);
    }
    let (first, second) = nodes.split_at(nodes.len() / 2);
    Some(union(unite(first, of, union)?, unite(second, of, union)?))
}

/// Answers questions about the nodes of one pattern.
pub(crate) struct Facts<'p> {
    pub pattern: &'p Pattern,
    anything: Next,
    rule_heads: Vec<OnceCell<Heads>>,
}

impl<'p> Facts<'p> {
    pub fn new(pattern: &'p Pattern) -> Self {
        let rule_heads = vec![OnceCell::new(); pattern.rules.len()];
        Self { pattern, anything: Next::anything(pattern.unit), rule_heads }
    }

    pub fn anything(&self) -> Next {
        self.anything.clone()
    }

    /// What may come next for `node` to match and leave `after` next.
    pub fn next(&self, node: &Node, after: &Next) -> Next {
        let Heads { consumed, passed } = self.heads(node);
        Next { class: consumed, end: false }.union(&passed.intersection(after))
    }

    /// Whether `node` has a way that consumes nothing, even one whose tests cannot all pass.
    pub fn nullable(&self, node: &Node) -> bool {
        match node {
            Node::Literal(_) | Node::Class(_) | Node::NonEmpty(_) => false,
            Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => true,
            Node::Seq(_) | Node::Capture(..) | Node::Atomic(_) => {
                node.children().iter().all(|node| self.nullable(node))
            }
            Node::Choice(arms) => arms.iter().any(|arm| self.nullable(arm)),
            Node::Repeat { body, counts, .. } => counts.min == 0 || self.nullable(body),
            Node::Call(_) => !self.heads(node).passed.is_empty(),
        }
    }

    /// A class as a [`Next`] holds it: over bytes, by the first bytes of its members.
    pub fn as_next(&self, class: &Class) -> Class {
        match self.pattern.unit {
            Unit::Char => class.clone(),
            Unit::Byte => Class::of_bytes(class.first_bytes()),
        }
    }

    fn heads(&self, node: &Node) -> Heads {
        let consuming = |consumed| Heads { consumed, passed: Next::NOTHING };
        let passing = |passed| Heads { consumed: Class::EMPTY, passed };
        let or_end = |bytes: &[u8]| Next {
            class: Class::of_bytes(bytes.iter().copied().collect()),
            end: true,
        };
        match node {
            Node::Literal(bytes) => consuming(match utf8::decode(bytes, 0) {
                Some((c, 2..)) if self.pattern.unit == Unit::Char => Class::of_ranges([(c, c)]),
                _ => Class::of_bytes(ByteSet::of(bytes[0])),
            }),
            Node::Class(class) => consuming(self.as_next(class)),
            Node::Look(Look::End) => passing(Next::END),
            Node::Look(Look::LineEnd) => passing(or_end(b"\r\n")),
            Node::Look(Look::LfEnd) => passing(or_end(b"\n")),
            Node::Look(Look::Start | Look::LineStart | Look::LfStart | Look::Word { .. })
            | Node::Behind { .. } => passing(self.anything()),
            // A part can consume the first character only where all before it have passed.
            Node::Seq(nodes) => {
                let mut all = passing(self.anything());
                for node in nodes {
                    let Heads { consumed, passed } = self.heads(node);
                    all.consumed = all.consumed.union(&consumed.intersection(&all.passed.class));
                    all.passed = all.passed.intersection(&passed);
                    if all.passed.is_empty() {
                        break;
                    }
                }
                all
            }
            Node::Choice(arms) => {
                let either = |a: Heads, b: Heads| Heads {
                    consumed: a.consumed.union(&b.consumed),
                    passed: a.passed.union(&b.passed),
                };
                unite(arms, &|arm| self.heads(arm), &either).unwrap_or(passing(Next::NOTHING))
            }
            Node::Repeat { counts, .. } if counts.max == Some(0) => passing(self.anything()),
            Node::Repeat { body, counts, .. } if counts.min == 0 => {
                Heads { passed: self.anything(), ..self.heads(body) }
            }
            Node::Repeat { body, .. } | Node::Capture(_, body) | Node::Atomic(body) => {
                self.heads(body)
            }
            Node::NonEmpty(body) => consuming(self.heads(body).consumed),
            Node::Ahead { body, negated: false } => passing(self.next(body, &self.anything)),
            Node::Ahead { body, negated: true } => {
                passing(Next { class: self.anything.class.without(&self.sure(body)), end: true })
            }
            // No rule reaches itself without consuming, so this never asks for a cell that it is filling.
            Node::Call(rule) => self.rule_heads[*rule]
                .get_or_init(|| self.heads(&self.pattern.rules[*rule]))
                .clone(),
        }
    }

    /// What `node` is sure to match before, whatever comes after it.
    pub fn sure(&self, node: &Node) -> Class {
        match node {
            Node::Choice(arms) => {
                unite(arms, &|arm| self.sure(arm), &|a, b| a.union(&b)).unwrap_or_default()
            }
            Node::Seq(nodes) => match &nodes[..] {
                [first, rest @ ..] if rest.iter().all(Self::never_fails) => self.sure(first),
                _ => Class::EMPTY,
            },
            Node::Repeat { body, counts, .. } if counts.min == 1 => self.sure(body),
            Node::Capture(_, body) => self.sure(body),
            Node::Literal(_) | Node::Class(_) => match (node.as_class(), self.pattern.unit) {
                (Some(class), Unit::Char) => class,
                (Some(class), Unit::Byte) => Class::of_bytes(class.narrow),
                (None, _) => Class::EMPTY,
            },
            Node::Look(_)
            | Node::Repeat { .. }
            | Node::NonEmpty(_)
            | Node::Atomic(_)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => Class::EMPTY,
        }
    }

    /// Whether `node` matches at every position of every input.
    pub fn never_fails(node: &Node) -> bool {
        match node {
            Node::Seq(nodes) => nodes.iter().all(Self::never_fails),
            Node::Choice(arms) => arms.iter().any(Self::never_fails),
            Node::Repeat { body, counts, .. } => counts.min == 0 || Self::never_fails(body),
            Node::Capture(_, body) => Self::never_fails(body),
            Node::Literal(_)
            | Node::Class(_)
            | Node::Look(_)
            | Node::NonEmpty(_)
            | Node::Atomic(_)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => false,
        }
    }

    /// Whether every match of `node` begins where the input does.
    pub fn begins_at_start(node: &Node) -> bool {
        Self::is_anchored(node, Look::Start)
    }

    /// Whether every match of `node` ends where the input does.
    pub fn ends_at_end(node: &Node) -> bool {
        Self::is_anchored(node, Look::End)
    }

    /// Whether every way through `node` tests for `edge` of the input. Nothing can be consumed beyond that,
    /// so it does not matter where in a sequence the test stands.
    fn is_anchored(node: &Node, edge: Look) -> bool {
        match node {
            Node::Look(look) => *look == edge,
            Node::Seq(_) | Node::Capture(..) | Node::NonEmpty(_) | Node::Atomic(_) => {
                node.children().iter().any(|node| Self::is_anchored(node, edge))
            }
            Node::Choice(arms) => arms.iter().all(|arm| Self::is_anchored(arm, edge)),
            Node::Repeat { body, counts, .. } => counts.min > 0 && Self::is_anchored(body, edge),
            Node::Literal(_)
            | Node::Class(_)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => false,
        }
    }

    /// Everything that `node` may consume, as a [`Next`] holds it.
    pub fn alphabet(&self, node: &Node) -> Class {
        let is_utf8 = self.pattern.unit == Unit::Char;
        match node {
            Node::Literal(bytes) if is_utf8 && !bytes.is_ascii() => {
                Class::of_ranges(String::from_utf8_lossy(bytes).chars().map(|c| (c, c)))
            }
            Node::Literal(bytes) => Class::of_bytes(bytes.iter().copied().collect()),
            Node::Class(class) if is_utf8 => class.clone(),
            Node::Class(class) => Class::of_bytes(class.all_bytes()),
            Node::Call(_) => self.anything.class.clone(),
            Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => Class::EMPTY,
            Node::Seq(_)
            | Node::Choice(_)
            | Node::Repeat { .. }
            | Node::NonEmpty(_)
            | Node::Atomic(_)
            | Node::Capture(..) => {
                unite(node.children(), &|node| self.alphabet(node), &|a, b| a.union(&b))
                    .unwrap_or_default()
            }
        }
    }

    /// How many bytes `node` may consume.
    pub fn width(&self, node: &Node) -> Width {
        match node {
            Node::Literal(bytes) => Width { min: bytes.len(), max: bytes.len() },
            Node::Class(class) => {
                let ranges = class.wide.ranges();
                let length = |code| 2 + usize::from(code > 0x7FF) + usize::from(code > 0xFFFF);
                let shortest = ranges.first().filter(|_| class.narrow.is_empty());
                Width {
                    min: shortest.map_or(1, |&(first, _)| length(first)),
                    max: ranges.last().map_or(1, |&(_, last)| length(last)),
                }
            }
            Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => Width::ZERO,
            Node::Seq(nodes) => {
                nodes.iter().fold(Width::ZERO, |sum, node| sum.plus(self.width(node)))
            }
            Node::Choice(arms) => (arms.iter().map(|arm| self.width(arm)))
                .reduce(|a, b| Width { min: a.min.min(b.min), max: a.max.max(b.max) })
                .unwrap_or(Width::ZERO),
            Node::Repeat { body, counts, .. } => {
                let Width { min, max } = self.width(body);
                let most = counts.max.map_or(usize::MAX, |max| max as usize);
                Width {
                    min: min.saturating_mul(counts.min as usize),
                    max: max.saturating_mul(most),
                }
            }
            Node::NonEmpty(body) | Node::Atomic(body) | Node::Capture(_, body) => self.width(body),
            Node::Call(_) => Width { min: 0, max: usize::MAX },
        }
    }
}
