//! Links and products, taken from HTML by `hml_pattern!`.

use crate::{List, Refusal};
use automatch::{
    hml_pattern,
    html::{Document, Value},
};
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
        (all (li features as Value)))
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
        // Each of several nested items holds the text of the next, so a `Value` puts off making
        // that text until there is known to be room for those before it.
        let mut bytes = 0;
        let features = features.iter().map(|feature| {
            let text = feature.text();
            bytes += text.len();
            list.check_room(bytes).map(|()| text)
        });
        let features = features.collect::<Result<_, _>>()?;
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
