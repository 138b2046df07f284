//! Each macro once, with a file of this crate if it can read one.

use automatch::{
    breccia,
    compat::{regex, regex_set},
    dynamic,
    hashdot::Link,
    hashdot_match, hashdot_rules, hml_pattern, hooman, hooman_schema, html, match_html, strmatch,
    strmatch_module,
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
fn enums_and_streams() {
    strmatch! {
        use amount from amounts
        #[derive(PartialEq)]
        enum Token { Amount { amount:value as u16; } Plus { "+" } #[skip] Space { " " } }
    }
    let tokens = Vec::from_iter(Token::tokens("2 +").map(|token| token.unwrap().value));
    assert_eq!(tokens, [Token::Amount { value: 2 }, Token::Plus]);
    assert_eq!(Vec::from_iter(Token::find_iter("a12b+").ranges()), [1..3, 4..5]);
    let mut lines = Token::MATCHER.read_lines(&b"+\r\n"[..]);
    assert_eq!(lines.next().unwrap().unwrap(), Token::Plus);
}

#[test]
fn regexes() {
    assert_eq!(regex!(r"(\d+) (?<unit>k?g)").replace("net 2 kg", "$unit:$1"), "net kg:2");
    assert_eq!(Vec::from_iter(regex_set!([r"\d", "^x", "g$"]).matches("2 kg")), [0, 2]);
}

#[test]
fn patterns_at_run_time() {
    let pattern =
        dynamic::Pattern::new("use ipv4 from std  ipv4 ':' digit(1..):port as u16;").unwrap();
    let found = pattern.find("at 10.0.0.1:80").unwrap();
    assert_eq!(found.field("port"), Some(dynamic::Value::Unsigned(80)));
}

#[test]
fn links_of_a_page() {
    let (page, address) =
        (html::Document::parse("<base href=/a/>"), "https://example.org/".parse().unwrap());
    assert_eq!(page.resolve("b", &address).unwrap().as_str(), "https://example.org/a/b");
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
