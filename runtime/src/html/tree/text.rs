//! The text of nodes as patterns see it, and which nodes count as children.

use super::{
    Id, Kind, Node, Tree,
    references::{self, Context},
};
use crate::{
    html::Tag,
    scan::Input,
    sets::{But, Only, ascii},
};
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::ops::Range;

impl Tree<'_> {
    /// The end of the text and comments that begin at `first` and have one parent. Together they are
    /// one child, if they are not all blank.
    #[inline]
    pub fn end_of_text(&self, first: Id) -> Id {
        let parent = self.node(first).parent;
        let later = self.nodes[first as usize + 1..].iter();
        first
            + 1
            + later.take_while(|node| !node.is_element() && node.parent == parent).count() as Id
    }

    /// Whether a node that is no element holds nothing but whitespace, or is no text at all.
    #[inline]
    pub fn is_blank(&self, node: &Node) -> bool {
        if !node.is_text() {
            return true;
        }
        let (mut rest, is_encoded) =
            (self.written(node), node.kind() == Kind::Text && !node.has(Node::IN_EXTRA));
        loop {
            rest = rest.trim_ascii_start();
            match references::reference(rest, Context::Text) {
                Some(((c, None), len)) if is_encoded && c.is_ascii_whitespace() => {
                    rest = &rest[len..]
                }
                _ => return rest.is_empty(),
            }
        }
    }

    /// The text of whole nodes, with its whitespace collapsed and its ends trimmed.
    pub fn text(&self, nodes: Range<Id>) -> Cow<'_, str> {
        let (mut text, mut at) = (Collapsed::default(), nodes.start);
        // Where the blocks around `at` end.
        let mut ends = Vec::new();
        while at < nodes.end {
            while ends.pop_if(|end| *end <= at).is_some() {
                text.space = true;
            }
            let node = self.node(at);
            at += 1;
            if node.is_text() {
                text.push(self.decoded(node));
            } else if self.is_data {
                continue;
            } else if matches!(node.tag, Tag::Script | Tag::Style) {
                at = node.end;
            } else if node.tag.is(Tag::BLOCK) {
                text.space = true;
                ends.extend(Some(node.end).filter(|&end| at < end && end < nodes.end));
            }
        }
        text.text
    }

    /// The text of whole nodes with its whitespace as it is, and a line end for each `br`.
    pub fn raw_text(&self, nodes: Range<Id>) -> Cow<'_, str> {
        let (mut text, mut at) = (Cow::Borrowed(""), nodes.start);
        while at < nodes.end {
            let node = self.node(at);
            at += 1;
            match node.tag {
                _ if node.is_text() => text += self.decoded(node),
                Tag::Script | Tag::Style if !self.is_data => at = node.end,
                Tag::Br if !self.is_data => text += "\n",
                _ => {}
            }
        }
        text
    }
}

/// Text that is borrowed for as long as it can be.
#[derive(Default)]
struct Collapsed<'t> {
    text: Cow<'t, str>,
    /// Whether a space must come before any more.
    space: bool,
}

impl<'t> Collapsed<'t> {
    fn push(&mut self, piece: Cow<'t, str>) {
        let is_space = |c: char| c.is_ascii_whitespace();
        let (trimmed, ends_in_space) = (piece.trim_ascii(), piece.ends_with(is_space));
        self.space |= piece.starts_with(is_space);
        if trimmed.is_empty() {
            return;
        }
        match piece {
            Cow::Borrowed(piece) if self.text.is_empty() && is_collapsed(trimmed) => {
                self.text = piece.trim_ascii().into()
            }
            _ => append(self.text.to_mut(), trimmed, self.space),
        }
        self.space = ends_in_space;
    }
}

fn append(text: &mut String, trimmed: &str, mut space: bool) {
    text.reserve(trimmed.len() + 1);
    let mut add = |words: &str| {
        if core::mem::replace(&mut space, true) && !text.is_empty() {
            text.push(' ');
        }
        text.push_str(words);
    };
    if is_collapsed(trimmed) {
        add(trimmed)
    } else {
        trimmed.split_ascii_whitespace().for_each(add)
    }
}

/// Whether the only whitespace in `text` is single spaces.
fn is_collapsed(text: &str) -> bool {
    type Space = Only<{ ascii(b" ") }>;
    let (input, mut at) = (Input::new(text.as_bytes()), 0);
    loop {
        at = input.seek(But::<{ ascii(b"\t\n\x0C\r") }> {}, Space {}, Space {}, at, 1);
        match input.bytes[at..] {
            [] => return true,
            [b' ', next, ..] if next != b' ' => at += 1,
            _ => return false,
        }
    }
}
