//! The rules of SVG and MathML.

use super::{Builder, Outcome, TagToken};
use crate::html::{
    Tag,
    tree::{Kind, Node, attributes::Attributes},
};

impl Builder<'_> {
    /// Whether text follows the rules of HTML within the current element, which is foreign.
    #[inline]
    pub fn holds_text(&self) -> bool {
        matches!(self.current.tag, Tag::HtmlPoint | Tag::TextPoint | Tag::HtmlAnnotation)
    }

    /// Whether the start tag `tag` follows the rules of foreign content here.
    pub fn is_foreign(&self, tag: Tag) -> bool {
        match self.current.tag {
            Tag::Foreign => true,
            Tag::TextPoint => matches!(tag, Tag::Mglyph | Tag::Malignmark),
            Tag::Annotation => tag != Tag::Svg,
            _ => false,
        }
    }

    pub fn open_foreign(&mut self, token: TagToken, kind: Kind) {
        let holds_html = || {
            let encoding =
                Attributes::of(&self.source[token.range()]).get("encoding").unwrap_or_default();
            ["text/html", "application/xhtml+xml"]
                .iter()
                .any(|html| html.eq_ignore_ascii_case(&encoding))
        };
        let role = match (kind, token.tag) {
            (Kind::Svg, Tag::Desc | Tag::ForeignObject | Tag::Title) => Tag::HtmlPoint,
            (Kind::MathMl, Tag::Mi | Tag::Mn | Tag::Mo | Tag::Ms | Tag::Mtext) => Tag::TextPoint,
            (Kind::MathMl, Tag::AnnotationXml) if holds_html() => Tag::HtmlAnnotation,
            (Kind::MathMl, Tag::AnnotationXml) => Tag::Annotation,
            _ => Tag::Foreign,
        };
        self.push(Node::new(kind, token.tag, token.range()), role);
        if token.closes_itself {
            self.pop();
        }
    }

    fn break_out(&mut self) {
        while self.current.tag.is(Tag::FOREIGN) && !self.current.tag.is(Tag::SCOPE) {
            self.pop();
        }
    }

    pub fn start_in_foreign(&mut self, token: TagToken) -> Outcome {
        let has = |name| Attributes::of(&self.source[token.range()]).get(name).is_some();
        if token.tag.is(Tag::BREAKS_OUT)
            || (token.tag == Tag::Font && ["color", "face", "size"].into_iter().any(has))
        {
            self.break_out();
            return self.start_in_mode(token);
        }
        self.open_foreign(token, self.tree.node(self.current.id).kind());
        Ok(())
    }

    pub fn end_in_foreign(&mut self, token: TagToken) -> Outcome {
        if matches!(token.tag, Tag::Br | Tag::P) {
            self.break_out();
        } else if self.close(self.find(
            |open| open.tag.is(Tag::FOREIGN) && self.is_named(open.id, token),
            |tag| !tag.is(Tag::FOREIGN),
        )) {
            return Ok(());
        }
        self.end_in_mode(token)
    }
}
