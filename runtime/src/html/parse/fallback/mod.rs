//! html5ever's tree builder, for whatever the fast path hands over.
//!
//! It gets our own tokens. html5ever's tokenizer takes quadratic time over the attributes of one tag,
//! and nothing can stop it halfway. Its builder is kept linear by a limit on depth and a budget.

mod sink;

use super::{
    Built,
    tokenizer::{Markup, TagToken, Tokenizer},
};
use crate::html::{
    MOST_DEPTH, Tag,
    tree::{
        Node,
        attributes::{self, Attributes},
        references::{self, Context},
    },
};
use alloc::{format, rc::Rc, string::String, vec::Vec};
use core::{
    cell::{Cell, RefCell},
    ops::Range,
};
use html5ever::{
    Attribute, LocalName, QualName, ns,
    tendril::StrTendril,
    tokenizer::{self, BufferQueue, TagKind, Token, TokenSink, TokenSinkResult},
    tree_builder::{Tracer, TreeBuilder, TreeBuilderOpts},
};
use sink::{Handle, PLAIN, RANGE, Sink, sets_marker};

/// The work that formatting elements may cause, roughly in bytes copied: for any page, and for each byte.
const BUDGET: usize = 4 << 20;
const BUDGET_PER_BYTE: usize = 32;
/// A formatting element with more attributes than this is taken to differ from every other.
const MOST_COMPARED: usize = 32;
/// A tendril holds less than 4 GiB.
const LONGEST_PIECE: usize = 1 << 30;
/// The attributes on which the shape of a tree depends, and how much of a value can matter.
const LONGEST_INSPECTED: usize = 32;
const INSPECTED: [&str; 5] = ["type", "encoding", "color", "face", "size"];

pub(super) fn build(source: &str) -> Built {
    let budget = source.len().saturating_mul(BUDGET_PER_BYTE).saturating_add(BUDGET);
    // Formatting elements are copied into each later block, which can make a tree quadratic in size.
    // A page that overspends is read again with them, and with what can leave a marker among them, as plain
    // elements. That has no budget.
    [Some(budget), None]
        .into_iter()
        .find_map(|budget| Feeder::new(source, budget).run())
        .unwrap_or_default()
}

/// The name in a doctype, and whether it asks for quirks mode.
pub(super) fn doctype(written: &str) -> (String, bool) {
    let feeder = Feeder::new("", None);
    feeder.doctype(written);
    let sink = feeder.builder.sink;
    let has_quirks = sink.has_quirks.get();
    (sink.finish_tree().extra, has_quirks)
}

struct Feeder<'a> {
    source: &'a str,
    tokenizer: Tokenizer<'a>,
    builder: TreeBuilder<Handle, Sink<'a>>,
    budget: Option<usize>,
    /// The elements that were closed to keep the depth down, and whose end tags are yet to come.
    cut: Vec<String>,
    /// The markers that will stay among the formatting elements, all of which the builder may search.
    stale_markers: Cell<usize>,
    /// How many elements had been made when the depth was last taken, and that depth.
    measured: (usize, usize),
}

impl<'a> Feeder<'a> {
    fn new(source: &'a str, budget: Option<usize>) -> Self {
        let options = TreeBuilderOpts { scripting_enabled: false, ..TreeBuilderOpts::default() };
        let builder = TreeBuilder::new(Sink::new(source), options);
        Self {
            source,
            tokenizer: Tokenizer::new(source.as_bytes()),
            builder,
            budget,
            cut: Vec::new(),
            stale_markers: Cell::new(0),
            measured: (0, 0),
        }
    }

    /// Fails if the budget runs out.
    fn run(mut self) -> Option<Built> {
        while self.budget.is_none_or(|budget| self.builder.sink.spent.get() <= budget) {
            let text = self.tokenizer.text();
            self.data(text, Context::Text);
            match self
                .tokenizer
                .markup(|| self.builder.adjusted_current_node_present_but_not_in_html_namespace())
            {
                Markup::Start(token) => self.start(token),
                Markup::End(token) => self.end(token),
                Markup::Comment(text) => {
                    self.builder.sink.comment.set((text.start, text.end));
                    self.send(Token::CommentToken(StrTendril::new()));
                }
                Markup::Doctype(range) => self.doctype(&self.source[range]),
                Markup::Data(text) => self.data(text, Context::Raw),
                Markup::Nothing => self.send(Token::ParseError("".into())),
                Markup::Eof => {
                    self.send(Token::EOFToken);
                    return Some(self.builder.sink.finish_tree());
                }
            }
        }
        None
    }

