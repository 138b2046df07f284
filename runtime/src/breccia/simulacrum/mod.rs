//! The text as it is once its jointers and privatizers have run.

mod graph;
mod unfold;
mod write;

use super::{Error, Fractum, Index};
use alloc::vec::Vec;

/// Whom a simulacrum is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Audience {
    /// The authors, who see everything.
    Authors,
    /// Everybody else. Private fracta are left out, and so is what private jointers join.
    Public,
}

/// A document whose jointers and privatizers have run. `Display` writes it as Breccia.
#[derive(Clone, Debug)]
pub struct Simulacrum<'i> {
    entries: Vec<Entry<'i>>,
}

/// One place of a fractum in a [`Simulacrum`]. Jointers can give it several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'i> {
    /// The fractum, in its source.
    pub fractum: Fractum<'i>,
    /// The number of its ancestors here.
    pub depth: usize,
    /// The spaces that it starts with here.
    pub indent: usize,
    /// Whether it is private here.
    pub is_private: bool,
    /// Whether a jointer brought it here, or brought an ancestor.
    pub is_joined: bool,
    /// Whether it is its own ancestor here. Its body is then not repeated.
    pub is_cycle: bool,
}

impl<'i> Simulacrum<'i> {
    /// Runs the first of `documents`. The others are those that it joins.
    pub(super) fn run(documents: &[&'i Index<'i>], audience: Audience) -> Result<Self, Error> {
        let graph = graph::Graph::new(documents)?;
        let entries = unfold::unfold(&graph, documents[0].document(), audience);
        entries.map(|entries| Self { entries }).map_err(Error::limit)
    }

    /// Its fracta in linear order, the document first. What a jointer joins follows the jointer, as
    /// its siblings.
    #[must_use]
    pub fn entries(&self) -> &[Entry<'i>] {
        &self.entries
    }
}
