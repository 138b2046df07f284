//! Applies rules until none is left, and notices when that will not end.

use super::{
    Direction, Program, RewriteError, RewriteErrorKind, Writer,
    program::Directed,
    size,
    step::{Names, Written},
    tape::Tape,
};
use crate::hashdot::{HashDot, Link};
use alloc::vec::Vec;
use core::mem;

/// The limits of a run, in the unit of [`size`].
#[derive(Clone, Copy, Debug)]
struct Limits {
    /// How large the link may become.
    size: usize,
    /// How much all steps together may replace, write and compare.
    work: usize,
}

impl Limits {
    /// They grow with the link and the rules, so that neither is refused for being long.
    fn for_input(size: usize) -> Self {
        Self {
            size: size.saturating_mul(8).saturating_add(250_000),
            work: size.saturating_mul(64).saturating_add(4_000_000),
        }
    }
}

/// An earlier link, to which a cycle would come back. Taking one whenever the steps have doubled
/// finds any cycle, as in Brent's algorithm.
#[derive(Clone, Debug)]
struct Snapshot<'a> {
    dots: Vec<HashDot<'a>>,
    steps: usize,
    /// The next rule, its place, the hashdots from there on, and the size.
    outline: [usize; 4],
    /// How many hashdots at the start and at the end no step has touched since.
    untouched: [usize; 2],
}

#[derive(Clone, Debug)]
pub(super) struct Run<'a> {
    rules: Directed<'a>,
    tape: Tape<'a>,
    names: Names<'a>,
    limits: Limits,
    size: usize,
    work: usize,
    /// The rule of each step so far.
    history: Vec<u32>,
    snapshot: Option<Snapshot<'a>>,
    /// After how many steps the next snapshot is due.
    due: usize,
    written: Vec<HashDot<'a>>,
}

impl<'a> Run<'a> {
    /// It looks for a cycle only after `patience` steps.
    pub fn new(rules: Directed<'a>, link: &Link<'a>, patience: usize) -> Self {
        let (size, names) = (size(&link.dots), Names::of(&link.dots));
        Self {
            rules,
            tape: Tape::new(rules, link.dots.clone(), !names.is_empty()),
            names,
            limits: Limits::for_input(size + rules.program.size),
            size,
            work: 0,
            history: Vec::new(),
            snapshot: None,
            due: patience,
            written: Vec::new(),
        }
    }

    pub fn link(&self) -> Link<'a> {
        Link { dots: self.tape.halves().concat() }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn last_rule(&self) -> Option<usize> {
        self.history.last().map(|&rule| rule as usize)
    }

    pub fn finish(mut self) -> Result<Link<'a>, RewriteError> {
        while self.step()? {}
        Ok(Link { dots: self.tape.into_dots() })
    }

    /// Tells whether a rule applied. After an error the run is over.
    pub fn step(&mut self) -> Result<bool, RewriteError> {
        let Some(rule) = self.tape.seek() else { return Ok(false) };
        self.watch_for_cycle(rule)?;
        if self.work > self.limits.work {
            return Err(self.runaway(RewriteErrorKind::TooManySteps, self.limits.work, rule));
        }
        let [before, rest] = self.tape.halves();
        let (matched, after) = rest.split_at(self.rules.sides(rule).0.patterns.len());
        let mut writer = Writer::new(matched, &mut self.written, self.limits.size);
        let written = self.rules.apply(rule, [before, after], &self.names, &mut writer);
        let added = self.limits.size - writer.room().unwrap_or(0);
        let (removed, untouched) = match written {
            Written::Replacement => (size(matched), [before.len(), after.len()]),
            Written::Whole => (self.size, [0, 0]),
        };
        self.size = self.size - removed + added;
        if writer.room().is_none() || self.size > self.limits.size {
            return Err(self.runaway(RewriteErrorKind::TooLarge, self.limits.size, rule));
        }
        self.work += removed + added;
        self.history.push(rule);
        if let Some(Snapshot { untouched: [start, end], .. }) = &mut self.snapshot {
            (*start, *end) = (untouched[0].min(*start), untouched[1].min(*end));
        }
        if written == Written::Whole {
            self.names = Names::of(&self.written);
            self.tape = Tape::new(self.rules, mem::take(&mut self.written), !self.names.is_empty());
        } else {
            self.names.remove(matched);
            self.names.add(&self.written);
            self.work +=
                self.tape.replace(matched.len(), &mut self.written, !self.names.is_empty());
        }
        Ok(true)
    }

    fn watch_for_cycle(&mut self, rule: u32) -> Result<(), RewriteError> {
        let [before, after] = self.tape.halves();
        let outline = [rule as usize, before.len(), after.len(), self.size];
        if let Some(old) = self.snapshot.as_ref().filter(|old| old.outline == outline) {
            // A step has been taken at this very place, so the untouched ends do not reach past it.
            let [start, end] = old.untouched;
            let now = before[start..].iter().chain(&after[..after.len() - end]);
            if now.eq(&old.dots[start..old.dots.len() - end]) {
                let rules = self.history[old.steps..].iter().copied();
                return Err(RewriteError::new(RewriteErrorKind::Cycle, 0, rules, self.rules));
            }
        }
        let steps = self.history.len();
        if steps >= self.due {
            let dots = self.link().dots;
            self.snapshot = Some(Snapshot { dots, steps, outline, untouched: [usize::MAX; 2] });
            self.due = 2 * steps + 1;
        }
        Ok(())
    }

    /// Blames the rules of the later steps, and the `next` one.
    fn runaway(&self, kind: RewriteErrorKind, limit: usize, next: u32) -> RewriteError {
        let rules = self.history[self.history.len() / 2..].iter().copied().chain([next]);
        RewriteError::new(kind, limit, rules, self.rules)
    }
}

impl<'a> Program<'a> {
    /// Takes steps until no rule applies.
    ///
    /// # Errors
    ///
    /// If the rules loop, or pass a limit.
    pub fn finish(
        &'a self,
        link: &Link<'a>,
        direction: Direction,
    ) -> Result<Link<'a>, RewriteError> {
        // With this much patience, snapshots cost less than the steps between them.
        Run::new(Directed { program: self, direction }, link, 16 + link.dots.len()).finish()
    }

    /// The rules of the cycle that `link` falls into from left to right, if that shows before
    /// `budget` is spent.
    pub fn cycle(&'a self, link: &Link<'a>, budget: &mut usize) -> Option<Vec<usize>> {
        let mut run = Run::new(Directed { program: self, direction: Direction::Forward }, link, 0);
        run.limits = Limits { size: run.size + *budget, work: *budget };
        let error = loop {
            match run.step() {
                Ok(true) => {}
                ended => break ended.err(),
            }
        };
        *budget = budget.saturating_sub(run.work);
        error
            .filter(|error| error.kind() == RewriteErrorKind::Cycle)
            .map(|error| error.rules().into())
    }
}
