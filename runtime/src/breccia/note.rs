//! The free text of command points: appendages, and what a note is about.

use super::{
    Fractum,
    syntax::{
        command::{self, Action, Command},
        lines::{Line, Lines, Role, collapse},
    },
};
use alloc::{string::String, vec::Vec};
use core::ops::Range;

impl<'i> Fractum<'i> {
    /// The text after ` : ` in a well-formed command point, on one line and without comment carriers
    /// and blinds. In a note carrier, it is the note.
    #[must_use]
    pub fn appendage(self) -> Option<String> {
        // The lines start at the colon, so that the rest of its line cannot pass for a blind.
        let range = self.command()?.appendage?..self.head_range().end;
        let lines = Lines::new(self.index().text(), range, 0);
        let text = collapse(lines.filter(|line| line.role() == Role::Text).map(Line::content));
        Some(text.strip_prefix(": ")?.into())
    }

    /// What a well-formed note carrier is about, in the head of its parent: each match of the
    /// pattern after `ad` or `on`, as the ranges of its groups or else of the whole match. Without
    /// a pattern, it is the whole head. Any other fractum has nothing.
    #[must_use]
    pub fn purview(self) -> Vec<Vec<Range<usize>>> {
        match self.command().map(|command| command.action) {
            Some(Action::Note { purview: Some(_), .. }) => {
                self.link().referrers.iter().map(|ranges| ranges.to_vec()).collect()
            }
            Some(Action::Note { purview: None, .. }) => {
                self.parent().iter().map(|parent| Vec::from([parent.head_range()])).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Its command, if it has a well-formed one.
    pub(super) fn command(self) -> Option<Command<'i>> {
        command::parse(self.command_words()?).ok()
    }
}
