//! What follows a node, and what that proves about going back into it.

use super::Step;
use crate::ir::{ByteSet, Class, Counts, Facts, Look, NamedClass, Next, Node};

/// How many bytes of what follows are known one by one.
const LEAD: usize = 16;

/// What is known about the code that runs after a node.
#[derive(Clone)]
pub(super) struct Follow {
    /// What must come next for it to succeed.
    pub next: Next,
    /// Whether it cannot fail.
    pub always: bool,
    /// The test that it begins with, if that fails between two word characters.
    word_edge: Option<Look>,
    /// What its first bytes must be.
    pub lead: Vec<ByteSet>,
}

impl Follow {
    /// Code that needs `next`, and may fail even so.
    pub fn needing(next: Next) -> Self {
        Self { next, always: false, word_edge: None, lead: Vec::new() }
    }

    /// Code that cannot fail.
    pub fn always(facts: &Facts<'_>) -> Self {
        Self { always: true, ..Self::needing(facts.anything()) }
    }

    /// `node`, and then this.
    pub fn behind(&self, facts: &Facts<'_>, node: &Node) -> Self {
        Self {
            next: facts.next(node, &self.next),
            always: self.always && Facts::never_fails(node),
            word_edge: match node {
                Node::Look(look @ Look::Word { passing: ..0b1000, .. }) => Some(*look),
                _ => None,
            },
            lead: lead(node, &self.lead),
        }
    }

    /// What follows the body of a repetition that this follows.
    pub fn within(&self, facts: &Facts<'_>, body: &Node, counts: &Counts) -> Self {
        if counts.max == Some(1) {
            return self.clone();
        }
        let next = self.next.union(&facts.next(body, &self.next));
        Self { always: self.always && counts.min <= 1, ..Self::needing(next) }
    }

    /// If this cannot begin at a member of `alphabet` that comes after the start of `node`: the
    /// test that shows it, and what is known once only that test follows.
    pub fn stop(&self, facts: &Facts<'_>, node: &Node, alphabet: &Class) -> Option<(Step, Self)> {
        if self.next.class.is_disjoint(alphabet) {
            return Some((Step::Before(self.next.clone()), Self::needing(self.next.clone())));
        }
        let look @ Look::Word { ascii, .. } = self.word_edge? else { return None };
        let word = NamedClass::Word.class();
        let word = if ascii { Class::of_bytes(word.narrow) } else { word };
        (!facts.nullable(node) && alphabet.without(&word).is_empty()).then(|| {
            (Step::Look(look), Self { word_edge: Some(look), ..Self::needing(facts.anything()) })
        })
    }

    /// Whether this cannot succeed where `body`, which consumes something, matches.
    pub fn excludes(&self, facts: &Facts<'_>, body: &Node) -> bool {
        // `!"*/"(,) "*/"`: the body begins by ruling out what follows.
        let ruled_out = match body.children().first() {
            Some(Node::Ahead { body: banned, negated: true }) if matches!(body, Node::Seq(_)) => {
                matches!(&**banned, Node::Literal(bytes) if self.lead.starts_with(&sets_of(bytes)))
            }
            _ => false,
        };
        ruled_out
            || facts.next(body, &facts.anything()).is_disjoint(&self.next)
            || differ(&lead(body, &[]), &self.lead)
    }

    /// Whether at most one of `arms` can match and leave what this needs next.
    pub fn tells_apart(&self, facts: &Facts<'_>, arms: &[Node]) -> bool {
        // Comparing every pair of a long list would take longer than it saves.
        const MOST_ARMS: usize = 100;
        if arms.len() > MOST_ARMS {
            return false;
        }
        let heads: Vec<_> =
            arms.iter().map(|arm| (facts.next(arm, &self.next), lead(arm, &[]))).collect();
        heads.iter().enumerate().all(|(index, (next, lead))| {
            heads[..index]
                .iter()
                .all(|(other, other_lead)| next.is_disjoint(other) || differ(lead, other_lead))
        })
    }
}

pub(super) fn sets_of(bytes: &[u8]) -> Vec<ByteSet> {
    bytes.iter().copied().map(ByteSet::of).collect()
}

fn differ(a: &[ByteSet], b: &[ByteSet]) -> bool {
    a.iter().zip(b).any(|(&a, &b)| (a & b).is_empty())
}

/// What the first bytes must be for `node` to match before bytes from `after`.
fn lead(node: &Node, after: &[ByteSet]) -> Vec<ByteSet> {
    let common =
        |a: Vec<ByteSet>, b: Vec<ByteSet>| a.into_iter().zip(b).map(|(a, b)| a | b).collect();
    let then = |own: Vec<ByteSet>| own.iter().chain(after).take(LEAD).copied().collect();
    match node {
        Node::Literal(bytes) => then(sets_of(&bytes[..bytes.len().min(LEAD)])),
        Node::Class(class) => {
            class.encodings().into_iter().map(then).reduce(common).unwrap_or_default()
        }
        Node::Look(_) | Node::Ahead { .. } => after.to_vec(),
        Node::Seq(nodes) => {
            let (near, after) =
                if nodes.len() > LEAD { (&nodes[..LEAD], &[][..]) } else { (&nodes[..], after) };
            near.iter().rfold(after.to_vec(), |after, node| lead(node, &after))
        }
        Node::Choice(arms) => {
            arms.iter().map(|arm| lead(arm, after)).reduce(common).unwrap_or_default()
        }
        Node::Repeat { counts, .. } if counts.min == 0 => Vec::new(),
        Node::Repeat { body, counts, .. } => {
            // Only a single class is written out, or nested counts would multiply.
            let times = if body.children().is_empty() { counts.min.min(LEAD as u32) } else { 1 };
            let after = if counts.max == Some(times) { after } else { &[] };
            (0..times).fold(after.to_vec(), |after, _| lead(body, &after))
        }
        Node::NonEmpty(body) | Node::Capture(_, body) => lead(body, after),
        Node::Call(_) => Vec::new(),
    }
}
