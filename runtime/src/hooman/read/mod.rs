//! Builds the tree from the lines of a document and of all that it includes.

mod assign;
mod files;
mod frame;
mod guillemots;
mod header;
mod include;
mod lines;
mod locks;
mod modules;
mod seals;

use super::{
    AnyLoader, Draft, FaultKind, Input, Pos,
    faults::{Pending, excerpt},
    limits,
    prelude::*,
    tree::{Id, ROOT},
};
use core::fmt::Display;
use frame::{Frame, Holds, Role};
use lines::{Line, Lines};

/// The child of a rule that holds its post-conditions.
pub(super) const ARROW: &str = "==>";

struct Reader<'r> {
    draft: &'r mut Draft,
    loader: &'r AnyLoader<'r>,
    /// The root, and the latest line at each depth. Included files go on where their `<--` is.
    frames: Vec<Frame>,
    included: include::Included,
    writes: Vec<locks::Write>,
    /// Each mention of `modules` or of an entry in it.
    listings: Vec<(Id, Pos)>,
    syntaxes: Vec<seals::Mention>,
}

/// The state of one file.
struct Open<'t> {
    lines: Lines<'t>,
    /// The frame that its unindented lines go into.
    base: usize,
    /// The variables of other files that it has named again.
    reopened: Vec<(Id, Pos)>,
}

pub(super) fn read(
    draft: &mut Draft,
    loader: &AnyLoader<'_>,
    input: Input<'_>,
    modules: Option<&[&str]>,
) {
    let frames = vec![Frame::new(ROOT, Role::Data, Pos::START)];
    let (included, writes, listings, syntaxes) = Default::default();
    let mut reader = Reader { draft, loader, frames, included, writes, listings, syntaxes };
    reader.main(input);
    if !reader.draft.faults.has_stopped() {
        reader.check_locks();
        header::check(reader.draft);
        seals::check(reader.draft, &reader.syntaxes);
        modules::check(reader.draft, &reader.listings, modules);
    }
}

impl Reader<'_> {
    fn file(&mut self, text: &str, file: u32) {
        self.draft.tree.files[file as usize].has_variables = true;
        self.draft.tree.text.reserve(text.len());
        let base = self.frames.len() - 1;
        let mut open = Open { lines: Lines::new(text, file), base, reopened: Vec::new() };
        while let Some(line) = open.lines.next()
            && !self.draft.faults.has_stopped()
        {
            if !line.content.is_empty() && !line.is_remark() {
                self.draft.tree.reserve(text.len() - open.lines.left(), open.lines.left());
                self.line(&line, &mut open);
            }
        }
        self.frames.truncate(base + 1);
        self.take_over(file, open.reopened);
    }

    #[inline]
    fn line(&mut self, line: &Line<'_>, open: &mut Open<'_>) {
        if !self.find_parent(line, open) {
            if line.content.starts_with("<<") {
                guillemots::skip(line, &mut open.lines);
            }
            return;
        }
        match line.content.as_bytes() {
            [b'<', b'<', ..] => self.guillemots(line, open),
            [b'<', b'-', b'-', ..] => {
                self.include_variables(line);
                self.close(Holds::Inclusion);
            }
            [b'=', b'=', b'>', ..] => self.arrow(line, open),
            _ => self.variable(line, open),
        }
    }

    /// Makes the frame that `line` belongs to the last one. Fails if the line is to be passed over.
    #[inline]
    fn find_parent(&mut self, line: &Line<'_>, open: &mut Open<'_>) -> bool {
        let (columns, unit) = open.lines.measure(line);
        let (depth, last) = (open.base + columns / unit, self.frames.len() - 1);
        if self.frames[depth.min(last)].holds == Holds::Unknown {
            return false;
        }
        if columns % unit != 0 || depth > last {
            self.frames.truncate(depth.min(last) + 1);
            let message = if columns % unit != 0 {
                format!("this line is indented by {columns} spaces, and a level is {unit}")
            } else if last == open.base {
                "this line is indented, but no variable stands above it".to_owned()
            } else {
                "this line is indented by more than one level".to_owned()
            };
            // It may have been meant for the frame before the last.
            let parent = self.frames[self.frames.len().saturating_sub(2)].node;
            self.draft.tree[parent].is_damaged = true;
            self.reject(line.at, message).help = (last > open.base)
                .then(|| format!("the file's first indent made a level {unit} spaces or one tab"));
            return false;
        }
        self.frames.truncate(depth + 1);
        if depth >= limits::NESTING.most {
            self.draft.faults.stop(line.at, limits::NESTING);
            return false;
        }
        matches!(self.top().holds, Holds::Nothing | Holds::Children)
            || self.refuse_child(line, open)
    }

    #[cold]
    fn refuse_child(&mut self, line: &Line<'_>, open: &mut Open<'_>) -> bool {
        let Frame { node, holds, .. } = *self.top();
        let (subject, value) = (self.draft.tree.subject(node), self.draft.tree.value(node));
        if value.starts_with("<<") && holds == Holds::Simple && !line.content.starts_with("<<") {
            let (columns, unit) = open.lines.measure(line);
            guillemots::skip_to_end(columns.saturating_sub(unit), &mut open.lines);
        }
        let (message, help) = match holds {
            Holds::Inclusion => ("nothing can be indented under `<--`".to_owned(), None),
            Holds::Arrow => (
                "nothing can be indented under `==>`".to_owned(),
                Some("post-conditions stand at the depth of the arrow"),
            ),
            Holds::Pruning => (
                "nothing can be indented under `@`".to_owned(),
                Some("name the variable again on the next line, and indent under that"),
            ),
            _ => (
                format!(
                    "{subject} has the simple value \"{}\", so it can hold nothing more",
                    excerpt(value)
                ),
                value.starts_with("<<").then_some("`<<` goes on a line of its own, under the name"),
            ),
        };
        self.damage(line.at, message).help = help.map(str::to_owned);
        self.top().holds = Holds::Unknown;
        false
    }

    #[inline]
    fn top(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the root stays")
    }

    /// Adds the frame of a line that names no variable.
    fn close(&mut self, holds: Holds) {
        let frame = Frame { holds, ..*self.top() };
        self.frames.push(frame);
    }

    /// Notes that the last frame lacks something that its author wrote.
    fn mark_damaged(&mut self) {
        let Frame { node, role, .. } = *self.top();
        self.draft.tree[node].is_damaged = true;
        self.draft.lacks_syntax |= role != Role::Data;
    }

    /// Reports a line that the last frame must do without.
    #[cold]
    fn damage(&mut self, at: Pos, message: impl Display) -> &mut Pending {
        self.mark_damaged();
        self.draft.faults.add(FaultKind::Syntax, at, message)
    }

    /// The same, and passes over what is indented under it.
    #[cold]
    fn reject(&mut self, at: Pos, message: impl Display) -> &mut Pending {
        self.mark_damaged();
        self.close(Holds::Unknown);
        self.draft.faults.add(FaultKind::Syntax, at, message)
    }
}
