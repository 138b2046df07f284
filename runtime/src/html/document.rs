use super::{
    Repair, Value, XmlError,
    parse::{
        self, Built, Faults, Strictness,
        encoding::{Decoded, decode_html, decode_xml},
    },
    tree::Tree,
};
use alloc::{string::String, vec::Vec};
use core::fmt;
use encoding_rs::{Encoding, UTF_8};

/// A parsed page. It borrows its source, and decodes text only when that is asked for.
#[derive(Clone)]
pub struct Document<'a> {
    pub(super) tree: Tree<'a>,
    /// The encoding that its bytes had, in which a browser writes the queries of its links.
    pub(super) encoding: &'static Encoding,
    repairs: Vec<Repair>,
}

impl<'a> Document<'a> {
    /// Parses HTML as a browser does, but for one rule: a paragraph that is closed by its own `</p>` keeps
    /// what was written in it, blocks too. Any text is HTML, so this cannot fail.
    #[must_use]
    pub fn parse(source: &'a str) -> Self {
        Self::of_html(Decoded { text: source.into(), encoding: UTF_8 })
    }

    /// Builds the tree of the HTML standard, with scripting off.
    #[must_use]
    pub fn parse_as_browser(source: &'a str) -> Self {
        Self::of_tree(Built::of(source).into_tree(source.into()))
    }

    /// [`Self::parse`] for a page in any encoding. A byte-order mark decides, then a `<meta>`, then an XML
    /// declaration. Failing those, the page is UTF-8 if it can be, and else windows-1252.
    #[must_use]
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        Self::of_html(decode_html(bytes, None))
    }

    /// [`Self::from_bytes`] for a page whose transport named a `charset`, such as `"koi8-r"`, which then
    /// comes before a `<meta>`. The whole value of a `Content-Type` header will do too. If that names no
    /// known encoding, it is ignored.
    #[must_use]
    pub fn from_bytes_with_charset(bytes: &'a [u8], charset: &str) -> Self {
        Self::of_html(decode_html(bytes, Some(charset)))
    }

    /// Parses XML, such as XHTML, a feed or a sitemap. Elements nest as written, and names keep their
    /// case and their prefix. The entities and attribute defaults of the doctype's internal subset are applied, and
    /// nothing external is ever read.
    ///
    /// # Errors
    ///
    /// The first place at which tags or attributes are malformed or do not pair up, elements nest too deeply,
    /// or an entity is not known or expands too far. Faults that leave the tree in no doubt, such as `]]>` in text, are let pass.
    pub fn parse_xml(source: &'a str) -> Result<Self, XmlError> {
        Self::of_xml(
            Decoded { text: source.into(), encoding: UTF_8 },
            Faults::new(Strictness::Strict),
        )
    }

    /// [`Self::parse_xml`] for XML in any encoding. A byte-order mark decides, then the XML declaration. Failing
    /// both, it is UTF-8.
    ///
    /// # Errors
    ///
    /// Those of [`Self::parse_xml`], an encoding that is not known, and the first bytes that are not valid in it.
    pub fn from_xml_bytes(bytes: &'a [u8]) -> Result<Self, XmlError> {
        Self::of_xml_bytes(bytes, None, Strictness::Strict)
    }

    /// [`Self::from_xml_bytes`] with a `charset` as in [`Self::from_bytes_with_charset`], which comes before the
    /// declaration.
    ///
    /// # Errors
    ///
    /// Those of [`Self::from_xml_bytes`].
    pub fn from_xml_bytes_with_charset(bytes: &'a [u8], charset: &str) -> Result<Self, XmlError> {
        Self::of_xml_bytes(bytes, Some(charset), Strictness::Strict)
    }

    /// Reads XML as feed readers do. HTML's entities, a bare `&` or `<`, tags that do not pair up, a wrong encoding
    /// and a cut-off end are mended, and each repair is listed in [`Self::repairs`].
    ///
    /// # Errors
    ///
    /// If there is no element at all, or entities expand too far.
    pub fn from_feed(bytes: &'a [u8]) -> Result<Self, XmlError> {
        Self::of_xml_bytes(bytes, None, Strictness::Mending)
    }

    /// [`Self::from_feed`] with a `charset` as in [`Self::from_bytes_with_charset`], which comes before the
    /// declaration.
    ///
    /// # Errors
    ///
    /// Those of [`Self::from_feed`].
    pub fn from_feed_with_charset(bytes: &'a [u8], charset: &str) -> Result<Self, XmlError> {
        Self::of_xml_bytes(bytes, Some(charset), Strictness::Mending)
    }

    fn of_tree(tree: Tree<'a>) -> Self {
        Self { tree, encoding: UTF_8, repairs: Vec::new() }
    }

    fn of_html(Decoded { text, encoding }: Decoded<'a>) -> Self {
        let tree = Built::of(&text).with_whole_paragraphs().into_tree(text);
        Self { tree, encoding, repairs: Vec::new() }
    }

    fn of_xml_bytes(
        bytes: &'a [u8],
        charset: Option<&str>,
        strictness: Strictness,
    ) -> Result<Self, XmlError> {
        let (decoded, faults) = decode_xml(bytes, charset, strictness)?;
        Self::of_xml(decoded, faults)
    }

    fn of_xml(Decoded { text, encoding }: Decoded<'a>, faults: Faults) -> Result<Self, XmlError> {
        parse::xml(text, faults).map(|(tree, repairs)| Self { tree, encoding, repairs })
    }

    /// What [`Self::from_feed`] has mended, in the order of the source. Any other document has no repairs.
    #[must_use]
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// The text that was parsed, after decoding. [`Value::range`] points into it.
    #[must_use]
    pub fn source(&self) -> &str {
        &self.tree.source
    }

    /// The document as the HTML standard serialises it, or as XML if it is that.
    #[must_use]
    pub fn html(&self) -> String {
        Value::from(self).html()
    }

    /// The document with its own copy of the source.
    #[must_use]
    pub fn into_owned(self) -> Document<'static> {
        let tree = Tree { source: self.tree.source.into_owned().into(), ..self.tree };
        Document { tree, encoding: self.encoding, repairs: self.repairs }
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
        let built = if as_browser { built } else { built.with_whole_paragraphs() };
        Document::of_tree(built.into_tree(source.into()))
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
