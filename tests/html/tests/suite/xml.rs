//! XML documents.

use automatch::{html::Document, match_html};

const FEED: &str = "\u{FEFF}<?xml version='1.0'?>\r\n<rss><item id='a&#150;\r\n&amp;'><link>/a?b&amp;c</link>\
    <dc:creator><![CDATA[<me>]]> too</dc:creator><pubDate>1</pubDate><pubdate>2</pubdate><P/><p><p>3</p></p></item></rss>\n";

#[test]
fn elements_nest_as_written_and_names_keep_their_case() {
    let doc = Document::parse_xml(FEED).unwrap();
    let items = match_html!(#[xml] (item ((id id)) (link url) (dc:creator who) (pubDate day) _ (P) (p (p 3))), &doc, [id, url, who, day].map(|value| value.text()));
    assert_eq!(items.unwrap(), [["a\u{96} &", "/a?b&c", "<me> too", "1"]]);
    assert_eq!(
        match_html!((pubdate day), &doc, day.path().join("/")).unwrap(),
        ["rss/item/pubdate"]
    );
    let html = doc.html();
    assert!(
        html.contains("<link>/a?b&amp;c</link><dc:creator>&lt;me&gt; too</dc:creator>")
            && html.contains("<P/>"),
        "{html}"
    );
    assert_eq!(Document::parse_xml(&html).unwrap().html(), html);
}

#[test]
fn xhtml_has_the_references_of_html() {
    let doc = Document::parse_xml(
        "<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'x.dtd'><p>&eacute;</p>",
    )
    .unwrap();
    assert_eq!(match_html!((p text), &doc, text.text()).unwrap(), ["é"]);
}

#[test]
fn each_fault_has_its_place_and_cause() {
    for (source, expected) in [
        ("", "line 1, column 1: there is no root"),
        ("<a>\n <b></a>", "line 2, column 5: ill-formed document: expected `</b>`"),
        ("<a>\n<b/>", "line 1, column 1: `<a>` is never closed"),
        ("<a/><a/>", "column 5: a document has one root"),
        ("<a/>x", "column 5: text cannot stand outside"),
        ("<a x='1' x='2'/>", "attribute `x` twice"),
        ("<a x=1/>", "in `<a>`"),
        ("<a x='&'/>", "`&amp;`"),
        ("<a>1 < 2 ></a>", "column 6: \"\" is not a name"),
        ("<a>&nbsp;</a>", "column 4: `&nbsp;` is not one of XML's own"),
        (
            "<!DOCTYPE a [<!ENTITY e SYSTEM 'secret.txt'>]><a>&e;</a>",
            "`&e;` is not one of XML's own",
        ),
        ("<!DOCTYPE a [<!ENTITY e 'x'>]><a b='&e;'/>", "`&e;` is not one of XML's own"),
        (&"<a>".repeat(513), "column 1537: this exceeds the limit of 512 levels"),
    ] {
        let error = Document::parse_xml(source).unwrap_err().to_string();
        assert!(error.contains(expected), "{source:?}: {error}");
    }
    for end in (0..FEED.len() - 1).filter(|&end| FEED.is_char_boundary(end)) {
        assert!(Document::parse_xml(&FEED[..end]).is_err(), "{:?}", &FEED[..end]);
    }
}

#[test]
fn only_xhtml_has_blocks_and_scripts() {
    for (root, expected) in [("html", "a b"), ("data", "abc")] {
        let source =
            format!("<{root}><p Id='1' id='2'><title>a</title>b<style>c</style></p></{root}>");
        let doc = Document::parse_xml(&source).unwrap();
        assert_eq!(
            match_html!(#[xml] (p ((Id 1) (id 2)) text), &doc, text.text()).unwrap(),
            [expected]
        );
    }
}
