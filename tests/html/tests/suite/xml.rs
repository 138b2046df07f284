//! XML documents.

use automatch::{hml_pattern, html::Document, match_html};
use encoding_rs::{ISO_2022_JP, KOI8_R, WINDOWS_1251};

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
        ("<a>\n <b></a>", "line 2, column 5: expected `</b>`, found `</a>`"),
        ("<a>\n<b/>", "line 1, column 1: `<a>` is never closed"),
        ("<a/><a/>", "column 5: a document has one root"),
        ("<a/>x", "column 5: text cannot stand outside"),
        ("<a x='1' x='2'/>", "attribute `x` twice"),
        ("<a x=1/>", "in `<a>`"),
        ("<a x='&'/>", "`&amp;`"),
        ("<a>1 < 2 ></a>", "column 6: this `<` begins no tag"),
        ("<a>&nbsp;</a>", "column 4: `&nbsp;` is not one of XML's own"),
        (
            "<!DOCTYPE a [<!ENTITY e SYSTEM 'secret.txt'>]><a>&e;</a>",
            "column 50: `&e;` is an external entity, and those are never read",
        ),
        ("<t>Tom&rsquo;s salt & pepper</t>", "`Document::from_feed`"),
        ("<!DOCTYPE><a/>", "column 1: this doctype has no name"),
        ("<a>&#0;</a>", "column 4: this is not the number of a character"),
        ("<a><!-- x</a>", "column 4: `<a>` is cut off in this comment"),
        ("<!DOCTYPE a [<!ENTITY e>]><a/>", "column 14: this declaration is malformed"),
        (
            "<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>",
            "column 36: `<b>` is never closed in this entity",
        ),
        ("<!DOCTYPE a [<!ENTITY e '</a>'>]><a>&e;", "column 37: `</a>` closes nothing"),
        ("<!DOCTYPE a [%unread; <!ENTITY e 'x'>]><a>&e;</a>", "is not declared"),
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

/// The markup of `body` after a doctype with this internal `subset`.
fn expanded(subset: &str, body: &str) -> String {
    let source = format!("<!DOCTYPE a [{subset}]>{body}");
    let html = Document::parse_xml(&source).unwrap().html();
    html[source.len() - body.len()..].to_owned()
}

#[test]
fn the_internal_subset_is_applied() {
    for (subset, body, expected) in [
        (
            "<!ENTITY red \"fill:#f00\">",
            "<svg><path style=\"&red;\"/></svg>",
            "<svg><path style=\"fill:#f00\"/></svg>",
        ),
        (
            "<!ENTITY e '<b c=\"&f;\">&f;</b>'><!ENTITY f '1'><!ENTITY f '2'>",
            "<a>&e;</a>",
            "<a><b c=\"1\">1</b></a>",
        ),
        ("<!-- ]> ' --><?pi ]>?><!ELEMENT a (b|c)*><!ENTITY e ']>'>", "<a>&e;</a>", "<a>]&gt;</a>"),
        (
            "<!ENTITY lt2 '&#38;#60;'><!ENTITY nl '&#10;'>",
            "<a b='&nl;&#10;'>&lt2;</a>",
            "<a b=\" &#10;\">&lt;</a>",
        ),
        ("<!ENTITY % p '<!ENTITY e \"x\">'> %p;", "<a>&e;</a>", "<a>x</a>"),
        (
            "<!ATTLIST a b CDATA ' 1 ' c (x|y) \"x\" d ID #IMPLIED><!ATTLIST a b CDATA '2' e NOTATION (n) #FIXED 'n'>",
            "<a c='y' d=' p  q '><b/><a/></a>",
            "<a c=\"y\" d=\"p q\" b=\" 1 \" e=\"n\"><b/><a b=\" 1 \" c=\"x\" e=\"n\"/></a>",
        ),
    ] {
        assert_eq!(expanded(subset, body), expected);
    }
    let alone =
        "<?xml version='1.0' standalone='yes'?><!DOCTYPE a [%unread;<!ENTITY e 'x'>]><a>&e;</a>";
    assert!(Document::parse_xml(alone).unwrap().html().ends_with("<a>x</a>"));
}

#[test]
fn expansion_is_limited() {
    let levels = |count: usize, mark: &str, refer: &dyn Fn(usize) -> String| {
        String::from_iter((1..=count).map(|n| format!("<!ENTITY {mark} e{n} '{}'>", refer(n - 1))))
    };
    let laughs = levels(12, "", &|n| format!("&e{n};").repeat(10));
    let large = "x".repeat(100_000);
    for (subset, body, expected) in [
        (format!("<!ENTITY e0 'lol'>{laughs}"), "<a>&e12;</a>".to_owned(), "bytes that entities"),
        (format!("<!ENTITY e0 ''>{laughs}"), "<a b='&e12;'/>".into(), "bytes that entities"),
        (
            format!(
                "<!ENTITY % e0 ''>{}%e12;",
                levels(12, "%", &|n| format!("&#37;e{n};").repeat(10))
            ),
            "<a/>".into(),
            "bytes that entities",
        ),
        (
            format!("<!ENTITY e '{large}'>"),
            format!("<a>{}</a>", "&e;".repeat(30_000)),
            "bytes that entities",
        ),
        (
            format!("<!ATTLIST b c CDATA '{large}'>"),
            format!("<a>{}</a>", "<b/>".repeat(30_000)),
            "attribute defaults",
        ),
        ("<!ENTITY e '&f;'><!ENTITY f '&e;'>".into(), "<a>&e;</a>".into(), "expands without end"),
        ("<!ENTITY e 'x&e;'>".into(), "<a b='&e;'/>".into(), "expands without end"),
        (
            format!("<!ENTITY e0 ''>{}", levels(40, "", &|n| format!("&e{n};"))),
            "<a>&e40;</a>".into(),
            "32 entities within",
        ),
    ] {
        let source = format!("<!DOCTYPE a [{subset}]>{body}");
        let error = Document::from_feed(source.as_bytes()).unwrap_err();
        assert!(error.message().contains(expected), "{error}");
    }
}

