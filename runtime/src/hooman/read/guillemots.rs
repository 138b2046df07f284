//! The text between `<<` and `>>`.

use super::{Frame, Holds, Line, Lines, Open, Reader, Role, lines::is_blank};
use crate::hooman::{
    FaultKind, Format, Pos,
    faults::quoted,
    limits, number,
    prelude::*,
    tree::{Kind, ROOT},
};

impl Reader<'_> {
    pub(super) fn guillemots(&mut self, line: &Line<'_>, open: &mut Open<'_>) {
        let (Frame { node, role, holds, at }, (tag, tag_at)) = (*self.top(), line.after(2));
        let is_placed = node != ROOT && holds == Holds::Nothing && !role.is_shared();
        if !is_placed {
            self.reject(line.at, "`<<` must come right under the name of a simple variable");
        } else if tag.bytes().any(|byte| is_blank(&byte)) || tag.ends_with(">>") {
            self.damage(tag_at, "only a tag of one word can follow `<<`")
                .help("the text goes on the next lines, one level deeper");
            self.top().holds = Holds::Unknown;
        } else if tag.len() > limits::NAME.most {
            self.draft.faults.stop(tag_at, limits::NAME);
        } else if !self.is_complex(line.at) {
            let Some((text, start)) = self.text(line, &mut open.lines) else {
                self.top().holds = Holds::Unknown;
                return;
            };
            self.replace(node, at);
            let tag = tag.to_ascii_lowercase();
            let kind = match role {
                Role::Data | Role::Shape => self.kind(&text, &tag, tag_at),
                _ => Kind::Guillemots,
            };
            let (value, tag) = (self.draft.tree.store(&text), self.draft.tree.store(&tag));
            let node = &mut self.draft.tree[node];
            (node.value, node.tag, node.kind) = (value, tag, kind);
            // The name may be in a file that has included this one.
            if at.file == start.file {
                node.value_at = (start.line, start.column);
            }
            self.top().holds = Holds::Simple;
            return;
        }
        skip(line, &mut open.lines);
    }

    /// What the tag makes of a value. Only `number` asks anything of it.
    fn kind(&mut self, text: &str, tag: &str, at: Pos) -> Kind {
        match Format::of(tag) {
            Ok(Format::Number(_)) if number::canonical(text, tag).is_some() => {
                return Kind::Number;
            }
            Ok(Format::Number(_)) => {
                let message = format_args!("{} is not a `{tag}`", quoted(text));
                self.draft.faults.add(FaultKind::Rule, at, message);
            }
            Err(help) if tag.starts_with("number[") => {
                self.damage(at, "this tag is malformed").help(help)
            }
            _ => {}
        }
        Kind::Guillemots
    }

    /// Reads up to the `>>` that matches `opening`, and gives the text and where it begins.
    fn text(&mut self, opening: &Line<'_>, lines: &mut Lines<'_>) -> Option<(String, Pos)> {
        let (depth, _) = lines.measure(opening);
        let (mut text, mut start, mut is_whole) = (String::new(), None, true);
        loop {
            let before = lines.clone();
            let Some(line) = lines.next() else { break };
            let (columns, unit) =
                if line.content.is_empty() { (0, 0) } else { lines.measure(&line) };
            if line.content.is_empty() {
            } else if columns >= depth.saturating_add(unit) {
                text.push_str(trim_end(unindent(line.whole, depth + unit, unit)));
                start.get_or_insert(line.at);
            } else if columns == depth && line.content == ">>" {
                text.pop();
                return is_whole.then(|| (text, start.unwrap_or(opening.at)));
            } else if columns == depth && line.content.starts_with("<--") {
                match self.include_text(&line) {
                    Some(included) => {
                        text.extend(included.lines().flat_map(|line| [trim_end(line), "\n"]));
                        if !included.is_empty() {
                            continue;
                        }
                    }
                    None if self.draft.faults.has_stopped() => return None,
                    None => is_whole = false,
                }
            } else if line.is_remark() {
                continue;
            } else {
                *lines = before;
                if !skip_to_end(depth, lines) {
                    break;
                }
                self.damage(line.at, "this text is not indented one level deeper than its `<<`");
                return None;
            }
            text.push('\n');
        }
        self.damage(opening.at, "this `<<` is never closed")
            .help("end the text with `>>` on a line of its own, at the same depth");
        None
    }
}

/// Editors add and strip trailing blanks unseen, so no value may depend on them.
fn trim_end(line: &str) -> &str {
    line.trim_end_matches([' ', '\t'])
}

/// `line` without the first `columns` of its indent.
fn unindent(line: &str, columns: usize, unit: usize) -> &str {
    let mut taken = 0;
    let bytes = line.bytes().take_while(|&byte| {
        let is_indent = taken < columns;
        taken = taken.saturating_add(if byte == b'\t' { unit } else { 1 });
        is_indent
    });
    &line[bytes.count()..]
}

/// Moves past a `>>` at `depth`, if that is the next guillemot.
pub(super) fn skip_to_end(depth: usize, lines: &mut Lines<'_>) -> bool {
    let mut ahead = lines.clone();
    let next = ahead.find(|line| line.content == ">>" || line.content.starts_with("<<"));
    let is_end = next.is_some_and(|line| line.content == ">>" && ahead.measure(&line).0 == depth);
    if is_end {
        *lines = ahead;
    }
    is_end
}

/// Passes over guillemots that cannot be used, so that their text is not read as variables.
pub(super) fn skip(opening: &Line<'_>, lines: &mut Lines<'_>) {
    let (depth, _) = lines.measure(opening);
    let mut ahead = lines.clone();
    while let Some(line) = ahead.next() {
        if !line.content.is_empty() && ahead.measure(&line).0 <= depth {
            break;
        }
        *lines = ahead.clone();
    }
    skip_to_end(depth, lines);
}
