//! Start tags with their attributes, and end tags.

use super::{Fault, Open, Parser, Text, quoted, references::plain_reference, text::is_space};
use crate::{
    html::{
        MOST_DEPTH, Tag,
        tree::{Kind, Node},
    },
    sets::{But, ascii},
};
use alloc::{borrow::Cow, collections::BTreeSet, string::String, vec::Vec};
use core::ops::Range;

/// Up to so many attributes are compared each with each, which is quicker than a set.
const FEW: usize = 8;

pub(super) struct Attribute {
    name: Range<usize>,
    value: Range<usize>,
}

/// How the attributes of a tag end.
enum Ending {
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
    #[inline(always)]
    pub(super) fn start_tag(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        let name = at + 1..text.end_of_name(at + 1);
        self.attributes.clear();
        let ending = match text.rest(name.end) {
            [] => Ending::Never,
            _ if name.is_empty() => Ending::Interrupted(name.end),
            [b'>', ..] => Ending::Bracket { at: name.end, is_plain: true },
            _ => self.read_attributes(text, name.clone())?,
        };
        let (end, is_plain) = match ending {
            Ending::Bracket { at, is_plain } => (at, is_plain),
            Ending::Interrupted(end) => {
                self.faults.forget_after(text.place(at));
                return self.bare_bracket(text, at..end);
            }
            Ending::Never => {
                self.faults.forget_after(text.place(at));
                return self.unfinished(text, at, "tag");
            }
        };
        let closes_itself = text.rest(end)[0] == b'/';
        let after = end + 1 + usize::from(closes_itself);
        if self.open.is_empty() || self.open.len() == MOST_DEPTH {
            self.check_depth(text, at)?;
        }
        let node =
            if is_plain && text.reference.is_none() && self.declarations.attributes.is_empty() {
                let tag = match text.rest(name.start).first_chunk() {
                    Some(prefix) => Tag::of_prefix(prefix, name.len()),
                    None => Tag::of(&text.input.bytes[name.clone()]),
                };
                Node::new(Kind::Html, tag, name.start..end)
            } else {
                self.decoded_element(text, name.clone(), at..after, is_plain)?
            };
        let id = self.add(node);
        if !closes_itself {
            let name = text.reference.is_none().then(|| &self.source.as_bytes()[name]);
            self.open.push(Open { id, at: text.place(at), name });
            self.parent = id;
        }
        Ok(after)
    }

    /// Checks an element that is a root, or that would lie too deep.
    #[cold]
    fn check_depth(&mut self, text: &Text<'_>, at: usize) -> Result<(), Fault> {
        let at = text.place(at);
        if self.open.is_empty() {
            if core::mem::replace(&mut self.has_root, true) {
                let cause = format_args!("a document has one root element, and this is a second");
                self.faults.report(at, cause, "both were kept")?;
            }
            return Ok(());
        }
        // A feed gets here with a few hundred `<br>` in one description.
        let cause = format_args!("this exceeds the limit of {MOST_DEPTH} levels of nesting");
        if text.floor == MOST_DEPTH {
            return Err(Fault::fatal(at, cause));
        }
        self.faults.report(at, cause, "the element around it was closed")?;
        self.close();
        Ok(())
    }

    /// Reads on from the `name` of a start tag.
    fn read_attributes(&mut self, text: &Text<'_>, tag: Range<usize>) -> Result<Ending, Fault> {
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

    /// The element for the start tag at `markup`, if the arena may not be able to read that where it is.
    #[inline(never)]
    fn decoded_element(
        &mut self,
        text: &Text<'_>,
        name: Range<usize>,
        markup: Range<usize>,
        is_plain: bool,
    ) -> Result<Node, Fault> {
        let (name, origin) = (&text.text[name], text.origin(markup.clone()));
        if text.reference.is_some() {
            self.expansion.spend_on_node(origin.start)?;
        } else if is_plain && !self.declarations.attributes.contains_key(name) {
            let written = text.text[markup.start + 1..markup.end - 1].trim_end_matches('/');
            let range = markup.start + 1..markup.start + 1 + written.len();
            return Ok(Node::new(Kind::Html, Tag::of(name.as_bytes()), range));
        }
        let mut attributes = Vec::new();
        for Attribute { name, value: range } in core::mem::take(&mut self.attributes) {
            let mut value = String::new();
            self.attribute_value(text, range, &mut value)?;
            attributes.push((Cow::Borrowed(&text.text[name]), value));
        }
        if let Some(declared) = self.declarations.attributes.get(name) {
            let added = declared.apply(&mut attributes);
            self.expansion.spend(origin.start, added)?;
        }
        let node = self.tree.write_element(Kind::Html, name, attributes);
        self.tree.note_origin(&node, origin);
        Ok(node)
    }

    #[inline(always)]
    pub(super) fn end_tag(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        if let Some(Open { name: Some(name), .. }) = self.open.last()
            && let Some([b'>', ..]) = text.rest(at + 2).strip_prefix(*name)
            && self.open.len() > text.floor
        {
            let after = at + name.len() + 3;
            self.close();
            return Ok(after);
        }
        self.other_end_tag(text, at)
    }

    /// Reads an end tag that has a space in it, lies in an entity, or is at fault.
    #[cold]
    fn other_end_tag(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        let name = &text.text[at + 2..text.end_of_name(at + 2)];
        let bracket = text.end_of_spaces(at + 2 + name.len());
        match text.rest(bracket) {
            [] => return self.unfinished(text, at, "tag"),
            [b'>', ..] if !name.is_empty() => {}
            _ => return self.bare_bracket(text, at..at + 1),
        }
        let mut closable = self.open[text.floor..].iter().rev();
        let within = closable.position(|open| self.tree.is_named(self.tree.node(open.id), name));
        if within != Some(0) {
            let (place, name) = (text.place(at), quoted(name));
            let remedy = if within.is_some() {
                "what was open within it was closed"
            } else {
                "it was left out"
            };
            if self.open.len() == text.floor {
                self.faults.report(place, format_args!("`</{name}>` closes nothing"), remedy)?;
            } else {
                let expected = self.name_of(self.parent);
                self.faults.report(
                    place,
                    format_args!("expected `</{expected}>`, found `</{name}>`"),
                    remedy,
                )?;
            }
        }
        if let Some(within) = within {
            self.close_from(self.open.len() - within - 1);
        }
        Ok(bracket + 1)
    }
}

/// Where the `quote` is that ends the value from `at` on. Clears `is_plain` if HTML's rules would misread the value.
#[inline(always)]
fn end_of_value(text: &Text<'_>, mut at: usize, quote: u8, is_plain: &mut bool) -> Option<usize> {
    loop {
        at = text.input.skip::<But<{ ascii(b"\t\n\r\"&'") }>>(at);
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
