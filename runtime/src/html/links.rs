//! From a link in a page to the address that a browser would go to.

use super::{
    Document, Tag,
    tree::{
        Kind, Tree,
        references::{self, Context},
    },
};
use alloc::{borrow::Cow, format, string::String, vec::Vec};
use encoding_rs::{EncoderResult, Encoding, UTF_8};
use url::{ParseError, Url};

impl Document<'_> {
    /// The absolute address of `link`, for a page that was fetched from `address`.
    ///
    /// As in a browser, the first `<base href>` comes before `address`, and a query is written in the page's own
    /// encoding. XML other than XHTML has no `<base>`, and `xml:base` is not applied.
    ///
    /// # Errors
    ///
    /// If `link` is no valid address, such as `http://[`.
    pub fn resolve(&self, link: &str, address: &Url) -> Result<Url, ParseError> {
        let (tree, encoding) = (&self.tree, self.encoding.output_encoding());
        let encode: &dyn Fn(&str) -> Cow<'_, [u8]> = &|query| encode_query(query, encoding).into();
        let options = Url::options().encoding_override((encoding != UTF_8).then_some(encode));
        let href = tree.indexes.base.get_or_init(|| base_href(tree));
        let base =
            (href.as_ref().and_then(|href| options.base_url(Some(address)).parse(href).ok()))
                .filter(|base| !matches!(base.scheme(), "data" | "javascript"));
        options.base_url(Some(base.as_ref().unwrap_or(address))).parse(link)
    }
}

/// The `href` of the first `base` that has one. What a template holds is not part of the page.
fn base_href(tree: &Tree<'_>) -> Option<String> {
    let mut id = 1;
    while let Some(node) = tree.nodes.get(id).filter(|_| !tree.is_data) {
        let is = |tag| node.kind() == Kind::Html && node.tag == tag;
        if is(Tag::Base)
            && let Some(href) = tree.attribute(node, "href")
        {
            return Some(references::decode(href, Context::Attribute).into_owned());
        }
        id = if is(Tag::Template) { node.end as usize } else { id + 1 };
    }
    None
}

/// `query` in `encoding`. A character that this lacks becomes a reference, with its `&`, `#` and `;` escaped.
fn encode_query(mut query: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (mut encoder, mut bytes) = (encoding.new_encoder(), Vec::new());
    loop {
        bytes.reserve(query.len() + 16);
        let (result, read) =
            encoder.encode_from_utf8_to_vec_without_replacement(query, &mut bytes, true);
        query = &query[read..];
        match result {
            EncoderResult::InputEmpty => return bytes,
            EncoderResult::OutputFull => {}
            EncoderResult::Unmappable(c) => {
                bytes.extend(format!("%26%23{}%3B", u32::from(c)).bytes())
            }
        }
    }
}
