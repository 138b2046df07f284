//! Moving about a page, tables, links and near misses.

use crate::{Failure, Shared, all, assert_shows, strings};
use automatch::{
    hml_pattern,
    html::{Document, Explanation, GridError, NearMiss, Url, UrlError, Value},
    match_html,
};
use std::fmt::Display;

implements!(GridError, UrlError => Failure);
implements!(Explanation, NearMiss => Clone + Display + Shared + 'static);

#[test]
fn the_element_of_a_value() {
    let page =
        Document::parse("<p>\né<a href='a&amp;b' id=x>go <b>on</b></a> <!-- --><i>!</i></p>");
    let [link, url, label]: [Value; 3] =
        match_html!(link @ (a ((href url)) label), &page, [link, url, label]).unwrap().remove(0);
    for value in [&link, &url, &label] {
        assert_eq!(
            (value.tag(), value.parent().unwrap().tag()),
            (Some("a".into()), Some("p".into()))
        );
        assert_eq!(all(value.attrs()), [("href".into(), "a&b".into()), ("id".into(), "x".into())]);
        assert_eq!(all(value.next_siblings().map(|node| node.raw_text())), [" ", "!"]);
    }
    assert_eq!(all(link.children().map(|node| node.tag())), [None, Some("b".into())]);
    let source: &str = page.source();
    assert_eq!(
        (&source[link.range()], &source[label.range()]),
        ("<a href='a&amp;b' id=x>go <b>on</b></a>", "go <b>on</b>")
    );
    assert_eq!((link.line(), link.column()), (2, 2));
}

#[test]
fn grids() {
    let page = Document::parse(
        "<table><tfoot><tr><td>f<tbody><tr><td rowspan=2>a<th colspan=2>b<tr><td>c</table>\n <p>x",
    );
    let table = match_html!((table content), &page, content).unwrap().remove(0);
    let grid: Vec<Vec<Option<Value>>> = table.grid().unwrap();
    drop(table);
    let rows = grid.iter().map(|row| {
        String::from_iter(row.iter().map(|cell| cell.as_ref().map_or("-".into(), Value::text)))
    });
    assert_eq!(all(rows), ["abb", "ac-", "f--"]);

    let error: GridError =
        match_html!(other @ (p ...), &page, other.grid().unwrap_err()).unwrap().remove(0);
    assert_eq!((error.line(), error.column()), (2, 2));
    assert_shows(&error, error.message());
}

#[test]
fn links() {
    let address = Url::parse("https://example.org/a/b").unwrap();
    let resolve = |page, link| Document::parse(page).resolve(link, &address).map(String::from);
    assert_eq!(resolve("", "c?d").unwrap(), "https://example.org/a/c?d");
    assert_eq!(
        resolve("<base href=/tides/><base href=/no/>", "ebb").unwrap(),
        "https://example.org/tides/ebb"
    );
    assert_eq!(resolve("", "http://["), Err(UrlError::InvalidIpv6Address));
}

#[test]
fn near_misses() {
    let page = Document::parse("<p><b>1</b>\n <p><b>soon</b>");
    let explanation: Explanation = hml_pattern! { (p (b year as u16)) }.explain(&page);
    let [miss]: &[NearMiss] = explanation.near_misses() else { panic!() };
    assert_eq!((explanation.matches(), miss.line(), miss.column()), (1, 2, 2));
    let (summary, part, message): (String, &str, &str) =
        (explanation.summary(), miss.part(), miss.message());
    assert!(part.contains("year") && !message.is_empty() && miss.to_string().contains(message));
    assert_eq!(explanation.to_string().lines().next(), Some(&*summary));
}
