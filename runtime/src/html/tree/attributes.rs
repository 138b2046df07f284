//! Attributes stay as they were written until something asks for one.

use super::references::{self, Context};
use crate::{
    scan::{Bytes, Input},
    sets::{But, ascii},
};
use alloc::{borrow::Cow, collections::BTreeSet, vec::Vec};
use core::ops::Range;

pub(in crate::html) type InTagName = But<{ ascii(b"\t\n\x0C\r />") }>;
type InName = But<{ ascii(b"\t\n\x0C\r />=") }>;

/// The name that the text of a tag begins with, and the rest.
#[inline]
pub(in crate::html) fn split_name(tag: &str) -> (&str, &str) {
    tag.split_at(tag.bytes().take_while(|&byte| (InTagName {}).contains(byte)).count())
}

/// A name as HTML reads it.
pub(in crate::html) fn lower_case(name: &str) -> Cow<'_, str> {
    if name.bytes().any(|byte| byte.is_ascii_uppercase() || byte == 0) {
        name.to_ascii_lowercase().replace('\0', "\u{FFFD}").into()
    } else {
        name.into()
    }
}

#[inline(always)]
fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(u8::is_ascii_whitespace) {
        at += 1;
    }
    at
}

/// The value that follows an `=` before `at`, and the position after it and its quotes. That is the end
/// of the input if a quote is never closed.
#[inline(always)]
pub(in crate::html) fn value(input: &Input<'_>, mut at: usize) -> (Range<usize>, usize) {
    let quoted = |at: usize, end: usize| (at + 1..end, input.bytes.len().min(end + 1));
    if input.bytes.get(at) != Some(&b'"') {
        at = skip_spaces(input.bytes, at);
        match input.bytes.get(at) {
            Some(b'"') => {}
            Some(b'\'') => return quoted(at, input.skip(But::<{ ascii(b"'") }> {}, at + 1)),
            _ => {
                let end = input.skip(But::<{ ascii(b"\t\n\x0C\r >") }> {}, at);
                return (at..end, end);
            }
        }
    }
    quoted(at, input.skip(But::<{ ascii(b"\"") }> {}, at + 1))
}

/// The names and values in the text of a tag, as written. Of those with one name, the first counts.
pub(in crate::html) struct Attributes<'t> {
    tag: &'t str,
    input: Input<'t>,
    at: usize,
}

impl<'t> Attributes<'t> {
    #[inline(always)]
    pub fn of(tag: &'t str) -> Self {
        let input = Input::new(tag.as_bytes());
        Self { tag, input, at: input.skip(InTagName {}, 0) }
    }

    /// The decoded value of the HTML attribute `name`.
    pub fn get(mut self, name: &str) -> Option<Cow<'t, str>> {
        let (_, value) = self.find(|(written, _)| written.eq_ignore_ascii_case(name))?;
        Some(references::decode(value, Context::Attribute))
    }

    /// Those that count in HTML, decoded.
    pub fn distinct(self) -> Vec<(Cow<'t, str>, Cow<'t, str>)> {
        let mut seen = BTreeSet::new();
        let all = self
            .map(|(name, value)| (lower_case(name), references::decode(value, Context::Attribute)));
        all.filter(|(name, _)| seen.insert(name.clone())).collect()
    }
}

impl<'t> Iterator for Attributes<'t> {
    type Item = (&'t str, &'t str);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (bytes, mut start) = (self.input.bytes, self.at);
        while !(InTagName {}).contains(*bytes.get(start)?) {
            start += 1;
        }
        // The first byte belongs to the name even if it is `=`.
        let end = self.input.skip(InName {}, start + 1);
        let after = skip_spaces(bytes, end);
        let range;
        (range, self.at) = if bytes.get(after) == Some(&b'=') {
            value(&self.input, after + 1)
        } else {
            (end..end, after)
        };
        Some((&self.tag[start..end], &self.tag[range]))
    }
}
