//! Keeps files from writing to the data of `locked` ones.

use super::Reader;
use crate::hooman::{
    FaultKind, Pos,
    faults::Files,
    prelude::*,
    tree::{HEADER, Id},
};
use alloc::collections::BTreeSet;

/// A write to another file's variable. It is judged last, since `locked` may come late in a file.
pub(super) struct Write {
    verb: Verb,
    node: Id,
    owner: Pos,
    at: Pos,
}

#[derive(Clone, Copy)]
pub(super) enum Verb {
    Change,
    Add,
    Prune,
}

impl Reader<'_> {
    #[inline]
    pub(super) fn write(&mut self, verb: Verb, node: Id, at: Pos) {
        let owner = self.draft.tree[node].at;
        if !self.draft.is_one_source(owner, at) {
            self.writes.push(Write { verb, node, owner, at });
        }
    }

    /// Notes the pruning of `top`, once for each file that owns a part of it.
    pub(super) fn write_all(&mut self, top: Id, at: Pos) {
        let tree = &self.draft.tree;
        let modules = tree.child(HEADER, "syntax").and_then(|syntax| tree.child(syntax, "modules"));
        let (mut waiting, mut owners) = (vec![top], BTreeSet::new());
        while let Some(node) = waiting.pop() {
            let owner = self.draft.source_of(self.draft.tree[node].at);
            if owners.insert(owner) {
                self.write(Verb::Prune, node, at);
            }
            // Or a file could rid itself of the list that it is not on.
            if Some(node) == modules && at.file != 0 && owner != self.draft.source_of(at) {
                let message = "an included file cannot prune the `modules` of another";
                self.draft.faults.add(FaultKind::Module, at, message);
            }
            waiting.extend(self.draft.tree.children(node));
        }
    }

    /// Ends a file. If it is locked, it now owns the variables that it named after other files.
    pub(super) fn take_over(&mut self, file: u32, reopened: Vec<(Id, Pos)>) {
        let draft = &mut *self.draft;
        if !draft.is_locked(Pos { file, ..Pos::START }) {
            return;
        }
        for (node, at) in reopened {
            if !draft.is_locked(draft.tree[node].at) {
                (draft.tree[node].at, draft.tree[node].value_at) = (at, (0, 0));
            }
        }
    }

    pub(super) fn check_locks(&mut self) {
        for &Write { verb, node, owner, at } in &self.writes {
            let draft = &mut *self.draft;
            if draft.is_locked(owner) && !draft.faults.has_stopped() {
                let verb = match verb {
                    Verb::Change => "changes",
                    Verb::Add => "adds to",
                    Verb::Prune => "prunes",
                };
                let (subject, owner) = (draft.tree.subject(node), draft.tree.location(owner));
                let message = format_args!(
                    "access violation: this {verb} {subject}, which is locked at {owner}"
                );
                draft.faults.add(FaultKind::Locked, at, message);
            }
        }
    }
}
