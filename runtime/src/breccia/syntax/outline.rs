//! The one pass that makes the table of fracta.

use super::{
    bullet, command,
    lines::{UNIT, is_drawing, line_end, next_line, opens_comment, skip_spaces},
    words::Words,
};
use crate::breccia::Kind;
use alloc::{vec, vec::Vec};

/// A row of the table. Rows are in linear order, and the document's is the first, so 0 can also
/// stand for no sibling. A head ends where that of the next row starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// The type of the fractum.
    pub kind: Kind,
    /// Whether a privatizer covers it.
    pub private: bool,
    /// Whether a no-break space follows its special bullet, so that in 2025 it is a generic point.
    pub disputed: bool,
    /// The line on which it starts.
    pub line: u32,
    /// The offset of that line.
    pub start: u32,
    /// The spaces that it starts with.
    pub indent: u32,
    /// The offset after its bullet, or for the document, after any byte-order mark.
    pub descriptor: u32,
    /// The row of its parent.
    pub parent: u32,
    /// The row of the sibling before it.
    pub previous: u32,
    /// The row after its last descendant.
    pub end: u32,
}

/// The fracta of a text.
pub struct Table {
    pub nodes: Vec<Node>,
    pub lines: u32,
    /// Whether a no-break space follows the bullet `:`, which in 2025 makes no command.
    pub has_disputed_command: bool,
}

/// Reads `text`, which is within the limit on its size, by the definition of 2025 or else of 2021.
pub fn read(text: &str, is_later: bool) -> Table {
    let bytes = text.as_bytes();
    let mut start = if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
    let document = Node { descriptor: start as u32, ..Node::new(Kind::Document, 1, 0, 0) };
    let mut outline = Outline {
        text,
        is_later,
        nodes: vec![document],
        has_private: false,
        has_disputed_command: false,
    };
    let mut line = 0;
    while start < bytes.len() {
        line += 1;
        let first = skip_spaces(bytes, start);
        let end = line_end(bytes, first);
        if (first - start).is_multiple_of(UNIT) {
            outline.perfect_line(line, start, first - start, &text[first..end]);
        }
        start = next_line(bytes, end);
    }
    let has_disputed_command = outline.has_disputed_command;
    Table { nodes: outline.finish(), lines: line, has_disputed_command }
}

impl Node {
    fn new(kind: Kind, line: u32, start: usize, indent: usize) -> Self {
        let (start, indent) = (start as u32, indent as u32);
        let [descriptor, parent, previous, end] = [0; 4];
        Self {
            kind,
            private: false,
            disputed: false,
            line,
            start,
            indent,
            descriptor,
            parent,
            previous,
            end,
        }
    }
}

struct Outline<'t> {
    text: &'t str,
    is_later: bool,
    nodes: Vec<Node>,
    has_private: bool,
    has_disputed_command: bool,
}

impl Outline<'_> {
    /// Reads a line on which `rest` follows whole units of indentation.
    #[inline]
    fn perfect_line(&mut self, line: u32, start: usize, indent: usize, rest: &str) {
        let Some(first) = rest.chars().next() else { return };
        if first.is_whitespace() || opens_comment(rest.as_bytes()) {
            return;
        }
        let (kind, length) = if !is_drawing(first) {
            let length = bullet::length(rest);
            (bullet::kind(&rest.as_bytes()[..length]), length)
        } else if self.continues_divider(indent as u32) {
            return;
        } else {
            (Kind::Division, 0)
        };
        let mut node = Node::new(kind, line, start, indent);
        node.descriptor = (start + indent + length) as u32;
        self.end_head(start);
        (node.parent, node.previous) = self.end_fracta(node.indent);
        if self.nodes.len() == self.nodes.capacity() {
            self.grow(start);
        }
        self.nodes.push(node);
        // The type is tested only afterwards, since a branch on it is often mispredicted.
        if rest.as_bytes()[length..].starts_with("\u{A0}".as_bytes()) {
            self.dispute_last();
        }
    }

    /// Notes that a no-break space follows the bullet of the last row, if that is a special one.
    ///
    /// Dating a text costs more than indexing it, so that is left to whoever asks for the type of
    /// this point. A command cannot wait, since it may make other rows private.
    #[cold]
    fn dispute_last(&mut self) {
        let Some(node) = self.nodes.last_mut() else { return };
        if self.is_later || node.kind == Kind::GenericPoint {
            node.kind = Kind::GenericPoint;
        } else if node.kind == Kind::UnknownCommand {
            self.has_disputed_command = true;
        } else {
            node.disputed = true;
        }
    }

    /// Makes room for the rest of the text at the density of its first `read` bytes. Doubling could
    /// take twice the memory that is needed.
    #[cold]
    fn grow(&mut self, read: usize) {
        let rows = self.nodes.len();
        let expected = rows.saturating_mul(self.text.len() - read) / (read + 1);
        self.nodes.reserve_exact(expected.min(8 * rows) + rows / 8 + 16);
    }

    /// Whether a division here would be the sibling of a divider directly before it.
    fn continues_divider(&self, indent: u32) -> bool {
        let last = &self.nodes[self.nodes.len() - 1];
        last.kind == Kind::Division
            && indent <= last.indent
            && (last.parent == 0 || indent > self.nodes[last.parent as usize].indent)
    }

    /// Ends the last head at `end`, which settles the type of a command.
    #[inline]
    fn end_head(&mut self, end: usize) {
        let last = self.nodes.len() - 1;
        let Node { kind, descriptor, parent, .. } = self.nodes[last];
        if kind == Kind::UnknownCommand {
            let kind = command::kind(Words::new(self.text, descriptor as usize..end));
            self.nodes[last].kind = kind;
            if kind.is_privatizer() {
                let row = if kind == Kind::Autoprivatizer { last } else { parent as usize };
                (self.nodes[row].private, self.has_private) = (true, true);
            }
        }
    }

    /// Ends the open fracta of `indent` or more. Returns the innermost one that stays open, and the
    /// last one that ended.
    #[inline]
    fn end_fracta(&mut self, indent: u32) -> (u32, u32) {
        let end = self.nodes.len() as u32;
        let (mut open, mut ended) = (end - 1, 0);
        while open != 0 && self.nodes[open as usize].indent >= indent {
            self.nodes[open as usize].end = end;
            (ended, open) = (open, self.nodes[open as usize].parent);
        }
        (open, ended)
    }

    fn finish(mut self) -> Vec<Node> {
        self.end_head(self.text.len());
        self.end_fracta(0);
        let mut nodes = self.nodes;
        nodes[0].end = nodes.len() as u32;
        if self.has_private {
            for row in 1..nodes.len() {
                nodes[row].private |= nodes[nodes[row].parent as usize].private;
            }
        }
        nodes
    }
}
