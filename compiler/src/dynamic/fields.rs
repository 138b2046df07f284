//! The fields that a generated struct would have, as data, and their values.

use crate::{
    engine::interpret::{Loader, Marks},
    item::{Conversion, Converted},
    strmatch::{
        ast::Label,
        fields::{self, Arity},
    },
};
use automatch_runtime::{
    engine::{Entries, Span, Spans},
    strmatch::{self, Text},
};
use std::{borrow::Cow, fmt};

/// A capture site.
#[derive(Clone, Copy)]
pub(super) struct Site<'p> {
    pub name: Option<&'p str>,
    /// Its type as the pattern spells it, and what converts to that.
    pub conversion: Option<(&'p str, Conversion)>,
}

/// A field of a pattern's matches.
#[derive(Clone, Copy)]
pub struct Field<'p> {
    name: &'p str,
    arity: Arity,
    shape: Shape<'p>,
    pub(super) sites: &'p [usize],
}

/// What each capture of a [`Field`] becomes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Shape<'p> {
    /// Its text.
    Text,
    /// A value of the type that follows `as`, which is spelled as in the pattern, such as `"u16"`.
    Converted(&'p str),
    /// A record with these fields.
    Record(&'p [Field<'p>]),
}

/// What a field of a match holds. Its names live as long as the pattern, `'p`, and its texts as the input, `'a`.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'p, 'a, T: ?Sized = str> {
    /// Nothing, for an optional field that has not matched.
    Absent,
    /// The captured text. A `char`, a `String` or an address comes so too, once it is known to convert.
    Text(&'a T),
    /// The text that `convert::unquoted` or `convert::percent_decoded` has made.
    Decoded(Cow<'a, str>),
    /// A `bool`.
    Bool(bool),
    /// A value of any of the signed integer types.
    Signed(i128),
    /// A value of any of the unsigned integer types.
    Unsigned(u128),
    /// An `f32`.
    F32(f32),
    /// An `f64`.
    F64(f64),
    /// The values of a field that repeats.
    List(Vec<Self>),
    /// The fields within a named capture.
    Record(Vec<(&'p str, Self)>),
}

impl<'p> Field<'p> {
    /// Its name.
    #[must_use]
    pub fn name(&self) -> &'p str {
        self.name
    }

    /// What each of its captures becomes.
    #[must_use]
    pub fn shape(&self) -> Shape<'p> {
        self.shape
    }

    /// Whether it may be [absent](Value::Absent). A list never is, though it may be empty.
    #[must_use]
    pub fn is_optional(&self) -> bool {
        self.arity == Arity::Optional
    }

    /// Whether it may be captured more than once, and so is a [list](Value::List).
    #[must_use]
    pub fn is_list(&self) -> bool {
        self.arity == Arity::List
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Field").field("name", &self.name).field("shape", &self.shape))
            .field("is_optional", &self.is_optional())
            .field("is_list", &self.is_list())
            .finish()
    }
}

impl<T: ?Sized> Clone for Value<'_, '_, T> {
    fn clone(&self) -> Self {
        match self {
            Self::Absent => Self::Absent,
            Self::Text(text) => Self::Text(text),
            Self::Decoded(text) => Self::Decoded(text.clone()),
            Self::Bool(value) => Self::Bool(*value),
            Self::Signed(value) => Self::Signed(*value),
            Self::Unsigned(value) => Self::Unsigned(*value),
            Self::F32(value) => Self::F32(*value),
            Self::F64(value) => Self::F64(*value),
            Self::List(values) => Self::List(values.clone()),
            Self::Record(fields) => Self::Record(fields.clone()),
        }
    }
}

pub(super) fn load_sites<'p>(loader: &mut Loader<'p>, labels: &[Label]) -> &'p [Site<'p>] {
    loader.each(labels, |loader, Label { name, ty }| Site {
        name: name.as_ref().map(|name| loader.text(&name.text)),
        conversion: ty.as_ref().and_then(|ty| Some((loader.text(&ty.text), ty.conversion()?))),
    })
}

pub(super) fn load_fields<'p>(loader: &mut Loader<'p>, all: &[fields::Field]) -> &'p [Field<'p>] {
    loader.each(all, |loader, field| Field {
        name: loader.text(&field.name.text),
        arity: field.arity(),
        shape: match &field.value {
            fields::Value::Text => Shape::Text,
            fields::Value::Converted(ty) => Shape::Converted(loader.text(&ty.text)),
            fields::Value::Nested(inner) => Shape::Record(load_fields(loader, inner)),
        },
        sites: loader.slice(&field.sites),
    })
}

