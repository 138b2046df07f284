//! Random well-formed XML, and one form for our trees and those of roxmltree.

use crate::patterns::pick;
use automatch::html::{Document, Value};
use fastrand::Rng;

const DOCTYPE: &str = "<!DOCTYPE a [<!ENTITY word 'w&#233;'> <!-- c --> <!ENTITY more \"&word; &amp; &word;\">\n\
    <!ENTITY tree '<p:b id=\"&word;\">&more;<a/></p:b>'>]>";
const NAMES: [&str; 7] =
    ["a", "title", "p:title", "q:title", "BR", "é-1.x", "a_very_long_name_of_an_element"];
const TEXTS: [&str; 16] = [
    "x",
    "some longer words, and so on",
    " ",
    "\n",
    "\r\n",
    "\r",
    "\t",
    "é",
    ">",
    "&amp;",
    "&lt;&gt;",
    "&quot;&apos;",
    "&#65;",
    "&#x1F600;",
    "&#146;",
    "&#10;",
];

/// A document, which may declare entities and use them.
pub fn document(random: &mut Rng, has_entities: bool) -> String {
    let mut xml =
        String::from(pick(random, &["", "<?xml version='1.0'?>\n", "\u{FEFF}", "<!-- c -->"]));
    xml += if has_entities { DOCTYPE } else { "" };
    xml += "<r xmlns:p='urn:a' xmlns:q=\"urn:b\">";
    (0..3).for_each(|_| node(random, 3, has_entities, &mut xml));
    xml + pick(random, &["</r>", "</r>\n", "</r><?pi?>"])
}

fn text(random: &mut Rng, has_entities: bool) -> String {
    String::from_iter((0..random.u8(..4)).map(|_| match random.u8(..8) {
        0 if has_entities => pick(random, &["&word;", "&more;"]),
        _ => pick(random, &TEXTS),
    }))
}

fn node(random: &mut Rng, room: u8, has_entities: bool, xml: &mut String) {
    match random.u8(..12) {
        0 => *xml += pick(random, &["<!-- <a> -->", "<?pi <a>?>", "<![CDATA[<a>&amp;]\r\n]]]>"]),
        1 if has_entities => *xml += "&tree;",
        2..8 if room > 0 => {
            let name = pick(random, &NAMES);
            *xml += &format!("<{name}");
            for attribute in ["id", "p:id", "xmlns", "xmlns:p"] {
                let value = match random.u8(..5) {
                    0 if attribute.starts_with("xmlns") => pick(random, &["urn:a", "urn:b"]).into(),
                    0 => text(random, has_entities),
                    _ => continue,
                };
                let (space, quote) = (pick(random, &["", "", " "]), pick(random, &["'", "\""]));
                *xml += &format!(
                    "{}{attribute}{space}={space}{quote}{value}{quote}",
                    pick(random, &[" ", "\n "])
                );
            }
            if random.u8(..4) == 0 {
                return *xml += pick(random, &["/>", " />"]);
            }
            *xml += pick(random, &[">", ">", "\n>"]);
            (0..random.u8(..5)).for_each(|_| node(random, room - 1, has_entities, xml));
            *xml += &format!("</{name}{}>", pick(random, &["", "", " "]));
        }
        _ => *xml += &text(random, has_entities),
    }
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap()
}

/// Names without their prefixes, attributes and texts, in one string.
fn ours(node: &Value<'_>) -> String {
    let Some(tag) = node.tag() else { return node.raw_text().into_owned() };
    let attributes = node.attrs().filter(|(name, _)| name.split(':').next() != Some("xmlns"));
    let attributes =
        String::from_iter(attributes.map(|(name, value)| format!(" {}={value:?}", local(&name))));
    format!(
        "«{}{attributes}|{}»",
        local(&tag),
        String::from_iter(node.children().map(|child| ours(&child)))
    )
}

fn theirs(node: roxmltree::Node<'_, '_>) -> String {
    if !node.is_element() {
        return node.text().filter(|_| node.is_text()).unwrap_or_default().to_owned();
    }
    let attributes = String::from_iter(
        node.attributes().map(|one| format!(" {}={:?}", one.name(), one.value())),
    );
    format!(
        "«{}{attributes}|{}»",
        node.tag_name().name(),
        String::from_iter(node.children().map(theirs))
    )
}

/// What roxmltree makes of `source`, unless it refuses that.
pub fn by_roxmltree(source: &str) -> Option<roxmltree::Document<'_>> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(source, options).ok()
}

/// The tree that roxmltree reads. It leaves a CR after a reference as it is, so it gets none.
pub fn expected_root(source: &str) -> Option<String> {
    by_roxmltree(&source.replace("\r\n", "\n").replace('\r', "\n"))
        .map(|doc| theirs(doc.root_element()))
}

/// Our tree, in the same form.
pub fn root(doc: &Document<'_>) -> String {
    ours(&Value::from(doc).children().next().unwrap())
}
