//! The pattern IR: what every language lowers its string patterns to.
//!
//! A node can match at a position in several *ways*, each with its own end and captures. They are in
//! order of preference, and the match is the first way through the whole pattern, as in any
//! backtracking engine. [`reference`](mod@reference) defines that order.

// A new kind of node must not slip through an analysis that was written without it.
#![deny(clippy::wildcard_enum_match_arm)]

mod class;
mod counts;
mod describe;
mod facts;
mod from_regex;
mod lines;
mod marks;
mod named;
pub mod reference;
pub mod reference_arms;
mod runs;
mod simplify;
mod wide;

pub use automatch_runtime::{engine::Look, scan::ByteSet};
pub use class::Class;
pub use counts::Counts;
pub(crate) use facts::{Facts, Next, Width};
pub(crate) use from_regex::{GROUP_MARKERS, from_regex};
pub(crate) use lines::within_lines;
pub(crate) use marks::Marked;
pub(crate) use named::NamedClass;
pub(crate) use simplify::simplify;
pub(crate) use wide::Wide;

/// What a pattern's input is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    /// Characters: the input is valid UTF-8.
    #[default]
    Char,
    /// Bytes of any value.
    Byte,
}

/// A whole pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What it matches.
    pub root: Node,
    /// The recursive blocks, none of which can reach itself without consuming something.
    pub rules: Vec<Node>,
    /// The name of each capture site. Outside rules, sites are numbered in the order they open.
    pub names: Vec<Option<String>>,
    /// What its input is made of.
    pub unit: Unit,
}

/// A part of a pattern. Of the ways it can match, earlier ones are preferred.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// These bytes, of which there is at least one.
    Literal(Vec<u8>),
    /// One member.
    Class(Class),
    /// A test of the position.
    Look(Look),
    /// Each in turn.
    Seq(Vec<Node>),
    /// One of them.
    Choice(Vec<Node>),
    /// A repetition. Each one beyond the least count must consume something.
    Repeat {
        /// What is repeated.
        body: Box<Node>,
        /// How often.
        counts: Counts,
        /// Whether more is tried first.
        greedy: bool,
    },
    /// The ways of the node that consume something.
    NonEmpty(Box<Node>),
    /// A capture at a site.
    Capture(usize, Box<Node>),
    /// A lookahead, which the language calls a condition. It holds no captures.
    Ahead {
        /// What must come next.
        body: Box<Node>,
        /// Whether it must not, instead.
        negated: bool,
    },
    /// A lookbehind: whether a way through its body ends here. That holds no captures and no calls, has a greatest
    /// width, and outside any lookahead has no atomic group.
    Behind {
        /// What must end here.
        body: Box<Node>,
        /// Whether it must not, instead.
        negated: bool,
    },
    /// The first way of the node.
    Atomic(Box<Node>),
    /// The first way of a rule: a call is an atomic group.
    Call(usize),
}

impl Node {
    /// Matches without consuming.
    pub const EMPTY: Self = Self::Seq(Vec::new());
    /// Never matches.
    pub const FAIL: Self = Self::Choice(Vec::new());

    pub(crate) fn literal(bytes: &[u8]) -> Self {
        if bytes.is_empty() { Self::EMPTY } else { Self::Literal(bytes.to_vec()) }
    }

    pub(crate) fn repeat(self, counts: Counts, greedy: bool) -> Self {
        Self::Repeat { body: Box::new(self), counts, greedy }
    }

    pub(crate) fn ahead(self, negated: bool) -> Self {
        Self::Ahead { body: Box::new(self), negated }
    }

    pub(crate) fn behind(self, negated: bool) -> Self {
        Self::Behind { body: Box::new(self), negated }
    }

