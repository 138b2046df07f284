//! A match of a run-time pattern.

use super::{Value, fields::Scope, loaded::Arm};
use crate::engine::interpret::Marks;
use automatch_runtime::{
    engine::Span,
    strmatch::{Conversion, Text},
    text::Position,
};
use std::{fmt, ops::Range};

/// A match of a [`Pattern`](super::Pattern) that lives for `'p`, in an input that lives for `'a`.
pub struct Found<'p, 'a, T: ?Sized = str> {
    pub(super) arm: &'p Arm<'p>,
    pub(super) input: &'a T,
    pub(super) span: Span,
    pub(super) marks: Marks,
}

/// One piece of the input that a `;` captured.
#[derive(Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Capture<'p, 'a, T: ?Sized = str> {
    /// Its name, if it has one.
    pub name: Option<&'p str>,
    /// What it captured.
    pub text: &'a T,
    /// Where that lies in the input, in bytes.
    pub range: Range<usize>,
}

impl<'p, 'a, T: ?Sized + Text> Found<'p, 'a, T> {
    /// Where the match lies in the input, in bytes.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }

    /// The line on which the match begins, counted from 1. Each call counts from the start of the input, so this is for
    /// error messages, and not for every match.
    #[must_use]
    pub fn line(&self) -> usize {
        Position::of(self.input.as_ref(), self.span.start).line
    }

    /// The column at which it begins, in characters, counted from 1. It costs as much as [`Self::line`].
    #[must_use]
    pub fn column(&self) -> usize {
        Position::of(self.input.as_ref(), self.span.start).column
    }

    /// The name of its arm, if the pattern is an enum.
    #[inline]
    #[must_use]
    pub fn arm(&self) -> Option<&'p str> {
        self.arm.variant.map(|(_, name)| name)
    }

    /// The position of that arm among the others, from 0.
    #[inline]
    #[must_use]
    pub fn arm_index(&self) -> Option<usize> {
        self.arm.variant.map(|(index, _)| index)
    }

    /// Every capture, in the order they open, outer before inner. An enum keeps only those that are fields.
    #[inline]
    pub fn captures(&self) -> impl Iterator<Item = Capture<'p, 'a, T>> {
        let (sites, mut scope, mut untried) =
            (self.arm.sites, Scope::of(&self.marks), 0..self.arm.sites.len());
        std::iter::from_fn(move || {
            let (site, span) = match &mut scope {
                Scope::Slots(spans) => untried.find_map(|site| Some((site, spans.get(site)?)))?,
                Scope::Log(entries) => entries.next().map(|entry| (entry.site, entry.span))?,
            };
            let text = self.input.piece(span.range());
            Some(Capture { name: sites[site].name, text, range: span.range() })
        })
    }

    /// The texts captured under `name`, in order.
    #[inline]
    pub fn named(&self, name: &str) -> impl Iterator<Item = &'a T> {
        self.captures()
            .filter(move |capture| capture.name == Some(name))
            .map(|capture| capture.text)
    }

    /// The fields that the macro's struct or variant would have, with their names.
    #[inline]
    pub fn fields(&self) -> impl ExactSizeIterator<Item = (&'p str, Value<'p, 'a, T>)> {
        let Arm { fields, sites, .. } = *self.arm;
        let scope = Scope::of(&self.marks);
        fields.iter().map(move |field| (field.name(), scope.read(field, sites, self.input)))
    }

    /// The value of the field `name`, if there is such a field.
    #[must_use]
    pub fn field(&self, name: &str) -> Option<Value<'p, 'a, T>> {
        let field = self.arm.fields.iter().find(|field| field.name() == name)?;
        Some(Scope::of(&self.marks).read(field, self.arm.sites, self.input))
    }

    /// The text that matched, of either kind.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn __text(&self) -> &'a T {
        self.input.piece(self.range())
    }

    /// The first capture that does not convert. Only a match without one is handed to the user.
    #[inline]
    pub(super) fn refusal(&self) -> Option<Conversion<'p>> {
        let Arm { fields, sites, converts: true, .. } = *self.arm else { return None };
        let refusal = Scope::of(&self.marks).refusal(fields, sites, self.input.as_ref())?;
        Some(Conversion { arm: self.arm(), ..refusal })
    }

    #[inline]
    pub(super) fn converts(&self) -> bool {
        self.refusal().is_none()
    }
}

impl<'a> Found<'_, 'a> {
    /// The text that matched.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'a str {
        &self.input[self.range()]
    }
}

impl<'a> Found<'_, 'a, [u8]> {
    /// The bytes that matched.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'a [u8] {
        &self.input[self.range()]
    }
}

impl<T: ?Sized> Clone for Found<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { marks: self.marks.clone(), ..*self }
    }
}

impl<T: ?Sized> Clone for Capture<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { range: self.range.clone(), ..*self }
    }
}

/// Shows the arm and the fields, or if there are no fields, the text.
impl<T: ?Sized + Text> fmt::Debug for Found<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.arm().unwrap_or("Found");
        if self.arm.fields.is_empty() {
            return f.debug_tuple(name).field(&self.input.piece(self.range())).finish();
        }
        let mut shown = f.debug_struct(name);
        self.fields().for_each(|(name, value)| _ = shown.field(name, &value));
        shown.finish()
    }
}
