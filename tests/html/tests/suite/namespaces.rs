//! `#[namespace]`.

use automatch::{hml_pattern, html::Document, match_html};

#[test]
fn a_declared_prefix_matches_its_namespace_under_any_prefix_or_none() {
    let doc = Document::parse_xml(
        "<r xmlns:x='urn:a' xmlns:a='urn:other'><x:title>1</x:title><a:title>no</a:title><title>no</title>\
         <title xmlns='urn:a'>2<title xmlns=''>no</title><title>3</title></title>\
         <x:title xmlns:x='urn:other'>no</x:title><x:title>4</x:title><y:title>no</y:title></r>",
    )
    .unwrap();
    let titles = match_html!(#[namespace(a = "urn:a")] (a:title first ...), &doc, first.text());
    assert_eq!(titles.unwrap(), ["1", "2", "3", "4"]);
    assert_eq!(match_html!(#[xml] (a:title text), &doc, text.text()).unwrap(), ["no"]);
}

#[test]
fn an_attribute_is_in_a_namespace_only_with_a_prefix() {
    hml_pattern! {
        #[namespace(a = "urn:a", core = "http://www.w3.org/XML/1998/namespace")]
        struct Link = (a:link ((a:href to) (href plain) (core:lang lang)) text)
    }
    let doc = Document::parse_xml(
        "<link xmlns='urn:a' href='1' p:href='2' xml:lang='en' xmlns:p='urn:&#97;'>x</link>",
    )
    .unwrap();
    let Link { to, plain, lang, text } = Link::matches(&doc).next().unwrap();
    assert_eq!([to, plain, lang, text], ["2", "1", "en", "x"]);
}

#[test]
fn html_has_the_namespaces_that_a_browser_gives_it() {
    let doc = Document::parse("<a>1</a><svg><a xlink:href=x>2</a></svg>");
    let links = match_html!(
        #[namespace(s = "http://www.w3.org/2000/svg")]
        #[namespace(l = "http://www.w3.org/1999/xlink")]
        (s:a ((l:href to)) label),
        &doc,
        format!("{to}{label}")
    );
    assert_eq!(links.unwrap(), ["x2"]);
}
