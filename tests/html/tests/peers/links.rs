//! `Document::resolve`.

use automatch::html::{Document, Url};

fn resolved(doc: &Document<'_>, link: &str) -> String {
    doc.resolve(link, &Url::parse("https://example.org/a/b?q").unwrap())
        .map_or_else(|error| error.to_string(), String::from)
}

#[test]
fn the_first_base_with_an_href_comes_before_the_address() {
    for (page, link, expected) in [
        ("", " c\n#d ", "https://example.org/a/c#d"),
        ("", "//other.example/", "https://other.example/"),
        ("", "", "https://example.org/a/b?q"),
        ("", "http://[", "invalid IPv6 address"),
        (
            "<base target=_top><base href='../x/?&amp;'><base href=/y/>",
            "#c",
            "https://example.org/x/?&#c",
        ),
        (
            "<template><base href=/t/></template><svg><base href=/s/></svg><base href=/x/>",
            "c",
            "https://example.org/x/c",
        ),
        ("<base href='javascript:0'>", "c", "https://example.org/a/c"),
        ("<base href='http://['>", "c", "https://example.org/a/c"),
    ] {
        assert_eq!(resolved(&Document::parse(page), link), expected, "{page}");
    }
    assert_eq!(
        resolved(&Document::parse_xml("<a><base href='/x/'/></a>").unwrap(), "c"),
        "https://example.org/a/c"
    );
}

#[test]
fn a_query_is_in_the_encoding_of_the_page() {
    let doc = Document::from_bytes(b"<meta charset=koi8-r>");
    assert_eq!(resolved(&doc, "/д?д€"), "https://example.org/%D0%B4?%C4%26%238364%3B");
}