    fn send(&self, token: Token) {
        let _ = self.builder.process_token(token, 1);
    }

    fn note_text(&self, text: &Range<usize>) {
        if !text.is_empty() {
            self.builder.sink.text.set((text.start, text.end));
        }
    }

    /// Sends text in which NUL is a token of its own.
    fn data(&self, text: Range<usize>, context: Context) {
        self.note_text(&text);
        for (index, piece) in self.source[text].split('\0').enumerate() {
            if index > 0 {
                self.send(Token::NullCharacterToken);
            }
            self.characters(piece, context);
        }
    }

    fn characters(&self, written: &str, context: Context) {
        // html5ever reports the lack of a semicolon first, and so keeps such a line end after `<pre>`.
        if references::reference(written, context)
            .is_some_and(|(_, len)| !written[..len].ends_with(';'))
        {
            self.send(Token::ParseError("".into()));
        }
        let decoded = references::decode(written, context);
        let mut rest = &*decoded;
        while !rest.is_empty() {
            let piece;
            (piece, rest) = rest.split_at(crate::text::utf8::next_boundary(
                rest.as_bytes(),
                rest.len().min(LONGEST_PIECE),
            ));
            self.send(Token::CharacterTokens(piece.into()));
        }
    }

    fn doctype(&self, written: &str) {
        struct Caught(RefCell<Option<Token>>);

        impl TokenSink for Caught {
            type Handle = ();

            fn process_token(&self, token: Token, _: u64) -> TokenSinkResult<()> {
                if matches!(token, Token::DoctypeToken(_)) {
                    self.0.replace(Some(token));
                }
                TokenSinkResult::Continue
            }
        }

        let (theirs, queue) = (
            tokenizer::Tokenizer::new(Caught(RefCell::new(None)), Default::default()),
            BufferQueue::default(),
        );
        queue.push_back(written.get(..LONGEST_PIECE).unwrap_or(written).into());
        let _ = theirs.feed(&queue);
        theirs.end();
        theirs.sink.0.take().into_iter().for_each(|token| self.send(token));
    }

    fn name(&self, token: TagToken) -> LocalName {
        let name = attributes::lower_case(attributes::split_name(&self.source[token.range()]).0);
        let may_cost = token.tag.is(Tag::FORMATTING)
            || (sets_marker(token.tag) && !token.tag.is(Tag::TABLE_PART));
        if self.budget.is_none() && may_cost {
            format!("{name}{PLAIN}").into()
        } else {
            name.into()
        }
    }

    fn attributes(&self, token: TagToken) -> Vec<Attribute> {
        let attribute = |name: &str, value: &str| Attribute {
            name: QualName::new(None, ns!(), name.into()),
            value: value.into(),
        };
        let all = || Attributes::of(&self.source[token.range()]);
        if self.budget.is_some()
            && token.tag.is(Tag::FORMATTING)
            && token.range().len() < LONGEST_PIECE
            && all().nth(MOST_COMPARED).is_none()
        {
            return all().distinct().iter().map(|(name, value)| attribute(name, value)).collect();
        }
        let is_inspected = matches!(token.tag, Tag::Input | Tag::AnnotationXml | Tag::Font);
        let inspected = INSPECTED.iter().filter(|_| is_inspected).filter_map(|name| {
            Some(attribute(
                name,
                &String::from_iter(all().get(name)?.chars().take(LONGEST_INSPECTED)),
            ))
        });
        [attribute(RANGE, &format!("{} {}", token.start, token.end))]
            .into_iter()
            .chain(inspected)
            .collect()
    }

