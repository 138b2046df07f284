//! What follows a node, and what that proves about backtracking into it.

use super::Step;
use crate::ir::{ByteSet, Class, Counts, Facts, Look, NamedClass, Next, Node};

/// How many bytes of what follows are known one by one. Alternatives that agree for longer are rare,
/// and the macro works these out for every node.
const OPENING_LENGTH: usize = 16;
/// The most arms that are compared in pairs. A longer choice backtracks instead, or becomes a trie.
const MOST_COMPARED_ARMS: usize = 100;

/// What is known about a continuation. Each field is a necessary condition for its success, except
/// `always`, which is a sufficient one. So knowing less is always safe.
#[derive(Clone)]
pub(super) struct Follow {
    /// What must come next for it to succeed.
    pub next: Next,
    /// Whether it cannot fail.
    pub always: bool,
    /// The test that it begins with, if that fails between two word characters.
    word_edge: Option<Look>,
    /// The sets that its first bytes must come from.
    pub opening: Vec<ByteSet>,
}

impl Follow {
    /// Code that needs `next`, and may fail even so.
    pub fn needing(next: Next) -> Self {
        Self { next, always: false, word_edge: None, opening: Vec::new() }
    }

    /// Code that cannot fail.
    pub fn always(facts: &Facts<'_>) -> Self {
        Self { always: true, ..Self::needing(facts.anything()) }
    }

    /// `node`, and then this.
    pub fn preceded_by(&self, facts: &Facts<'_>, node: &Node) -> Self {
        let word_edge = if let Node::Look(look) = *node { Some(look) } else { None };
        Self {
            next: facts.next(node, &self.next),
            always: self.always && Facts::never_fails(node),
            word_edge: word_edge.filter(|look| look.fails_within_words()),
            opening: opening(node, &self.opening),
        }
    }

    /// What follows the body of a repetition that this follows: either the body again, or this. If the
    /// body must run again, that may fail even where this cannot.
    pub fn within(&self, facts: &Facts<'_>, body: &Node, counts: &Counts) -> Self {
        if counts.max == Some(1) {
            return self.clone();
        }
        let next = self.next.union(&facts.next(body, &self.next));
        Self { always: self.always && counts.min <= 1, ..Self::needing(next) }
    }

    /// If this can succeed after only one of the positions at which `node` can end: the test that finds
    /// that position, and what is known once only that test follows. `node` consumes only `alphabet`.
    ///
    /// Take two ways through `node` that end at different positions. The longer one consumes the
    /// character that comes after the shorter one, so that character is in `alphabet`. The shorter way
    /// is then of no use in either of two cases:
    ///
    /// - This cannot begin with a member of `alphabet`.
    /// - This fails within words, `alphabet` has only word characters, and the shorter way has consumed
    ///   one too, so that it ends between two of them.
    pub fn stop(&self, facts: &Facts<'_>, node: &Node, alphabet: &Class) -> Option<(Step, Self)> {
        if self.next.class.is_disjoint(alphabet) {
            return Some((Step::Guard(self.next.clone()), Self::needing(self.next.clone())));
        }
        let look @ Look::Word { ascii, .. } = self.word_edge? else { return None };
        if facts.nullable(node) || !alphabet.without(&NamedClass::word(ascii)).is_empty() {
            return None;
        }
        Some((Step::Look(look), Self { word_edge: Some(look), ..Self::needing(facts.anything()) }))
    }

    /// Whether this cannot succeed at any position where `body`, which consumes something, matches.
    pub fn excludes(&self, facts: &Facts<'_>, body: &Node) -> bool {
        // As in `!"*/"(,) "*/"`, where the body begins by ruling out the literal that this begins with.
        if let Node::Seq(nodes) = body
            && let Some(Node::Ahead { body: banned, negated: true }) = nodes.first()
            && let Node::Literal(bytes) = &**banned
            && self.opening.starts_with(&sets_of(bytes))
        {
            return true;
        }
        facts.next(body, &facts.anything()).is_disjoint(&self.next)
            || differ(&opening(body, &[]), &self.opening)
    }

    /// Whether at any position, at most one of `arms` can match and leave what this needs next. Two arms
    /// exclude each other if they differ in what comes next, or at some offset of their own openings.
    pub fn tells_apart(&self, facts: &Facts<'_>, arms: &[Node]) -> bool {
        if arms.len() > MOST_COMPARED_ARMS {
            return false;
        }
        let heads: Vec<_> =
            arms.iter().map(|arm| (facts.next(arm, &self.next), opening(arm, &[]))).collect();
        heads.iter().enumerate().all(|(index, (next, opening))| {
            let mut earlier = heads[..index].iter();
            earlier
                .all(|(other, its_opening)| next.is_disjoint(other) || differ(opening, its_opening))
        })
    }
}

/// A set for each of `bytes`.
pub(super) fn sets_of(bytes: &[u8]) -> Vec<ByteSet> {
    bytes.iter().copied().map(ByteSet::of).collect()
}

/// Whether no input has both openings.
fn differ(a: &[ByteSet], b: &[ByteSet]) -> bool {
    a.iter().zip(b).any(|(&a, &b)| (a & b).is_empty())
}

/// The sets that the first bytes must come from for `node` to match before bytes from `after`. It ends
/// where no more is known.
fn opening(node: &Node, after: &[ByteSet]) -> Vec<ByteSet> {
    let either =
        |a: Vec<ByteSet>, b: Vec<ByteSet>| a.into_iter().zip(b).map(|(a, b)| a | b).collect();
    let then = |own: Vec<ByteSet>| own.iter().chain(after).take(OPENING_LENGTH).copied().collect();
    match node {
        Node::Literal(bytes) => then(sets_of(&bytes[..bytes.len().min(OPENING_LENGTH)])),
        Node::Class(class) => {
            class.encodings().into_iter().map(then).reduce(either).unwrap_or_default()
        }
        Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => after.to_vec(),
        Node::Seq(nodes) => {
            let near = &nodes[..nodes.len().min(OPENING_LENGTH)];
            let after = if near.len() == nodes.len() { after } else { &[] };
            near.iter().rfold(after.to_vec(), |after, node| opening(node, &after))
        }
        Node::Choice(arms) => {
            arms.iter().map(|arm| opening(arm, after)).reduce(either).unwrap_or_default()
        }
        Node::Repeat { counts, .. } if counts.min == 0 => Vec::new(),
        Node::Repeat { body, counts, .. } => {
            // Only a body without parts is written out, or nested counts would multiply.
            let most = if body.children().is_empty() { OPENING_LENGTH as u32 } else { 1 };
            let times = counts.min.min(most);
            let after = if counts.max == Some(times) { after } else { &[] };
            (0..times).fold(after.to_vec(), |after, _| opening(body, &after))
        }
        Node::NonEmpty(body) | Node::Atomic(body) | Node::Capture(_, body) => opening(body, after),
        Node::Call(_) => Vec::new(),
    }
}
