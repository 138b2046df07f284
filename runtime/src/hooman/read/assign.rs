//! The lines that name a variable, and a rule's arrow.

use super::{
    ARROW, Frame, Holds, Line, Open, Reader, Role, header::OWN_SETTINGS, lines::is_blank,
    locks::Verb, seals::Mention,
};
use crate::hooman::{
    Pos,
    faults::excerpt,
    limits,
    prelude::*,
    syntax::Marks,
    tree::{HEADER, Id, Kind, Span},
};

impl Reader<'_> {
    #[inline]
    pub(super) fn variable(&mut self, line: &Line<'_>, open: &mut Open<'_>) {
        let bytes = line.content.as_bytes();
        let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        let length = if bytes[0] == b'+' { 1 } else { bytes.iter().take_while(is_name).count() };
        if !bytes.get(length).is_none_or(is_blank) {
            return self.misnamed(line, length);
        }
        if length > limits::NAME.most {
            self.draft.faults.stop(line.at, limits::NAME);
            return;
        }
        let (name, (mut value, value_at)) = (&line.content[..length], line.after(length));
        let has_capitals = name.bytes().any(|byte| byte.is_ascii_uppercase());
        let lowered = has_capitals.then(|| name.to_ascii_lowercase());
        let (written, name) = (name, lowered.as_deref().unwrap_or(name));
        if self.frames.len() - 1 == open.base && name == "hooman" {
            return self.header(line.at, value, value_at);
        }
        let Frame { node: mut parent, role, .. } = *self.top();
        self.top().holds = Holds::Children;
        if role == Role::Header && OWN_SETTINGS.contains(&name) {
            parent = self.draft.tree.files[line.at.file as usize].header;
        }
        if value == "@" {
            return self.prune(parent, name, line.at);
        }
        let (node, is_new) = if name == "+" {
            let Some(number) = self.draft.tree.highest(parent).checked_add(1) else {
                self.reject(line.at, "`+` cannot count on from so high a number");
                return;
            };
            self.enter(parent, itoa::Buffer::new().format(number), line.at, open)
        } else {
            self.enter(parent, name, line.at, open)
        };
        if has_capitals && is_new {
            self.draft.tree.keep_spelling(node, written);
        }
        let (outer, role) = (role, role.of_child(name));
        if outer == Role::Modules || role == Role::Modules {
            self.listings.push((node, line.at));
        }
        if role == Role::Syntax {
            let is_sealed = value == "!";
            self.syntaxes.push(Mention { at: line.at, is_sealed });
            if is_sealed {
                value = "";
            }
        }
        self.frames.push(Frame::new(node, role, line.at));
        // The marks of a shape stand beside its children, and naming it again keeps them.
        let is_marks = |text: &str| role == Role::Shape && Marks::of(text).is_some();
        if !is_new {
            let old = &self.draft.tree[node];
            let is_marked = old.kind == Kind::Line && is_marks(self.draft.tree.value(node));
            if value.is_empty() && (is_marked || (old.value.len == 0 && old.kind == Kind::Line)) {
                return;
            }
            if !is_marks(value) && self.is_complex(line.at) {
                return;
            }
            self.replace(node, line.at);
        }
        if !value.is_empty() {
            let span = self.draft.tree.store(value);
            let node = &mut self.draft.tree[node];
            (node.value, node.value_at) = (span, (value_at.line, value_at.column));
            self.top().holds = if is_marks(value) { Holds::Children } else { Holds::Simple };
        }
    }

    #[inline(always)]
    fn enter(&mut self, parent: Id, name: &str, at: Pos, open: &mut Open<'_>) -> (Id, bool) {
        let (node, is_new) = self.draft.tree.enter(parent, name, at);
        if self.draft.tree.nodes.len() > limits::VARIABLES.most {
            self.draft.faults.stop(at, limits::VARIABLES);
        }
        if !is_new && self.draft.tree[node].at.file != at.file {
            open.reopened.push((node, at));
        }
        // Whichever file named the branch may fill it, and so may those that it includes there.
        let (Frame { at: named, role, .. }, owner) = (*self.top(), self.draft.tree[parent].at);
        if is_new && !role.is_shared() && !self.draft.is_one_source(named, owner) {
            self.write(Verb::Add, parent, at);
        }
        (node, is_new)
    }

    /// Reports the last frame if it has children, and so cannot take a simple value.
    pub(super) fn is_complex(&mut self, at: Pos) -> bool {
        let node = self.top().node;
        if self.draft.tree[node].live == 0 {
            return false;
        }
        let (subject, name) = (self.draft.tree.subject(node), excerpt(self.draft.tree.name(node)));
        self.damage(at, format_args!("{subject} has children, so it cannot take a simple value"))
            .help(format_args!("to replace them, prune it first with `{name} @`"));
        self.top().holds = Holds::Unknown;
        true
    }

    /// Empties a simple value, which the line `at` is about to define anew.
    pub(super) fn replace(&mut self, node: Id, at: Pos) {
        self.write(Verb::Change, node, at);
        let node = &mut self.draft.tree[node];
        (node.value, node.tag, node.kind) = (Span::default(), Span::default(), Kind::Line);
        (node.at, node.value_at) = (at, (0, 0));
    }

    fn prune(&mut self, parent: Id, name: &str, at: Pos) {
        if name == "+" {
            self.reject(at, "`+` is a new variable, so there is nothing to prune")
                .help("the value `@` itself goes between guillemots");
            return;
        }
        if let Some(node) = self.draft.tree.child(parent, name) {
            self.write_all(node, at);
            self.draft.tree.prune(node);
        }
        self.close(Holds::Pruning);
    }

    /// An unindented `hooman`, wherever its file is included.
    fn header(&mut self, at: Pos, value: &str, value_at: Pos) {
        if !value.is_empty() {
            self.draft.lacks_syntax = true;
            self.reject(value_at, "`hooman` takes no value").help(if value == "@" {
                "prune the `syntax` under it instead"
            } else {
                "`version`, `classifier`, `locked` and `syntax` are indented under it"
            });
            return;
        }
        let header = &mut self.draft.tree[HEADER];
        if header.is_pruned {
            (header.is_pruned, header.at) = (false, at);
        }
        self.frames.push(Frame::new(HEADER, Role::Header, at));
    }

    pub(super) fn arrow(&mut self, line: &Line<'_>, open: &mut Open<'_>) {
        let (Frame { node, role, .. }, (rest, rest_at)) = (*self.top(), line.after(ARROW.len()));
        match role {
            Role::Rule => {
                let (arrow, _) = self.enter(node, ARROW, line.at, open);
                let frame = Frame::new(arrow, Role::PostConditions, line.at);
                *self.top() = Frame { holds: Holds::Children, ..frame };
                if rest.is_empty() {
                    return self.close(Holds::Arrow);
                }
                self.reject(rest_at, "`==>` stands on a line of its own")
                    .help("post-conditions follow on the next lines");
            }
            Role::PostConditions => self
                .reject(line.at, "this rule already has a `==>`")
                .help("begin another rule with `+`"),
            _ => self
                .reject(line.at, "`==>` belongs in a rule")
                .help("a rule is a `+` or a name under `hooman/syntax/rules`"),
        }
    }

    /// Explains a line whose first `length` bytes are all that could be a name.
    #[cold]
    fn misnamed(&mut self, line: &Line<'_>, length: usize) {
        let (name, rest) = line.content.split_at(length);
        let c = rest.chars().next().unwrap_or_default();
        let at = Pos { column: line.at.column + length as u32, ..line.at };
        // It may be the header that was meant.
        self.draft.lacks_syntax |= name.eq_ignore_ascii_case("hooman");
        if line.content == ">>" {
            self.reject(at, "this `>>` closes nothing").help("it stands at the depth of its `<<`");
            return;
        }
        let shown = if c.is_alphanumeric() || c.is_ascii_graphic() {
            format!("`{c}`")
        } else {
            format!("U+{:04X}", u32::from(c))
        };
        let help = match (name, c) {
            (_, c) if c.is_whitespace() => "only spaces and tabs indent, or end a name",
            ("", '#' | '/' | ';' | '*') => "a remark begins with `***`",
            ("", '-') => "the items of a list begin with `+`",
            ("", '<') => "an inclusion begins with `<--`, and guillemots with `<<`",
            ("", '=') => "a rule's arrow is `==>`",
            ("+", _) | (_, '!' | '*') => "put a space before it",
            (_, '.') if rest.starts_with("...") => "put a space before it",
            (_, ':' | '=') => "only a space stands between a name and its value",
            _ => "a name has English letters, digits and `_`",
        };
        let message = match name {
            "" => format!("expected a name, found {shown}"),
            _ => format!("expected a space after `{}`, found {shown}", excerpt(name)),
        };
        self.reject(at, message).help(help);
    }
}
