//! Start tags and end tags.

use super::{
    Fault, Open, Parser, Text,
    attributes::{Attribute, Ending},
    quoted,
};
use crate::html::{
    MOST_DEPTH, Tag,
    tree::{Kind, Node},
};
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;

impl Parser<'_> {
    #[inline(always)]
    pub(super) fn start_tag(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        let name = at + 1..text.end_of_name(at + 1);
        let known = self.faults.count();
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
                self.faults.forget_after(known);
                return self.bare_bracket(text, at..end);
            }
            Ending::Never => {
                self.faults.forget_after(known);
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
