//! A mistake in a pattern gives one error, and none where its structs are used.

use automatch::{hml_pattern, html::Document};

hml_pattern! { struct Shop = (main (all cards @ { (div (has (h2 name)) tags @ { (img tag) }*) })) }
hml_pattern! { struct Years = (ul years @ { (li year as u16) }* (hr rule)) }
hml_pattern! { struct Book = (main parts @ { (h2 title) body as u8 @ { (p text)* } }+) }
hml_pattern! { struct Count = (p count as u32 @ { (b n as u32) }) }
hml_pattern! { struct Unread = (ul items @ { (li item)*? }) }
hml_pattern! { struct Owned = (ul (li item as u8)*?) }

#[derive(Debug, Clone)]
struct Page<'a> {
    shop: Shop<'a>,
    years: Vec<YearsYears>,
    count: (Count, CountCount),
    owned: Owned,
}

fn name<'a>(card: &'a ShopCards<'_>, _: &ShopCardsTags<'a>, _: UnreadItems<'a>, _: Unread<'a>) -> &'a str {
    &card.name
}

fn main() {
    let doc = Document::parse("");
    for book in Book::matches(&doc) {
        for part in book.parts {
            println!("{} {:?}", part.title, part.body.text());
        }
    }
    println!("{:?} {}", Years::matches(&doc).next(), Shop::PATTERN.explain(&doc));
    let _: Vec<_> = Shop::matches(&doc).flat_map(|shop| shop.cards).map(|card| card.name).collect();
}
