//! Collects the warnings of a document while it is read.

use super::{Pos, Warning, WarningKind, faults::Files, limits, prelude::*};
use core::fmt::Display;

/// A warning whose position has yet to be spelled out.
struct Doubt {
    at: Pos,
    message: String,
    help: Option<String>,
}

/// Each kind has its own list and limit, so that a flood of one which the user ignores hides no other.
#[derive(Default)]
pub(super) struct Doubts([Vec<Doubt>; WarningKind::__ALL.len()]);

impl Doubts {
    /// Whether another of this kind would be kept.
    pub fn has_room(&self, kind: WarningKind) -> bool {
        self.0[kind as usize].len() < limits::WARNINGS
    }

    /// Adds a warning, unless it has been given: several rules may stumble over one value.
    #[cold]
    pub fn add(&mut self, kind: WarningKind, at: Pos, message: impl Display, help: Option<&str>) {
        if !self.has_room(kind) {
            return;
        }
        let (list, message) = (&mut self.0[kind as usize], message.to_string());
        if !list.iter().any(|old| old.at == at && old.message == message) {
            list.push(Doubt { at, message, help: help.map(str::to_owned) });
        }
    }

    /// Drops those of one kind.
    pub fn forget(&mut self, kind: WarningKind) {
        self.0[kind as usize].clear();
    }

    /// All of them, in the order of their lines.
    pub fn finish(self, files: &impl Files) -> Vec<Warning> {
        let lists = WarningKind::__ALL.into_iter().zip(self.0);
        let mut all = Vec::from_iter(
            lists.flat_map(|(kind, list)| list.into_iter().map(move |it| (kind, it))),
        );
        all.sort_by_cached_key(|(_, doubt)| files.reading_order(doubt.at));
        let spell = |(kind, Doubt { at, message, help })| {
            let (location, included_from) = (files.location(at), files.included_from(at));
            Warning { kind, message, help, location, included_from }
        };
        all.into_iter().map(spell).collect()
    }
}
