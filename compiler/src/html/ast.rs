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
    /// `{ … }`.
    Group(Vec<Part>),
    /// `name @ { … }`. The variables within it are its fields, and have nothing to do with those outside.
    /// The only type that it can have is `Value`.
    Record(Site, Box<Part>),
    /// `name @ (…)`.
    Bound(Site, Box<Part>),
    /// `!`, before a condition or before what takes one child.
    Not(Box<Part>),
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
            Kind::Optional(inner) | Kind::Record(_, inner) | Kind::Not(inner) => {
                inner.is_condition()
            }
            Kind::Or(parts) | Kind::Group(parts) => parts.iter().all(Self::is_condition),
            _ => false,
        }
    }

    /// Whether it takes just one child.
    pub fn is_single(&self) -> bool {
        match &self.kind {
            Kind::Element(_) | Kind::Child(_) | Kind::Bound(..) => true,
            Kind::Or(arms) => arms.iter().all(Self::is_single),
            Kind::Group(parts) => matches!(&parts[..], [only] if only.is_single()),
            Kind::Record(_, inner) | Kind::Not(inner) => inner.is_single(),
            _ => false,
        }
    }

    /// Whether it takes some children, and always the same number.
    pub fn is_fixed(&self) -> bool {
        match &self.kind {
            Kind::Group(parts) => parts.iter().all(Self::is_fixed),
            Kind::Record(_, inner) => inner.is_fixed(),
            _ => self.is_single(),
        }
    }

    /// The parts directly within it.
    pub fn inner(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Element(element) => element.attributes.iter().chain(&element.children).collect(),
            Kind::Attribute(..) | Kind::Child(_) | Kind::Skip(_) => Vec::new(),
            Kind::Optional(inner)
            | Kind::Repeat { body: inner, .. }
            | Kind::Has(inner)
            | Kind::All(inner)
            | Kind::Record(_, inner)
            | Kind::Bound(_, inner)
            | Kind::Not(inner) => vec![inner],
            Kind::Or(parts) | Kind::Group(parts) => parts.iter().collect(),
        }
    }

    /// The uses of variables that it has itself, without those in the parts within it.
    pub fn direct_sites(&self) -> &[Site] {
        match &self.kind {
            Kind::Attribute(_, Test::Bind(site))
            | Kind::Child(Test::Bind(site))
            | Kind::Skip(Some(site))
            | Kind::Record(site, _)
            | Kind::Bound(site, _) => std::slice::from_ref(site),
            Kind::Attribute(_, Test::Text(_, sites)) | Kind::Child(Test::Text(_, sites)) => sites,
            _ => &[],
        }
    }

    /// Every use of a variable within it, but for the fields of records.
    pub fn own_sites(&self) -> Vec<&Site> {
        let inner = if matches!(self.kind, Kind::Record(..)) { Vec::new() } else { self.inner() };
        self.direct_sites().iter().chain(inner.into_iter().flat_map(Self::own_sites)).collect()
    }

    /// Whether any of its variables, or any field of its records, borrows from the document.
    pub fn borrows(&self) -> bool {
        let is_struct = matches!(&self.kind, Kind::Record(site, _) if site.ty.is_none());
        let sites = if is_struct { &[] } else { self.direct_sites() };
        sites.iter().any(|site| site.ty.as_ref().is_none_or(is_value))
            || self.inner().into_iter().any(Self::borrows)
    }

    /// Whether it names `tag` for one of the children that it takes.
    pub fn names(&self, tag: Tag) -> bool {
        match &self.kind {
            Kind::Element(element) => element.tag() == Some(tag),
            Kind::Has(_) | Kind::All(_) => false,
            _ => self.inner().into_iter().any(|inner| inner.names(tag)),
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
