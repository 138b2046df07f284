//! Two-way rules.
//!
//! A [`Program`] holds the rules and their automata. `step` applies one rule, a `run` applies them
//! until none is left, and its `tape` keeps track of where they match.

mod error;
mod program;
mod query;
mod run;
mod step;
mod steps;
mod tape;
mod writer;

use super::Link;
use alloc::vec::Vec;
use core::fmt;
pub use error::{RewriteError, RewriteErrorKind};
pub use program::{Code, Direction, Pattern, Program, Rule, RuleSide};
pub use query::{Hit, Relation};
pub use steps::Steps;
pub use writer::{Writer, size};

/// Rules that `hashdot_rules!` has compiled.
///
/// A step applies the first rule that matches anywhere in a link, at its leftmost place.
#[derive(Clone, Copy)]
pub struct Rules(&'static Program<'static>);

impl Rules {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(program: &'static Program<'static>) -> Self {
        Self(program)
    }

    /// Takes one step from left to right, if any rule applies.
    #[must_use]
    pub fn rewrite<'a>(&self, link: &Link<'a>) -> Option<Link<'a>> {
        self.0.rewrite(link, Direction::Forward).map(|(_, link)| link)
    }

    /// Takes one step from right to left, if any rule applies.
    #[must_use]
    pub fn rewrite_back<'a>(&self, link: &Link<'a>) -> Option<Link<'a>> {
        self.0.rewrite(link, Direction::Back).map(|(_, link)| link)
    }

    /// Takes steps from left to right until no rule applies.
    ///
    /// # Errors
    ///
    /// If the rules loop, or pass a limit. The error names them.
    pub fn expand<'a>(&self, link: &Link<'a>) -> Result<Link<'a>, RewriteError> {
        self.0.finish(link, Direction::Forward)
    }

    /// Takes steps from right to left until no rule applies.
    ///
    /// # Errors
    ///
    /// If the rules loop, or pass a limit. The error names them.
    pub fn contract<'a>(&self, link: &Link<'a>) -> Result<Link<'a>, RewriteError> {
        self.0.finish(link, Direction::Back)
    }

    /// The link after each step of [`expand`](Self::expand).
    pub fn steps<'a>(&self, link: &Link<'a>) -> Steps<'a> {
        self.0.steps(link, Direction::Forward)
    }

    /// The link after each step of [`contract`](Self::contract).
    pub fn steps_back<'a>(&self, link: &Link<'a>) -> Steps<'a> {
        self.0.steps(link, Direction::Back)
    }

    /// The rules whose left side equals `link`, contains it or is contained in it, in their order.
    #[must_use]
    pub fn query<'a>(&self, link: &Link<'a>) -> Vec<Hit<'a>> {
        self.0.query(link)
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Rules(")?;
        self.0.rules.iter().try_for_each(|rule| write!(f, "{rule};"))?;
        f.write_str(")")
    }
}
