//! The flat arena of a document, and what can be read from it.

pub(super) mod attributes;
mod foreign;
mod lines;
mod linked;
mod namespaces;
mod node;
pub(super) mod references;
mod serialize;
mod spans;
pub(super) mod text;

use super::Tag;
use crate::scan::Bytes;
use alloc::{borrow::Cow, string::String, vec::Vec};
use attributes::{Attributes, InTagName};
pub(super) use linked::Linked;
pub(super) use node::{Id, Kind, Node};
use references::Context;
pub(super) use spans::Origin;
use std::sync::OnceLock;

/// Nodes in the order that they begin, the root first, and the text that they point into.
#[derive(Clone, Default)]
pub(super) struct Tree<'a> {
    pub source: Cow<'a, str>,
    /// Text that the source does not hold in one piece.
    pub extra: String,
    /// Where the nodes in that text came from, in its order.
    pub origins: Vec<Origin>,
    pub nodes: Vec<Node>,
    pub is_xml: bool,
    /// Whether it is XML in which tags do not mean what they do in HTML.
    pub is_data: bool,
    pub indexes: Indexes,
}

/// What few programs ask for, and so is worked out at the first call that does. Each takes one pass, after which
/// a call does not depend on the size of the document.
#[derive(Clone, Default)]
pub(super) struct Indexes {
    spans: OnceLock<Vec<spans::Span>>,
    lines: OnceLock<lines::Lines>,
    namespaces: OnceLock<namespaces::Namespaces>,
    /// The `href` of the first `base` that has one.
    #[cfg(feature = "url")]
    pub base: OnceLock<Option<String>>,
}

impl Tree<'_> {
    #[inline(always)]
    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    /// The text of a node as written. An element's is its start tag, from the name to the last attribute.
    #[inline]
    pub fn written(&self, node: &Node) -> &str {
        &(if node.has(Node::IN_EXTRA) { &self.extra } else { &*self.source })[node.range()]
    }

    /// Whether an element that the source has is called `name`.
    #[inline]
    pub fn is_named(&self, element: &Node, name: &str) -> bool {
        let written = self.written(element);
        written.as_bytes().get(name.len()).is_none_or(|&next| !(InTagName {}).contains(next))
            && written.get(..name.len()).is_some_and(|written| self.is_same_name(written, name))
    }

    /// The name of an element as a browser would give it.
    pub fn name(&self, element: &Node) -> Cow<'_, str> {
        let written = || attributes::split_name(self.written(element)).0;
        match (element.kind(), element.tag.name()) {
            _ if self.is_xml => written().into(),
            (Kind::Html, Some(name)) => name.into(),
            (kind, _) => foreign::tag_name(kind, attributes::lower_case(written())),
        }
    }

    /// Whether a `written` name is `wanted`.
    #[inline(always)]
    pub fn is_same_name(&self, written: &str, wanted: &str) -> bool {
        written == wanted || (written.eq_ignore_ascii_case(wanted) && !self.is_xml)
    }

    /// The value of an element's attribute as written.
    #[inline(always)]
    pub fn attribute(&self, element: &Node, name: &str) -> Option<&str> {
        let mut all = Attributes::of(self.written(element));
        all.find(|(written, _)| self.is_same_name(written, name)).map(|(_, value)| value)
    }

    /// The names and decoded values of an element's attributes, as a browser would give them.
    pub fn attributes(&self, element: &Node) -> Vec<(Cow<'_, str>, Cow<'_, str>)> {
        let all = Attributes::of(self.written(element));
        if self.is_xml {
            let decoded = |value| references::decode(value, Context::Attribute);
            return all.map(|(name, value)| (name.into(), decoded(value))).collect();
        }
        let spelled = |name| foreign::attribute_name(element.kind(), name);
        all.distinct().into_iter().map(|(name, value)| (spelled(name), value)).collect()
    }

    /// The characters of a node that is no element.
    #[inline]
    pub fn decoded(&self, node: &Node) -> Cow<'_, str> {
        match node.kind() {
            _ if node.has(Node::IN_EXTRA) => self.written(node).into(),
            Kind::Text => references::decode(self.written(node), Context::Text),
            _ => references::decode(self.written(node), Context::Raw),
        }
    }

    /// A node whose text `write` adds to [`Self::extra`].
    pub fn write_node(&mut self, kind: Kind, tag: Tag, write: impl FnOnce(&mut String)) -> Node {
        let start = self.extra.len();
        write(&mut self.extra);
        Node::new(kind, tag, start..self.extra.len()).with(Node::IN_EXTRA)
    }

    /// An element with `name` and these decoded attributes.
    pub fn write_element(
        &mut self,
        kind: Kind,
        name: &str,
        attributes: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Node {
        self.write_node(kind, Tag::of(name.as_bytes()), |text| {
            text.push_str(name);
            for (name, value) in attributes {
                serialize::attribute(text, name.as_ref(), value.as_ref(), serialize::STORED);
            }
        })
    }
}
