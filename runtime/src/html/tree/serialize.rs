//! Writes nodes as the HTML standard does, or as XML.

use super::{Id, Kind, Node, Tree};
use crate::html::Tag;
use alloc::{string::String, vec::Vec};
use core::ops::Range;

const IN_TEXT: &str = "&\u{A0}<>";
const IN_ATTRIBUTE: &str = "&\u{A0}<>\"";
const IN_XML_TEXT: &str = "&<>\r";
const IN_XML_ATTRIBUTE: &str = "&<>\"\t\n\r";
/// What must be escaped for a value to be read back from the arena unchanged.
pub(super) const STORED: &str = "&\"\r";

fn escape(out: &mut String, text: &str, escaped: &str) {
    let mut copied = 0;
    for (at, c) in text
        .match_indices(['&', '\u{A0}', '<', '>', '"', '\t', '\n', '\r'])
        .filter(|(_, c)| escaped.contains(c))
    {
        out.push_str(&text[copied..at]);
        out.push_str(match c {
            "&" => "&amp;",
            "<" => "&lt;",
            ">" => "&gt;",
            "\"" => "&quot;",
            "\t" => "&#9;",
            "\n" => "&#10;",
            "\r" => "&#13;",
            _ => "&nbsp;",
        });
        copied = at + c.len();
    }
    out.push_str(&text[copied..]);
}

pub(super) fn attribute(out: &mut String, name: &str, value: &str, escaped: &str) {
    out.extend([" ", name, "=\""]);
    escape(out, value, escaped);
    out.push('"');
}

impl Tree<'_> {
    /// Writes `text` as the content of an ordinary element.
    pub fn write_text(&self, out: &mut String, text: &str) {
        escape(out, text, if self.is_xml { IN_XML_TEXT } else { IN_TEXT });
    }

    /// Writes the whole nodes in a range.
    pub fn serialize(&self, out: &mut String, nodes: Range<Id>) {
        let mut open: Vec<&Node> = Vec::new();
        for at in nodes {
            let node = self.node(at);
            match node.kind() {
                Kind::Html | Kind::Svg | Kind::MathMl => {
                    let closes_itself = self.is_xml && node.end == at + 1;
                    self.start_tag(out, node);
                    out.push_str(if closes_itself { "/>" } else { ">" });
                    open.extend((!closes_itself && !self.is_html(node, Tag::VOID)).then_some(node));
                }
                Kind::Text | Kind::RawText if self.is_html(self.node(node.parent), Tag::RAW) => {
                    out.push_str(&self.decoded(node))
                }
                Kind::Text | Kind::RawText => self.write_text(out, &self.decoded(node)),
                Kind::Comment => out.extend(["<!--", &self.decoded(node), "-->"]),
                Kind::Doctype => out.extend(["<!DOCTYPE ", &self.decoded(node), ">"]),
                Kind::Root => {}
            }
            while let Some(element) = open.pop_if(|element| element.end == at + 1) {
                out.extend(["</", &self.name(element), ">"]);
            }
        }
    }

    fn is_html(&self, node: &Node, kinds: u16) -> bool {
        node.tag.is(kinds) && node.kind() == Kind::Html && !self.is_xml
    }

    /// Writes a start tag, but for its `>`.
    pub fn start_tag(&self, out: &mut String, element: &Node) {
        out.extend(["<", &self.name(element)]);
        let escaped = if self.is_xml { IN_XML_ATTRIBUTE } else { IN_ATTRIBUTE };
        for (name, value) in self.attributes(element) {
            attribute(out, &name, &value, escaped);
        }
    }
}
