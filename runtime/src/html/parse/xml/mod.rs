//! XML, nested as written and put straight into the arena.
//!
//! One parser serves well-formed XML and damaged feeds. At each fault it asks [`Faults`], which either ends the
//! parse or notes the repair that follows.
//!
//! The arena decodes text and attributes by HTML's rules when they are asked for. Whatever those rules read as
//! XML's would stays in the source, and that is nearly everything. The rest is decoded here, into the extra text.

mod attributes;
mod content;
mod declarations;
mod doctype;
mod error;
mod faults;
mod references;
mod tags;
mod text;

use super::Built;
use crate::html::{
    Tag,
    tree::{Id, Kind, Node, Tree, attributes::split_name},
};
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;
pub use error::{Repair, XmlError};
use faults::Fault;
pub(in crate::html) use faults::{Faults, Strictness};
use text::{Text, quoted};

struct Parser<'a> {
    source: &'a str,
    tree: Tree<'a>,
    open: Vec<Open<'a>>,
    /// The innermost open element, or the root of the arena.
    parent: Id,
    has_root: bool,
    faults: Faults,
    declarations: declarations::Declarations,
    expansion: references::Expansion,
    /// The attributes of the tag being read.
    attributes: Vec<attributes::Attribute>,
    /// The markup in which a feed was cut off.
    unfinished: Option<Unfinished>,
}

/// An element whose end tag is yet to come.
#[derive(Clone, Copy)]
struct Open<'a> {
    id: Id,
    /// Where it begins in the source.
    at: usize,
    /// Its name, unless an entity holds it.
    name: Option<&'a [u8]>,
}

#[derive(Clone, Copy)]
struct Unfinished {
    at: usize,
    what: &'static str,
}

/// Parses `source`. `faults` has those that were mended in its encoding.
pub(in crate::html) fn xml(
    source: Cow<'_, str>,
    faults: Faults,
) -> Result<(Tree<'_>, Vec<Repair>), XmlError> {
    let mut parser = Parser::new(&source, faults);
    parser.document().map_err(|fault| fault.within(&source))?;
    let Parser { tree: Tree { nodes, extra, origins, .. }, faults, .. } = parser;
    let mut tree = Built { nodes, extra, origins, has_strays: false }.into_tree(source);
    tree.is_xml = true;
    tree.is_data =
        tree.nodes.iter().find(|node| node.is_element()).is_some_and(|root| root.tag != Tag::Html);
    let repairs = faults.into_repairs(&tree);
    Ok((tree, repairs))
}

impl<'a> Parser<'a> {
    fn new(source: &'a str, faults: Faults) -> Self {
        // With end tags, two brackets make an element and at most two texts.
        let brackets = memchr::memchr_iter(b'<', source.as_bytes()).count();
        let mut nodes = Vec::with_capacity(brackets * 3 / 2 + 8);
        nodes.push(Node::root());
        Self {
            source,
            tree: Tree { source: source.into(), nodes, is_xml: true, ..Tree::default() },
            open: Vec::with_capacity(16),
            parent: 0,
            has_root: false,
            faults,
            declarations: declarations::Declarations::new(source),
            expansion: references::Expansion::for_source(source.len()),
            attributes: Vec::new(),
            unfinished: None,
        }
    }

    fn document(&mut self) -> Result<(), Fault> {
        let source = self.source;
        let start = source.len() - source.trim_start_matches('\u{FEFF}').len();
        self.content(&Text::of_source(source), start)?;
        if let Some(Unfinished { at, what }) = self.unfinished.filter(|_| self.open.is_empty()) {
            self.faults.report(
                at,
                format_args!("this {what} is never closed"),
                "it was left out",
            )?;
        }
        if !self.has_root {
            return Err(Fault::fatal(source.len(), "there is no root element"));
        }
        self.close_cut_off()?;
        self.tree.nodes[0].end = self.tree.nodes.len() as Id;
        Ok(())
    }

    /// Closes the elements that are open at the end of the source.
    ///
    /// Half a title or half a link would pass for a whole one, so an element that was cut off in its text is left
    /// out. Blank text is the indentation of a child that never came.
    fn close_cut_off(&mut self) -> Result<(), Fault> {
        let Some(&Open { id, at, .. }) = self.open.last() else { return Ok(()) };
        let within = &self.tree.nodes[id as usize + 1..];
        let is_in_text = within.is_empty()
            || within.iter().any(|node| !node.is_element() && !self.tree.is_blank(node))
            || self.unfinished.is_some_and(|unfinished| unfinished.what == content::CDATA);
        let is_left_out = self.open.len() > 1 && is_in_text && !within.iter().any(Node::is_element);
        let remedy = if is_left_out {
            self.faults.forget_beyond(at);
            "it was left out, and the elements around it were closed at the end"
        } else {
            "it was closed at the end, with the elements around it"
        };
        let name = self.name_of(id);
        match self.unfinished {
            Some(Unfinished { at, what }) => {
                let cause = format_args!("`<{name}>` is cut off in this {what}");
                self.faults.report(at, cause, remedy)?;
            }
            None => self.faults.report(at, format_args!("`<{name}>` is never closed"), remedy)?,
        }
        if is_left_out {
            self.close();
            self.tree.nodes.truncate(id as usize);
        }
        self.close_from(0);
        Ok(())
    }

    /// The name of an element, for a message. Each stray end tag asks for it, so only what is quoted is read.
    fn name_of(&self, id: Id) -> String {
        split_name(&quoted(self.tree.written(self.tree.node(id)))).0.into()
    }

    /// Adds a node to the innermost open element.
    #[inline(always)]
    fn add(&mut self, mut node: Node) -> Id {
        let id = self.tree.nodes.len() as Id;
        (node.parent, node.end) = (self.parent, id + 1);
        self.tree.nodes.push(node);
        id
    }

    /// Adds a range of `text` as a node that is no element.
    #[inline(always)]
    fn add_range(&mut self, text: &Text<'_>, kind: Kind, range: Range<usize>) -> Result<(), Fault> {
        if let Some(reference) = &text.reference {
            self.expansion.spend_on_node(reference.start)?;
            self.add_decoded(kind, &text.text[range], reference.clone());
        } else {
            self.add(Node::new(kind, Tag::None, range));
        }
        Ok(())
    }

    /// Adds `characters` that stand for the range `origin` of the source.
    fn add_decoded(&mut self, kind: Kind, characters: &str, origin: Range<usize>) {
        let node = self.tree.write_node(kind, Tag::None, |extra| extra.push_str(characters));
        self.tree.note_origin(&node, origin);
        self.add(node);
    }

    /// Closes the innermost open element.
    #[inline(always)]
    fn close(&mut self) {
        self.open.pop();
        let end = self.tree.nodes.len() as Id;
        let element = &mut self.tree.nodes[self.parent as usize];
        (element.end, self.parent) = (end, element.parent);
    }

    /// Closes elements until only `depth` are open.
    fn close_from(&mut self, depth: usize) {
        while self.open.len() > depth {
            self.close();
        }
    }
}
