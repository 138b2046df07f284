use super::{Direction, Program, RewriteError, program::Directed, run::Run};
use crate::hashdot::Link;
use core::iter::FusedIterator;

/// How much is copied out before [`Steps`] makes sure that the run ends. Each item is a whole link,
/// so to follow a growing one up to its limit would take quadratic time.
const UNCHECKED_SIZE: usize = 100_000;

/// The link after each step, from [`Rules::steps`](super::Rules::steps) or
/// [`steps_back`](super::Rules::steps_back).
///
/// It always ends. If that is because the rules loop or pass a limit, [`error`](Self::error) says so.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Steps<'a> {
    run: Run<'a>,
    /// How much more may be copied out, or `None` once the run is known to end.
    unchecked: Option<usize>,
    error: Option<RewriteError>,
}

impl<'a> Program<'a> {
    /// The link after each step.
    pub fn steps(&'a self, link: &Link<'a>, direction: Direction) -> Steps<'a> {
        let run = Run::new(Directed { program: self, direction }, link, 0);
        Steps { run, unchecked: Some(UNCHECKED_SIZE), error: None }
    }
}

impl<'a> Steps<'a> {
    /// The index of the rule that gave the latest link, counted from 0.
    #[must_use]
    pub fn rule(&self) -> Option<usize> {
        self.run.last_rule()
    }

    /// Why the steps ended although a rule still applies.
    #[must_use]
    pub fn error(&self) -> Option<&RewriteError> {
        self.error.as_ref()
    }

    fn advance(&mut self) -> Result<Option<Link<'a>>, RewriteError> {
        if self.unchecked == Some(0) {
            self.run.clone().finish()?;
            self.unchecked = None;
        }
        let has_stepped = self.run.step()?;
        self.unchecked = self.unchecked.map(|left| left.saturating_sub(self.run.size()));
        Ok(has_stepped.then(|| self.run.link()))
    }
}

impl<'a> Iterator for Steps<'a> {
    type Item = Link<'a>;

    fn next(&mut self) -> Option<Link<'a>> {
        if self.error.is_some() {
            return None;
        }
        self.advance().map_err(|error| self.error = Some(error)).ok()?
    }
}

impl FusedIterator for Steps<'_> {}
