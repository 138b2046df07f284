//! A pattern as a link without variables that stands for all it matches.

use automatch_runtime::hashdot::{Argument, HashDot, Link};
use std::{borrow::Cow, collections::HashSet};

/// Gives each variable a value that no pattern spells out, and each group a count of them that no
/// pattern has. Whatever matches the result matches everything that the pattern does.
pub(super) struct Freezer {
    marker: String,
    count: usize,
}

impl Freezer {
    pub fn new<'l, 't: 'l>(patterns: impl IntoIterator<Item = &'l Link<'t>>) -> Self {
        let (mut zeros, mut counts) = (0, HashSet::new());
        for dot in patterns.into_iter().flat_map(Link::hashdots) {
            counts.insert(dot.arguments().len());
            for value in dot.arguments().iter().filter_map(Argument::value) {
                zeros = zeros.max(value.len() - value.trim_start_matches('\0').len());
            }
        }
        let count = (1..).find(|count| !counts.contains(count)).expect("the counts are finite");
        Self { marker: "\0".repeat(zeros + 1), count }
    }

    /// Each use of the variable `wildcard` gets a value of its own.
    pub fn freeze<'l>(&self, pattern: &'l Link<'l>, wildcard: Option<&str>) -> Cow<'l, Link<'l>> {
        let mut arguments = pattern.hashdots().iter().flat_map(HashDot::arguments);
        if arguments.all(|argument| argument.value().is_some()) {
            return Cow::Borrowed(pattern);
        }
        let mut wildcards = 0;
        let mut values = |argument: &Argument<'_>| {
            wildcards += usize::from(argument.name() == wildcard);
            let which = if argument.name() == wildcard { wildcards } else { 0 };
            let frozen = |name, index| format!("{}{name}.{which}.{index}", self.marker);
            match argument {
                Argument::Value(value) => vec![value.to_string()],
                Argument::Variable(name) => vec![frozen(name, 0)],
                Argument::Group(name) => (0..self.count).map(|index| frozen(name, index)).collect(),
            }
        };
        let values: Vec<Vec<_>> = (pattern.hashdots().iter())
            .map(|dot| dot.arguments().iter().flat_map(&mut values).collect())
            .collect();
        let mut frozen = Link::default();
        for (dot, values) in pattern.hashdots().iter().zip(&values) {
            let values: Vec<_> = values.iter().map(String::as_str).collect();
            frozen.push(dot.tag(), &values).expect("it has been a tag before");
        }
        Cow::Owned(frozen.into_owned())
    }
}
