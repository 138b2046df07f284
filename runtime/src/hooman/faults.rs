//! Collects faults, and words the parts that their messages share.

use super::{
    Error, Fault, FaultKind, Location, Pos,
    limits::{self, Limit},
    prelude::*,
};
use crate::{
    spelling::{DidYouMean, nearest},
    text::Position,
};
use core::{fmt::Display, iter};

/// Knows the files that positions refer to. File 0 is the main one.
pub(super) trait Files {
    /// A file's name, which is empty for text given to `parse`, and the place of its inclusion.
    fn file(&self, index: u32) -> (&str, Pos);

    fn location(&self, at: Pos) -> Location {
        let (name, _) = self.file(at.file);
        let file = (!name.is_empty()).then(|| name.into());
        Location { file, position: Position { line: at.line as usize, column: at.column as usize } }
    }

    /// `at`, and the inclusions that led there.
    fn chain(&self, at: Pos) -> impl Iterator<Item = Pos> {
        iter::successors(Some(at), |at| (at.file != 0).then(|| self.file(at.file).1))
    }

    /// The `<--` lines that led to `at`, the nearest first.
    fn included_from(&self, at: Pos) -> Vec<Location> {
        self.chain(at).skip(1).map(|from| self.location(from)).collect()
    }

    /// A key that sorts places as if every inclusion were written out.
    fn reading_order(&self, at: Pos) -> Vec<(u32, u32)> {
        let mut places = Vec::from_iter(self.chain(at).map(|at| (at.line, at.column)));
        places.reverse();
        places
    }

    fn fault(&self, Pending { kind, at, message, help }: Pending) -> Fault {
        let included_from = self.included_from(at);
        Fault { kind, message, help, location: self.location(at), included_from }
    }
}

/// A fault whose position has yet to be spelled out.
pub(super) struct Pending {
    pub kind: FaultKind,
    pub at: Pos,
    pub message: String,
    pub help: Option<String>,
}

impl Pending {
    pub fn help(&mut self, help: impl Display) {
        self.help = Some(help.to_string());
    }

    /// Names what `name` is most likely a slip for, or else what it could have been.
    pub fn suggest<'k>(&mut self, name: &str, known: impl Iterator<Item = &'k str>) {
        const MOST: usize = 64;
        let known = Vec::from_iter(known.take(MOST + 1));
        match nearest(name, known.iter().copied()) {
            // A single character is one slip away from every other.
            Some(near) if name.len() > 1 => self.help(DidYouMean(near)),
            _ if (1..=12).contains(&known.len()) => {
                self.help(format_args!("expected `{}`", known.join("`, `")));
            }
            _ => {}
        }
    }
}

#[derive(Default)]
pub(super) struct Faults {
    list: Vec<Pending>,
    /// How many faults there were when a limit ended the work. Later ones are dropped.
    stopped_at: Option<usize>,
}

impl Faults {
    #[cold]
    pub fn add(&mut self, kind: FaultKind, at: Pos, message: impl Display) -> &mut Pending {
        if self.list.len() == limits::FAULTS.most {
            self.stop(at, limits::FAULTS);
        }
        self.push(kind, at, message)
    }

    /// Records that a limit is exceeded, after which nothing more is done.
    #[cold]
    pub fn stop(&mut self, at: Pos, limit: Limit) -> &mut Pending {
        self.stopped_at.get_or_insert(self.list.len() + 1);
        self.push(FaultKind::Limit, at, limit)
    }

    fn push(&mut self, kind: FaultKind, at: Pos, message: impl Display) -> &mut Pending {
        self.list.truncate(self.stopped_at.unwrap_or(usize::MAX));
        self.list.push(Pending { kind, at, message: message.to_string(), help: None });
        self.list.last_mut().expect("one was just pushed")
    }

    /// Of the faults after the first `known`, drops those whose kind and place are among these.
    pub fn forget_repeats(&mut self, known: usize) {
        if !self.has_stopped() {
            let mut later = self.list.split_off(known);
            later.retain(|new| {
                !self.list.iter().any(|old| (old.kind, old.at) == (new.kind, new.at))
            });
            self.list.append(&mut later);
        }
    }

    pub fn has_stopped(&self) -> bool {
        self.stopped_at.is_some()
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn finish(mut self, files: &impl Files) -> Result<(), Error> {
        self.list.truncate(self.stopped_at.unwrap_or(usize::MAX));
        let sorted = self.list.len() - usize::from(self.has_stopped());
        self.list[..sorted].sort_by_cached_key(|fault| files.reading_order(fault.at));
        let faults = Vec::from_iter(self.list.into_iter().map(|fault| files.fault(fault)));
        if faults.is_empty() { Ok(()) } else { Err(Error { faults }) }
    }
}

/// The start of `text`, fit for one line of a message.
pub(super) fn excerpt(text: &str) -> String {
    let mut shown = String::new();
    for c in crate::text::abridged(text, 100).chars() {
        if c.is_control() { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    shown
}

/// A value as a message shows it.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

/// The help for a value that is refused, if a remark seems to follow it.
pub(super) fn trailing_remark(value: &str) -> Option<&'static str> {
    value.contains(" ***").then_some("a remark needs a line of its own")
}

/// Where a part of the syntax is, which may be in no file of this document.
pub(super) fn written_at(file: &str, line: u32) -> String {
    if file.is_empty() { format!("on line {line}") } else { format!("at {file}:{line}") }
}

/// Joins the names from a variable up to the root.
pub(super) fn path<'n>(upwards: impl Iterator<Item = &'n str>) -> String {
    let mut names = Vec::from_iter(upwards.filter(|name| !name.is_empty()));
    names.reverse();
    names.join("/")
}

/// What a message calls the variable at `path`.
pub(super) fn subject(path: &str) -> String {
    match path.char_indices().nth_back(200) {
        _ if path.is_empty() => "the document".to_owned(),
        Some((cut, _)) => format!("`…{}`", &path[cut..]),
        None => format!("`{path}`"),
    }
}