    /// The same node, with what `change` makes of each that is directly below it.
    pub(crate) fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Literal(_) | Self::Class(_) | Self::Look(_) | Self::Call(_) => self.clone(),
            Self::Seq(nodes) => Self::Seq(nodes.iter().map(change).collect()),
            Self::Choice(nodes) => Self::Choice(nodes.iter().map(change).collect()),
            Self::Repeat { body, counts, greedy } => change(body).repeat(counts.clone(), *greedy),
            Self::NonEmpty(body) => Self::NonEmpty(Box::new(change(body))),
            Self::Atomic(body) => Self::Atomic(Box::new(change(body))),
            Self::Capture(site, body) => Self::Capture(*site, Box::new(change(body))),
            Self::Ahead { body, negated } => change(body).ahead(*negated),
            Self::Behind { body, negated } => change(body).behind(*negated),
        }
    }

    /// The nodes directly below it.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Seq(nodes) | Self::Choice(nodes) => nodes,
            Self::Repeat { body, .. }
            | Self::NonEmpty(body)
            | Self::Capture(_, body)
            | Self::Atomic(body)
            | Self::Behind { body, .. }
            | Self::Ahead { body, .. } => std::slice::from_ref(body),
            Self::Literal(_) | Self::Class(_) | Self::Look(_) | Self::Call(_) => &[],
        }
    }

    /// Calls `visit` on this node and all below it, outer first. Calls are not followed.
    pub(crate) fn walk<'n>(&'n self, visit: &mut impl FnMut(&'n Self)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
    }

    /// Whether this node or one below it passes `test`. Calls are not followed.
    pub(crate) fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    /// The capture sites within it, in order. Calls are not followed.
    pub(crate) fn sites(&self) -> Vec<usize> {
        let mut sites = Vec::new();
        self.walk(&mut |node| {
            if let Self::Capture(site, _) = node {
                sites.push(*site);
            }
        });
        sites
    }

    /// How many nodes it has. Counts are not written out, and calls are not followed.
    pub(crate) fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }

    /// The node as a class, if it is one member and nothing else.
    pub(crate) fn as_class(&self) -> Option<Class> {
        match self {
            Self::Class(class) => Some(class.clone()),
            Self::Literal(bytes) => match **bytes {
                [byte] => Some(Class::of_bytes(ByteSet::of(byte))),
                _ => automatch_runtime::text::utf8::decode(bytes, 0)
                    .filter(|&(_, width)| width == bytes.len())
                    .map(|(c, _)| Class::of_ranges([(c, c)])),
            },
            Self::Look(_)
            | Self::Seq(_)
            | Self::Choice(_)
            | Self::Repeat { .. }
            | Self::NonEmpty(_)
            | Self::Atomic(_)
            | Self::Capture(..)
            | Self::Ahead { .. }
            | Self::Behind { .. }
            | Self::Call(_) => None,
        }
    }

    /// Whether the node is a literal, perhaps in any case.
    pub(crate) fn is_keyword(&self) -> bool {
        /// The most members of a class in a keyword. Case folding gives no more.
        const MOST_MEMBERS: usize = 4;
        match self {
            Self::Literal(_) => true,
            Self::Class(class) => {
                let wide = class.wide.ranges().iter().map(|(first, last)| last - first + 1);
                class.narrow.len() + wide.sum::<u32>() as usize <= MOST_MEMBERS
            }
            Self::Seq(nodes) => !nodes.is_empty() && nodes.iter().all(Self::is_keyword),
            Self::Look(_)
            | Self::Choice(_)
            | Self::Repeat { .. }
            | Self::NonEmpty(_)
            | Self::Atomic(_)
            | Self::Capture(..)
            | Self::Ahead { .. }
            | Self::Behind { .. }
            | Self::Call(_) => false,
        }
    }

    /// The nodes that every match of this one runs in turn, with sequences and captures taken apart.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Seq(_) | Self::Capture(..) => {
                self.children().iter().flat_map(Self::parts).collect()
            }
            Self::Literal(_)
            | Self::Class(_)
            | Self::Look(_)
            | Self::Choice(_)
            | Self::Repeat { .. }
            | Self::NonEmpty(_)
            | Self::Atomic(_)
            | Self::Ahead { .. }
            | Self::Behind { .. }
            | Self::Call(_) => vec![self],
        }
    }
}

impl Pattern {
    /// Whether the root or a rule has a node that passes `test`.
    pub(crate) fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        self.root.any(test) || self.rules.iter().any(|rule| rule.any(test))
    }
}