    fn send_tag(
        &self,
        kind: TagKind,
        name: LocalName,
        attrs: Vec<Attribute>,
        self_closing: bool,
    ) -> TokenSinkResult<Handle> {
        let sink = &self.builder.sink;
        let ended = if kind == TagKind::EndTag { Tag::of(name.as_bytes()) } else { Tag::None };
        sink.in_end_of_paragraph.set(ended == Tag::P);
        let tag =
            tokenizer::Tag { kind, name, self_closing, attrs, had_duplicate_attributes: false };
        let result = self.builder.process_token(Token::TagToken(tag), 1);
        sink.in_end_of_paragraph.set(false);
        let flags = if kind == TagKind::StartTag { Node::CLOSED_BY_START } else { 0 };
        self.stale_markers.set(self.stale_markers.get() + sink.note_closed(flags, ended));
        sink.spend(self.stale_markers.get() / 8);
        result
    }

    fn close(&self, name: LocalName) {
        let _ = self.send_tag(TagKind::EndTag, name, Vec::new(), false);
    }

    fn start(&mut self, token: TagToken) {
        let (made, depth) = self.measured;
        if depth + self.builder.sink.made.get() - made >= MOST_DEPTH {
            self.make_room();
        }
        let attributes = self.attributes(token);
        if token.tag.is(Tag::FORMATTING) && self.budget.is_some() {
            // It is compared with each one that is remembered.
            let Census { all, depth, .. } = self.census();
            self.builder.sink.spend((all.get() - depth.get()) * attributes.len());
        }
        self.builder.sink.start_tag.set(Some(token));
        let result =
            self.send_tag(TagKind::StartTag, self.name(token), attributes, token.closes_itself);
        self.builder.sink.start_tag.set(None);
        let context = match result {
            TokenSinkResult::RawData(tokenizer::states::RawKind::Rcdata) => Context::Text,
            TokenSinkResult::RawData(_) | TokenSinkResult::Plaintext => Context::Raw,
            _ => return,
        };
        let text = self.tokenizer.raw_text(token.tag);
        self.note_text(&text);
        self.characters(&self.source[text], context);
        match self.tokenizer.markup(|| false) {
            Markup::End(end) => self.close(self.name(end)),
            _ => self.tokenizer.at = self.source.len(),
        }
    }

    fn end(&mut self, token: TagToken) {
        let name = self.name(token);
        if !self.cut.is_empty() {
            let depth = self.census().depth.get();
            if depth < MOST_DEPTH - 1 {
                self.cut.clear();
            } else if depth < MOST_DEPTH && self.cut.pop_if(|cut| **cut == *name).is_some() {
                return;
            }
        }
        self.close(name);
    }

    /// Closes elements until another can be opened within the limit.
    fn make_room(&mut self) {
        let Census { mut current, mut depth, .. } = self.census();
        while depth.get() >= MOST_DEPTH
            && let Some(element) = current
        {
            let (name, before) = (element.name.local.to_ascii_lowercase(), depth.get());
            // A paragraph is seen to be closed when nothing holds it any more.
            drop(element);
            self.close(name.clone());
            Census { current, depth, .. } = self.census();
            if depth.get() >= before {
                self.builder.sink.spend(before);
                break;
            }
            self.cut.push((*name).into());
        }
        self.measured = (self.builder.sink.made.get(), depth.get());
    }

    fn census(&self) -> Census {
        // The builder does not tell its current element, but asks for its name to answer this.
        let current = self
            .builder
            .sink
            .asked_about(|| self.builder.adjusted_current_node_present_but_not_in_html_namespace());
        let census = Census { current, depth: Cell::new(0), all: Cell::new(0) };
        self.builder.trace_handles(&census);
        census
    }
}

/// Counts what the builder holds: the document, then the open elements, then formatting elements.
struct Census {
    current: Option<Handle>,
    depth: Cell<usize>,
    all: Cell<usize>,
}

impl Tracer for Census {
    type Handle = Handle;

    fn trace_handle(&self, handle: &Handle) {
        if self.depth.get() == 0
            && self.current.as_ref().is_some_and(|current| Rc::ptr_eq(current, handle))
        {
            self.depth.set(self.all.get());
        }
        self.all.set(self.all.get() + 1);
    }
}