#[test]
fn no_external_entity_is_read() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let doctype = format!(
        "<!DOCTYPE a SYSTEM '{file}' [<!ENTITY e SYSTEM '{file}'><!ENTITY % p SYSTEM '{file}'>%p;]>"
    );
    let source = format!("{doctype}<a b='&e;'>&e;</a>");
    let doc = Document::from_feed(source.as_bytes()).unwrap();
    assert_eq!(match_html!((a ((b b)) text), &doc, format!("{b}{text}")).unwrap(), ["&e;&e;"]);
}

#[test]
fn tables_classes_and_keywords_are_ordinary_in_xml() {
    let pattern =
        hml_pattern! { #[xml] (or (table (tr v)) (bean ((class "b"))) (bean ((type "x")))) };
    for (source, expected) in [
        ("<table><tbody><tr>1</tr></tbody></table>", 0),
        ("<table><tr>1</tr></table>", 1),
        ("<html><table><tbody><tr>1</tr></tbody></table></html>", 1),
        ("<bean class='a b'/>", 0),
        ("<bean class='b'/>", 1),
        ("<html><bean class='a b'/></html>", 1),
        ("<html><bean type='X'/></html>", 0),
    ] {
        assert_eq!(
            pattern.matches(&Document::parse_xml(source).unwrap()).count(),
            expected,
            "{source}"
        );
    }
}

#[test]
fn the_encoding_is_that_of_a_mark_the_transport_or_the_declaration() {
    let text = |doc: Document<'_>| match_html!((a text), &doc, text.to_string()).unwrap().concat();
    let declared = |label: &str| {
        format!("\n <?xml version='1.0'{} encoding = \"{label}\"?><a>да</a>", " ".repeat(300))
    };
    for encoding in [WINDOWS_1251, ISO_2022_JP, encoding_rs::UTF_8] {
        assert_eq!(
            text(Document::from_xml_bytes(&encoding.encode(&declared(encoding.name())).0).unwrap()),
            "да"
        );
    }
    for source in ["<a>да</a>", "\u{FEFF}<a>да</a>"] {
        let units = || source.encode_utf16();
        let codes = || source.chars().map(u32::from);
        for bytes in [
            Vec::from(source),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
            codes().flat_map(u32::to_le_bytes).collect(),
            codes().flat_map(u32::to_be_bytes).collect(),
        ] {
            assert_eq!(text(Document::from_xml_bytes(&bytes).unwrap()), "да");
        }
    }
    let spelled = WINDOWS_1251.encode(&declared("windows_1251")).0.into_owned();
    assert_eq!(text(Document::from_xml_bytes(&spelled).unwrap()), "да");
    let marked = format!("\u{FEFF}{}", declared("koi8-r"));
    assert_eq!(
        text(Document::from_xml_bytes_with_charset(marked.as_bytes(), "gbk").unwrap()),
        "да"
    );
    let served = KOI8_R.encode(&declared("gbk")).0.into_owned();
    assert_eq!(
        text(Document::from_xml_bytes_with_charset(&served, "text/xml; charset=koi8-r").unwrap()),
        "да"
    );
    assert_eq!(text(Document::from_xml_bytes(declared("utf-16").as_bytes()).unwrap()), "да");
}

#[test]
fn a_wrong_encoding_is_an_error() {
    for (bytes, expected) in [
        (
            &b"\n<?xml version='1.0' encoding='klingon'?><a/>"[..],
            "line 2, column 1: the encoding \"klingon\" is not known",
        ),
        (b"<?xml version='1.0' encoding='iso-2022-kr'?><a/>", "is not known"),
        (b"<a>\n\xC3\xA9\xE9</a>", "line 2, column 2: this is not valid XML in UTF-8"),
        (
            b"<?xml version='1.0' encoding='shift_jis'?>\n<a>\x93\xFA\x93</a>",
            "line 2, column 5: this is not valid XML in Shift_JIS",
        ),
        (b"\xFF\xFE<\0a\0>\0\0\xD8<\0", "column 4: this is not valid XML in UTF-16LE"),
        (b"<\0\0\0\xFF\xFF\xFF\xFF", "column 2: this is not valid XML in UTF-32"),
        (b"\x4C\x6F\xA7\x94", "EBCDIC"),
    ] {
        let error = Document::from_xml_bytes(bytes).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
