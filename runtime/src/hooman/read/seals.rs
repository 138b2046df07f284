//! `syntax !`, which marks a file that holds a whole syntax and no data.
//!
//! The specification lacks this mark, so its meaning is taken from the language's reference files.
//! They refuse what is only a warning here.

use crate::hooman::{
    Draft, Pos, WarningKind,
    faults::Files,
    prelude::*,
    tree::{ROOT, Tree},
};
use alloc::collections::BTreeSet;

/// A line that names `hooman/syntax`.
pub(super) struct Mention {
    pub at: Pos,
    /// Whether it has the `!`.
    pub is_sealed: bool,
}

pub(super) fn check(draft: &mut Draft, mentions: &[Mention]) {
    let mut seals = mentions.iter().filter(|it| it.is_sealed).map(|it| it.at).peekable();
    let Some(&first) = seals.peek() else { return };
    let sealed = BTreeSet::from_iter(seals.map(|at| at.file));
    draft.is_syntax_file = sealed.contains(&0);

    for at in first_data(&draft.tree, sealed) {
        let message = "this file has `syntax !`, which marks a file without data";
        let help = "move the data to a file that includes this one, or take the `!` away";
        draft.doubts.add(WarningKind::SealedSyntax, at, message, Some(help));
    }
    let owner = draft.tree.location(first);
    for &Mention { at, .. } in mentions {
        // A sealed file may put its syntax together from files that it includes.
        if !draft.tree.chain(at).any(|from| draft.is_one_source(from, first)) {
            let message = format_args!(
                "this `syntax` is merged with the `syntax !` at {owner}, which is marked as complete"
            );
            let help = "move its contents there, or take the `!` away";
            draft.doubts.add(WarningKind::SealedSyntax, at, message, Some(help));
        }
    }
}

/// The place of one outermost variable of the data from each of `files` that has any.
fn first_data(tree: &Tree, mut files: BTreeSet<u32>) -> Vec<Pos> {
    let (mut branches, mut found) = (vec![ROOT], Vec::new());
    while let Some(branch) = branches.pop() {
        for child in tree.children(branch) {
            if files.remove(&tree[child].at.file) {
                found.push(tree[child].at);
            }
            if tree[child].live > 0 {
                branches.push(child);
            }
        }
    }
    found
}
