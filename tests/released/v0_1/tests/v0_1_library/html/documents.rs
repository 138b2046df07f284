//! Reading HTML and XML.

use crate::{Failure, Shared, assert_shows};
use automatch::{
    html::{Document, Value, XmlError},
    match_html,
};

implements!(Document => Shared + Clone);
implements!(XmlError => Failure);

fn text(document: Document) -> String {
    Value::from(&document).text().into_owned()
}

#[test]
fn a_paragraph_keeps_its_blocks_except_in_a_browser() {
    let page = "<p>a<div>b</div></p>";
    let whole = |body| format!("<html><head></head><body>{body}</body></html>");
    assert_eq!(Document::parse(page).html(), whole("<p>a<div>b</div></p>"));
    assert_eq!(Document::parse_as_browser(page).html(), whole("<p>a</p><div>b</div><p></p>"));
    assert_eq!(Document::parse("<b><i>a</b>b</i>").html(), whole("<b><i>a</i></b><i>b</i>"));
}

#[test]
fn a_document_can_own_its_source() {
    let owned: Document<'static> = Document::parse(&String::from("<p>kept")).into_owned();
    assert_eq!(std::thread::spawn(|| text(owned)).join().unwrap(), "kept");
}

#[test]
fn encodings() {
    assert_eq!(text(Document::from_bytes("<p>é".as_bytes())), "é");
    assert_eq!(text(Document::from_bytes(b"<p>\x80 caf\xE9 noir")), "€ café noir");
    assert_eq!(text(Document::from_bytes(b"\xFF\xFE<\0p\0>\0\xE9\0")), "é");
    assert_eq!(text(Document::from_bytes(b"<meta charset=koi8-r><p>\xC4\xC1")), "да");
    let page = b"<meta charset=windows-1251><p>\xC4\xC1";
    for (charset, expected) in [("koi8-r", "да"), ("text/html; charset=KOI8-R", "да"), ("", "ДБ")]
    {
        assert_eq!(text(Document::from_bytes_with_charset(page, charset)), expected);
    }
    assert_eq!(text(Document::from_bytes_with_charset(b"\xEF\xBB\xBF\xC3\xA9", "koi8-r")), "é");
}

#[test]
fn xml_nests_as_written_and_keeps_its_names() {
    let source = "<?xml version='1.0'?><rss xmlns:dc='urn:dc'><item><link>/a?b&amp;c</link>\
        <pubDate>today</pubDate><dc:creator><![CDATA[A <b>]]></dc:creator></item></rss>";
    let feed = Document::parse_xml(source).unwrap();
    let items = match_html!(
        #[xml] (item (link url) (pubDate day) (dc:creator who)),
        &feed,
        format!("{url} {day} {who}")
    );
    assert_eq!(items.unwrap(), ["/a?b&c today A <b>"]);
    assert_eq!(match_html!(#[xml] (pubdate day), &feed, ()), None);
    assert_eq!(Document::parse_xml("<a B='1'>x&lt;</a>").unwrap().html(), r#"<a B="1">x&lt;</a>"#);
}

#[test]
fn malformed_xml_has_a_place() {
    let error = Document::parse_xml("<a>\né</b>").unwrap_err();
    assert_eq!((error.offset(), error.line(), error.column()), (6, 2, 2));
    assert_shows(&error, error.message());
}
