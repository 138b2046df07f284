use super::{Rule, program::Directed};
use crate::text::abridged;
use alloc::{
    collections::BTreeSet,
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;

/// How many rules a message shows, and how many characters of each.
const SHOWN_RULES: usize = 5;
const SHOWN_CHARS: usize = 60;

/// Why rules did not come to an end.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct RewriteError {
    kind: RewriteErrorKind,
    limit: usize,
    rules: Vec<usize>,
    named: String,
}

/// The ways in which rules fail to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RewriteErrorKind {
    /// They came back to an earlier link.
    Cycle,
    /// The link grew beyond the limit.
    TooLarge,
    /// The steps together rewrote or compared more than the limit.
    TooManySteps,
}

impl RewriteError {
    pub(super) fn new(
        kind: RewriteErrorKind,
        limit: usize,
        culprits: impl Iterator<Item = u32>,
        Directed { program, .. }: Directed<'_>,
    ) -> Self {
        let mut distinct = BTreeSet::new();
        distinct.extend(culprits.map(|rule| rule as usize));
        let rules = Vec::from_iter(distinct);
        Self { kind, limit, named: Rule::name_all(program.rules, &rules), rules }
    }

    /// What happened.
    #[must_use]
    pub fn kind(&self) -> RewriteErrorKind {
        self.kind
    }

    /// The indices of the rules that were at work, counted from 0. The message counts from 1.
    #[must_use]
    pub fn rules(&self) -> &[usize] {
        &self.rules
    }
}

impl Rule<'_> {
    /// The `chosen` ones of `rules`, as a message names them.
    #[must_use]
    pub fn name_all(rules: &[Self], chosen: &[usize]) -> String {
        let name = |&index: &usize| {
            format!("rule {} (`{}`)", index + 1, abridged(&rules[index].to_string(), SHOWN_CHARS))
        };
        let mut names: Vec<_> = chosen.iter().take(SHOWN_RULES).map(name).collect();
        if chosen.len() > SHOWN_RULES {
            names.push(format!("{} more", chosen.len() - SHOWN_RULES));
        }
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
    }
}

impl fmt::Display for RewriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { limit, named, .. } = self;
        match self.kind {
            RewriteErrorKind::Cycle => write!(f, "the rules loop: a cycle runs through {named}"),
            RewriteErrorKind::TooLarge => {
                write!(
                    f,
                    "the link grows beyond the limit of {limit} tags and arguments, by {named}"
                )
            }
            RewriteErrorKind::TooManySteps => write!(
                f,
                "the steps exceed the limit of {limit} tags and arguments rewritten or compared, by {named}"
            ),
        }
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for RewriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for RewriteError {}
