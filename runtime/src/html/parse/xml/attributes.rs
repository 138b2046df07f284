//! The attributes of a start tag, as ranges of its text.

use super::{Fault, Parser, Text, quoted, references::plain_reference, text::is_space};
use crate::sets::{But, ascii};
use alloc::collections::BTreeSet;
use core::ops::Range;

/// Up to so many attributes are compared each with each, which is quicker than a set.
const FEW: usize = 8;

pub(super) struct Attribute {
    pub name: Range<usize>,
    pub value: Range<usize>,
}

/// How the attributes of a tag end.
pub(super) enum Ending {
    /// At a `>` or a `/>` that begins here. They are plain if the arena can read them where they are.
    Bracket {
        at: usize,
        is_plain: bool,
    },
    /// At a `<` here, so this was no tag.
    Interrupted(usize),
    Never,
}

impl Parser<'_> {
    /// Reads on from the `name` of a start tag.
    pub(super) fn read_attributes(
        &mut self,
        text: &Text<'_>,
        tag: Range<usize>,
    ) -> Result<Ending, Fault> {
        let (mut at, mut is_plain) = (tag.end, true);
        let tag = || quoted(&text.text[tag.clone()]);
        loop {
            at = text.end_of_spaces(at);
            let name = at..text.end_of_name(at);
            match text.rest(at) {
                [] | [b'/'] => return Ok(Ending::Never),
                [b'>', ..] | [b'/', b'>', ..] => break,
                [b'<', ..] => return Ok(Ending::Interrupted(at)),
                _ if name.is_empty() => {
                    let (tag, stray) = (tag(), char::from(text.rest(at)[0]));
                    let cause = format_args!("in `<{tag}>`, {stray:?} cannot begin an attribute");
                    self.faults.report(text.place(at), cause, "it was left out")?;
                    (at, is_plain) = (at + 1, false);
                    continue;
                }
                _ => {}
            }
            let equals = text.end_of_spaces(name.end);
            let has_value = text.rest(equals).starts_with(b"=");
            let start = if has_value { text.end_of_spaces(equals + 1) } else { equals };
            let value = match text.rest(start) {
                [] => return Ok(Ending::Never),
                [quote @ (b'"' | b'\''), ..] if has_value => {
                    let Some(end) = end_of_value(text, start + 1, *quote, &mut is_plain) else {
                        return Ok(Ending::Never);
                    };
                    at = end + 1;
                    start + 1..end
                }
                rest => {
                    let (tag, shown) = (tag(), quoted(&text.text[name.clone()]));
                    let cause = format_args!(
                        "in `<{tag}>`, the attribute `{shown}` has no value in quotes"
                    );
                    self.faults.report(text.place(name.start), cause, "it was read as in HTML")?;
                    let is_in_value =
                        |byte: &&u8| has_value && !is_space(**byte) && !b"<>".contains(byte);
                    (at, is_plain) = (start + rest.iter().take_while(is_in_value).count(), false);
                    // Unlike in HTML, the `/` of `<link href=x/>` must close the element.
                    at -= usize::from(at > start && text.rest(at - 1).starts_with(b"/>"));
                    start..at
                }
            };
            self.attributes.push(Attribute { name, value });
        }
        if self.attributes.len() > 1 && self.may_repeat_attribute(text) {
            is_plain &= !self.drop_repeated_attributes(text, &tag())?;
        }
        Ok(Ending::Bracket { at, is_plain })
    }

    fn may_repeat_attribute(&self, text: &Text<'_>) -> bool {
        let name = |attribute: &Attribute| &text.input.bytes[attribute.name.clone()];
        let all = &self.attributes;
        all.len() > FEW
            || (1..all.len())
                .any(|last| all[..last].iter().any(|other| name(other) == name(&all[last])))
    }

    /// Tells whether there were any.
    #[cold]
    fn drop_repeated_attributes(&mut self, text: &Text<'_>, tag: &str) -> Result<bool, Fault> {
        let (mut seen, all) = (BTreeSet::new(), core::mem::take(&mut self.attributes));
        let count = all.len();
        for attribute in all {
            let name = &text.text[attribute.name.clone()];
            if seen.insert(name) {
                self.attributes.push(attribute);
            } else {
                let name = quoted(name);
                let cause = format_args!("`<{tag}>` has the attribute `{name}` twice");
                self.faults.report(
                    text.place(attribute.name.start),
                    cause,
                    "the first was kept",
                )?;
            }
        }
        Ok(self.attributes.len() < count)
    }
}

/// Where the `quote` is that ends the value from `at` on. Clears `is_plain` if HTML's rules would misread the value.
#[inline(always)]
fn end_of_value(text: &Text<'_>, mut at: usize, quote: u8, is_plain: &mut bool) -> Option<usize> {
    loop {
        at = text.input.skip(But::<{ ascii(b"\t\n\r\"&'") }> {}, at);
        let rest = text.rest(at);
        match *rest.first()? {
            byte if byte == quote => return Some(at),
            b'"' | b'\'' => {}
            b'&' => *is_plain &= plain_reference(rest).is_some(),
            _ => *is_plain = false,
        }
        at += 1;
    }
}