/// One capture, and those that fields within it are read from.
#[derive(Clone, Copy)]
pub(super) struct Captured<'m> {
    pub site: usize,
    pub span: Span,
    pub inside: Scope<'m>,
}

/// The captures within a match, or within another capture.
#[derive(Clone, Copy)]
pub(super) enum Scope<'m> {
    /// No site captures twice, so all of them serve for any capture.
    Slots(&'m Spans),
    Log(Entries<'m>),
}

impl<'m> Scope<'m> {
    #[inline]
    pub fn of(marks: &'m Marks) -> Self {
        match marks {
            Marks::Ignored => Self::Log(Entries::default()),
            Marks::Slots(spans) => Self::Slots(spans),
            Marks::Log(log) => Self::Log(log.entries()),
        }
    }

    /// The captures at `sites`, which ascend, in the order they open.
    #[inline]
    pub fn at(mut self, sites: &[usize]) -> impl Iterator<Item = Captured<'m>> {
        let mut left = sites.iter();
        std::iter::from_fn(move || match &mut self {
            Self::Slots(spans) => {
                let inside = Self::Slots(spans);
                left.find_map(|&site| Some(Captured { site, span: spans.get(site)?, inside }))
            }
            Self::Log(entries) => {
                let entry = entries.find(|entry| entry.is_at(sites))?;
                Some(Captured {
                    site: entry.site,
                    span: entry.span,
                    inside: Self::Log(entry.inside),
                })
            }
        })
    }

    /// The value of `field`, in a match whose captures all convert.
    #[inline]
    pub fn read<'p, 'a, T: ?Sized + Text>(
        self,
        field: &Field<'p>,
        sites: &[Site<'p>],
        input: &'a T,
    ) -> Value<'p, 'a, T> {
        let mut values = self.at(field.sites).map(|captured| {
            if let Shape::Record(inner) = field.shape {
                return captured.inside.read_all(inner, sites, input);
            }
            let text = input.piece(captured.span.range());
            match sites[captured.site].conversion.map(|(_, convert)| convert(text.as_ref())) {
                Some(Ok(Converted::Bool(value))) => Value::Bool(value),
                Some(Ok(Converted::Signed(value))) => Value::Signed(value),
                Some(Ok(Converted::Unsigned(value))) => Value::Unsigned(value),
                Some(Ok(Converted::F32(value))) => Value::F32(value),
                Some(Ok(Converted::F64(value))) => Value::F64(value),
                Some(Ok(Converted::Text(text))) => Value::Decoded(text),
                Some(Ok(Converted::Other) | Err(_)) | None => Value::Text(text),
            }
        });
        match field.arity {
            Arity::List => Value::List(values.collect()),
            Arity::One | Arity::Optional => values.next().unwrap_or(Value::Absent),
        }
    }

    #[inline(never)]
    fn read_all<'p, 'a, T: ?Sized + Text>(
        self,
        fields: &[Field<'p>],
        sites: &[Site<'p>],
        input: &'a T,
    ) -> Value<'p, 'a, T> {
        let read = |field: &Field<'p>| (field.name, self.read(field, sites, input));
        Value::Record(fields.iter().map(read).collect())
    }

    /// The first capture that does not convert. As in generated code, that goes by the order of `fields`.
    pub fn refusal<'p>(
        self,
        fields: &[Field<'p>],
        sites: &[Site<'p>],
        bytes: &[u8],
    ) -> Option<strmatch::Conversion<'p>> {
        let refusal = |field: &Field<'p>, Captured { site, span, inside }: Captured<'_>| {
            if let Shape::Record(inner) = field.shape {
                return inside.refusal(inner, sites, bytes);
            }
            let (ty, convert) = sites[site].conversion?;
            let reason = Some(convert(&bytes[span.range()]).err()?);
            Some(strmatch::Conversion { span, field: field.name, ty, arm: None, reason })
        };
        let mut typed = fields.iter().filter(|field| !matches!(field.shape, Shape::Text));
        typed.find_map(|field| self.at(field.sites).find_map(|captured| refusal(field, captured)))
    }
}
