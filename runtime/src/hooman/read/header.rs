//! Checks the outline of the `hooman` branch, and what each file says of itself there.

use crate::hooman::{
    Draft, FaultKind, WarningKind,
    faults::{excerpt, quoted},
    prelude::*,
    tree::{HEADER, Id},
};

/// The children of `hooman` that speak of one file alone.
pub(super) const OWN_SETTINGS: [&str; 3] = ["version", "classifier", "locked"];
const SECTIONS: [&str; 4] = ["structure", "rules", "library", "modules"];

pub(super) fn check(draft: &mut Draft) {
    let headers = Vec::from_iter(draft.tree.files.iter().map(|file| file.header));
    for header in headers {
        for setting in Vec::from_iter(draft.tree.children(header)) {
            check_setting(draft, setting);
        }
    }
    let syntax = draft.tree.child(HEADER, "syntax");
    for section in Vec::from_iter(syntax.iter().flat_map(|&syntax| draft.tree.children(syntax))) {
        check_branch(draft, section, &SECTIONS, &OWN_SETTINGS, "right under `hooman`");
    }
}

fn check_setting(draft: &mut Draft, id: Id) {
    let (node, value) = (&draft.tree[id], draft.tree.value(id));
    let is_word = !value.is_empty() && !value.contains(char::is_whitespace);
    let message = match draft.tree.name(id) {
        "version" if !matches!(value.strip_suffix(".0").unwrap_or(value), "1" | "2") => {
            format!("expected version 1 or 2, found {}", quoted(value))
        }
        "classifier" if !is_word => "`classifier` takes one word".to_owned(),
        "classifier" if !value.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') => {
            let message = format_args!("the classifier {} is not an identifier", quoted(value));
            let help = "`modules` can only list one of English letters, digits and `_`";
            draft.doubts.add(WarningKind::OddClassifier, node.value_pos(), message, Some(help));
            return;
        }
        "locked" if !value.is_empty() || node.live > 0 => "`locked` takes no value".to_owned(),
        name if OWN_SETTINGS.contains(&name) => return,
        _ => {
            let known = ["version", "classifier", "locked", "syntax"];
            return check_branch(draft, id, &known, &SECTIONS, "under `syntax`");
        }
    };
    draft.faults.add(FaultKind::Header, node.value_pos(), message);
}

/// Checks a child of `hooman` or of `syntax`, where the names in `misplaced` belong `elsewhere`.
fn check_branch(draft: &mut Draft, id: Id, known: &[&str], misplaced: &[&str], elsewhere: &str) {
    let (node, name) = (&draft.tree[id], draft.tree.name(id));
    if !known.contains(&name) {
        let parent = draft.tree.subject(node.parent);
        let message = format_args!("{parent} has no `{}`", excerpt(name));
        let fault = draft.faults.add(FaultKind::Header, node.at, message);
        if misplaced.contains(&name) {
            fault.help(format_args!("it belongs {elsewhere}"));
        } else {
            fault.suggest(name, known.iter().copied());
        }
    } else if node.value.len > 0 {
        (draft.faults.add(
            FaultKind::Header,
            node.value_pos(),
            format_args!("`{name}` takes no value"),
        ))
        .help("its contents are indented under it");
    } else {
        return;
    }
    draft.lacks_syntax = true;
}
