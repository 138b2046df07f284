//! Each macro once, with a file of this crate if it can read one.

use automatch::{
    breccia, hashdot::Link, hashdot_match, hashdot_rules, hml_pattern, hooman, hooman_schema, html,
    match_html, strmatch, strmatch_module,
};

strmatch_module! {
    mod amounts { pub amount { digit(1..4) } }
}

#[test]
fn strings() {
    strmatch! {
        struct Weight = use amount from amounts  use unit from "files/units.strmatch"
            amount:amount as u16; " " unit:unit;
    }
    assert_eq!(Weight::find("net 250 g").map(|it| (it.amount, it.unit)), Some((250, "g")));
}

#[test]
fn pages() {
    hml_pattern! { struct Item = (li grams as u16) }
    let page = html::Document::parse("<h1>Flour</h1><ul><li>250<li>500</ul>");
    assert_eq!(Item::matches(&page).map(|item| item.grams).sum::<u16>(), 750);
    assert_eq!(match_html!((h1 name), &page, name.to_string()), Some(vec!["Flour".to_owned()]));
}

#[test]
fn links() {
    let redirects = hashdot_rules!(include "files/redirects.hashdot");
    let moved = redirects.expand(&Link::from_url("/item.7").unwrap()).unwrap().to_url();
    let id = hashdot_match!(&moved, { "/product:id" => id.parse::<u8>().ok(), _ => None });
    assert_eq!(id, Some(7));
}

#[test]
fn outlines() {
    static NOTES: breccia::Index = breccia!("files/notes.brec");
    assert_eq!(NOTES.resolve("`^^Scales$`").unwrap().line(), 2);
    assert_eq!(NOTES.references().filter_map(|reference| reference.referent()).count(), 1);
}

#[test]
fn settings() {
    static ORDER: hooman::Document = hooman!("files/order.fud");
    hooman_schema! { struct Order = "files/order.fud" }
    assert_eq!(ORDER.get("order/dozens").unwrap().deserialize(), Ok(2_u8));
    assert_eq!(Order::parse("order\n  dozens 3\n  pieces").unwrap().order.pieces.unwrap(), 36.0);
}
