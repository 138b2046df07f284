//! The steps that test the text of a value.

use super::{Cursor, Variable};
use crate::html::{Value, tree::Kind, value::Held};
use alloc::borrow::Cow;
use core::ops::Range;

impl<'d> Cursor<'d> {
    /// Whether the text of `value` is `literal`.
    #[inline]
    pub fn equals(&self, value: &Value<'d>, literal: &str) -> bool {
        value.text() == literal
    }

    /// The same for an attribute such as `type`, whose value has no case on the elements of HTML.
    #[inline]
    pub fn is_keyword(&self, value: &Value<'d>, literal: &str) -> bool {
        let text = value.text();
        text == literal
            || (text.eq_ignore_ascii_case(literal)
                && !self.tree.is_xml
                && self.tree.node(value.within).kind() == Kind::Html)
    }

    /// Whether `value` has each of `classes`, which are the words of `literal`, among its own words. In XML
    /// other than XHTML, a `class` is an attribute like any other.
    #[inline]
    pub fn has_classes(&self, value: &Value<'d>, literal: &str, classes: &[&str]) -> bool {
        let text = value.text();
        if self.tree.is_data {
            return text == literal;
        }
        classes.iter().all(|&class| {
            text.len() >= class.len() && text.split_ascii_whitespace().any(|word| word == class)
        })
    }

    /// Captures pieces of `text`, which is the text of `whole`. `found` has the name and range of each, and
    /// `variables` the variable for each name, with whether it is used twice.
    #[inline]
    #[expect(clippy::ptr_arg, reason = "a borrowed text has borrowed pieces")]
    pub fn pieces<'n>(
        &mut self,
        whole: &Value<'d>,
        text: &Cow<'d, str>,
        mut found: impl Iterator<Item = (Option<&'n str>, Range<usize>)>,
        variables: &[(&str, Variable, bool)],
    ) -> bool {
        found.all(|(name, range)| {
            let Some(&(_, variable, is_tied)) =
                variables.iter().find(|(known, ..)| Some(*known) == name)
            else {
                return true;
            };
            let piece = match *text {
                Cow::Borrowed(text) => Cow::Borrowed(&text[range]),
                Cow::Owned(ref text) => Cow::Owned(text[range].into()),
            };
            self.bind(variable, is_tied, self.value(whole.within, Held::Piece(piece)))
        })
    }
}
