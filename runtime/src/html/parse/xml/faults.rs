//! The one place that decides whether a fault ends the parse or is mended.

use super::{Repair, XmlError};
use crate::{html::tree::Tree, text::Position};
use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::html) enum Strictness {
    /// The first fault is an error.
    Strict,
    /// Faults are mended, as feed readers do.
    Mending,
}

/// What ends a parse.
pub(in crate::html) struct Fault {
    at: usize,
    message: String,
}

impl Fault {
    /// One that cannot be mended.
    #[cold]
    pub fn fatal(at: usize, message: impl fmt::Display) -> Self {
        Self { at, message: message.to_string() }
    }

    pub fn within(self, source: &str) -> XmlError {
        XmlError::new(source, self.at, self.message)
    }
}

pub(in crate::html) struct Faults {
    strictness: Strictness,
    /// Their positions are filled in at the end.
    repairs: Vec<Repair>,
}

impl Faults {
    pub fn new(strictness: Strictness) -> Self {
        Self { strictness, repairs: Vec::new() }
    }

    pub fn are_mended(&self) -> bool {
        self.strictness == Strictness::Mending
    }

    /// Fails if faults are not mended. Otherwise the caller must go on to do what `remedy` says.
    #[cold]
    pub fn report(
        &mut self,
        at: usize,
        cause: fmt::Arguments<'_>,
        remedy: &'static str,
    ) -> Result<(), Fault> {
        if !self.are_mended() {
            return Err(Fault {
                at,
                message: format!("{cause}; `Document::from_feed` mends this"),
            });
        }
        self.mend(at, cause, remedy);
        Ok(())
    }

    /// Lists a repair, if faults are mended, for something that a strict parse lets pass.
    pub fn mend(&mut self, at: usize, cause: fmt::Arguments<'_>, remedy: &'static str) {
        // All the faults in an entity have the place of its reference, and could be many times the source.
        let is_repeated =
            self.repairs.last().is_some_and(|last| last.offset == at && last.remedy == remedy);
        if self.are_mended() && !is_repeated {
            let message = alloc::format!("{cause}; {remedy}");
            let position = Position { line: 0, column: 0 };
            self.repairs.push(Repair { offset: at, position, message, remedy });
        }
    }

    /// How many repairs there are.
    pub fn count(&self) -> usize {
        self.repairs.len()
    }

    /// Forgets the repairs after the first `known`, since what they mended turned out to be no tag.
    pub fn forget_after(&mut self, known: usize) {
        self.repairs.truncate(known);
    }

    /// Forgets the latest repairs as far as they lie beyond `at`, since the source from there on is left out.
    pub fn forget_beyond(&mut self, at: usize) {
        while self.repairs.pop_if(|repair| repair.offset > at).is_some() {}
    }

    /// The repairs in the order of the source, with their positions in `tree`.
    pub fn into_repairs(mut self, tree: &Tree<'_>) -> Vec<Repair> {
        self.repairs.sort_by_key(|repair| repair.offset);
        self.repairs.iter_mut().for_each(|repair| repair.position = tree.position(repair.offset));
        self.repairs
    }
}
