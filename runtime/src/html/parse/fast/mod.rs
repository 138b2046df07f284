//! The standard's tree construction for ordinary markup, written straight into the arena.
//!
//! A node is added at the end, and names its parent. The little markup that moves nodes, or adds to an
//! element that has ended, only marks the arena as out of order; it is then sorted once, at the end.
//! The rules have the standard's names. Where html5ever reads it in its own way, they follow html5ever.

mod body;
mod foreign;
mod formatting;
mod head;
mod stack;
mod table;

use super::{
    Built, fallback, merge_attributes,
    tokenizer::{Markup, TagToken, Tokenizer},
};
use crate::html::{
    MOST_DEPTH, Tag,
    tree::{
        Id, Kind, Linked, Node, Tree,
        references::{self, Context},
    },
};
use alloc::vec::Vec;
use core::ops::Range;
use stack::Open;

/// The work that formatting elements may cause, roughly in bytes read: for any page, and for each byte.
const BUDGET: usize = 1 << 20;
const BUDGET_PER_BYTE: usize = 8;

/// The reason to hand a document over.
pub(super) struct Unusual;

type Outcome = Result<(), Unusual>;

/// The standard's insertion modes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mode {
    Body,
    Cell,
    Caption,
    Table,
    TableBody,
    Row,
    ColumnGroup,
    Template,
    AfterBody,
    AfterAfterBody,
    Initial,
    BeforeHtml,
    BeforeHead,
    Head,
    HeadNoscript,
    AfterHead,
}

struct Builder<'a> {
    source: &'a str,
    tokenizer: Tokenizer<'a>,
    tree: Tree<'a>,
    mode: Mode,
    /// The current node, and the open ones around it from the root on.
    current: Open,
    around: Vec<Open>,
    /// The active formatting elements, with the root for each marker.
    formatting: Vec<Id>,
    template_modes: Vec<Mode>,
    head: Id,
    form: Option<Id>,
    has_quirks: bool,
    /// Whether what would go into a table goes before it.
    fosters: bool,
    /// The flags for an element that the present token closes.
    closing: u8,
    /// The elements that were closed to keep the depth down, and whose end tags are yet to come.
    cut: Vec<Id>,
    budget: usize,
    is_in_order: bool,
    /// Nodes that go before a table, and that table.
    fostered: Vec<(Id, Id)>,
    /// Comments after the body, which is still open to whatever else may come.
    last_comments: Vec<Node>,
    /// Further start tags for `html` and `body`.
    later: Vec<(Id, Range<usize>)>,
    has_strays: bool,
}

pub(super) fn build(source: &str) -> Result<Built, Unusual> {
    let tokenizer = Tokenizer::new(source.as_bytes());
    if tokenizer.marks.has_nul {
        return Err(Unusual);
    }
    // With end tags, two brackets make an element and at most two texts.
    let mut nodes = Vec::with_capacity(tokenizer.marks.opens * 3 / 2 + 8);
    nodes.push(Node::root());
    let mut builder = Builder {
        source,
        tokenizer,
        tree: Tree { source: source.into(), nodes, ..Tree::default() },
        mode: Mode::Initial,
        current: Open::ROOT,
        around: Vec::with_capacity(64),
        formatting: Vec::with_capacity(16),
        template_modes: Vec::new(),
        head: 0,
        form: None,
        has_quirks: true,
        fosters: false,
        closing: 0,
        cut: Vec::new(),
        budget: source.len().saturating_mul(BUDGET_PER_BYTE).saturating_add(BUDGET),
        is_in_order: true,
        fostered: Vec::new(),
        last_comments: Vec::new(),
        later: Vec::new(),
        has_strays: false,
    };
    builder.run()?;
    builder.finish()
}

