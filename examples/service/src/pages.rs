//! Links and products, taken from HTML by `hml_pattern!`.

use crate::Refusal;
use automatch::{hml_pattern, html::Document};
use axum::http::StatusCode;
use serde::Serialize;
use std::borrow::Cow;

hml_pattern! {
    /// A link, with its address as the page has it.
    #[derive(Serialize)]
    pub struct Link = (a ((href url)) text)
}

hml_pattern! {
    struct Card = (_ ((class "product"))
        (has (h2 name))
        (has (_ ((class "price")) (text "$" digit(1..):dollars as u32; "." digit(2):cents as u8;)))
        (has (img ((src image))))?
        (all (li features)))
}

/// Something that a page offers for sale.
#[derive(Debug, Serialize)]
pub struct Product<'a> {
    /// The text of its heading.
    pub name: Cow<'a, str>,
    /// Its price.
    pub cents: u64,
    /// The address of its first image.
    pub image: Option<Cow<'a, str>>,
    /// The text of its list items.
    pub features: Vec<Cow<'a, str>>,
}

pub(crate) fn links(page: Page, list: &mut List) -> Result<(), Refusal> {
    Link::matches(&page.parse()).try_for_each(|link| list.push(&link))
}

pub(crate) fn products(page: Page, list: &mut List) -> Result<(), Refusal> {
    Card::matches(&page.parse()).try_for_each(|card| {
        let Card { name, dollars, cents, image, features, .. } = card;
        let cents = u64::from(dollars) * 100 + u64::from(cents);
        list.push(&Product { name, cents, image, features })
    })
}

/// A page as it was posted.
#[derive(Clone, Copy, Debug)]
pub struct Page<'a> {
    /// The request's body.
    pub bytes: &'a [u8],
    /// The request's `Content-Type`, which may name the encoding, or else the empty string.
    pub content_type: &'a str,
}

impl<'a> Page<'a> {
    fn parse(self) -> Document<'a> {
        Document::from_bytes_with_charset(self.bytes, self.content_type)
    }
}

/// A JSON array of bounded size. Matches that nest each repeat the text within them, so the
/// limit on a page's size is no useful limit on its answer.
#[derive(Debug)]
pub struct List {
    json: Vec<u8>,
    limit: usize,
}

impl List {
    const END: &[u8] = b"]\n";

    pub(crate) fn new(limit: usize) -> Self {
        Self { json: b"[".to_vec(), limit }
    }

    /// Adds an item, or refuses the request if that passes the limit.
    pub fn push(&mut self, item: &impl Serialize) -> Result<(), Refusal> {
        if self.json.len() > 1 {
            self.json.push(b',');
        }
        serde_json::to_writer(&mut self.json, item).expect("an item is strings and numbers");
        if self.json.len() + Self::END.len() > self.limit {
            let cause = format!("the answer is over {} bytes (limits/answer_bytes)", self.limit);
            return Err(Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, cause));
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.json.extend(Self::END);
        self.json
    }
}
