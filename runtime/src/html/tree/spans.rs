//! Where each node lies in the source.
//!
//! A node keeps only the range of its text or its start tag, so that parsing does not pay for more. The end of an
//! element is found from that of its last child, by looking for its end tag there.

use super::{Id, Kind, Node, Tree, attributes::split_name};
use crate::html::Tag;
use alloc::vec::Vec;
use core::ops::Range;

/// How many end tags that close nothing may stand before an element's own. Each level of nesting reads them again.
const MOST_STRAYS: usize = 8;

/// Where a node in the extra text came from.
#[derive(Clone)]
pub(in crate::html) struct Origin {
    /// Where the node begins in the extra text.
    extra: usize,
    /// Its markup or its start tag, or the reference that brought it in.
    source: Range<usize>,
}

#[derive(Clone)]
pub(in crate::html) struct Span {
    /// With its tags.
    pub outer: Range<usize>,
    /// Between them.
    pub inner: Range<usize>,
}

impl Tree<'_> {
    /// Notes that `node`, which is the last in the extra text, stands for this range of the `source`.
    pub fn note_origin(&mut self, node: &Node, source: Range<usize>) {
        self.origins.push(Origin { extra: node.range().start, source });
    }

    pub fn span(&self, id: Id) -> Span {
        self.indexes.spans.get_or_init(|| self.spans())[id as usize].clone()
    }

    /// Where `piece` lies in the source, if it is borrowed from that.
    pub fn range_of(&self, piece: &str) -> Option<Range<usize>> {
        let start = piece.as_ptr().addr().checked_sub(self.source.as_ptr().addr())?;
        Some(start..start + piece.len()).filter(|range| range.end <= self.source.len())
    }

    /// A node's text with the marks around it, or an element's start tag, unless the source has none.
    pub fn markup(&self, node: &Node) -> Option<Range<usize>> {
        let range = node.range();
        if node.has(Node::IN_EXTRA) {
            // A node without text has the same offset as the next, whose origin comes later.
            let after = self.origins.partition_point(|origin| origin.extra <= range.start);
            let origin = self.origins[..after].last().filter(|origin| origin.extra == range.start);
            return origin.map(|origin| origin.source.clone());
        }
        let before = &self.source[..range.start];
        let is_marked = match node.kind() {
            Kind::Html | Kind::Svg | Kind::MathMl if range.is_empty() => return None,
            Kind::Html | Kind::Svg | Kind::MathMl | Kind::Comment | Kind::Doctype => true,
            Kind::RawText => before.ends_with("<![CDATA["),
            Kind::Text | Kind::Root => false,
        };
        Some(if is_marked { before.rfind('<')?..self.after(">", range.end) } else { range })
    }

    /// The offset after the next `mark` from `at` on, or else the end of the source.
    fn after(&self, mark: &str, at: usize) -> usize {
        self.source[at..].find(mark).map_or(self.source.len(), |len| at + len + mark.len())
    }

    fn spans(&self) -> Vec<Span> {
        let whole = 0..self.source.len();
        let mut spans = Vec::from([Span { outer: whole.clone(), inner: whole }]);
        // The nodes that have not ended, each with whether the source has its beginning.
        let (mut open, mut at) = (Vec::<(Id, bool)>::new(), 0);
        for id in 1..=self.nodes.len() as Id {
            while let Some((done, is_written)) = open.pop_if(|(done, _)| self.node(*done).end <= id)
            {
                let (node, index) = (self.node(done), done as usize);
                if !is_written && node.end > done + 1 {
                    let start = spans[index + 1].outer.start;
                    (spans[index].outer.start, spans[index].inner.start) = (start, start);
                }
                let span = &mut spans[index];
                if let Some(end_tag) = self.end_tag(node, span) {
                    (span.inner.end, span.outer.end) = (end_tag.start, end_tag.end);
                }
                at = span.outer.end;
                let parent = &mut spans[node.parent as usize];
                parent.outer.end = parent.outer.end.max(at);
                parent.inner.end = parent.inner.end.max(at);
            }
            let Some(node) = self.nodes.get(id as usize) else { break };
            let markup = self.markup(node);
            open.push((id, markup.is_some()));
            let outer = markup.unwrap_or(at..at);
            at = outer.end;
            let inner = if self.is_reference(&outer) { outer.clone() } else { at..at };
            spans.push(Span { outer, inner });
        }
        spans
    }

    fn is_reference(&self, markup: &Range<usize>) -> bool {
        self.is_xml && self.source[markup.clone()].starts_with('&')
    }

    /// The end tag of `node`, if that follows its content, with which its `span` ends so far.
    fn end_tag(&self, node: &Node, span: &Span) -> Option<Range<usize>> {
        let is_empty = if self.is_xml || node.kind() != Kind::Html {
            span.inner.is_empty() && self.source[span.outer.clone()].ends_with("/>")
        } else {
            node.tag.is(Tag::VOID)
        };
        if !node.is_element() || is_empty || self.is_reference(&span.outer) {
            return None;
        }
        let (mut at, mut strays) = (span.outer.end, 0);
        while strays <= MOST_STRAYS {
            let rest = self.source[at..].trim_ascii_start();
            let start = self.source.len() - rest.len();
            if self.is_xml && rest.starts_with("<?") {
                at = self.after("?>", start);
                continue;
            }
            let (name, _) = split_name(rest.strip_prefix("</")?);
            let is_closed = |element: &Node| match element.tag.name().filter(|_| !self.is_xml) {
                // It may be implied, and so have no name in the source.
                Some(own) => own.eq_ignore_ascii_case(name),
                None => self.is_named(element, name),
            };
            let around = core::iter::successors(Some(node), |node| Some(self.node(node.parent)));
            at = self.after(">", start);
            match around.take_while(|node| node.is_element()).position(is_closed) {
                Some(0) => return Some(start..at),
                Some(_) => return None,
                None => strays += 1,
            }
        }
        None
    }
}