impl Builder<'_> {
    fn run(&mut self) -> Outcome {
        loop {
            let text = self.tokenizer.text();
            if !text.is_empty() {
                self.text(Kind::Text, text)?;
            }
            self.closing = 0;
            if let Some(len) = self.tokenizer.plain_end_tag(self.current.tag)
                && self.cut.is_empty()
                && self.close_current()
            {
                self.tokenizer.at += len;
                continue;
            }
            match self.tokenizer.markup(|| self.current.tag.is(Tag::FOREIGN)) {
                Markup::Start(token) => {
                    if self.around.len() >= MOST_DEPTH {
                        self.make_room()?;
                    }
                    self.closing = Node::CLOSED_BY_START;
                    self.start(token)?;
                }
                Markup::End(token) if !self.cut.is_empty() && self.ends_cut(token)? => {}
                Markup::End(token) => self.end(token)?,
                Markup::Comment(text) => self.comment(Node::new(Kind::Comment, Tag::None, text)),
                Markup::Doctype(range) if self.mode == Mode::Initial => self.doctype(range),
                Markup::Data(text) if text.is_empty() => {}
                Markup::Data(text) => self.text(Kind::RawText, text)?,
                // In a table, the texts on both sides would be judged as one.
                Markup::Doctype(_) | Markup::Nothing
                    if matches!(self.mode, Mode::Table | Mode::TableBody | Mode::Row) =>
                {
                    return Err(Unusual);
                }
                Markup::Doctype(_) | Markup::Nothing => {}
                Markup::Eof => return Ok(()),
            }
        }
    }

    /// Whether `tag` follows the rules of the body here.
    #[inline(always)]
    pub fn is_in_body(&self, tag: Tag) -> bool {
        (self.mode == Mode::Body) | ((self.mode <= Mode::Caption) & !tag.is(Tag::TABLE_PART))
    }

    #[inline(always)]
    fn text(&mut self, kind: Kind, text: Range<usize>) -> Outcome {
        match self.mode {
            _ if self.current.tag.is(Tag::FOREIGN) && !self.holds_text() => {
                self.add(Node::new(kind, Tag::None, text));
                Ok(())
            }
            Mode::Body | Mode::Cell | Mode::Caption | Mode::Template => {
                self.text_in_body(kind, text)
            }
            Mode::Table | Mode::TableBody | Mode::Row => self.text_in_table(kind, text),
            _ => self.text_around_body(kind, text),
        }
    }

    #[inline(always)]
    fn start(&mut self, token: TagToken) -> Outcome {
        if self.is_in_body(token.tag) & !self.current.tag.is(Tag::FOREIGN) {
            return self.start_in_body(token);
        }
        if self.is_foreign(token.tag) {
            self.start_in_foreign(token)
        } else {
            self.start_in_mode(token)
        }
    }

    #[inline(never)]
    fn end(&mut self, token: TagToken) -> Outcome {
        if self.current.tag.is(Tag::FOREIGN) {
            self.end_in_foreign(token)
        } else {
            self.end_in_mode(token)
        }
    }

    fn start_in_mode(&mut self, token: TagToken) -> Outcome {
        match self.mode {
            _ if self.is_in_body(token.tag) => self.start_as_in_body(token),
            mode if mode <= Mode::Template => self.start_in_table(token),
            _ => self.start_around_body(token),
        }
    }

    fn end_in_mode(&mut self, token: TagToken) -> Outcome {
        match self.mode {
            Mode::Body => self.end_in_body(token),
            mode if mode <= Mode::Template => self.end_in_table(token),
            _ => self.end_around_body(token),
        }
    }

    fn comment(&mut self, mut comment: Node) {
        match self.mode {
            Mode::AfterBody | Mode::AfterAfterBody if !self.current.tag.is(Tag::FOREIGN) => {
                comment.parent = if self.mode == Mode::AfterBody { self.open_at(1).id } else { 0 };
                self.last_comments.push(comment);
            }
            _ => _ = self.add(comment),
        }
    }

    fn doctype(&mut self, range: Range<usize>) {
        let written = &self.source[range.clone()];
        let (name, has_quirks) = if written.eq_ignore_ascii_case("<!doctype html>") {
            ("html".into(), false)
        } else {
            fallback::doctype(written)
        };
        let node = self.tree.write_node(Kind::Doctype, Tag::None, |extra| extra.push_str(&name));
        self.tree.note_origin(&node, range);
        self.add(node);
        (self.mode, self.has_quirks) = (Mode::BeforeHtml, has_quirks);
    }

    /// Where the whitespace that `text` begins with ends. Whitespace written as a reference is unusual.
    fn end_of_spaces(&self, text: Range<usize>) -> Result<usize, Unusual> {
        let rest = self.source[text.clone()].trim_ascii_start();
        match references::reference(rest, Context::Text) {
            Some(((c, _), _)) if c.is_ascii_whitespace() => Err(Unusual),
            _ => Ok(text.end - rest.len()),
        }
    }

    fn skip_line_end(&mut self) -> Outcome {
        let next = references::reference(&self.source[self.tokenizer.at..], Context::Text);
        self.tokenizer.skip_line_end();
        if matches!(next, Some((('\n', _), _))) { Err(Unusual) } else { Ok(()) }
    }

    /// Adds an element whose content is text, with that text and its end tag.
    fn raw_element(&mut self, token: TagToken, kind: Kind) {
        self.open(token);
        let text = self.tokenizer.raw_text(token.tag);
        if !text.is_empty() {
            self.add(Node::new(kind, Tag::None, text));
        }
        self.pop();
        if matches!(self.tokenizer.markup(|| false), Markup::Eof) {
            self.tokenizer.at = self.source.len();
        }
    }

    fn spend(&mut self, cost: usize) -> Outcome {
        self.budget = self.budget.checked_sub(cost).ok_or(Unusual)?;
        Ok(())
    }

    fn finish(mut self) -> Result<Built, Unusual> {
        self.closing = 0;
        if let Some(template) =
            (1..=self.around.len()).find(|&depth| self.open_at(depth).tag == Tag::Template)
        {
            self.close_from(template);
            self.reset_mode();
        }
        while self.mode >= Mode::Initial {
            self.leave_mode()?;
        }
        self.close_from(2);
        for parent in [self.current.id, 0] {
            for mut comment in core::mem::take(&mut self.last_comments) {
                comment.end = self.tree.nodes.len() as Id + 1;
                if comment.parent == parent {
                    &mut self.tree.nodes
                } else {
                    &mut self.last_comments
                }
                .push(comment);
            }
            self.tree.nodes[parent as usize].end = self.tree.nodes.len() as Id;
        }
        merge_attributes(&mut self.tree, &self.later);
        let Tree { mut nodes, extra, origins, .. } = self.tree;
        if !self.is_in_order {
            let mut linked = Linked::of_parents(nodes);
            self.fostered.into_iter().for_each(|(node, table)| linked.insert_before(table, node));
            nodes = linked.flatten();
        }
        Ok(Built { nodes, extra, origins, has_strays: self.has_strays })
    }
}
