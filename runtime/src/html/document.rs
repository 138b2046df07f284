use super::{
    Value, XmlError,
    parse::{self, Built},
    tree::Tree,
};
use alloc::{borrow::Cow, string::String};
use core::fmt;

/// A parsed page. It borrows its source, and decodes text only when that is asked for.
#[derive(Clone)]
pub struct Document<'a> {
    pub(super) tree: Tree<'a>,
}

impl<'a> Document<'a> {
    /// Parses HTML as a browser does, but for one rule: a paragraph that is closed by its own `</p>` keeps
    /// what was written in it, blocks too. Any text is HTML, so this cannot fail.
    #[must_use]
    pub fn parse(source: &'a str) -> Self {
        Self::of_text(source.into())
    }

    /// Builds the tree of the HTML standard, with scripting off.
    #[must_use]
    pub fn parse_as_browser(source: &'a str) -> Self {
        Self { tree: Built::of(source).into_tree(source.into()) }
    }

    /// [`Self::parse`] for a page in any encoding. A byte-order mark decides, then a `<meta>`. Failing
    /// both, the page is UTF-8 if it can be, and else windows-1252.
    #[must_use]
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        Self::of_text(parse::decode(bytes, None))
    }

    /// [`Self::from_bytes`] for a page whose transport named a `charset`, such as `"koi8-r"`, which then
    /// comes before a `<meta>`. The whole value of a `Content-Type` header will do too. If that names no
    /// known encoding, it is ignored.
    #[must_use]
    pub fn from_bytes_with_charset(bytes: &'a [u8], charset: &str) -> Self {
        Self::of_text(parse::decode(bytes, Some(charset)))
    }

    /// Parses XML, such as XHTML, a feed or a sitemap. Elements nest as written, and names keep their
    /// case and their prefix.
    ///
    /// # Errors
    ///
    /// The first place at which tags or attributes are malformed or do not pair up, elements nest too deeply,
    /// or an entity is not known. Faults that leave the tree in no doubt, such as `]]>` in text, are let pass.
    pub fn parse_xml(source: &'a str) -> Result<Self, XmlError> {
        parse::xml(source).map(|tree| Self { tree })
    }

    fn of_text(source: Cow<'a, str>) -> Self {
        Self { tree: Built::of(&source).with_whole_paragraphs().into_tree(source) }
    }

    /// The document as the HTML standard serialises it, or as XML if it is that.
    #[must_use]
    pub fn html(&self) -> String {
        Value::from(self).html()
    }

    /// The document with its own copy of the source.
    #[must_use]
    pub fn into_owned(self) -> Document<'static> {
        Document { tree: Tree { source: self.tree.source.into_owned().into(), ..self.tree } }
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Document").field(&self.html()).finish()
    }
}

/// Each builder on its own, so that tests can hold them equal.
pub mod testing {
    use super::{Built, Document};

    fn document(built: Built, source: &str, as_browser: bool) -> Document<'_> {
        Document {
            tree: if as_browser { built } else { built.with_whole_paragraphs() }
                .into_tree(source.into()),
        }
    }

    /// The document, unless the fast path hands it over.
    pub fn on_fast_path(source: &str, as_browser: bool) -> Option<Document<'_>> {
        Some(document(Built::on_fast_path(source)?, source, as_browser))
    }

    /// The document as it would be after that.
    pub fn handed_over(source: &str, as_browser: bool) -> Document<'_> {
        document(Built::by_html5ever(source), source, as_browser)
    }
}
