//! What html5ever's builder makes, kept in a [`Linked`] tree.

use crate::html::{
    Tag,
    parse::{Built, merge_attributes, tokenizer::TagToken},
    tree::{Id, Kind, Linked, Node, Tree},
};
use alloc::{
    borrow::Cow,
    format,
    rc::{Rc, Weak},
    string::ToString,
    vec::Vec,
};
use core::{
    cell::{Cell, RefCell},
    ops::Range,
};
use html5ever::{
    Attribute, QualName, local_name, ns,
    tendril::StrTendril,
    tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink},
};

/// The name of an attribute that holds the range of a start tag, in place of its real attributes.
/// No real name has a space.
pub(super) const RANGE: &str = " ";
/// After the name of an element, this makes it a plain one.
pub(super) const PLAIN: &str = " ";
/// What an element costs beside its text, in bytes.
const ELEMENT_COST: usize = 40;

pub(super) type Handle = Rc<Held>;

/// A node that the builder holds.
pub(super) struct Held {
    id: Id,
    pub name: QualName,
    holds_html: bool,
}

pub(super) struct Sink<'a> {
    /// The source and the extra text.
    texts: RefCell<Tree<'a>>,
    tree: RefCell<Linked>,
    /// Further start tags for `html` and `body`.
    later: RefCell<Vec<(Id, Range<usize>)>>,
    /// The open paragraphs, and the open elements that have set a marker among the formatting ones. The
    /// builder does not say when it closes one, but lets go of it.
    watched: RefCell<Vec<(Id, Weak<Held>)>>,
    /// While someone listens, the element whose name was asked for last.
    asked: RefCell<Option<Handle>>,
    is_listening: Cell<bool>,
    has_strays: Cell<bool>,
    /// The range of the comment being sent.
    pub comment: Cell<(usize, usize)>,
    /// The part of the latest text that has not become a node yet. The builder may split a text, and it keeps one
    /// in a table back until the next tag.
    pub text: Cell<(usize, usize)>,
    /// The start tag being sent.
    pub start_tag: Cell<Option<TagToken>>,
    pub in_end_of_paragraph: Cell<bool>,
    pub has_quirks: Cell<bool>,
    /// How many elements have been made, and the work that formatting elements have caused.
    pub made: Cell<usize>,
    pub spent: Cell<usize>,
}

impl<'a> Sink<'a> {
    pub fn new(source: &'a str) -> Self {
        let (later, watched, asked, is_listening, has_strays) = Default::default();
        let (comment, text, start_tag, in_end_of_paragraph) = Default::default();
        let (has_quirks, made, spent) = Default::default();
        let texts = RefCell::new(Tree { source: source.into(), ..Tree::default() });
        let tree = RefCell::new(Linked::new([Node::root()].into()));
        Self {
            texts,
            tree,
            later,
            watched,
            asked,
            is_listening,
            has_strays,
            comment,
            text,
            start_tag,
            in_end_of_paragraph,
            has_quirks,
            made,
            spent,
        }
    }

    pub fn finish_tree(self) -> Built {
        let (mut texts, mut tree) = (self.texts.into_inner(), self.tree.into_inner());
        core::mem::swap(&mut texts.nodes, &mut tree.nodes);
        merge_attributes(&mut texts, &self.later.into_inner());
        tree.nodes = texts.nodes;
        let Tree { extra, origins, .. } = texts;
        Built { nodes: tree.flatten(), extra, origins, has_strays: self.has_strays.get() }
    }

    pub fn spend(&self, cost: usize) {
        self.spent.set(self.spent.get().saturating_add(cost));
    }

    /// The last element whose name the builder asks for during `call`.
    pub fn asked_about(&self, call: impl FnOnce() -> bool) -> Option<Handle> {
        self.is_listening.set(true);
        call();
        self.is_listening.set(false);
        self.asked.take()
    }

    /// Sets `flags` on the watched elements that have been closed since this was last called, which was
    /// before the tag `token`. Gives how many of those have left their marker behind.
    pub fn note_closed(&self, flags: u8, token: Tag) -> usize {
        let (mut markers, mut cleared) = (0, false);
        for (id, _) in
            self.watched.borrow_mut().extract_if(.., |(_, held)| held.strong_count() == 0)
        {
            let element = &mut self.tree.borrow_mut().nodes[id as usize];
            element.set(flags);
            if element.tag != Tag::P {
                markers += 1;
                cleared |= element.tag == token || element.tag.is(Tag::TABLE_PART);
            }
        }
        markers - usize::from(cleared)
    }

    fn add(&self, node: Node) -> Id {
        self.tree.borrow_mut().add(node)
    }

    fn add_text(&self, kind: Kind, text: &str) -> Id {
        let mut texts = self.texts.borrow_mut();
        let node = texts.write_node(kind, Tag::None, |extra| extra.push_str(text));
        if kind == Kind::Text {
            let origin = self.take_text(&texts.source, text);
            texts.note_origin(&node, origin);
        }
        self.add(node)
    }

    /// The range of `source` that the builder has made `text` of. It may have split off the whitespace before it.
    fn take_text(&self, source: &str, text: &str) -> Range<usize> {
        let (start, end) = self.text.get();
        let written = &source[start..end];
        if text.trim_ascii().is_empty() && written.starts_with(text) {
            self.text.set((start + text.len(), end));
            return start..start + text.len();
        }
        start..end
    }

