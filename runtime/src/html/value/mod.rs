//! What a variable captured, and what can be asked of it.

mod grid;
mod navigation;
mod place;
#[cfg(feature = "serde")]
mod serde;

use super::{
    Document,
    matching::{At, Through},
    tree::{
        Id, Tree,
        references::{self, Context},
    },
};
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::Range};
pub use grid::GridError;

/// What a variable captured: some nodes, the value of an attribute, a piece of text, a record, or a list
/// of values.
///
/// It displays as its [text](Self::text), and a pattern can search it as it would a document.
#[derive(Clone)]
pub struct Value<'d> {
    pub(super) tree: &'d Tree<'d>,
    /// The element that it lies in, or that has it as an attribute.
    pub(super) within: Id,
    pub(super) held: Held<'d>,
}

#[derive(Clone)]
pub(super) enum Held<'d> {
    /// One child.
    Child(Range<Id>),
    /// Children in a row, which may look through the sections of a table.
    Run(Range<Id>, Through),
    /// All that is in the element.
    Content,
    /// A value as written.
    Attribute(&'d str),
    Piece(Cow<'d, str>),
    List(Vec<Value<'d>>),
    Record(Box<Record<'d>>),
}

/// A run of children, and what was captured within it.
#[derive(Clone)]
pub(super) struct Record<'d> {
    pub nodes: Range<Id>,
    pub through: Through,
    /// The names of its fields. The interpreter gives none, and reads them by number.
    pub names: &'static [&'static str],
    /// The last ones are left out if they are absent.
    pub fields: Vec<Option<Value<'d>>>,
}

impl<'d> Record<'d> {
    /// Whether its pattern has any. If not, all that there is to show of it is its text.
    fn has_variables(&self) -> bool {
        !self.names.is_empty()
    }

    /// The fields that have a value, with their names.
    fn entries(&self) -> impl Iterator<Item = (&'static str, &Value<'d>)> + Clone {
        let fields = self.names.iter().zip(&self.fields);
        fields.filter_map(|(&name, value)| Some((name, value.as_ref()?)))
    }
}

impl<'d> Value<'d> {
    /// Its text, decoded. The text of nodes has its whitespace collapsed and its ends trimmed, leaves out
    /// scripts and styles below it, and has a space at each `br` and at the edges of blocks and cells.
    /// An attribute's is kept as it is. A list's is that of its items, with spaces between them.
    #[must_use]
    #[inline]
    pub fn text(&self) -> Cow<'d, str> {
        self.read(Tree::text)
    }

    /// Its [text](Self::text) with the whitespace that it has in the page, and a line end for each `br`. This
    /// is the one for a `pre` or a script.
    #[must_use]
    pub fn raw_text(&self) -> Cow<'d, str> {
        self.read(Tree::raw_text)
    }

    #[inline]
    fn read(&self, of_nodes: fn(&'d Tree<'d>, Range<Id>) -> Cow<'d, str>) -> Cow<'d, str> {
        match &self.held {
            Held::Attribute(written) => references::decode(written, Context::Attribute),
            Held::Piece(text) => text.clone(),
            Held::List(items) => Vec::from_iter(
                items.iter().map(|item| item.read(of_nodes)).filter(|text| !text.is_empty()),
            )
            .join(" ")
            .into(),
            // From within, so that a script has its own text.
            Held::Child(nodes) if self.tree.node(nodes.start).is_element() => {
                of_nodes(self.tree, nodes.start + 1..nodes.end)
            }
            _ => of_nodes(self.tree, self.nodes()),
        }
    }

    /// Its markup. For an element's whole content, that leaves out the element's own tags.
    #[must_use]
    pub fn html(&self) -> String {
        let mut html = String::new();
        match self.held {
            Held::List(ref items) => html.extend(items.iter().map(Self::html)),
            Held::Attribute(_) | Held::Piece(_) => self.tree.write_text(&mut html, &self.text()),
            _ if self.through() != Through::NOTHING => {
                for child in self.child_nodes() {
                    self.tree.serialize(&mut html, child);
                }
            }
            _ => self.tree.serialize(&mut html, self.nodes()),
        }
        html
    }

    /// The tags of the elements around it, outermost first.
    #[must_use]
    pub fn path(&self) -> Vec<Cow<'d, str>> {
        let around = core::iter::successors(Some(self.tree.node(self.within)), |node| {
            Some(self.tree.node(node.parent))
        });
        let mut path = Vec::from_iter(
            around.take_while(|node| node.is_element()).map(|node| self.tree.name(node)),
        );
        path.reverse();
        path
    }

    /// The decoded value of the attribute `name`, if this is one element that has it.
    ///
    /// An element's whole content, and the value of one of its attributes, also have its attributes.
    #[must_use]
    pub fn attr(&self, name: &str) -> Option<Cow<'d, str>> {
        let owner = matches!(self.held, Held::Content | Held::Attribute(_)).then_some(self.within);
        let mut elements = (self.only_child().into_iter().chain(owner))
            .map(|id| self.tree.node(id))
            .filter(|node| node.is_element());
        elements
            .find_map(|element| self.tree.attribute(element, name))
            .map(|written| references::decode(written, Context::Attribute))
    }

    /// The values of a repeated variable. Any other value is its own only item.
    #[must_use]
    pub fn items(&self) -> &[Self] {
        if let Held::List(items) = &self.held { items } else { core::slice::from_ref(self) }
    }

    /// The field `name`, if this is a record that has a value for it.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&Self> {
        let Held::Record(record) = &self.held else { return None };
        record.fields.get(record.names.iter().position(|&known| known == name)?)?.as_ref()
    }

    /// The nodes that it holds. Those of a list are in its items.
    pub(super) fn nodes(&self) -> Range<Id> {
        match &self.held {
            Held::Child(nodes) | Held::Run(nodes, _) => nodes.clone(),
            Held::Record(record) => record.nodes.clone(),
            Held::Content => self.within + 1..self.tree.node(self.within).end,
            _ => 0..0,
        }
    }

    /// Whether it holds children in a row.
    pub(super) fn is_run(&self) -> bool {
        matches!(self.held, Held::Run(..) | Held::Record(_))
    }

    fn through(&self) -> Through {
        match &self.held {
            Held::Run(_, through) => *through,
            Held::Record(record) => record.through,
            _ => Through::NOTHING,
        }
    }

    /// The nodes of each child that it holds, as patterns count them.
    pub(super) fn child_nodes(&self) -> impl Iterator<Item = Range<Id>> + use<'d> {
        let (tree, nodes) = (self.tree, self.nodes());
        let mut at =
            At { node: nodes.start, end: nodes.end, parent: self.within, through: self.through() };
        core::iter::from_fn(move || at.child(tree).inspect(|child| at.node = child.end))
    }

    /// The first node of its child, if it holds just one.
    fn only_child(&self) -> Option<Id> {
        let mut children = self.child_nodes();
        children.next().filter(|_| children.next().is_none()).map(|child| child.start)
    }
}

impl<'d> From<&'d Document<'_>> for Value<'d> {
    /// The whole document.
    fn from(document: &'d Document<'_>) -> Self {
        Self { tree: &document.tree, within: 0, held: Held::Content }
    }
}

impl From<&Self> for Value<'_> {
    fn from(value: &Self) -> Self {
        value.clone()
    }
}

/// What a pattern can search: a [`&Document`](Document), a [`Value`] or a reference to one.
#[diagnostic::on_unimplemented(
    message = "a pattern searches a `&Document` or a `&Value`, not `{Self}`",
    note = "parse the page first, as in `let doc = automatch::html::Document::parse(page)`, and pass `&doc`"
)]
pub trait Searchable<'d>: Into<Value<'d>> {}

impl<'d> Searchable<'d> for &'d Document<'_> {}

impl<'d> Searchable<'d> for &Value<'d> {}

impl<'d> Searchable<'d> for Value<'d> {}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.held {
            Held::List(items) => items.fmt(f),
            Held::Record(record) if record.has_variables() => {
                f.debug_map().entries(record.entries()).finish()
            }
            _ => fmt::Debug::fmt(&self.text(), f),
        }
    }
}
