//! Rules as the compiler hands them over.

use super::Writer;
use crate::hashdot::{Argument, HashDot, Link, automaton::Automaton};
use alloc::collections::BTreeSet;
use core::fmt;

/// A set of rules.
#[derive(Debug)]
pub struct Program<'r> {
    /// The rules, in order.
    pub rules: &'r [Rule<'r>],
    /// Their left sides.
    pub lefts: Automaton<'r>,
    /// Their right sides.
    pub rights: Automaton<'r>,
    /// Each hashdot of the left sides that have several.
    pub parts: Automaton<'r>,
    /// The [`size`](super::size) of all their sides.
    pub size: usize,
}

/// `left = right`.
#[derive(Debug)]
pub struct Rule<'r> {
    /// The left side.
    pub left: RuleSide<'r>,
    /// The right side.
    pub right: RuleSide<'r>,
}

/// One side of a rule.
#[derive(Debug)]
pub struct RuleSide<'r> {
    /// Its hashdots.
    pub patterns: &'r [Pattern<'r>],
    /// How a match of them is replaced by the other side.
    pub code: Code,
}

/// A hashdot in a rule.
#[derive(Debug)]
pub struct Pattern<'r> {
    /// The prefix, as written.
    pub prefix: &'r str,
    /// The tag.
    pub tag: &'r str,
    /// The arguments.
    pub arguments: &'r [Argument<'r>],
}

/// How a rule is applied to hashdots without variables. Those with variables are always unified.
#[derive(Clone, Copy, Debug)]
pub enum Code {
    /// The automaton's match is enough, and the other side is copied as it stands.
    Constant,
    /// The rule's own functions.
    Compiled {
        /// Whether each variable that is used twice gets equal values.
        holds: Option<fn(&[HashDot<'_>]) -> bool>,
        /// Writes the other side.
        write: fn(&mut Writer<'_, '_>),
    },
    /// By unification, which serves any rule.
    Unified,
}

/// Which side of a rule is replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The left, by the right.
    Forward,
    /// The right, by the left.
    Back,
}

/// The rules, read in one direction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Directed<'r> {
    pub program: &'r Program<'r>,
    pub direction: Direction,
}

impl<'r> Directed<'r> {
    pub fn automaton(self) -> &'r Automaton<'r> {
        match self.direction {
            Direction::Forward => &self.program.lefts,
            Direction::Back => &self.program.rights,
        }
    }

    /// The side of `rule` that is matched, and the side that is written.
    pub fn sides(self, rule: u32) -> (&'r RuleSide<'r>, &'r RuleSide<'r>) {
        let Rule { left, right } = &self.program.rules[rule as usize];
        match self.direction {
            Direction::Forward => (left, right),
            Direction::Back => (right, left),
        }
    }
}

impl<'r> RuleSide<'r> {
    /// Whether it uses a variable twice, so that a match has to be compared with itself.
    pub(super) fn has_repeat(&self) -> bool {
        match self.code {
            Code::Constant => false,
            Code::Compiled { holds, .. } => holds.is_some(),
            Code::Unified => {
                let arguments = self.patterns.iter().flat_map(|pattern| pattern.arguments);
                let mut names = BTreeSet::new();
                !arguments.filter_map(Argument::name).all(|name| names.insert(name))
            }
        }
    }

    /// Its hashdots as a link.
    #[must_use]
    pub fn to_link(&self) -> Link<'r> {
        let dots = self.patterns.iter().map(|&Pattern { prefix, tag, arguments }| HashDot {
            prefix: prefix.into(),
            tag: tag.into(),
            arguments: arguments.to_vec(),
        });
        Link { dots: dots.collect() }
    }
}

impl fmt::Display for Rule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.left.to_link(), self.right.to_link())
    }
}
