//! What the regex crate tells of a pattern's groups.

use crate::ir::GROUP_MARKERS;
use regex_syntax::hir::{Capture, Hir, HirKind};

pub(crate) struct Groups {
    /// The name of each group. The first stands for the whole match.
    pub names: Vec<Option<String>>,
    /// How many of them take part in each match, if that is always the same.
    pub in_every_match: Option<usize>,
}

impl Groups {
    pub fn of(hir: &Hir) -> Self {
        let mut names = vec![None];
        name_all(hir, &mut names);
        Self { names, in_every_match: count(hir).map(|count| count + 1) }
    }
}

/// The marker of a look-around or an atomic group, if `group` stands for one.
fn marker(group: &Capture) -> Option<&str> {
    group.name.as_deref().filter(|name| GROUP_MARKERS.contains(name))
}

/// regex-syntax drops a group that is repeated no times. As in the regex crate, it then has no name, and counts only if
/// a later group does.
fn name_all(hir: &Hir, names: &mut Vec<Option<String>>) {
    if let HirKind::Capture(group) = hir.kind()
        && marker(group).is_none()
    {
        let index = group.index as usize;
        names.resize(names.len().max(index + 1), None);
        names[index] = group.name.as_deref().map(str::to_owned);
    }
    hir.kind().subs().iter().for_each(|sub| name_all(sub, names));
}

/// How many groups take part in each match of `hir`, if that is always the same.
fn count(hir: &Hir) -> Option<usize> {
    match hir.kind() {
        HirKind::Capture(group) => match marker(group) {
            None => Some(count(&group.sub)? + 1),
            Some(">") => count(&group.sub),
            // A group within a look-around captures nothing.
            Some(_) => Some(0),
        },
        HirKind::Repetition(repetition) => {
            count(&repetition.sub).filter(|&count| count == 0 || repetition.min > 0)
        }
        HirKind::Alternation(arms) => {
            arms.iter().map(count).reduce(|a, b| a.filter(|_| a == b)).flatten()
        }
        kind => kind.subs().iter().map(count).sum(),
    }
}
