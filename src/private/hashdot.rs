//! What the code generated for HashDot names.

use alloc::borrow::Cow;
pub use automatch_macros::{hashdot_match, hashdot_rules};
use automatch_runtime::hashdot::Argument;
pub use automatch_runtime::hashdot::{
    HashDot,
    automaton::Automaton,
    router::{Aligned, Route, Router, Table, ValueUse},
    rules::{Code, Pattern, Program, Rule, RuleSide, Rules, Writer},
};
pub use core::{
    option::Option::{None, Some},
    primitive::bool,
};

/// Makes a `&str` of whatever derefs to one.
#[inline]
#[must_use]
pub const fn url(url: &str) -> &str {
    url
}

/// The entry of `shapes` for the route at `index`, or a number that no shape has.
#[inline]
#[must_use]
pub fn shape(shapes: &[u16], index: u16) -> u16 {
    shapes.get(usize::from(index)).copied().unwrap_or(u16::MAX)
}

/// `.text`
#[must_use]
pub const fn value(text: &str) -> Argument<'_> {
    Argument::Value(Cow::Borrowed(text))
}

/// `:name`
#[must_use]
pub const fn variable(name: &str) -> Argument<'_> {
    Argument::Variable(Cow::Borrowed(name))
}

/// `::name`
#[must_use]
pub const fn group(name: &str) -> Argument<'_> {
    Argument::Group(Cow::Borrowed(name))
}