    fn id(&self, child: NodeOrText<Handle>) -> Id {
        match child {
            NodeOrText::AppendNode(node) => node.id,
            NodeOrText::AppendText(text) => self.add_text(Kind::Text, &text),
        }
    }
}

pub(super) fn sets_marker(tag: Tag) -> bool {
    tag.is(Tag::SCOPE) && !matches!(tag, Tag::Html | Tag::Select | Tag::Table)
}

fn nameless(id: Id) -> Handle {
    Rc::new(Held { id, name: QualName::new(None, ns!(), local_name!("")), holds_html: false })
}

fn range_in(attributes: &[Attribute]) -> Option<Range<usize>> {
    let (start, end) =
        attributes.first().filter(|first| &*first.name.local == RANGE)?.value.split_once(' ')?;
    Some(start.parse().ok()?..end.parse().ok()?)
}

impl TreeSink for Sink<'_> {
    type Handle = Handle;
    type Output = Built;
    type ElemName<'n>
        = &'n QualName
    where
        Self: 'n;

    fn finish(self) -> Built {
        self.finish_tree()
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn get_document(&self) -> Handle {
        nameless(0)
    }

    #[inline]
    fn elem_name<'n>(&'n self, target: &'n Handle) -> &'n QualName {
        if self.is_listening.get() {
            self.asked.replace(Some(target.clone()));
        }
        &target.name
    }

    fn create_element(
        &self,
        name: QualName,
        attributes: Vec<Attribute>,
        flags: ElementFlags,
    ) -> Handle {
        let kind = match name.ns {
            ns!(svg) => Kind::Svg,
            ns!(mathml) => Kind::MathMl,
            _ => Kind::Html,
        };
        let local = name.local.trim_end_matches(PLAIN);
        let tag = Tag::of(local.as_bytes());
        let node = match range_in(&attributes) {
            // The source's `<image>` is an `img`, which the tag alone tells.
            Some(range) => Node::new(kind, tag, range),
            None => {
                let spelled = |name: &QualName| match name.prefix.as_deref() {
                    None | Some("") => name.local.to_string(),
                    Some(prefix) => format!("{prefix}:{}", name.local),
                };
                let attributes = attributes
                    .iter()
                    .map(|attribute| (spelled(&attribute.name), &*attribute.value));
                let mut texts = self.texts.borrow_mut();
                let node = texts.write_element(kind, local, attributes);
                if let Some(token) = self.start_tag.get().filter(|token| token.tag == tag) {
                    texts.note_origin(&node, token.start - 1..token.end + 1);
                }
                node
            }
        };
        self.made.set(self.made.get() + 1);
        if tag.is(Tag::FORMATTING) {
            self.spend(ELEMENT_COST + node.range().len());
        }
        let held = Rc::new(Held {
            id: self.add(node),
            name,
            holds_html: flags.mathml_annotation_xml_integration_point,
        });
        if kind == Kind::Html && (tag == Tag::P || sets_marker(tag)) {
            self.watched.borrow_mut().push((held.id, Rc::downgrade(&held)));
        }
        held
    }

    fn create_comment(&self, _: StrTendril) -> Handle {
        let (start, end) = self.comment.get();
        nameless(self.add(Node::new(Kind::Comment, Tag::None, start..end)))
    }

    fn create_pi(&self, _: StrTendril, text: StrTendril) -> Handle {
        nameless(self.add_text(Kind::Comment, &text))
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        let child = self.id(child);
        let mut tree = self.tree.borrow_mut();
        tree.append(parent.id, child);
        if self.in_end_of_paragraph.get() && tree.nodes[child as usize].tag == Tag::P {
            tree.nodes[child as usize].set(Node::STRAY);
            self.has_strays.set(true);
        }
    }

    fn append_based_on_parent_node(
        &self,
        table: &Handle,
        below: &Handle,
        child: NodeOrText<Handle>,
    ) {
        if self.tree.borrow().parent(table.id).is_some() {
            self.append_before_sibling(table, child)
        } else {
            self.append(below, child)
        }
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        let child = self.id(child);
        self.tree.borrow_mut().insert_before(sibling.id, child);
    }

    fn append_doctype_to_document(&self, name: StrTendril, _: StrTendril, _: StrTendril) {
        let doctype = self.add_text(Kind::Doctype, &name);
        self.tree.borrow_mut().append(0, doctype);
    }

    fn get_template_contents(&self, template: &Handle) -> Handle {
        template.clone()
    }

    fn same_node(&self, a: &Handle, b: &Handle) -> bool {
        a.id == b.id
    }

    fn set_quirks_mode(&self, mode: QuirksMode) {
        self.has_quirks.set(mode == QuirksMode::Quirks);
    }

    fn add_attrs_if_missing(&self, target: &Handle, attributes: Vec<Attribute>) {
        self.later.borrow_mut().extend(range_in(&attributes).map(|range| (target.id, range)));
    }

    fn remove_from_parent(&self, target: &Handle) {
        self.tree.borrow_mut().detach(target.id);
    }

    fn reparent_children(&self, from: &Handle, to: &Handle) {
        let mut tree = self.tree.borrow_mut();
        while let Some(child) = tree.first_child(from.id) {
            tree.append(to.id, child);
        }
    }

    fn is_mathml_annotation_xml_integration_point(&self, element: &Handle) -> bool {
        element.holds_html
    }

    fn allow_declarative_shadow_roots(&self, _: &Handle) -> bool {
        false
    }
}
