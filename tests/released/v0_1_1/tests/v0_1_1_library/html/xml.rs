//! XML from bytes, namespaces, doctypes and feeds.

use crate::{Shared, all};
use automatch::html::{Document, Repair, XmlError};
use std::fmt::Display;

implements!(Repair => Clone + Eq + Display + Shared + 'static);

#[track_caller]
fn text(document: Result<Document, XmlError>) -> Vec<String> {
    rows!(document.unwrap(), #[xml] (t x))
}

#[test]
fn encodings() {
    let declared = b"<?xml version='1.0' encoding='koi8-r'?><t>\xC4\xC1</t>";
    assert_eq!(text(Document::from_xml_bytes(declared)), ["x=да"]);
    assert_eq!(
        text(Document::from_xml_bytes_with_charset(declared, "text/xml; charset=windows-1251")),
        ["x=ДБ"]
    );
    assert_eq!(text(Document::from_feed_with_charset(declared, "windows-1251")), ["x=ДБ"]);
    let utf16 = all("\u{FEFF}<t>é</t>".encode_utf16().flat_map(u16::to_be_bytes));
    assert_eq!(text(Document::from_xml_bytes_with_charset(&utf16, "koi8-r")), ["x=é"]);
    let utf32 = all("<t>é</t>".chars().flat_map(|c| u32::from(c).to_le_bytes()));
    assert_eq!(text(Document::from_xml_bytes(&utf32)), ["x=é"]);
    assert!(Document::from_xml_bytes(b"<t>\xE9</t>").is_err());
    assert!(Document::from_xml_bytes(b"<?xml version='1.0' encoding='nonsense'?><t/>").is_err());
}

#[test]
fn namespaces() {
    let xml = r#"<r xmlns="urn:a" xmlns:p="urn:a" xmlns:a="urn:b"><e id="x">1</e><p:e p:id="y">2</p:e><a:e>3</a:e></r>"#;
    let document = Document::parse_xml(xml).unwrap();
    assert_eq!(rows!(document, #[namespace(a = "urn:a")] (a:e x)), ["x=1", "x=2"]);
    assert_eq!(rows!(document, #[namespace(a = "urn:a")] (a:e ((a:id id)) ...)), ["id=y"]);
    assert_eq!(
        rows!(document, #[namespace(a = "urn:a")] #[namespace(b = "urn:b")] (a:r ... (b:e x))),
        ["x=3"]
    );
}

#[test]
fn entities_and_defaults() {
    let xml = r#"<!DOCTYPE t [<!ENTITY red "f00"><!ATTLIST t size CDATA "2">]><t>&red;</t>"#;
    assert_eq!(rows!(Document::parse_xml(xml).unwrap(), #[xml] (t ((size n)) x)), ["n=2 x=f00"]);
    assert!(
        Document::parse_xml(r#"<!DOCTYPE t [<!ENTITY e SYSTEM "absent.txt">]><t>&e;</t>"#).is_err()
    );
}

#[test]
fn a_stored_feed() {
    let feed = Document::from_feed(include_bytes!("../../../files/html/damaged.rss")).unwrap();
    assert_eq!(rows!(feed, #[xml] (item (title a) (link b))), ["a=Café – tea b=/?a&b"]);
}

#[test]
fn repairs() {
    let feed = Document::from_feed("<t>\né&nbsp;</t>".as_bytes()).unwrap();
    let [repair]: &[Repair] = feed.repairs() else { panic!() };
    assert_eq!((repair.offset(), repair.line(), repair.column()), (6, 2, 2));
    let message: &str = repair.message();
    assert!(!message.is_empty() && repair.to_string().contains(message));
    assert!(Document::from_feed(b"<t/>").unwrap().repairs().is_empty());

    assert_eq!(
        text(Document::from_feed(b"junk<t a=1 b>1 < 2 &no;</u></t><t><b>&#146;</t>")),
        ["x=1 < 2 &no;", "x=’"]
    );
    assert!(Document::from_feed(b"no element").is_err());
}

#[test]
fn the_habits_of_html_hold_only_for_xhtml() {
    let table = r#"<table class="a b"><tbody><tr>1</tr></tbody></table>"#;
    for (root, count) in [("html", 1), ("other", 0)] {
        let xml = format!("<{root}>{table}</{root}>");
        let document = Document::parse_xml(&xml).unwrap();
        assert_eq!(rows!(document, (table ((class "a")) ...)).len(), count);
        assert_eq!(rows!(document, (table (tr x))).len(), count);
    }
}
