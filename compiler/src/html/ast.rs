//! A pattern as it was written.

use crate::{diagnostic::Place, item::Type};
use automatch_runtime::html::Tag;
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

pub(super) struct Part {
    pub kind: Kind,
    pub place: Place,
    /// The sites within it. Each use of a variable is a site, and they are numbered as they were written.
    pub sites: Range<usize>,
}

pub(super) enum Kind {
    Element(Element),
    Attribute(String, Test),
    /// Any one child that passes the test, which if it looks at text wants a text node.
    Child(Test),
    /// `...`, or `var...`.
    Skip(Option<Site>),
    Optional(Box<Part>),
    Repeat {
        body: Box<Part>,
        at_least_once: bool,
    },
    Or(Vec<Part>),
    Has(Box<Part>),
    All(Box<Part>),
}

pub(super) struct Element {
    /// `None` for `_`.
    pub name: Option<Name>,
    pub attributes: Vec<Part>,
    pub children: Vec<Part>,
}

pub(super) struct Name {
    pub text: String,
    pub place: Place,
    pub is_quoted: bool,
}

/// What a child, or the value of an attribute, must be.
pub(super) enum Test {
    Any,
    Literal(String),
    Bind(Site),
    /// The number of a `(text …)` pattern, and its names.
    Text(usize, Vec<Site>),
}

/// One use of a variable.
pub(super) struct Site {
    pub name: String,
    pub place: Place,
    pub number: usize,
    pub ty: Option<Type>,
    /// What a name in `(text …)` may be.
    pub is_optional: bool,
    pub is_list: bool,
}

impl Element {
    pub fn tag(&self) -> Option<Tag> {
        self.name.as_ref().map(|name| Tag::of(name.text.as_bytes()))
    }
}

impl Part {
    /// The arms of an `or`, and of any `or` among them. Any other part is its own only one.
    pub fn alternatives(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Or(arms) => arms.iter().flat_map(Self::alternatives).collect(),
            _ => vec![self],
        }
    }

    /// Whether it tests the element around it, and takes none of its children.
    pub fn is_condition(&self) -> bool {
        match &self.kind {
            Kind::Attribute(..) | Kind::Has(_) | Kind::All(_) => true,
            Kind::Optional(inner) => inner.is_condition(),
            Kind::Or(arms) => arms.iter().all(Self::is_condition),
            _ => false,
        }
    }

    /// Whether it takes just one child.
    pub fn is_single(&self) -> bool {
        self.alternatives().iter().all(|arm| matches!(arm.kind, Kind::Element(_) | Kind::Child(_)))
    }

    /// Every use of a variable within it.
    pub fn all_sites(&self) -> Vec<&Site> {
        match &self.kind {
            Kind::Element(element) => element
                .attributes
                .iter()
                .chain(&element.children)
                .flat_map(Self::all_sites)
                .collect(),
            Kind::Attribute(_, Test::Bind(site))
            | Kind::Child(Test::Bind(site))
            | Kind::Skip(Some(site)) => vec![site],
            Kind::Attribute(_, Test::Text(_, sites)) | Kind::Child(Test::Text(_, sites)) => {
                sites.iter().collect()
            }
            Kind::Attribute(..) | Kind::Child(_) | Kind::Skip(None) => Vec::new(),
            Kind::Optional(inner)
            | Kind::Repeat { body: inner, .. }
            | Kind::Has(inner)
            | Kind::All(inner) => inner.all_sites(),
            Kind::Or(arms) => arms.iter().flat_map(Self::all_sites).collect(),
        }
    }

    /// Whether it names `tag` for one of the children that it takes.
    pub fn names(&self, tag: Tag) -> bool {
        match &self.kind {
            Kind::Element(element) => element.tag() == Some(tag),
            Kind::Optional(inner) | Kind::Repeat { body: inner, .. } => inner.names(tag),
            Kind::Or(arms) => arms.iter().any(|arm| arm.names(tag)),
            _ => false,
        }
    }
}

/// Whether a variable of this type holds the value itself, and not what its text converts to.
pub(super) fn is_value(ty: &Type) -> bool {
    let path = ty.text.split('<').next().unwrap_or_default();
    path == "Value" || path.ends_with("html::Value")
}

/// Whether some text might not convert to this type.
pub(super) fn may_fail(ty: &Type) -> bool {
    !is_value(ty) && ty.text != "String"
}

/// The path of a type that [`is_value`], without any lifetime. Generated code names it as the user did, so
/// that their import counts as used, and another type of that name is an error.
pub(super) fn value_path(ty: &Type) -> TokenStream {
    ty.tokens
        .clone()
        .into_iter()
        .take_while(|token| !matches!(token, TokenTree::Punct(mark) if mark.as_char() == '<'))
        .collect()
}
