//! From text to a tree.
//!
//! One [`tokenizer`] serves two builders. The [`fast`] one writes the arena as it goes, and hands the
//! document over to html5ever's, in [`fallback`], when it meets something unusual. XML has a parser of its own.

pub(super) mod encoding;
mod fallback;
mod fast;
mod marks;
mod paragraphs;
mod raw_text;
mod tokenizer;
mod xml;

use super::tree::{Id, Kind, Node, Origin, Tree, attributes::Attributes};
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;
pub(super) use xml::{Faults, Strictness, xml};
pub use xml::{Repair, XmlError};

/// A tree as the standard builds it, but for its source.
#[derive(Default)]
pub(super) struct Built {
    nodes: Vec<Node>,
    extra: String,
    origins: Vec<Origin>,
    /// Whether a stray `</p>` made an empty paragraph.
    has_strays: bool,
}

impl Built {
    /// Unless `source` holds something unusual.
    pub fn on_fast_path(source: &str) -> Option<Self> {
        fast::build(source).ok()
    }

    pub fn by_html5ever(source: &str) -> Self {
        fallback::build(source)
    }

    pub fn of(source: &str) -> Self {
        Self::on_fast_path(source).unwrap_or_else(|| Self::by_html5ever(source))
    }

    /// With each paragraph that has an end tag of its own holding what was written in it.
    pub fn with_whole_paragraphs(mut self) -> Self {
        if self.has_strays {
            self.nodes = paragraphs::regroup(self.nodes);
        }
        self
    }

    pub fn into_tree(self, source: Cow<'_, str>) -> Tree<'_> {
        let Self { nodes, extra, origins, .. } = self;
        Tree { source, extra, origins, nodes, ..Tree::default() }
    }
}

/// Gives `html` and `body` the attributes that they lack from the `later` start tags for each.
fn merge_attributes(tree: &mut Tree<'_>, later: &[(Id, Range<usize>)]) {
    let mut elements = Vec::from_iter(later.iter().map(|(element, _)| *element));
    elements.sort_unstable();
    elements.dedup();
    for id in elements {
        let old = *tree.node(id);
        let tags = later
            .iter()
            .filter(|(element, _)| *element == id)
            .map(|(_, tag)| &tree.source[tag.clone()]);
        let all = [tree.written(&old)]
            .into_iter()
            .chain(tags)
            .flat_map(|tag| Attributes::of(tag).distinct());
        let all = Vec::from_iter(all.map(|(name, value)| (name.into_owned(), value.into_owned())));
        let mut merged = tree.write_element(Kind::Html, old.tag.name().unwrap_or_default(), all);
        if let Some(tag) = tree.markup(&old) {
            tree.note_origin(&merged, tag);
        }
        (merged.parent, merged.end) = (old.parent, old.end);
        tree.nodes[id as usize] = merged;
    }
}
