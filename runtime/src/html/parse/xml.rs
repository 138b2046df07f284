//! XML, read by quick-xml and nested as written.

use crate::{
    html::{
        MOST_DEPTH, Tag,
        tree::{Id, Kind, Node, Tree, references},
    },
    text::Position,
};
use alloc::{
    borrow::Cow,
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::{fmt, ops::Range};
use quick_xml::{
    Reader,
    escape::resolve_xml_entity,
    events::{BytesRef, BytesStart, Event},
};

/// Why a text is not well-formed XML, and where.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct XmlError {
    offset: usize,
    position: Position,
    message: String,
}

impl XmlError {
    /// The offset in bytes of the markup at fault.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line of [`Self::offset`], counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column of [`Self::offset`] in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }

    /// The cause without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for XmlError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for XmlError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for XmlError {}

struct Builder<'a> {
    source: &'a str,
    tree: Tree<'a>,
    /// The open elements, and where each begins in the source.
    open: Vec<(Id, usize)>,
    has_root: bool,
    /// Whether the doctype is XHTML's, which declares the references of HTML.
    is_xhtml: bool,
}

pub(in crate::html) fn xml(source: &str) -> Result<Tree<'_>, XmlError> {
    let body = source.trim_start_matches('\u{FEFF}');
    let error = |at: usize, message| {
        let at = at.min(body.len());
        XmlError {
            offset: source.len() - body.len() + at,
            position: Position::of(body.as_bytes(), at),
            message,
        }
    };
    let tree =
        Tree { source: body.into(), nodes: [Node::root()].into(), is_xml: true, ..Tree::default() };
    let mut builder =
        Builder { source: body, tree, open: Vec::new(), has_root: false, is_xhtml: false };
    let mut reader = Reader::from_str(body);
    loop {
        let at = reader.buffer_position() as usize;
        match reader.read_event() {
            Ok(Event::Eof) => break,
            Ok(event) => builder.event(event, at).map_err(|message| error(at, message))?,
            Err(fault) => return Err(error(reader.error_position() as usize, fault.to_string())),
        }
    }
    let Builder { mut tree, open, has_root, .. } = builder;
    if let Some(&(element, at)) = open.last() {
        return Err(error(at, format!("`<{}>` is never closed", tree.name(tree.node(element)))));
    } else if !has_root {
        return Err(error(body.len(), "there is no root element".into()));
    }
    tree.is_data =
        tree.nodes.iter().find(|node| node.is_element()).is_some_and(|root| root.tag != Tag::Html);
    tree.nodes[0].end = tree.nodes.len() as Id;
    Ok(tree)
}

impl Builder<'_> {
    fn event(&mut self, event: Event<'_>, at: usize) -> Result<(), String> {
        let node = match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                if self.open.is_empty() && core::mem::replace(&mut self.has_root, true) {
                    return Err("a document has one root element, and this is a second".into());
                } else if self.open.len() == MOST_DEPTH {
                    return Err(format!(
                        "this exceeds the limit of {MOST_DEPTH} levels of nesting"
                    ));
                }
                self.element(tag)?
            }
            Event::End(_) => {
                let (element, _) = self.open.pop().ok_or("this end tag closes nothing")?;
                self.tree.nodes[element as usize].end = self.tree.nodes.len() as Id;
                return Ok(());
            }
            Event::Text(text) if self.open.is_empty() && text.trim_ascii().is_empty() => {
                return Ok(());
            }
            Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) if self.open.is_empty() => {
                return Err("text cannot stand outside the root element".into());
            }
            Event::Text(text) => Node::new(Kind::RawText, Tag::None, self.range(text)),
            Event::CData(text) => Node::new(Kind::RawText, Tag::None, self.range(text)),
            Event::Comment(text) => Node::new(Kind::Comment, Tag::None, self.range(text)),
            Event::GeneralRef(name) => {
                let characters = self.resolve(name)?;
                self.tree.write_node(Kind::RawText, Tag::None, |text| text.push_str(&characters))
            }
            Event::DocType(text) => {
                self.is_xhtml = text.contains("XHTML") && !text.contains('[');
                Node::new(Kind::Doctype, Tag::None, self.range(text))
            }
            Event::Decl(_) | Event::PI(_) | Event::Eof => return Ok(()),
        };
        let id = self.tree.nodes.len() as Id;
        self.tree.nodes.push(node);
        let node = &mut self.tree.nodes[id as usize];
        (node.parent, node.end) = (self.open.last().map_or(0, |&(parent, _)| parent), id + 1);
        self.open.extend(matches!(event, Event::Start(_)).then_some((id, at)));
        Ok(())
    }

    /// Where a `piece` of the source lies in it.
    fn range(&self, piece: &str) -> Range<usize> {
        let start = piece.as_ptr().addr() - self.source.as_ptr().addr();
        start..start + piece.len()
    }

    fn element(&mut self, tag: &BytesStart<'_>) -> Result<Node, String> {
        let (name, mut attributes) = (tag.name().into_inner(), Vec::new());
        check_name(name)?;
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| format!("in `<{name}>`: {error}"))?;
            check_name(attribute.key.into_inner())?;
            attributes.push((attribute.key.into_inner(), attribute.value));
        }
        let mut names = Vec::from_iter(attributes.iter().map(|(name, _)| *name));
        names.sort_unstable();
        if let Some(pair) = names.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("`<{name}>` has the attribute `{}` twice", pair[0]));
        }
        // Values that HTML's rules would read in the same way stay where they are.
        if !attributes.iter().any(|(_, value)| value.contains(['&', '\t', '\n', '\r'])) {
            return Ok(Node::new(Kind::Html, Tag::of(name.as_bytes()), self.range(tag)));
        }
        let decoded = attributes.iter().map(|(name, value)| Ok((*name, self.value(value)?)));
        let decoded = decoded.collect::<Result<Vec<_>, String>>()?;
        Ok(self.tree.write_element(Kind::Html, name, decoded))
    }

    fn value(&self, written: &str) -> Result<String, String> {
        let spaced = written.replace("\r\n", " ").replace(['\t', '\n', '\r'], " ");
        let mut parts = spaced.split('&');
        let first = parts.next().unwrap_or_default().to_string();
        parts.try_fold(first, |value, part| {
            let (name, rest) =
                part.split_once(';').ok_or("an `&` in an attribute must be written `&amp;`")?;
            Ok(value + &self.resolve(name)? + rest)
        })
    }

    fn resolve(&self, name: &str) -> Result<Cow<'static, str>, String> {
        if let Some(c) =
            BytesRef::new(name).resolve_char_ref().map_err(|error| error.to_string())?
        {
            return Ok(c.to_string().into());
        }
        let of_html = || {
            let (first, second) =
                references::named(&format!("{name};")).filter(|_| self.is_xhtml)?;
            Some([first].into_iter().chain(second).collect())
        };
        resolve_xml_entity(name).map(Cow::Borrowed).or_else(of_html).ok_or_else(|| {
            format!("`&{name};` is not one of XML's own entities, and no others are expanded")
        })
    }
}

fn check_name(name: &str) -> Result<(), String> {
    let may_begin = |c: char| c.is_ascii_alphabetic() || matches!(c, '_' | ':') || !c.is_ascii();
    let may_go_on = |c: char| may_begin(c) || c.is_ascii_digit() || matches!(c, '-' | '.');
    if name.starts_with(may_begin) && name.chars().all(may_go_on) {
        return Ok(());
    }
    Err(format!("{name:?} is not a name; in text, `<` must be written `&lt;`"))
}
