//! Holds the included files against `modules`.

use crate::hooman::{
    Draft, FaultKind, Pos, WarningKind,
    faults::{Files, excerpt},
    prelude::*,
    tree::{File, HEADER, Id, Tree},
};
use alloc::collections::{BTreeMap, BTreeSet};

/// `listings` are the mentions of `modules` and its entries, and `compiled` is a schema's list.
pub(super) fn check(draft: &mut Draft, listings: &[(Id, Pos)], compiled: Option<&[&str]>) {
    let tree = &draft.tree;
    let modules = tree.child(HEADER, "syntax").and_then(|syntax| tree.child(syntax, "modules"));
    for entry in modules.iter().flat_map(|&modules| tree.children(modules)) {
        if tree[entry].value.len > 0 || tree[entry].live > 0 {
            let message = "an entry of `modules` is one classifier on a line of its own";
            draft.faults.add(FaultKind::Header, tree[entry].at, message);
            draft.lacks_syntax = true;
        }
    }
    if (modules.is_none() && compiled.is_none()) || draft.lacks_syntax {
        return;
    }
    let admitted = admitted(draft, modules, listings, compiled);
    for file in
        tree.files.iter().filter(|file| file.has_variables && !admitted.contains(&file.source))
    {
        let name = &draft.sources[file.source].name;
        let (message, help) = match classifier(tree, file) {
            Some(class) => (
                format!(
                    "`{name}` has the classifier `{}`, which `modules` does not list",
                    excerpt(&class)
                ),
                "list it under `hooman/syntax/modules`, if the file is welcome",
            ),
            None => (
                format!("`{name}` has no classifier, and only those in `modules` may be included"),
                "give it a `classifier` under its own `hooman`",
            ),
        };
        draft.faults.add(FaultKind::Module, file.from, message).help(help);
    }
    warn_of_missing(draft, modules, compiled.unwrap_or_default());
}

/// The specification has the list name the files that are wanted, so each is expected.
fn warn_of_missing(draft: &mut Draft, modules: Option<Id>, compiled: &[&str]) {
    let tree = &draft.tree;
    let mut known =
        BTreeSet::from_iter(tree.files.iter().filter_map(|file| classifier(tree, file)));
    let entries = modules.iter().flat_map(|&modules| tree.children(modules));
    let own = entries.map(|entry| (tree.name(entry), tree[entry].at, "`modules`"));
    // A compiled schema's list is in no file of this document.
    let of_schema = compiled.iter().map(|&name| (name, Pos::START, "the schema's `modules`"));
    for (name, at, list) in own.chain(of_schema) {
        if known.insert(name.to_owned()) {
            let name = excerpt(name);
            let message =
                format_args!("{list} lists `{name}`, but no file with that classifier is included");
            let help = "include one with `<--`, or take the entry off the list";
            draft.doubts.add(WarningKind::MissingModule, at, message, Some(help));
        }
    }
}

fn classifier(tree: &Tree, file: &File) -> Option<String> {
    tree.child(file.header, "classifier").map(|id| tree.value(id).to_ascii_lowercase())
}

/// The sources that may be included. A file's own list counts only once the file is among them, so
/// none admits itself.
fn admitted(
    draft: &Draft,
    modules: Option<Id>,
    listings: &[(Id, Pos)],
    compiled: Option<&[&str]>,
) -> BTreeSet<usize> {
    let tree = &draft.tree;
    let entries = BTreeSet::from_iter(modules.iter().flat_map(|&modules| tree.children(modules)));
    let mut lists = BTreeMap::from_iter(compiled.map(|names| (0, names.to_vec())));
    for &(id, at) in listings {
        let list = lists.entry(draft.source_of(at)).or_default();
        list.extend(entries.contains(&id).then(|| tree.name(id)));
    }
    let mut classified = BTreeMap::<String, Vec<usize>>::new();
    for file in &tree.files {
        if let Some(name) = classifier(tree, file) {
            classified.entry(name).or_default().push(file.source);
        }
    }
    // Where the main file has no list, the file that begins one speaks for it.
    let delegate = modules.filter(|_| !lists.contains_key(&0));
    let trusted = tree.chain(delegate.map_or(Pos::START, |modules| tree[modules].at));
    let mut waiting = Vec::from_iter(trusted.map(|at| draft.source_of(at)));
    let mut admitted = BTreeSet::new();
    while let Some(source) = waiting.pop() {
        admitted.insert(source);
        for name in lists.remove(&source).unwrap_or_default() {
            waiting.extend(classified.remove(name).unwrap_or_default());
        }
    }
    admitted
}
